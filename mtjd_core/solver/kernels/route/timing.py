"""What a tour's timetable costs beyond its driving and service: penalties, paid waiting and breaks."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.breaks import shortest_day
from mtjd_core.solver.kernels.route.load import quantity_of
from mtjd_core.solver.kernels.route.timetable import cheapest_timetable, cost_without_waiting
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def timing_cost(search: SearchState, first: int, after: int, site: int, quantity: float) -> float:
    """Infinite where no timetable is short enough, and a lower bound with both penalties and breaks.

    The hard windows must already be known to hold. The change is as for `list_calls`.
    """
    instance, count = search.instance, list_calls(search, first, after, site, quantity)
    if instance.never_waits:
        return cost_without_waiting(search, count)
    truck_type, cost = instance.truck_types[search.work.trips[first].truck_type], 0.0
    if truck_type.break_after < INFINITY:
        duration = shortest_day(search, truck_type, count)
        if duration == INFINITY:
            return INFINITY
        cost = truck_type.minute_cost * (duration - search.calls[count - 1].offset)
        if not instance.penalised:
            return cost
    return max(cost, cheapest_timetable(search, truck_type, count))


@kernel
def list_calls(search: SearchState, first: int, after: int, site: int, quantity: float) -> int:
    """Write a tour into `calls`, and return how many they are. Reloading is a call at the depot.

    `site` is called at behind the stop `after` with `quantity`, or that stop brings so much more if it is the same
    site. NONE for `after` changes nothing.
    """
    instance, stops, calls = search.instance, search.work.stops, search.calls
    trip, count, offset, service = first, 0, 0.0, 0.0
    while trip != NONE:
        record, stop, release = search.work.trips[trip], start_of(search, trip), search.work.trips[trip].release
        if after != NONE and stops[after].trip == trip:
            release = max(release, instance.sites[site].release)
        _write_call(search, count, DEPOT, offset, 0.0)
        calls[count].opens, calls[count].service = max(calls[count].opens, release - service), service
        while True:
            here, drive = stops[stop], stops[stop].drive
            if stop == after and here.site == site:
                calls[count].quantity += quantity
            elif stop == after:
                offset += calls[count].service + instance.duration_to[site, here.site] * instance.pace
                count, drive = count + 1, instance.duration[site, stops[here.next].site] * instance.pace
                _write_call(search, count, site, offset, quantity)
            stop, offset, count = here.next, offset + calls[count].service + drive, count + 1
            _write_call(search, count, stops[stop].site, offset, quantity_of(stops[stop], ALL_ZONES))
            if stops[stop].site == DEPOT:
                break
        trip, service = record.later, instance.truck_types[record.truck_type].reload
    return count + 1


@kernel
def _write_call(search: SearchState, index: int, site: int, offset: float, quantity: float) -> None:
    call, place = search.calls[index], search.instance.sites[site]
    call.site, call.offset, call.quantity, call.pause = site, offset, quantity, 0.0
    call.opens, call.service = place.opens, place.service
