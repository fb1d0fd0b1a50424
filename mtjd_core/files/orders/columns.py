"""Which column holds what."""

import re
from collections.abc import Callable, Mapping, Sequence

from mtjd_core.files.orders.dates import split_date
from mtjd_core.files.orders.findings import Fault, Findings, listing
from mtjd_core.files.orders.times import parse_clock, split_window
from mtjd_core.files.orders.words import (
    QUANTITY_UNITS,
    ZONE_LETTERS,
    flag_named,
    recognise,
    squash,
    unit_of,
    zone_named,
)
from mtjd_core.model.zones import ZONES

UNUSED = "unused"
FIELDS = {
    "id": "Customer",
    "lat": "Latitude",
    "lon": "Longitude",
    "point": "Latitude and longitude in one cell",
    "x": "x",
    "y": "y",
    "frozen": "Frozen quantity",
    "refrigerated": "Refrigerated quantity",
    "ambient": "Ambient quantity",
    "quantity": "Quantity",
    "zone": "Temperature zone of the quantity",
    "frozen_flag": "Frozen, yes or no",
    "refrigerated_flag": "Refrigerated, yes or no",
    "ambient_flag": "Ambient, yes or no",
    "window_start": "Window start",
    "window_end": "Window end",
    "window": "Window in one cell",
    "service": "Time at the stop",
    "earliest": "Earliest allowed",
    "latest": "Latest allowed",
    "date": "Delivery date",
}
FLAGS = tuple(f"{zone}_flag" for zone in ZONES)
COORDINATES = ("lat", "lon", "point", "x", "y")
TIMES = ("window_start", "window_end", "earliest", "latest")
CANONICAL = frozenset(("id", "lat", "lon", "x", "y", *ZONES, *TIMES, "service"))
_DEGREE_PAIR = re.compile(r"\(?-?\d+\.\d+[,; ] ?-?\d+\.\d+\)?")
_LAST_RANK = 1000

Values = Callable[[str], set[str]]
"""The distinct cells under a header, without the blank ones."""


def map_columns(
    headers: Sequence[str], values: Values, chosen: Mapping[str, str], findings: Findings
) -> dict[str, str]:
    """Field -> header. `chosen` is the planner's own mapping, which comes before any guess."""
    fields = _chosen_fields(headers, chosen, findings)
    reasons = {header: "as chosen" for header in headers if chosen.get(header) == UNUSED}
    guesses = {header: _guess(header, values) for header in headers if header not in chosen}
    ranked = sorted((guess[1], headers.index(h), guess[0], h) for h, guess in guesses.items() if guess)
    flags = _flag_columns({header: name for _, _, name, header in ranked} | dict(chosen), values)
    for _, _, name, header in ranked:
        if header in flags:
            name = f"{name}_flag"
        if reason := _misfit(name, values, header):
            reasons[header] = reason
        elif fields.setdefault(name, header) != header:
            reasons[header] = f"as {fields[name]!r} serves"
            if name in (*ZONES, *TIMES, "window", "quantity", "date"):
                findings.warnings.append(f"Both {fields[name]!r} and {header!r} could be {_label(name)}.")
    for name, better in _superseded(fields, chosen).items():
        reasons[fields.pop(name)] = f"as {better!r} serves"
    if fields.keys().isdisjoint(("window", "window_start", "window_end")):
        _outer_as_window(fields, chosen)
    meanings = {header: name for name, header in fields.items()}
    findings.columns = {header: meanings.get(header, UNUSED) for header in headers}
    _tell(fields, reasons, values, findings)
    _require_fields(fields, findings)
    return fields


def _chosen_fields(headers: Sequence[str], chosen: Mapping[str, str], findings: Findings) -> dict[str, str]:
    fields: dict[str, str] = {}
    for header, name in chosen.items():
        if header not in headers:
            findings.warnings.append(f"There is no column {header!r} to map.")
        elif name != UNUSED and fields.setdefault(name, header) != header:
            cause = f"{fields[name]!r} is already mapped to {_label(name)}."
            findings.faults.append(Fault(None, header, None, None, cause))
    return fields


def _outer_as_window(fields: dict[str, str], chosen: Mapping[str, str]) -> None:
    """In a file with no other window, "Earliest delivery" and "Latest delivery" are the window itself."""
    for outer, name in (("earliest", "window_start"), ("latest", "window_end")):
        if outer in fields and fields[outer] not in (outer, *chosen):
            fields[name] = fields.pop(outer)


def _guess(header: str, values: Values) -> tuple[str, int] | None:
    """By its header, unless that is unknown or loose ("Location", "Due date") and its cells are plain."""
    guess = recognise(header)
    name = guess[0] if guess else None
    if header in CANONICAL or name not in (None, "id", *TIMES) or not (cells := values(header)):
        return guess
    if all(_DEGREE_PAIR.fullmatch(cell) for cell in cells):
        return "point", _LAST_RANK
    if name != "id" and all(map(_is_range, cells)):
        return "window", _LAST_RANK
    if name in TIMES and all(day and not time for day, time in map(split_date, cells)):
        return "date", _LAST_RANK
    if not name and all(len(cell.split()) <= 2 and zone_named(cell) is not None for cell in cells):
        return ("zone", _LAST_RANK) if len({zone_named(cell) for cell in cells}) > 1 else None
    return guess


