"""Reading one row's cells, with a fault for each that cannot be used."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar

from mtjd_core.files.orders.access import AccessReader
from mtjd_core.files.orders.columns import COORDINATES, FLAGS, TIMES
from mtjd_core.files.orders.conventions import Conventions
from mtjd_core.files.orders.dates import parse_date
from mtjd_core.files.orders.mapped_table import MappedTable, field_of
from mtjd_core.files.orders.read_log import ReadLog, short
from mtjd_core.files.orders.times import (
    NO_LIMIT,
    NOT_GIVEN,
    READY_AT_ONCE,
    Moment,
    number_moment,
    parse_clock,
    parse_duration,
    split_window,
)
from mtjd_core.files.orders.vocabulary import ZONE_LETTERS, flag_named, split_unit, zone_named
from mtjd_core.files.orders.working_day_words import KILOGRAMS_IN, weight_unit
from mtjd_core.files.table import Row, cell_at
from mtjd_core.files.table.numbers import standard_number
from mtjd_core.files.table.rows import NO_RESULT
from mtjd_core.model.errors import LARGEST_VALUE
from mtjd_core.model.zones import ZONES

Zones = tuple[int, ...]
"""The zones in which a quantity may belong: one, where the file names it."""

Part = TypeVar("Part")
ALL_ZONES: Zones = tuple(range(len(ZONES)))
_, _REFRIGERATED, _AMBIENT = ALL_ZONES
UNCALCULATED = (
    "This is a formula with no result: it was never calculated. Open the file in a spreadsheet, and save it again."
)
_NUMBER = r"(\d{1,3}(?:[.,]\d+)?)"
_DEGREES = re.compile(
    rf"([nsew]?) ?(-?){_NUMBER} ?[°º]? ?(?:{_NUMBER} ?['′’] ?)?(?:{_NUMBER} ?(?:\"|″|”|'') ?)?([nsew]?)",
    re.ASCII,
)


class Line(NamedTuple):
    """One row's values. A coordinate is None where its cell is blank or has a fault."""

    row: Row
    point: tuple[float | None, float | None]
    quantities: dict[Zones, Decimal]
    moments: dict[str, Moment]
    service: float | None
    weights: dict[Zones, Decimal]
    ready: Moment | None
    truck_types: frozenset[str]


