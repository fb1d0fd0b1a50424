"""When a tour's truck leaves, calls, rests and returns, and which rules of time that breaks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from mtjd_core.model.breaks import BreakRule, break_starts, cheapest_times_with_breaks, earliest_times_with_breaks
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Tour
from mtjd_core.model.problem import Problem
from mtjd_core.model.timetable import TIME_TOLERANCE, Call, cheapest_times, earliest_times
from mtjd_core.model.windows import ANY_TIME

# Times that a tour brings along were rounded when they were written.
WRITTEN_TIME_TOLERANCE = 1e-3


class Waypoint(NamedTuple):
    """Leaving the depot, starting at a customer, or returning. Each is a row of plan.csv."""

    site: str
    trip: int
    drive: float  # minutes from the point before
    quantity: float = 0.0
    is_leaving: bool = False


class Schedule(NamedTuple):
    times: Sequence[float]
    """One for each point."""
    breaks: Sequence[float]


def cheapest_schedule(problem: Problem, tour: Tour, points: Sequence[Waypoint]) -> Schedule:
    """Where none keeps the rules, one that shows which it must break."""
    truck, calls = problem.truck_types[tour.truck_type], _calls(problem, tour, points)
    if problem.scenario.windows.mode == "paper":
        offsets = accumulate(call.minutes_since_last for call in calls)
        return _by_point(
            truck, points, calls, [calls[0].allowed[0] + offset for offset in offsets], [[] for _ in calls]
        )
    rule, times = truck.break_rule, _cheapest(truck, calls)
    for choice in (_waiting_at_depot(points, calls, times), times):
        if (starts := break_starts(calls, choice, rule) if rule else [[] for _ in calls]) is not None:
            return _by_point(truck, points, calls, choice, starts)
    return _by_point(truck, points, calls, times, [[] for _ in calls])


def free_spans(
    problem: Problem, tour: Tour, points: Sequence[Waypoint], times: Sequence[float]
) -> list[tuple[float, float]]:
    """For each point, the time before it in which the driver neither unloads nor reloads."""
    reload = problem.truck_types[tour.truck_type].reload
    spans = [(times[0], times[0])]
    for (before, point), (last, time) in zip(pairwise(points), pairwise(times), strict=True):
        spans.append((last + problem.sites[before.site].service, time - reload * point.is_leaving))
    return spans


def breaks_within(span: tuple[float, float], truck: TruckType, starts: Sequence[float]) -> list[float]:
    first, last = span[0] - WRITTEN_TIME_TOLERANCE, span[1] - (truck.break_minutes or 0) + WRITTEN_TIME_TOLERANCE
    return [start for start in starts if first <= start <= last]


def time_faults(problem: Problem, tour: Tour, points: Sequence[Waypoint], schedule: Schedule) -> Iterator[str]:
    truck, times = problem.truck_types[tour.truck_type], schedule.times
    slack, mode = WRITTEN_TIME_TOLERANCE if tour.times else 2 * TIME_TOLERANCE, problem.scenario.windows.mode
    spans, unplaced = free_spans(problem, tour, points, times), sorted(schedule.breaks)
    for index, (point, span, time) in enumerate(zip(points, spans, times, strict=True)):
        taken = breaks_within(span, truck, unplaced) if index else []
        unplaced = [start for start in unplaced if start not in taken]
        spare = span[1] - span[0] - point.drive - len(taken) * (truck.break_minutes or 0)
        opens, closes = ANY_TIME if mode == "paper" and index else problem.sites[point.site].outer
        ready = _ready(problem, points, point.trip) if point.is_leaving else 0.0
        action = f"{_action(point, points[-1].trip > 1)} at {clock(time)}"
        if time < opens - slack:
            yield f"{action}, {_minutes(opens - time)} before it may"
        elif time < ready - slack:
            yield f"{action}, {_minutes(ready - time)} before its goods are ready"
        elif spare < -slack:
            yield f"{action}, {_minutes(-spare)} before it can be {'reloaded' if point.is_leaving else 'there'}"
        elif mode == "paper" and (spare if index else time - opens) > slack:
            yield f"{action} after a wait, and trucks never wait in paper mode"
        elif time > closes + slack:
            yield f"{action}, {_minutes(time - closes)} after {clock(closes)}, too late"
    if (out := times[-1] - times[0]) > (limit := truck.max_duration or math.inf) + slack:
        yield f"is out for {_over(out, limit)} min, and its limit is {figure(limit)}"
    yield from (f"has a break at {clock(start)}, when it is unloading, reloading or not out" for start in unplaced)
    if rule := truck.break_rule:
        yield from _stretch_faults(rule, times, sorted(set(schedule.breaks) - set(unplaced)), slack)


def _stretch_faults(rule: BreakRule, times: Sequence[float], starts: Sequence[float], slack: float) -> Iterator[str]:
    for begins, ends in zip([times[0], *(start + rule.minutes for start in starts)], [*starts, times[-1]], strict=True):
        if ends - begins > rule.after + slack:
            worked = _over(ends - begins, rule.after)
            yield f"works {worked} min from {clock(begins)} with no break, and its limit is {figure(rule.after)}"
        elif starts and ends < begins - slack:
            yield f"has a break at {clock(ends)}, before the last has ended"


def _action(point: Waypoint, names_trip: bool) -> str:
    if point.site != DEPOT_ID:
        return f"starts at {point.site}"
    if point.is_leaving:
        return "leaves the depot" + f" on trip {point.trip}" * names_trip
    return "is back at the depot" + f" from trip {point.trip}" * names_trip


def _ready(problem: Problem, points: Sequence[Waypoint], trip: int) -> float:
    return max(problem.sites[point.site].ready for point in points if point.trip == trip)


def _is_turn(points: Sequence[Waypoint], index: int) -> bool:
    """Whether this is a return that another trip follows. It needs no call, since it is as early as can be."""
    return index + 1 < len(points) and points[index + 1].is_leaving


def _calls(problem: Problem, tour: Tour, points: Sequence[Waypoint]) -> list[Call]:
    """Between two trips there is one call, whose service is the reloading."""
    windows, reload = problem.scenario.windows, problem.truck_types[tour.truck_type].reload
    calls, since_last = list[Call](), 0.0
    for index, point in enumerate(points):
        site, since_last = problem.sites[point.site], since_last + point.drive
        if point.is_leaving:
            service = reload if index else 0.0
            allowed = max(site.outer[0], _ready(problem, points, point.trip) - service), site.outer[1]
            calls.append(Call(since_last, allowed, service=service))
        elif _is_turn(points, index):
            continue
        else:
            rates = point.quantity * windows.early_rate, point.quantity * windows.late_rate
            calls.append(Call(since_last, site.outer, site.preferred, *rates, site.service))
        since_last = calls[-1].service
    return calls


def _cheapest(truck: TruckType, calls: Sequence[Call]) -> Sequence[float]:
    rule, minute_cost, limit = truck.break_rule, truck.hour_cost / 60, truck.max_duration or math.inf
    if rule and (times := cheapest_times_with_breaks(tuple(calls), minute_cost, limit, rule)):
        return times
    # A missed window is missed by as little as can be, and the rest of the day is timed as well as ever.
    # Leaving at dawn instead would add idle hours to the cost, and so to the saving of any better plan.
    earliest = earliest_times_with_breaks(calls, rule) if rule else earliest_times(calls)
    reachable = tuple(
        replace(call, allowed=(call.allowed[0], time)) if time > call.allowed[1] + TIME_TOLERANCE else call
        for call, time in zip(calls, earliest, strict=True)
    )
    for longest in (limit, math.inf):
        if rule and (times := cheapest_times_with_breaks(reachable, minute_cost, longest, rule)):
            return times
    return cheapest_times(reachable, minute_cost, limit)


def _waiting_at_depot(points: Sequence[Waypoint], calls: Sequence[Call], times: Sequence[float]) -> list[float]:
    """A truck that would wait at the first stop of a later trip is loaded that much later instead."""
    later, timed = list(times), [point for index, point in enumerate(points) if not _is_turn(points, index)]
    for index, point in enumerate(timed):
        if index and point.is_leaving:
            later[index] = max(times[index], times[index + 1] - calls[index + 1].minutes_since_last)
    return later


def _by_point(
    truck: TruckType,
    points: Sequence[Waypoint],
    calls: Sequence[Call],
    times: Sequence[float],
    starts: Sequence[Sequence[float]],
) -> Schedule:
    result, call = list[float](), 0
    for index, point in enumerate(points):
        if _is_turn(points, index):
            result.append(arrival(times[call - 1] + calls[call - 1].service + point.drive, truck, starts[call]))
        else:
            result.append(times[call] + calls[call].service * point.is_leaving)
            call += 1
    return Schedule(result, [start for own in starts for start in own])


def arrival(without_breaks: float, truck: TruckType, starts: Sequence[float]) -> float:
    """Each break that starts on the road makes it later."""
    for start in starts:
        if start < without_breaks - WRITTEN_TIME_TOLERANCE / 10:
            without_breaks += truck.break_minutes or 0
    return without_breaks


def _minutes(minutes: float) -> str:
    return f"{figure(round(minutes, 1) or minutes)} min"


def _over(minutes: float, limit: float) -> str:
    return figure(round(minutes, 1) if minutes > limit + 0.1 else minutes)
