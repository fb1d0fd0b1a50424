"""The cheapest timetable of a tour with both penalties and breaks, by branch and bound over the breaks on each leg."""

import math

from mtjd_core.solver.kernels.records import INFINITY, NONE, Record, SearchState
from mtjd_core.solver.kernels.route.break_times import cheapest_for_choice
from mtjd_core.solver.kernels.route.breaks import extend, fewest_breaks, shortest_day, shortest_from
from mtjd_core.solver.kernels.route.timetable import cheapest_at_price
from mtjd_core.solver.kernels.route.timing import list_calls
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def cost_with_breaks(search: SearchState, first: int) -> float:
    """As `timing_cost`, for a legal tour. After very many choices it settles for the best so far."""
    truck_type = search.instance.truck_types[search.work.trips[first].truck_type]
    calls, rests, path, count = search.calls, search.rests, search.path, list_calls(search, first, NONE, NONE, 0.0)
    rate, busy, floor = truck_type.minute_cost, calls[count - 1].offset, search.work.trips[first].timing
    shortest_day(search, truck_type, count)
    least_penalty = cheapest_at_price(search, count, 0.0)[0]
    best, tries, index, rests[1].breaks = INFINITY, search.tunables.break_choices_tried, 1, NONE
    while index and best > floor + 1e-9 * (1 + floor) and (tries > 0 or best == INFINITY):
        call, rest = calls[index], rests[index]
        rest.breaks = max(rest.breaks + 1, fewest_breaks(search, truck_type, path[index - 1], index))
        if rest.breaks > _most_breaks(search, truck_type, index):
            call.pause, index = 0.0, index - 1
            continue
        if not extend(search, truck_type, path[index - 1], path[index], index, rest.breaks):
            continue
        call.pause, duration = rest.breaks * truck_type.break_minutes, shortest_from(search, truck_type, index, count)
        if duration == INFINITY or least_penalty + rate * (duration - busy) >= best - 1e-9:
            continue
        if rest.breaks and best < INFINITY:
            tries, (penalty, wait) = tries - 1, cheapest_at_price(search, count, rate)
            if penalty + rate * (wait + path[index].busy - call.offset - call.service) >= best - 1e-9:
                continue
        if index == count - 1:
            best = min(best, cheapest_for_choice(search, truck_type, count))
        elif not rest.breaks or best == INFINITY or cheapest_for_choice(search, truck_type, index + 1) < best - 1e-9:
            index += 1
            rests[index].breaks = NONE
    return best if best < INFINITY else search.instance.cost_ceiling


@kernel
def _most_breaks(search: SearchState, truck_type: Record, index: int) -> int:
    """So many let the last one end as the call starts, even if the driver set out for it with no time to spare."""
    call, before, after = search.calls[index], search.calls[index - 1], truck_type.break_after
    wanted = max(call.opens, min(search.instance.sites[call.site].wanted_from, search.rests[index].latest))
    by_wait = (wanted - search.path[index - 1].earliest + after) / (after + truck_type.break_minutes)
    return math.ceil(max(by_wait, 1 + (call.offset - before.offset - before.service) / after))
