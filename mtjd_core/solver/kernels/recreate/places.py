"""The cheapest place for some zones of a bundle, by a scan of whole trips."""

from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, Choice, Record, SearchState
from mtjd_core.solver.kernels.recreate.listing import add_place, lowest_place
from mtjd_core.solver.kernels.recreate.new_trip import cheapest_new_trip
from mtjd_core.solver.kernels.route.cost import base_price
from mtjd_core.solver.kernels.route.insertion import approach_to, detour_price, full_price, is_past, time_price
from mtjd_core.solver.kernels.route.tours import has_spare_truck, is_new_truck
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import uniform


@kernel
def cheapest_place(search: SearchState, bundle: Record, mask: int, first: int, end: int, limit: float) -> Choice:
    """The best place below `limit` on `candidates[first:end]`, where a new truck also stands for a new trip."""
    count = 0
    for index in range(first, end):
        count = _list_places(search, search.candidates[index], bundle, mask, count, limit)
        if count and not search.instance.priced_timing:
            limit = search.places[count - 1].price
    best = best_listed(search, bundle, mask, count, limit)
    for index in range(first, end if search.instance.reloads else first):
        start = search.candidates[index].stop
        trip = search.work.stops[start].trip
        if is_new_truck(search, trip):
            price = cheapest_new_trip(search, trip, bundle, mask, min(limit, best[0]))
            best = (price, start + 1, INFINITY) if price < INFINITY else best
    return best


@kernel
def _list_places(search: SearchState, candidate: Record, bundle: Record, mask: int, count: int, limit: float) -> int:
    """Add to `places` the trip's positions that may cost less than `limit`.

    Where timing is priced, each price is a lower bound. Elsewhere it is exact, and lower than the last.
    """
    stops, approach, stop = search.work.stops, approach_to(search, bundle.site), candidate.stop
    trip = stops[stop].trip
    base, is_empty = base_price(search, trip) + candidate.price, not search.work.trips[trip].calls
    if is_new_truck(search, trip) and not has_spare_truck(search, trip):
        return count
    if search.marks[trip].visit != NONE:
        return add_place(search, count, search.marks[trip].visit, base) if base < limit else count
    while not is_past(stops[stop], approach):
        price = base + detour_price(search, stops[stop], approach)
        if price < limit:
            price += time_price(search, stops[stop], bundle, mask)
            if price < limit and (is_empty or uniform(search) >= search.tunables.blink_rate):
                count = add_place(search, count, stop, price)
                limit = limit if search.instance.priced_timing else price
        stop = stops[stop].next
        if stops[stop].site == DEPOT:
            break
    return count


@kernel
def best_listed(search: SearchState, bundle: Record, mask: int, count: int, limit: float) -> Choice:
    """Where timing is priced, work out timetables, best bound first, until no bound beats the best price."""
    if count and not search.instance.priced_timing:
        return limit, search.places[count - 1].stop, 0.0
    stop, best = NONE, (INFINITY, NONE, 0.0)
    while count:
        count, stop, _ = lowest_place(search, count, limit, stop)
        if count:
            price, timing = full_price(search, stop, bundle, mask)
            if price < limit:
                limit, best = price, (price, stop, timing)
    return best
