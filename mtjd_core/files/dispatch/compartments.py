"""A truck's compartments as the loading bay needs them: where each lies, and what goes in first."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from mtjd_core.model.drive import overflows
from mtjd_core.model.layout import Doors, bulkhead_positions, zone_order
from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.zones import ZONES


class Item(NamedTuple):
    stop: int
    customer: str
    quantity: float


@dataclass(frozen=True)
class Compartment:
    """`start` and `end` are shares of the length from the front wall. `items` has the last stop first."""

    zone: str
    start: float
    end: float
    room: float
    door: str | None
    items: tuple[Item, ...]

    @property
    def load(self) -> float:
        return sum(item.quantity for item in self.items)

    @property
    def is_overfull(self) -> bool:
        return overflows(self.load, self.room)


def compartments(plan: Plan, truck: Truck) -> list[Compartment]:
    """From the front wall to the rear door."""
    truck_type = plan.problem.truck_types[truck.truck_type]
    layout, found = truck_type.layout, []
    walls = (0.0, *bulkhead_positions(layout, truck.shares), 1.0)
    doors = ("first side door", "second side door", "rear door") if isinstance(layout, Doors) else (None,) * 3
    for zone, (start, end), door in zip(zone_order(layout), pairwise(walls), doors, strict=True):
        index = ZONES.index(zone)
        items = [Item(n, stop.customer, stop.load[index]) for n, stop in enumerate(truck.stops, 1) if stop.load[index]]
        room = truck.shares[index] * truck_type.capacity
        found.append(Compartment(zone, start, end, room, door, tuple(reversed(items))))
    return found
