"""Tours as the solver or a planner gives them, and the plan that the evaluator makes of them."""

from collections import Counter
from dataclasses import dataclass, field

from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import Load, total_load


@dataclass(frozen=True)
class Drop:
    customer: str
    load: Load


@dataclass(frozen=True)
class Tour:
    """Who gets what, in driving order. The evaluator chooses the `times` and `shares` that are None.

    `times` are leaving the depot, each start of service, and returning.
    """

    truck: str
    truck_type: str
    drops: tuple[Drop, ...]
    times: tuple[float, ...] | None = None
    shares: Load | None = None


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


@dataclass(frozen=True)
class Truck:
    """One truck's day. `shares` are each zone's part of the body, and `broken_rules` its part of the plan's."""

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

    @property
    def load(self) -> Load:
        return total_load(stop.load for stop in self.stops)

    @property
    def cost(self) -> float:
        return self.fixed_cost + self.distance_cost + self.time_cost + self.penalty_cost

    @property
    def way_home(self) -> float:
        """The distance from the last stop to the depot."""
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
        """The customers at which more than one truck calls."""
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
        Tour(truck.name, truck.truck_type, tuple(Drop(stop.customer, stop.load) for stop in truck.stops))
        for truck in plan.trucks
    )