def _is_range(cell: str) -> bool:
    return ":" in cell and not parse_clock(cell, "dmy") and all(split_window(cell) or [""])


def _flag_columns(meanings: Mapping[str, str], values: Values) -> set[str]:
    """The zones' columns that say yes or no of a quantity. Ones and zeros beside amounts or a total are amounts."""
    quantities = [header for header, name in meanings.items() if name == "quantity"]
    zones = [header for header, name in meanings.items() if name in ZONES and quantities and values(header)]
    worded = {h for h in zones if any(flag_named(cell) is not None and not cell[0].isdigit() for cell in values(h))}
    all_flags = all(flag_named(cell) is not None for header in set(zones) - worded for cell in values(header))
    is_total = len(zones) > 1 and all("total" in squash(header) for header in quantities)
    return set(zones) if all_flags and not is_total else worded


def _misfit(name: str, values: Values, header: str) -> str | None:
    """Why a column is not what its header suggests: "Zone" may hold districts, and "From" a town."""
    if name == "zone" and not any(zone_named(cell) is not None for cell in values(header)):
        lettered = _is_of_temperature(header) and {cell.lower() for cell in values(header)} & ZONE_LETTERS.keys()
        return None if lettered else "as it names no temperature zones"
    if name == "date" and len(cells := values(header)) <= 1 and not _has_digit(cells):
        return "as it holds no dates"
    if name in (*TIMES, "window", "service", "point") and header not in CANONICAL:
        cells = values(header)
        return "as it holds no figures" if len(cells) > 1 and not _has_digit(cells) else None
    return None


def _is_of_temperature(header: str) -> bool:
    return squash(header).startswith("temp")


def _has_digit(cells: set[str]) -> bool:
    return any(letter.isdigit() for cell in cells for letter in cell)


def _superseded(fields: Mapping[str, str], chosen: Mapping[str, str]) -> dict[str, str]:
    """Fields that give the same thing in another way -> the header that is preferred to them."""
    by_zone = tuple(zone for zone in ZONES if zone in fields)
    typed = ("quantity", "zone", *FLAGS)
    rivals: list[list[tuple[str, ...]]] = [
        [("lat", "lon"), ("point",), ("x", "y")],
        [("window_start", "window_end"), ("window",)],
        # One zone's column beside a quantity and its zone is the lesser source.
        [typed, by_zone] if len(by_zone) == 1 and {"quantity", "zone"} <= set(fields) else [by_zone, typed],
        [("zone",), FLAGS],
    ]
    superseded: dict[str, str] = {}
    for ways in rivals:
        present = [[name for name in way if name in fields and name not in superseded] for way in ways]
        present = sorted(filter(None, present), key=lambda way: _doubt(way, fields, chosen))
        superseded |= {name: fields[present[0][0]] for way in present[1:] for name in way}
    return superseded


def _doubt(way: Sequence[str], fields: Mapping[str, str], chosen: Mapping[str, str]) -> tuple[bool, bool]:
    half_a_pair = len(way) == 1 and way[0] in ("lat", "lon", "x", "y")
    return not any(fields[name] in chosen for name in way), half_a_pair


def _tell(fields: Mapping[str, str], reasons: Mapping[str, str], values: Values, findings: Findings) -> None:
    renamed = [f"{header!r} as {name}" for header, name in findings.columns.items() if name not in (header, UNUSED)]
    if renamed:
        findings.notes.append(f"Columns were read so: {', '.join(renamed)}.")
    for header, name in findings.columns.items():
        if name == UNUSED and header in reasons:
            missed = _is_of_temperature(header) and "quantity" in fields and "zone" not in fields
            told = findings.warnings if missed else findings.notes
            told.append(f"The column {header!r} is unused, {reasons[header]}.")
        elif name == UNUSED and values(header):
            findings.warnings.append(f"The column {header!r} is unused, as its name is not known.")
    zone_headers = [fields[zone] for zone in ZONES if zone in fields]
    if zone_headers:
        findings.note_each("No column was found for {}, which is 0 throughout.", (z for z in ZONES if z not in fields))
    if len({unit.rstrip("s") for unit in map(unit_of, zone_headers) if unit and unit in QUANTITY_UNITS}) > 1:
        findings.warnings.append(f"{listing(zone_headers)} are in different units, and none was converted.")


def _require_fields(fields: Mapping[str, str], findings: Findings) -> None:
    found = f"The columns are {listing(map(repr, findings.columns), 15)}."
    halves = [other for one, other in ("xy", "yx", ("lat", "lon"), ("lon", "lat")) if one in fields]
    for missing in (name for name in halves if name not in fields):
        findings.file_fault(f"There is no column for {_label(missing)}. {found}")
    if not halves and "point" not in fields:
        findings.file_fault(
            f"There are no columns for lat and lon, or for x and y; addresses are not looked up. {found}"
        )
    if not any(name in fields for name in (*ZONES, "quantity")):
        findings.file_fault(f"There is no column for frozen, refrigerated, ambient or quantity. {found}")


def _label(name: str) -> str:
    return FIELDS[name].lower()
