"""When and where a truck stands still for a reload or a break, for the map and the timelines."""

from mtjd_core.model.layout import Span
from mtjd_core.model.plan import Break, Trip, Truck
from mtjd_core.model.problem import Problem


def reload_span(problem: Problem, truck: Truck, trip: Trip) -> Span:
    """Ask only about a trip after the first."""
    return trip.leaves - problem.truck_types[truck.truck_type].reload, trip.leaves


def leg_driven(truck: Truck, rest: Break) -> float:
    """How much of the way to its stop lies behind the truck when this break begins, from 0 to 1."""
    if not (rest.on_the_road and rest.stop):
        return 1.0
    trip = truck.trips[rest.trip - 1]
    leaves = trip.stops[rest.stop - 2].departure if rest.stop > 1 else trip.leaves
    arrives = trip.stops[rest.stop - 1].arrival if rest.stop <= len(trip.stops) else trip.returns
    on_leg = [each for each in truck.breaks if each.on_the_road and (each.trip, each.stop) == (rest.trip, rest.stop)]
    driven = rest.start - leaves - sum(each.end - each.start for each in on_leg if each.start < rest.start)
    drive = arrives - leaves - sum(each.end - each.start for each in on_leg)
    return min(1.0, max(0.0, driven / drive)) if drive > 0 else 1.0
