"""The settings as the planner has typed them. Unlike a scenario, a form may be wrong for a while."""

from copy import deepcopy
from dataclasses import dataclass, field, fields, replace
from itertools import count
from typing import Any

from mtjd_core.files.canonical import number_text, time_cell
from mtjd_core.files.orders import ReadOptions
from mtjd_core.model.clock import parse_minutes
from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, Layout, Ranges, Span, layout_ranges
from mtjd_core.model.orders import Depot
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.travel import UNIT_KEYS, Matrix, Travel
from mtjd_core.model.units import Units
from mtjd_core.model.windows import Windows
from mtjd_core.model.zones import NO_LOAD, ZONES

RANGES, DOORS = "ranges", "doors"
_PLAIN_TRUCK_FIELDS = tuple(each.name for each in fields(TruckType) if each.name != "layout")
_PLAIN_SCENARIO_FIELDS = tuple(each.name for each in fields(Scenario) if each.name not in ("fleet", "depot", "travel"))
_NO_PRICE: dict[str, Any] = dict.fromkeys(("price", "years", "resale", "interest"))
_EXAMPLE_DOORS = Doors(7.2, (0.2, 2.4))


@dataclass
class DoorsForm:
    length: float
    doors: list[float]
    door_width: float
    min_rear: float
    order: tuple[str, ...]
    removed_door: float | None = field(default=None, compare=False)

    @classmethod
    def of(cls, doors: Doors) -> "DoorsForm":
        return cls(doors.length, list(doors.doors), doors.door_width, doors.min_rear, doors.order)

    def build(self) -> Doors:
        return Doors(self.length, tuple(self.doors), self.door_width, self.min_rear, self.order)

    def set_side_doors(self, number: int) -> None:
        """The compartments at the front stay. A second door goes where it was, or else midway along the free wall."""
        if number < len(self.doors):
            self.removed_door, self.order = self.doors.pop(), self.order[:2]
        elif number > len(self.doors):
            self.doors.append(self.removed_door or round((self.doors[0] + self.length - self.min_rear) / 2, 1))
            self.order = (*self.order, *(zone for zone in ZONES if zone not in self.order))


@dataclass
class TruckForm:
    """`choice` is a preset's letter, RANGES or DOORS. The other layouts keep their values meanwhile."""

    name: str
    capacity: float
    fixed_cost: float
    distance_cost: float
    hour_cost: float
    count: int | None
    max_duration: float | None
    slots: int | None
    trips: int
    reload: float
    payload: float | None
    break_after: float | None
    break_minutes: float | None
    own_cost: float | None
    hire_cost: float | None
    owned: int | None
    price: float | None
    years: float | None
    resale: float | None
    interest: float | None
    litres_per_100km: float | None
    fridge_litres_per_hour: float | None
    choice: str
    ranges: dict[str, Span]
    doors: DoorsForm

    @classmethod
    def of(cls, truck: TruckType) -> "TruckForm":
        layout = truck.layout
        ranges = layout if isinstance(layout, Ranges) else layout_ranges("c", NO_LOAD)
        return cls(
            **{name: getattr(truck, name) for name in _PLAIN_TRUCK_FIELDS},
            choice=layout if isinstance(layout, str) else DOORS if isinstance(layout, Doors) else RANGES,
            ranges=dict(zip(ZONES, ranges.spans, strict=True)),
            doors=DoorsForm.of(layout if isinstance(layout, Doors) else _EXAMPLE_DOORS),
        )

    def build(self) -> TruckType:
        """Without a price that has a `price_fault`, so that it stands in the way of no plan."""
        plain = {name: getattr(self, name) for name in _PLAIN_TRUCK_FIELDS}
        try:
            return TruckType(layout=self._layout(), **plain | (_NO_PRICE if self.price_fault() else {}))
        except InputError as error:
            raise InputError(f"Truck type {self.name!r}: {error}") from None

    def price_fault(self) -> str | None:
        """Why the price, years, resale and interest do not go together."""
        price = {name: getattr(self, name) for name in _NO_PRICE}
        try:
            if price != _NO_PRICE:
                TruckType("any", 1, "f", **price)
        except InputError as error:
            return str(error)
        return None

    def _layout(self) -> Layout:
        if self.choice == DOORS:
            return self.doors.build()
        return Ranges(**self.ranges) if self.choice == RANGES else self.choice


@dataclass
class DepotForm:
    geographic: bool
    point: list[float | None] = field(default_factory=lambda: [None, None])
    opens: str = ""
    closes: str = ""
    name: str | None = field(default=None, compare=False)

    @classmethod
    def of(cls, depot: Depot) -> "DepotForm":
        return cls(depot.geographic, list(depot.point), time_text(depot.opens), time_text(depot.closes), depot.name)

    def build(self) -> Depot | None:
        """None until both coordinates are there."""
        first, second = self.point
        if first is None or second is None:
            return None
        opens, closes = (
            parse_minutes(f"The depot's {name} time", text) if text.strip() else None
            for name, text in (("opening", self.opens), ("closing", self.closes))
        )
        return Depot((first, second), opens, closes, self.geographic, self.name)


@dataclass
class ScenarioForm:
    """Its widgets cannot make `travel` or `windows` wrong, so those are kept ready made."""

    fleet: list[TruckForm]
    split: bool
    objective: str
    cut_oversize: bool
    service: float
    travel: Travel
    windows: Windows
    ambient_in_refrigerated: bool
    currency: str
    unit: str
    co2e_per_litre: float

    @classmethod
    def of(cls, scenario: Scenario) -> "ScenarioForm":
        fleet = [TruckForm.of(truck) for truck in scenario.fleet]
        plain = {name: getattr(scenario, name) for name in _PLAIN_SCENARIO_FIELDS}
        return cls(fleet, travel=scenario.travel.unmeasured(), **plain)

    def build(self, depot: Depot | None) -> Scenario:
        fleet = tuple(truck.build() for truck in self.fleet)
        plain = {name: getattr(self, name) for name in _PLAIN_SCENARIO_FIELDS}
        return Scenario(fleet, depot=depot, travel=self.travel, **plain)

    @property
    def units(self) -> Units:
        return Units(self.currency, self.unit)

    def read_options(self, options: ReadOptions) -> ReadOptions:
        """As `ReadOptions.for_fleet`, which needs a fleet without faults."""
        names = tuple(sorted(truck.name for truck in self.fleet))
        return replace(options, weights=any(truck.payload for truck in self.fleet), truck_types=names)

    def set_matrix(self, name: str, matrix: Matrix | None) -> None:
        self.change_travel(**{name: matrix, "roads": None})
        if matrix is None:
            self.change_travel(**{UNIT_KEYS[name]: getattr(Travel(), UNIT_KEYS[name])})

    def change_travel(self, **changes: Any) -> None:
        self.travel = replace(self.travel, **changes)

    def add_truck_type(self, name: str | None = None, available: int | None = None) -> None:
        """A copy of the last, of which none is owned, by default under a name that is free."""
        taken = {truck.name for truck in self.fleet}
        free = (each for number in count(len(self.fleet) + 1) if (each := f"Type {number}") not in taken)
        added = replace(deepcopy(self.fleet[-1]), name=name or next(free), owned=None)
        self.fleet.append(added if available is None else replace(added, count=available))


def time_text(minutes: float | None) -> str:
    cell = time_cell(minutes)
    return "" if cell is None else cell if isinstance(cell, str) else number_text(cell)