@dataclass(frozen=True)
class LineReader:
    mapped: MappedTable
    conventions: Conventions
    access: AccessReader
    log: ReadLog

    def line(self, row: Row) -> Line:
        return Line(row, *[part(row) for part in self._parts])

    @cached_property
    def _parts(self) -> tuple[Callable[[Row], Any], ...]:
        ordered = (*self.mapped.amounts, "zone", *FLAGS)
        return (
            self._remembering(self._point, *COORDINATES),
            self._remembering(self._quantities, *ordered),
            self._remembering(self._moments, "window", *TIMES),
            self._remembering(self._service, "service"),
            self._remembering(self._weights, *self.mapped.weights, *(ordered if self.mapped.weights else ())),
            self._remembering(self._ready, "ready"),
            self._remembering(self._truck_types, "truck_types"),
        )

    def _remembering(self, read: Callable[[Row], Part], *names: str) -> Callable[[Row], Part]:
        """Long files repeat their cells day after day. Those with a fault are read again, for each row's own fault."""
        positions = [self.mapped.positions[name] for name in names if self.mapped.has(name)]
        if not positions:
            nothing = read(Row(0, ()))
            return lambda _: nothing
        known: dict[tuple[object, ...], Part] = {}
        faults, needed = self.log.faults, max(positions) + 1
        pick = itemgetter(*positions, positions[0])

        def part(row: Row) -> Part:
            cells = pick(row.cells if len(row.cells) >= needed else row.cells + ("",) * needed)
            key = (*cells, *map(type, cells))  # a workbook's number is not read like the same text
            if key in known:
                return known[key]
            before, value = len(faults), read(row)
            if len(faults) == before:
                known[key] = value
            return value

        return part

    def date(self, row: Row) -> date | None:
        cell = self.mapped.cell(row, "date")
        day = parse_date(cell, self.conventions.date_order) if cell else None
        if cell and not day:
            self._refuse(row, "date", "is not a date like 2026-03-17.")
        return day

    def moment(self, text: str, name: str) -> Moment | None:
        number = standard_number(text, self.conventions.decimal)
        if number is None:
            moment = parse_clock(text, self.conventions.date_order)
        elif 0 <= float(number) <= LARGEST_VALUE:
            moment = number_moment(float(number), self.conventions.time_styles[name])
        else:
            return None
        return moment if moment and moment.minutes <= LARGEST_VALUE else None

    def _refuse(self, row: Row, name: str, predicate: str) -> None:
        cell = self.mapped.cell(row, name)
        cause = UNCALCULATED if cell == NO_RESULT else f"{short(cell)!r} {predicate}"
        self.log.faults.append(self.mapped.fault(row, name, cause))

    def _point(self, row: Row) -> tuple[float | None, float | None]:
        if self.mapped.has("x"):
            return self._coordinate(row, "x"), self._coordinate(row, "y")
        if self.mapped.has("lat"):
            return self._coordinate(row, "lat"), self._coordinate(row, "lon")
        if not (cell := self.mapped.cell(row, "point").strip("()[]")):
            return None, None
        for mark in (";", ", ", ",", " "):
            degrees = [_degrees(part.strip()) for part in cell.split(mark, 2)]
            if len(degrees) == 2 and None not in degrees:
                return degrees[0], degrees[1]
        self._refuse(row, "point", "is not a latitude and a longitude, like 48.85, 2.35.")
        return None, None

    def _coordinate(self, row: Row, name: str) -> float | None:
        if not (cell := self.mapped.cell(row, name)):
            return None
        if name in ("lat", "lon"):
            value = _degrees(cell)
        else:
            number = standard_number(cell, self.conventions.decimal)
            value = float(number) if number else None
        if value is None or abs(value) > LARGEST_VALUE:
            self._refuse(row, name, "is not a number." if value is None else "is too large.")
            return None
        return value

    def _quantities(self, row: Row) -> dict[Zones, Decimal]:
        if not self.mapped.has("quantity"):
            by_zone: dict[Zones, Decimal] = {}
            for name in self.mapped.amounts:
                zone = (ZONES.index(field_of(name)),)
                by_zone[zone] = by_zone.get(zone, 0) + self._quantity(row, name)
            return by_zone
        quantity = sum(self._quantity(row, name) for name in self.mapped.amounts)
        return {self._zones(row): quantity} if quantity else {}

    def _quantity(self, row: Row, name: str) -> Decimal:
        if not (cell := self.mapped.cell(row, name)):
            return Decimal()
        number = standard_number(split_unit(cell)[0], self.conventions.decimal)
        if number is None:
            self._refuse(row, name, "is not a number.")
        elif float(number) < 0:
            self._refuse(row, name, "is negative.")
        elif float(number) > LARGEST_VALUE:
            self._refuse(row, name, f"is above the limit of {LARGEST_VALUE:,.0f}.")
        else:
            return Decimal(number)
        return Decimal()

    def _weights(self, row: Row) -> dict[Zones, Decimal]:
        """In kilograms. One that names no zone is of all the zones that the row orders in."""
        weights: dict[Zones, Decimal] = {}
        for name in self.mapped.weights:
            if not (weight := self._kilograms(row, name)):
                continue
            zone, is_per_unit = field_of(name).removesuffix("_weight"), name in self.mapped.per_unit
            parts: dict[Zones, Decimal]
            if zone in ZONES and not is_per_unit:
                parts = {(ZONES.index(zone),): weight}
            elif is_per_unit:
                parts = {
                    zones: weight * quantity
                    for zones, quantity in self._quantities(row).items()
                    if zone not in ZONES or zones == (ZONES.index(zone),)
                }
            else:
                ordered = {zone for zones, quantity in self._quantities(row).items() if quantity for zone in zones}
                parts = {tuple(sorted(ordered)) or self._zones(row): weight}
            for zones, part in parts.items():
                weights[zones] = weights.get(zones, 0) + part
        return weights

    def _kilograms(self, row: Row, name: str) -> Decimal:
        if (cell := self.mapped.cell(row, name)).lower() in ("", *NOT_GIVEN):
            return Decimal()
        unit = split_unit(cell)[1] or weight_unit(self.mapped.units[name]) or "kg"
        if unit not in KILOGRAMS_IN:
            self._refuse(row, name, "is not a weight.")
        weight = self._quantity(row, name) * KILOGRAMS_IN.get(unit, 0)
        return round(weight, 4) if unit.startswith("lb") else weight

    def _ready(self, row: Row) -> Moment | None:
        if (cell := self.mapped.cell(row, "ready")).lower() in ("", *READY_AT_ONCE):
            return None
        if not (moment := self.moment(cell, "ready")):
            self._refuse(row, "ready", "is not a time like 08:30, or a number of minutes.")
        return moment

    def _truck_types(self, row: Row) -> frozenset[str]:
        return self.access.admitted(cell_at(row, self.mapped.positions.get("truck_types")))

    def _zones(self, row: Row) -> Zones:
        if cell := self.mapped.cell(row, "zone"):
            if (zone := ZONE_LETTERS.get(cell.lower(), zone_named(cell))) is not None:
                return (zone,)
            self._refuse(row, "zone", "is not a zone. Write frozen, refrigerated or ambient.")
        flags = {zone: self._flag(row, name) for zone, name in enumerate(FLAGS) if self.mapped.has(name)}
        ticked = tuple(zone for zone, flag in flags.items() if flag)
        if flags == {_REFRIGERATED: False}:  # what needs no cooling needs no freezing
            return (_AMBIENT,)
        return ticked or tuple(zone for zone in ALL_ZONES if zone not in flags) or ALL_ZONES

    def _flag(self, row: Row, name: str) -> bool:
        cell = self.mapped.cell(row, name)
        if cell and flag_named(cell) is None:
            self._refuse(row, name, "is neither yes nor no.")
        return bool(flag_named(cell))

    def time_cells(self, row: Row) -> dict[str, tuple[str, str]] | None:
        """Time field -> the field of the column that gives it, and its text. None for a bad range."""
        cells = {name: (name, self.mapped.cell(row, name)) for name in TIMES if name in self.mapped.positions}
        if window := self.mapped.cell(row, "window"):
            if not (ends := split_window(window)):
                return None
            cells |= {"window_start": ("window", ends[0]), "window_end": ("window", ends[1])}
        return {name: source for name, source in cells.items() if source[1].lower() not in ("", *NO_LIMIT)}

    def _moments(self, row: Row) -> dict[str, Moment]:
        cells, moments = self.time_cells(row), {}
        if cells is None:
            self._refuse(row, "window", "is not one window, like 08:00-12:00.")
        for name, (column, text) in (cells or {}).items():
            if moment := self.moment(text, column):
                moments[name] = moment
            else:
                self._refuse(row, column, "is not a time like 08:30, or a number of minutes.")
        return moments

    def _service(self, row: Row) -> float | None:
        if (cell := self.mapped.cell(row, "service")).lower() in ("", *NOT_GIVEN):
            return None
        if standard_number(cell, self.conventions.decimal):
            moment = self.moment(cell, "service")
            minutes = moment.minutes if moment else None
        else:
            minutes = parse_duration(cell)
        if minutes is None or minutes > LARGEST_VALUE:
            self._refuse(row, "service", "is not a length of time, like 15 or 0:15.")
            return None
        return minutes


def _degrees(cell: str) -> float | None:
    """48.85, 48,85, 2.35 W or 48°51'0"N. Degrees have no thousands, so either mark is a decimal one."""
    if number := standard_number(cell, "," if "," in cell else "."):
        return float(number)
    match = _DEGREES.fullmatch(cell.lower())
    if not match:
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.group(3, 4, 5))
    sign = -1 if match[2] or (match[1] or match[6]) in ("s", "w") else 1
    return sign * round(degrees + minutes / 60 + seconds / 3600, 9) if max(minutes, seconds) < 60 else None
