"""The cheapest new trip for a bundle alone, before, between or after the trips of a truck that is out already."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, Record, SearchState
from mtjd_core.solver.kernels.recreate.listing import add_place, lowest_place
from mtjd_core.solver.kernels.route.chaining import full_opening_price, may_add_trip, opening_price, sketch_lone_trip
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def cheapest_new_trip(search: SearchState, truck_type: int, bundle: Record, mask: int, limit: float) -> float:
    """Its price if that is below `limit`, and else infinity. Its place is left in `openings`."""
    least, best, opening = sketch_lone_trip(search, truck_type, bundle.site), INFINITY, NONE
    count = _list_openings(search, truck_type, least, limit) if least < limit else 0
    while count:
        count, opening, price = lowest_place(search, count, limit, opening)
        if count and search.instance.priced_timing:
            price = full_opening_price(search, opening, bundle, mask)
        if price < limit:
            limit, best, search.openings[truck_type] = price, price, opening
    return best


@kernel
def _list_openings(search: SearchState, truck_type: int, least: float, limit: float) -> int:
    """The scan starts anywhere, so that equal openings take turns."""
    first, end, count = len(search.instance.truck_types), search.work.totals[0].end_trip, 0
    trip = first + below(search, end - first)
    for _ in range(min(end - first, search.tunables.trips_scanned)):
        trip = trip + 1 if trip + 1 < end else first
        record, start = search.work.trips[trip], start_of(search, trip)
        if record.truck_type == truck_type and record.calls and record.legal and may_add_trip(search, record):
            for opening in range(start, start + 1 + (record.later == NONE)):
                price = opening_price(search, opening)
                if price < limit:
                    count = add_place(search, count, opening, price)
                    if not search.instance.priced_timing:
                        limit = price
            if limit <= least + 1e-9:
                break
    return count
