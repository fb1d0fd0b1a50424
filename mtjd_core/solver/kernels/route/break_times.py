"""The cheapest timetable once the breaks on each leg are chosen.

The cost is convex, and every rule bounds the difference of two times. So from the earliest timetable it is enough to
delay, again and again, the set of calls that saves most (Murota's steepest descent for L-convex functions).
"""

from mtjd_core.solver.kernels.records import DELAY_STATES, INFINITY, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.timetable import least_penalty
from mtjd_core.solver.kernels.runtime.jit import kernel

# The bits of a state: what is delayed, of this call, the end of the last break, and the truck's leaving.
_CALL, _BREAK, _LEAVING = 1, 2, 4


@kernel
def cheapest_for_choice(search: SearchState, truck_type: Record, count: int) -> float:
    """Of the first so many calls, which is a lower bound for the whole tour."""
    calls, rests = search.calls, search.rests
    _set_earliest(search, truck_type, count)
    for _ in range(20 * count):
        if not _mark_best_delay(search, truck_type, count):
            break
        delay = _longest_delay(search, truck_type, count)
        for index in range(count):
            rests[index].time += delay if rests[index].is_delayed else 0.0
    cost = truck_type.minute_cost * (rests[count - 1].time - rests[0].time - calls[count - 1].offset)
    for index in range(count):
        site, time = search.instance.sites[calls[index].site], rests[index].time
        cost += calls[index].quantity * least_penalty(search, site, time, time)
    return cost


@kernel
def _wait_before(search: SearchState, index: int) -> float:
    call, between = search.calls[index], search.rests[index].time - search.rests[index - 1].time
    return between - call.pause - (call.offset - search.calls[index - 1].offset)


@kernel
def _set_earliest(search: SearchState, truck_type: Record, count: int) -> None:
    """Push times on along the tour, and pull the breaks and the leaving after them, until nothing moves."""
    calls, rests, cycle = search.calls, search.rests, truck_type.break_after + truck_type.break_minutes
    rests[0].breaks = 0
    for index in range(count):
        rests[index].time = calls[index].opens
    for _ in range(count):
        for index in range(1, count):
            rests[index].time -= min(0.0, _wait_before(search, index))
        rested, pulled = -INFINITY, 0.0
        for index in range(count - 1, -1, -1):
            rest = rests[index]
            rested = max(rested, rest.time + calls[index].service - truck_type.break_after)
            time = rested if index else max(rested, rests[count - 1].time - truck_type.max_duration)
            pulled, rest.time = max(pulled, time - rest.time), max(time, rest.time)
            rested -= rest.breaks * cycle
        if pulled < TIME_SLACK:
            return


@kernel
def _mark_best_delay(search: SearchState, truck_type: Record, count: int) -> bool:
    """Mark the smallest of the sets that save most. Returns whether any saves."""
    rests, cycle, rested = search.rests, truck_type.break_after + truck_type.break_minutes, search.rests[0].time
    for index in range(count):
        rest, slope = rests[index], _slope(search, truck_type, index, count)
        for state in range(DELAY_STATES):
            rest.slopes[state] = INFINITY
        if not index:
            rest.slopes[0], rest.slopes[_CALL | _BREAK | _LEAVING] = 0.0, slope
            continue
        # The last break ends as late as this call or the break before it allows, and is delayed if they are.
        by_break = rested + rest.breaks * cycle
        rested, is_pushed = min(rest.time, by_break), _wait_before(search, index) < TIME_SLACK
        held_by_call, held_by_break = rest.time - rested < TIME_SLACK, by_break - rested < TIME_SLACK
        is_at_limit = rest.time + search.calls[index].service - rested > truck_type.break_after - TIME_SLACK
        for state in range(DELAY_STATES):
            for delayed in range(is_pushed * (state & _CALL), 2):
                follows = (delayed > 0 or not held_by_call) and (state & _BREAK > 0 or not held_by_break)
                total = rests[index - 1].slopes[state] + (slope if delayed else 0.0)
                new = delayed | _BREAK * follows | state & _LEAVING
                if total < rest.slopes[new] and (follows or not (delayed and is_at_limit)):
                    rest.slopes[new], rest.came_from[new] = total, state
    last, best = rests[count - 1], 0
    is_longest = last.time - rests[0].time > truck_type.max_duration - TIME_SLACK
    for state in range(DELAY_STATES):
        if last.slopes[state] < last.slopes[best] and not (is_longest and state & (_CALL | _LEAVING) == _CALL):
            best = state
    saves = last.slopes[best] < 0
    for index in range(count - 1, -1, -1):
        rests[index].is_delayed, best = best & _CALL, int(rests[index].came_from[best])
    return saves


@kernel
def _slope(search: SearchState, truck_type: Record, index: int, count: int) -> float:
    """What a minute's delay of one call costs, with a trace more so that no call is delayed for nothing."""
    instance, call, time = search.instance, search.calls[index], search.rests[index].time + TIME_SLACK
    site = instance.sites[call.site]
    if time >= site.closes:
        return INFINITY
    rate = instance.late_rate * (time >= site.wanted_until) - instance.early_rate * (time < site.wanted_from)
    slope = call.quantity * rate + truck_type.minute_cost * (int(index == count - 1) - int(index == 0))
    return slope + 1e-10 * abs(slope) + 1e-14


@kernel
def _longest_delay(search: SearchState, truck_type: Record, count: int) -> float:
    """Until the cost of a delayed call bends, or a rule holds one back."""
    rests, cycle, delay, rested = search.rests, truck_type.break_after + truck_type.break_minutes, INFINITY, INFINITY
    if rests[count - 1].is_delayed and not rests[0].is_delayed:
        delay = truck_type.max_duration - rests[count - 1].time + rests[0].time
    for index in range(count):
        rest, site = rests[index], search.instance.sites[search.calls[index].site]
        rested += rest.breaks * cycle  # the latest end of the last break, by the calls that stay
        if rest.is_delayed:
            for edge in (site.wanted_from, site.wanted_until, site.closes):
                delay = min(delay, edge - rest.time) if edge > rest.time + TIME_SLACK else delay
            delay = min(delay, rested + truck_type.break_after - rest.time - search.calls[index].service)
        else:
            rested = min(rested, rest.time)
            if index and rests[index - 1].is_delayed:
                delay = min(delay, _wait_before(search, index))
    return delay
