"""Moving one stop to another truck or position."""

from dataclasses import replace
from itertools import count, pairwise

from mtjd_core.editing.by_hand import costed
from mtjd_core.editing.route_table import CustomerNames
from mtjd_core.model.drive import drive
from mtjd_core.model.errors import InputError, require_choice, require_whole
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Drop, Plan, Tour, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.model.zones import ZONES, Load, total_load, zone_load

_POSITIONS_TRIED = 40


def move_stop(
    result: Result,
    customer: str,
    to_truck: str | None,
    position: int | None = None,
    *,
    from_truck: str | None = None,
    truck_type: str | None = None,
) -> Result:
    """A new result with a customer's stop on `to_truck`, or unserved if that is None. It may break rules.

    A name that no truck has makes a new truck, of `truck_type` or else of the stop's own. `position` counts from 1;
    without it the stop goes where it breaks fewest rules, and then where it costs least. Without `from_truck`,
    what moves is the customer's unserved orders, or else its only stop. A truck left with no stop is dropped.
    """
    plan, problem = result.plan, result.plan.problem
    tours = {tour.truck: tour for tour in tours_of(plan)}
    origin = _origin(plan, customer, from_truck)
    source = None if origin is None else tours[origin]
    if source:
        tours[source.truck] = _without(source, customer)
    if to_truck is not None:
        tour = _receiver(problem, tours, to_truck, truck_type, source)
        tours[to_truck] = _with(problem, tour, Drop(customer, moving_load(plan, customer, origin)), position)
    reasons = {(order.customer, order.zone): order.reason for order in plan.unserved}
    moved = costed(problem, [tour for tour in tours.values() if tour.drops], reasons)
    same_load = moved.plan.unserved == plan.unserved
    return replace(moved, trucks_lower_bound=result.trucks_lower_bound) if same_load else moved


def new_truck_name(plan: Plan) -> str:
    taken = {truck.name for truck in plan.trucks}
    return next(name for name in map(str, count(len(taken) + 1)) if name not in taken)


def moving_load(plan: Plan, customer: str, from_truck: str | None) -> Load:
    """What a truck brings the customer, or with None what is unserved."""
    if from_truck is None:
        return total_load(zone_load(ZONES.index(o.zone), o.quantity) for o in plan.unserved if o.customer == customer)
    stops = (stop for truck in plan.trucks if truck.name == from_truck for stop in truck.stops)
    return total_load(stop.load for stop in stops if stop.customer == customer)


def _origin(plan: Plan, customer: str, from_truck: str | None) -> str | None:
    """The truck that the stop leaves, or None where unserved orders move."""
    if customer == DEPOT_ID or customer not in plan.problem.sites:
        hint = CustomerNames(plan.problem.sites).hint(str(customer))
        raise InputError(f"{customer!r} is not a customer in the orders.{hint}")
    if from_truck is None and any(order.customer == customer for order in plan.unserved):
        return None
    callers = [truck.name for truck in plan.trucks if any(stop.customer == customer for stop in truck.stops)]
    if from_truck is not None and from_truck not in callers:
        raise InputError(f"Truck {from_truck} does not call at {customer}.")
    if not callers:
        raise InputError(f"{customer} is on no truck and has no unserved order, so there is nothing to move.")
    if from_truck is None and len(callers) > 1:
        raise InputError(f"Trucks {' and '.join(callers)} call at {customer}. Say which the stop is to leave.")
    return callers[0] if from_truck is None else from_truck


def _receiver(problem: Problem, tours: dict[str, Tour], name: str, truck_type: str | None, source: Tour | None) -> Tour:
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"A truck's name must be some text, not {name!r}.")
    if truck_type is not None:
        require_choice("The truck's type", truck_type, problem.truck_types)
    if name not in tours:
        return Tour(name, truck_type or (source.truck_type if source else problem.scenario.fleet[0].name), ())
    if truck_type not in (None, tours[name].truck_type):
        raise InputError(f"Truck {name} is of type {tours[name].truck_type}. Only a new truck can be given a type.")
    return tours[name]


def _with(problem: Problem, tour: Tour, drop: Drop, position: int | None) -> Tour:
    """A truck calls once at a customer, so the drop joins any that the truck already makes there."""
    drop = Drop(drop.customer, total_load(each.load for each in (drop, *tour.drops) if each.customer == drop.customer))
    others = _without(tour, drop.customer).drops

    def placed(index: int) -> Tour:
        return replace(tour, drops=(*others[:index], drop, *others[index:]))

    def merit(option: Tour) -> tuple[int, float]:
        truck, faults = drive(problem, option)
        return len(faults), round(truck.cost, 6)

    if position is not None:
        require_whole(f"The position in truck {tour.truck}", position, low=1, high=len(others) + 1)
        return placed(position - 1)
    path = [DEPOT_ID, *(other.customer for other in others), DEPOT_ID]
    detours = [_detour(problem, before, drop.customer, after) for before, after in pairwise(path)]
    nearest = sorted(range(len(detours)), key=detours.__getitem__)[:_POSITIONS_TRIED]
    return min(map(placed, nearest), key=merit)


def _detour(problem: Problem, before: str, customer: str, after: str) -> float:
    direct = problem.distance(before, after)
    by_way = problem.distance(before, customer) + problem.distance(customer, after)
    return 0.0 if by_way == direct else by_way - direct  # both may be infinite


def _without(tour: Tour, customer: str) -> Tour:
    return replace(tour, drops=tuple(drop for drop in tour.drops if drop.customer != customer))
