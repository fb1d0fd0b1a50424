"""Telling by its cells whether a column holds temperature zones, or says yes or no of one."""

from collections.abc import Iterable, Mapping

from mtjd_core.files.orders.grid import Grid
from mtjd_core.files.orders.ids import is_of_customers
from mtjd_core.files.orders.translations import word_set
from mtjd_core.files.orders.vocabulary import (
    ZONE_LETTERS,
    flag_named,
    in_english,
    names_depot,
    names_only_a_zone,
    recognise,
    squash,
    zone_named,
)
from mtjd_core.model.zones import ZONES

_OF_SHOPS = word_set("""
    market markets mart corner shop store stores express supermarket hypermarket marche mercado supermercado bistro
    cafe restaurant deli kiosk
""")


def _is_of_temperature(header: str) -> bool:
    return squash(header).startswith("temp") or "temperature" in in_english(header)


def why_no_zones(grid: Grid, header: str, names: Iterable[str]) -> str | None:
    """ "Zone" may hold districts, and "Type" a chain like FreshCorner. `names` are the headers that name customers."""
    cells = grid.values(header)
    zoned = {cell for cell in cells if zone_named(cell) is not None}
    if _is_of_temperature(header) and (zoned or {cell.lower() for cell in cells} & ZONE_LETTERS.keys()):
        return None
    if not _is_of_goods(header):  # a word that capitals alone set apart, as in FreshCo, is part of a name
        zoned = {cell for cell in zoned if names_only_a_zone(cell) or zone_named(cell.lower()) is not None}
    if not zoned:
        return "as it names no temperature zones"
    others = {cell for cell in cells - zoned if not names_depot(cell)}
    if all(map(names_only_a_zone, zoned)) and not others:
        return None
    is_of_shops = is_of_customers(header) or _names_shops(zoned | others) or _is_in_names(grid, header, zoned, names)
    if len({zone_named(cell) for cell in zoned if names_only_a_zone(cell)}) < 2 and is_of_shops:
        return "as it names kinds of customer, not temperature zones"
    is_vague = not any(map(names_only_a_zone, zoned)) and len({zone_named(cell) for cell in zoned}) < 2
    return "as few of its cells name a zone" if is_vague and zoned != cells and not _is_of_goods(header) else None


def may_hold_zones(grid: Grid, header: str) -> bool:
    """Of a column that was not taken for zones, so that the planner is warned."""
    is_named = (recognise(header) or [""])[0] == "zone"
    return _is_of_temperature(header) or (
        is_named and any(zone_named(c.lower()) is not None for c in grid.values(header))
    )


def _names_shops(cells: Iterable[str]) -> bool:
    return any(not _OF_SHOPS.isdisjoint(in_english(cell)) for cell in cells)


def _is_of_goods(header: str) -> bool:
    return not {"product", "goods", "commodity", "storage", "compartment", "load"}.isdisjoint(in_english(header))


def _is_in_names(grid: Grid, header: str, zoned: set[str], names: Iterable[str]) -> bool:
    """As a chain's name is in that of each of its shops."""
    kinds = grid.column(header)
    return any(
        all(kind.lower() in name.lower() for kind, name in zip(kinds, grid.column(other), strict=True) if kind in zoned)
        for other in names
    )


def flag_columns(meanings: Mapping[str, str], grid: Grid) -> set[str]:
    """The zones' columns that say yes or no of a quantity. Ones and zeros beside amounts or a total are amounts."""
    quantities = [header for header, name in meanings.items() if name == "quantity"]
    zones = {h: cells for h, name in meanings.items() if name in ZONES and quantities and (cells := grid.values(h))}
    worded = {h for h in zones if any(flag_named(cell) is not None and not cell[0].isdigit() for cell in zones[h])}
    all_flags = all(flag_named(cell) is not None for header in zones.keys() - worded for cell in zones[header])
    is_total = len(zones) > 1 and all("total" in "".join(in_english(header)) for header in quantities)
    return set(zones) if all_flags and not is_total else worded
