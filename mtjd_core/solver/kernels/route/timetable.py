"""What the cheapest timetable of the tour in `calls` costs in penalties and paid waiting, if it needs no breaks.

Each time is taken less the driving and service before it, so that it can only grow along the tour. The
least cost of the stops so far, as a function of how late the last may be, is convex and falling. It is kept
as its minimum and a sorted stack of bends, and one pass over the tour updates it (the "slope trick").
"""

from mtjd_core.solver.kernels.records import DEPOT, INFINITY, TIME_SLACK, Record, Records, SearchState
from mtjd_core.solver.kernels.runtime.jit import kernel

PAPER_EDGE = 1e-9  # as in the model


@kernel
def cheapest_timetable(search: SearchState, truck_type: Record, count: int) -> float:
    """Infinite where none is short enough."""
    most_wait, quantity = truck_type.max_duration - search.calls[count - 1].offset + TIME_SLACK, 0.0
    for index in range(count):
        quantity += search.calls[index].quantity
    steepest = quantity * (search.instance.early_rate + search.instance.late_rate)
    # A tiny price on waiting picks the shortest of equally cheap timetables.
    price = truck_type.minute_cost + (1e-9 * steepest if truck_type.max_duration < INFINITY else 0.0)
    if steepest == 0:
        price = 1.0
    penalty, wait = cheapest_at_price(search, count, price)
    if wait > most_wait:
        if steepest == 0:
            return INFINITY
        penalty = _penalty_within(search, count, most_wait, steepest, penalty, wait)
        wait = most_wait
    return float(penalty + truck_type.minute_cost * wait)


@kernel
def _penalty_within(
    search: SearchState, count: int, most_wait: float, steepest: float, long_penalty: float, long_wait: float
) -> float:
    """Close in on `most_wait` along the convex trade-off between waiting and penalties."""
    short_penalty, short_wait = cheapest_at_price(search, count, 2 * steepest)
    if short_wait > most_wait:
        return INFINITY
    while True:
        price = max(0.0, (short_penalty - long_penalty) / (long_wait - short_wait))
        penalty, wait = cheapest_at_price(search, count, price)
        on_chord = long_penalty + price * (long_wait - wait)
        if penalty >= on_chord - 1e-9 * (1 + on_chord) or not short_wait < wait < long_wait:
            return long_penalty + price * (long_wait - most_wait)
        if wait > most_wait:
            long_penalty, long_wait = penalty, wait
        else:
            short_penalty, short_wait = penalty, wait


@kernel
def cheapest_at_price(search: SearchState, count: int, wait_price: float) -> tuple[float, float]:
    """The penalties and the waiting of the timetable that is cheapest at this price for a minute's wait."""
    instance, bends = search.instance, search.bends
    low, leaves = search.calls[0].opens, min(instance.sites[DEPOT].closes, instance.last_opening)
    height = _push(bends, 0, leaves, wait_price)
    cost, paused = -wait_price * leaves, 0.0
    for index in range(1, count):
        call = search.calls[index]
        site, paused = instance.sites[call.site], paused + call.pause
        offset = call.offset + paused
        low = max(low, call.opens - offset)
        high = max(low, site.closes - offset)
        if site.wanted_from - offset > low:
            height = _push(bends, height, site.wanted_from - offset, call.quantity * instance.early_rate)
        height, rise = _hold_back(bends, height, high, INFINITY)
        cost += rise
        if index == count - 1:
            break
        due, late_cost = site.wanted_until - offset, call.quantity * instance.late_rate
        if due < high:
            height, rise = _hold_back(bends, height, max(due, low), late_cost)
            cost += rise + late_cost * max(0.0, low - due)
        leaves = min(leaves, _best_time(bends, height, low))
    height, rise = _hold_back(bends, height, low, wait_price)
    wait = max(0.0, _best_time(bends, height, low) - leaves)
    return max(0.0, cost + rise + wait_price * (low - wait)), wait


@kernel
def _best_time(bends: Records, height: int, low: float) -> float:
    return float(max(low, bends[height - 1].at)) if height else low


@kernel
def _push(bends: Records, height: int, at: float, slope: float) -> int:
    """Add a cost for each minute before `at`."""
    if slope <= 0:
        return height
    place = height
    while place and bends[place - 1].at > at:
        bends[place].at, bends[place].slope = bends[place - 1].at, bends[place - 1].slope
        place -= 1
    bends[place].at, bends[place].slope = at, slope
    return height + 1


@kernel
def _hold_back(bends: Records, height: int, at: float, slope: float) -> tuple[int, float]:
    """Add a cost for each minute after `at`. Returns the new height, and how far the minimum rose."""
    rise = moved = 0.0
    while height and bends[height - 1].at > at:
        top = bends[height - 1]
        if top.slope > slope - moved:
            rise += (slope - moved) * (top.at - at)
            top.slope -= slope - moved
            moved = slope
            break
        rise += top.slope * (top.at - at)
        moved += top.slope
        height -= 1
    return _push(bends, height, at, moved), rise


@kernel
def cost_without_waiting(search: SearchState, count: int) -> float:
    cost, leaves = 0.0, search.calls[0].opens
    for index in range(1, count - 1):
        call = search.calls[index]
        cost += call.quantity * paper_penalty(search, search.instance.sites[call.site], leaves + call.offset)
    return cost


@kernel
def paper_penalty(search: SearchState, site: Record, time: float) -> float:
    """For one unit of quantity, in paper mode."""
    if site.outer_from - PAPER_EDGE <= time <= site.outer_until + PAPER_EDGE:
        return least_penalty(search, site, time, time)
    return search.instance.reject_rate


@kernel
def least_penalty(search: SearchState, site: Record, earliest: float, latest: float) -> float:
    """For one unit of quantity, where service starts at the best time between these two."""
    early, late = max(0.0, site.wanted_from - latest), max(0.0, earliest - site.wanted_until)
    return float(early * search.instance.early_rate + late * search.instance.late_rate)
