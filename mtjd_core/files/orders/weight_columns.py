"""Which columns hold weights, and which the room that the goods take.

A weight may also be the quantity. It is set apart from that only for a payload, or under its canonical name.
"""

from collections.abc import Mapping

from mtjd_core.files.canonical import ZONE_WEIGHTS
from mtjd_core.files.orders.date_headers import date_column
from mtjd_core.files.orders.grid import Grid, Guesses, SetAside
from mtjd_core.files.orders.read_log import listing
from mtjd_core.files.orders.vocabulary import AMOUNTS, WEIGHTS, split_unit
from mtjd_core.files.orders.working_day_words import (
    KILOGRAMS_IN,
    WeightHeader,
    may_be_money,
    room_named,
    room_unit,
    weight_header,
)
from mtjd_core.files.orders.zone_columns import flag_columns
from mtjd_core.files.table import cell_at, tidy
from mtjd_core.model.zones import ZONES

_LAST_RANK = 10_000


def set_aside_weights(
    grid: Grid, guesses: Guesses, chosen: Mapping[str, str], knows_fleet: bool, aside: SetAside
) -> None:
    labels = _labels(grid)
    named = {header: weight for header, label in labels.items() if (weight := _weight_in(grid, header, label))}
    weights = {header: weight for header, weight in named.items() if header not in chosen}
    mapped_rooms = {header: (name, 0) for header, name in chosen.items() if name in AMOUNTS}
    by_hand = {header: name for header, name in chosen.items() if name in WEIGHTS}
    if not (named or by_hand) or not named.keys().isdisjoint(mapped_rooms):
        return
    others = {header: label for header, label in labels.items() if header not in (*named, *chosen)}
    guessed_rooms = _rooms(grid, others, guesses, min((guesses[h][1] for h in weights if h in guesses), default=None))
    rooms = guessed_rooms | mapped_rooms
    if not rooms:
        return
    if "quantity" not in (measured := {name for name, _ in rooms.values()}):
        # A zone that has only a weight is measured by that.
        weights = {header: weight for header, weight in weights.items() if weight.amount in ("quantity", *measured)}
    if aside.with_weights or by_hand:
        aside.quantities |= {header: guess for header, guess in guessed_rooms.items() if not date_column(header)}
        aside.quantities |= {h: ("quantity", _LAST_RANK) for h in others if h in guesses and may_be_money(h)}
    elif any(name in ZONES for name, _ in rooms.values()) and not weights.keys().isdisjoint(ZONE_WEIGHTS):
        weights = {header: weight for header, weight in weights.items() if header in ZONE_WEIGHTS}
    else:
        _tell_of_payload([header for header in weights if grid.has_figures(header)], rooms, knows_fleet, aside)
        return
    best, days = _best(rooms), set(map(_day, rooms))
    for header, weight in weights.items():
        if doubt := _why_no_weight(header, weight, {room_unit(labels[room]) for room in best}, days):
            aside.doubt(header, doubt)
    usable = {header: weight for header, weight in weights.items() if header not in aside.doubtful}
    _choose(usable, by_hand, {name for name, _ in best.values() if name in ZONES} or set(ZONES), grid, aside)


def _labels(grid: Grid) -> dict[str, str]:
    """Each header with its unit, from the row below. A unit under no header belongs to the header on its left."""
    labels, last = {}, ""
    for header, at in grid.positions.items():
        unit = tidy(cell_at(grid.units, at))
        last = last if unit and not tidy(cell_at(grid.header, at)) else header
        labels[header] = f"{last} {unit}".strip()
    return labels


def _weight_in(grid: Grid, header: str, label: str) -> WeightHeader | None:
    if weight := weight_header(label):
        return weight
    units = {split_unit(cell)[1] for cell in grid.values(header)} - {""} if room_named(label) else set()
    return weight_header(f"{label} kg") if units and units <= KILOGRAMS_IN.keys() else None


def _rooms(grid: Grid, labels: Mapping[str, str], guesses: Guesses, weights_rank: int | None) -> Guesses:
    flags = flag_columns({header: name for header, (name, _) in guesses.items()}, grid)
    return {
        header: guess
        for header, label in labels.items()
        if (guess := room_named(label))
        and (header in ZONES or grid.has_figures(header) or (guess[0] in ZONES and not grid.values(header)))
        and (header not in flags or room_unit(label))
        and not (may_be_money(label) and weights_rank is not None and weights_rank < guess[1])
    }


def _best(rooms: Guesses) -> Guesses:
    """Those that will be the quantities: the zones' own if there are any, and of rivals the first in rank."""
    ranked = sorted(rooms, key=lambda header: (may_be_money(header), rooms[header][1]), reverse=True)
    best = {rooms[header][0]: header for header in ranked}
    return {header: rooms[header] for name, header in reversed(best.items()) if name in ZONES or len(best) == 1}


def _tell_of_payload(weights: list[str], rooms: Guesses, knows_fleet: bool, aside: SetAside) -> None:
    if weights:
        opening = "No truck has a payload. With one" if knows_fleet else "For a fleet with a payload"
        aside.warnings.append(
            f"{opening}, {listing(map(repr, weights))} would be read as weight, "
            f"and {listing(repr(header) for header in rooms if header in _best(rooms))} as the quantity."
        )
        aside.remedies += ["weights"] * (not knows_fleet)


def _day(header: str) -> str | None:
    return column[0] if (column := date_column(header)) else None


def _why_no_weight(header: str, weight: WeightHeader, units: set[str | None], days: set[str | None]) -> str | None:
    """`units` and `days` are those of the quantities."""
    if weight.is_vague:
        return "as it may be the weight of one or of all. Map it to unit_weight or to weight"
    if weight.per not in (None, "unit") and units.isdisjoint((weight.per, None)):
        return f"as the quantities are not {weight.per}"
    if not weight.per and _day(header) not in days:
        return "as its days are not those of the quantities"
    return None


def _choose(
    weights: Mapping[str, WeightHeader], by_hand: Mapping[str, str], zones: set[str], grid: Grid, aside: SetAside
) -> None:
    """One way of giving the weights: for each of the `zones` that are ordered in, as a total, or for one unit."""
    fields = dict(by_hand)
    taken = {(name, _day(header)): header for header, name in by_hand.items()}
    for header in sorted(weights, key=lambda h: (h not in ZONE_WEIGHTS, not grid.values(h), weights[h].rank)):
        weight = weights[header]
        name = f"{weight.amount}_weight" if weight.amount in ZONES else "unit_weight" if weight.per else "weight"
        if (rival := taken.setdefault((name, _day(header)), header)) == header:
            fields[header] = name
        else:
            aside.leave_out([header], f"as {rival!r} serves")
    ways: list[tuple[str, ...]] = [("weight",), ("unit_weight",)]
    ways.insert(0 if {f"{zone}_weight" for zone in zones} <= set(fields.values()) else len(ways), ZONE_WEIGHTS)
    present = [headers for way in ways if (headers := [header for header in fields if fields[header] in way])]
    if present:
        best = min(present, key=lambda way: (by_hand.keys().isdisjoint(way), not any(map(grid.values, way))))
        aside.fields |= {header: fields[header] for header in best}
        aside.leave_out((header for header in fields if header not in best), f"as {best[0]!r} serves")
