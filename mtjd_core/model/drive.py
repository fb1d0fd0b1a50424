"""One truck's tour: its timetable, its bulkheads, its cost, and the rules that it breaks."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from mtjd_core.model.body import Body
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import figure
from mtjd_core.model.layout import SHARE_TOLERANCE
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Stop, Tour, Truck
from mtjd_core.model.problem import Problem
from mtjd_core.model.timetable import TIME_TOLERANCE, Call, cheapest_times, earliest_times
from mtjd_core.model.windows import ANY_TIME
from mtjd_core.model.zones import ZONES, Load, as_load, total_load

# Times and shares that a tour brings along were rounded when they were written.
WRITTEN_TIME_TOLERANCE = 1e-3
WRITTEN_SHARE_TOLERANCE = 2e-6


def drive(problem: Problem, tour: Tour) -> tuple[Truck, list[str]]:
    """The truck's day, and its faults, each a phrase that follows the truck's name."""
    truck_type, body = problem.truck_types[tour.truck_type], problem.bodies[tour.truck_type]
    path = [DEPOT_ID, *(drop.customer for drop in tour.drops), DEPOT_ID]
    legs = [_leg(problem, *ends) for ends in pairwise(path)]
    known_legs = [leg or (0.0, 0.0) for leg in legs]  # a missing road is a fault, and adds no cost
    calls = _calls(problem, tour, [minutes for _, minutes in known_legs])
    times = _times(problem, tour, calls)
    stops = tuple(_stops(problem, tour, known_legs, times))
    load, distance = total_load(drop.load for drop in tour.drops), sum(leg[0] for leg in known_legs)
    truck = Truck(
        name=tour.truck,
        truck_type=tour.truck_type,
        stops=stops,
        leaves=times[0],
        returns=times[-1],
        shares=tour.shares or body.shares(_part_that_fits(body, load)),
        distance=distance,
        fixed_cost=truck_type.fixed_cost,
        distance_cost=distance * truck_type.distance_cost,
        time_cost=(times[-1] - times[0]) / 60 * truck_type.hour_cost,
        penalty_cost=sum(stop.penalty for stop in stops),
    )
    faults = [f"has no road from {a} to {b}" for (a, b), leg in zip(pairwise(path), legs, strict=True) if not leg]
    faults += [f"calls {count} times at {name}" for name, count in Counter(path[1:-1]).items() if count > 1]
    faults += list(_load_faults(body, load)) or _share_faults(body, load, truck.shares)
    faults += _time_faults(problem, tour, path, calls, tour.times or times)
    return replace(truck, broken_rules=tuple(f"Truck {tour.truck} {fault}." for fault in faults)), faults


def overflows(quantity: float, room: float) -> bool:
    """Whether a compartment is plainly too small, however its share was rounded."""
    return quantity > room * 1.0001


def _leg(problem: Problem, origin: str, destination: str) -> tuple[float, float] | None:
    if origin == destination:
        return 0.0, 0.0
    leg = problem.distance(origin, destination), problem.duration(origin, destination)
    return None if math.inf in leg else leg


def _calls(problem: Problem, tour: Tour, drive_minutes: Sequence[float]) -> list[Call]:
    windows, depot = problem.scenario.windows, problem.sites[DEPOT_ID]
    calls, service = [Call(0.0, depot.outer)], 0.0
    for drop, minutes in zip(tour.drops, drive_minutes, strict=False):
        site, quantity = problem.sites[drop.customer], sum(drop.load)
        rates = quantity * windows.early_rate, quantity * windows.late_rate
        calls.append(Call(service + minutes, site.outer, site.preferred, *rates))
        service = site.service
    calls.append(Call(service + drive_minutes[-1], depot.outer))
    if windows.mode == "paper":
        calls[1:] = [replace(call, allowed=ANY_TIME) for call in calls[1:]]
    return calls


def _times(problem: Problem, tour: Tour, calls: Sequence[Call]) -> Sequence[float]:
    if problem.scenario.windows.mode == "paper":
        return [calls[0].allowed[0] + offset for offset in accumulate(c.minutes_since_last for c in calls)]
    if tour.times:
        return tour.times
    # A missed window is missed by as little as can be, and the rest of the day is timed as well as ever.
    # Leaving at dawn instead would add idle hours to the cost, and so to the saving of any better plan.
    reachable = [
        replace(call, allowed=(call.allowed[0], time)) if time > call.allowed[1] + TIME_TOLERANCE else call
        for call, time in zip(calls, earliest_times(calls), strict=True)
    ]
    truck_type = problem.truck_types[tour.truck_type]
    return cheapest_times(reachable, truck_type.hour_cost / 60, truck_type.max_duration or math.inf)


def _part_that_fits(body: Body, load: Load) -> Load:
    """An overloaded truck too must get bulkheads that can be set."""
    if body.fits(load):
        return load
    capped = [min(quantity, body.room([zone])) for zone, quantity in enumerate(load)]
    parts = (as_load(quantity * percent / 100 for quantity in capped) for percent in range(100, -1, -1))
    return next(filter(body.fits, parts))


def _stops(problem: Problem, tour: Tour, legs: Sequence[tuple[float, float]], times: Sequence[float]) -> Iterator[Stop]:
    departure = times[0]
    for drop, (distance, minutes), start in zip(tour.drops, legs, times[1:], strict=False):
        site = problem.sites[drop.customer]
        arrival, departure = departure + minutes, start + site.service
        early, late = site.preferred[0] - start, start - site.preferred[1]
        yield Stop(
            customer=drop.customer,
            load=drop.load,
            distance=distance,
            arrival=arrival,
            start=start,
            departure=departure,
            early=early if early > WRITTEN_TIME_TOLERANCE else 0.0,
            late=late if late > WRITTEN_TIME_TOLERANCE else 0.0,
            penalty=problem.scenario.windows.penalty(site.preferred, site.outer, start, sum(drop.load)),
        )


def _load_faults(body: Body, load: Load) -> Iterator[str]:
    if body.fits(load):
        return
    needs = body.needs(load)
    overfull = [zone for zone in range(len(ZONES)) if needs[zone] > body.highs[zone] + SHARE_TOLERANCE]
    for zone in overfull:
        yield f"carries {figure(load[zone])} {ZONES[zone]}, and that zone holds {figure(body.room([zone]))}"
    if not overfull:
        yield (
            f"is overloaded: its compartments need room for {figure(sum(needs) * body.capacity)}, "
            f"and the body holds {figure(body.capacity)}"
        )


def _share_faults(body: Body, load: Load, shares: Load) -> Iterator[str]:
    slack = WRITTEN_SHARE_TOLERANCE
    if abs(sum(shares) - 1) > slack:
        yield f"has shares that add up to {figure(sum(shares))}, not 1"
    for zone, share, quantity, (low, high) in zip(ZONES, shares, load, body.ranges.spans, strict=True):
        if not low - slack <= share <= high + slack:
            yield f"gives {zone} a share of {figure(share)}, outside {figure(low)} to {figure(high)}"
        if body.slots and abs(share - round(share * body.slots) / body.slots) > slack:
            yield f"gives {zone} {figure(share * body.slots)} slots, which is not a whole number"
        if quantity > (share + slack) * body.capacity:
            yield f"carries {figure(quantity)} {zone} in a compartment set to {figure(share * body.capacity)}"


def _time_faults(
    problem: Problem, tour: Tour, path: Sequence[str], calls: Sequence[Call], times: Sequence[float]
) -> Iterator[str]:
    slack = WRITTEN_TIME_TOLERANCE if tour.times else 2 * TIME_TOLERANCE
    actions = ["leaves the depot", *(f"starts at {name}" for name in path[1:-1]), "is back at the depot"]
    arrivals = [
        calls[0].allowed[0],
        *(t + c.minutes_since_last for t, c in zip(times, calls[1:], strict=False)),
    ]
    for action, call, arrival, time in zip(actions, calls, arrivals, times, strict=True):
        opens, closes = call.allowed
        if time < opens - slack:
            yield f"{action} at {clock(time)}, {_minutes(opens - time)} before it may"
        elif time < arrival - slack:
            yield f"{action} at {clock(time)}, {_minutes(arrival - time)} before it can be there"
        elif problem.scenario.windows.mode == "paper" and time > arrival + slack:
            yield f"{action} at {clock(time)} after a wait, and trucks never wait in paper mode"
        elif time > closes + slack:
            yield f"{action} at {clock(time)}, {_minutes(time - closes)} after {clock(closes)}, too late"
    limit = problem.truck_types[tour.truck_type].max_duration or math.inf
    if (out := times[-1] - times[0]) > limit + slack:
        yield f"is out for {figure(round(out, 1) if out > limit + 0.1 else out)} min, and its limit is {figure(limit)}"


def _minutes(minutes: float) -> str:
    return f"{figure(round(minutes, 1) or minutes)} min"
