"""Tours as the solver or a planner gives them, and the plan that the evaluator makes of them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby

from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import Load, total_load


@dataclass(frozen=True)
class Drop:
    customer: str
    load: Load
    trip: int = 1


@dataclass(frozen=True)
class Tour:
    """Who gets what, in driving order. The truck reloads wherever the number of the drops' trip changes.

    `times` are, for each trip, leaving the depot, each start of service, and returning. `breaks` are the starts that
    go with them, and `shares` are for each trip. The evaluator chooses the times and shares that are not given.
    """

    truck: str
    truck_type: str
    drops: tuple[Drop, ...]
    times: tuple[float, ...] | None = None
    shares: tuple[Load | None, ...] = ()
    breaks: tuple[float, ...] = ()

    @classmethod
    def of_trips(cls, truck: str, truck_type: str, trips: Iterable[Iterable[Drop]]) -> "Tour":
        """Numbered from 1, without those that are empty."""
        made = enumerate(filter(None, map(tuple, trips)), start=1)
        return cls(truck, truck_type, tuple(Drop(d.customer, d.load, number) for number, own in made for d in own))

    @property
    def trips(self) -> list[tuple[Drop, ...]]:
        return [tuple(drops) for _, drops in groupby(self.drops, lambda drop: drop.trip)] or [()]


@dataclass(frozen=True)
class Stop:
    """One call at a customer. `early` and `late` are minutes outside the preferred window."""

    customer: str
    load: Load
    distance: float
    arrival: float
    start: float
    departure: float
    early: float
    late: float
    penalty: float
    trip: int = 1
    weight: float = 0.0


@dataclass(frozen=True)
class Trip:
    """From the depot and back. `shares` are each zone's part of the body.

    `stowed` is what stands in each compartment, which is the load unless ambient goods ride refrigerated.
    `way_home` is the distance from the last stop to the depot.
    """

    number: int
    stops: tuple[Stop, ...]
    leaves: float
    returns: float
    shares: Load
    stowed: Load
    way_home: float

    @property
    def load(self) -> Load:
        return total_load(stop.load for stop in self.stops)

    @property
    def weight(self) -> float:
        return sum(stop.weight for stop in self.stops)

    @property
    def distance(self) -> float:
        return sum(stop.distance for stop in self.stops) + self.way_home


@dataclass(frozen=True)
class Break:
    """A driver's rest before a trip's `stop`, which is at `site`: on the road to it, or after arriving there.

    Stop 0 is leaving the depot, and the one after the last customer is returning to it.
    """

    start: float
    end: float
    trip: int
    stop: int
    site: str
    on_the_road: bool


@dataclass(frozen=True)
class Truck:
    """One truck's day. `stops` are those of all its `trips`, and `shares` those of the first.

    `broken_rules` is its part of the plan's.
    """

    name: str
    truck_type: str
    stops: tuple[Stop, ...]
    leaves: float
    returns: float
    shares: Load
    distance: float
    fixed_cost: float
    distance_cost: float
    time_cost: float
    penalty_cost: float
    broken_rules: tuple[str, ...] = ()
    trips: tuple[Trip, ...] = ()
    breaks: tuple[Break, ...] = ()

    @property
    def load(self) -> Load:
        """Of all its trips together."""
        return total_load(stop.load for stop in self.stops)

    @property
    def cost(self) -> float:
        return self.fixed_cost + self.distance_cost + self.time_cost + self.penalty_cost

    @property
    def way_home(self) -> float:
        """The distance from each trip's last stop to the depot."""
        return max(0.0, self.distance - sum(stop.distance for stop in self.stops))


@dataclass(frozen=True)
class Unserved:
    customer: str
    zone: str
    quantity: float
    reason: str


@dataclass(frozen=True)
class Plan:
    """A costed plan. It is legal where `broken_rules` is empty, as it is in every plan from the solver."""

    problem: Problem = field(repr=False, compare=False)
    trucks: tuple[Truck, ...]
    unserved: tuple[Unserved, ...]
    broken_rules: tuple[str, ...]

    @property
    def fixed_cost(self) -> float:
        return sum(truck.fixed_cost for truck in self.trucks)

    @property
    def distance_cost(self) -> float:
        return sum(truck.distance_cost for truck in self.trucks)

    @property
    def time_cost(self) -> float:
        return sum(truck.time_cost for truck in self.trucks)

    @property
    def penalty_cost(self) -> float:
        return sum(truck.penalty_cost for truck in self.trucks)

    @property
    def cost(self) -> float:
        return sum(truck.cost for truck in self.trucks)

    @property
    def distance(self) -> float:
        return sum(truck.distance for truck in self.trucks)

    @property
    def split_customers(self) -> set[str]:
        """The customers at which more than one trip calls."""
        calls = Counter(stop.customer for truck in self.trucks for stop in truck.stops)
        return {customer for customer, count in calls.items() if count > 1}

    @property
    def unserved_quantity(self) -> float:
        return sum(order.quantity for order in self.unserved)

    @property
    def unserved_customers(self) -> set[str]:
        """Those who get less than they ordered, or nothing."""
        return {order.customer for order in self.unserved}


def tours_of(plan: Plan) -> tuple[Tour, ...]:
    """Without their times and bulkheads, which depend on the rules."""
    return tuple(
        Tour(truck.name, truck.truck_type, tuple(Drop(stop.customer, stop.load, stop.trip) for stop in truck.stops))
        for truck in plan.trucks
    )
