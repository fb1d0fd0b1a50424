"""The cheapest place for a bundle beside its neighbours. The work grows with neither the day nor a trip."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, Choice, Record, SearchState
from mtjd_core.solver.kernels.recreate.listing import add_place
from mtjd_core.solver.kernels.recreate.places import best_listed
from mtjd_core.solver.kernels.recreate.splitting import note_room_for_part
from mtjd_core.solver.kernels.route.insertion import approach_to, detour_price, time_price
from mtjd_core.solver.kernels.route.load import load_price, zones_of, zones_with_room
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import inlined, kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def cheapest_nearby(search: SearchState, bundle: Record, limit: float) -> Choice:
    """As `cheapest_place`. Trips with a place below the limit but room for only a part are noted for splitting.

    Neighbours are tried in ever wider rings, until a place costs less than the drive to the next ring.
    """
    instance, site = search.instance, bundle.site
    spots, count, rank, ranks = _list_gaps_and_ends(search), 0, 0, instance.predecessors.shape[1]
    while True:
        end = min(ranks, max(search.tunables.first_ring, 2 * rank))
        spots = _list_neighbours(search, site, rank, end, spots)
        count, lowest = _list_places_at(search, bundle, spots, count, limit)
        limit = limit if instance.priced_timing else lowest
        if end == ranks or (count and lowest < instance.rings[site, end]):
            return best_listed(search, bundle, zones_of(bundle), count, limit)
        spots, rank = 0, end


@kernel
def _list_gaps_and_ends(search: SearchState) -> int:
    """Start `spots` with the legs that this iteration has made, and those of one trip to and from the depot."""
    stops, spots, count = search.work.stops, search.spots, 0
    for index in range(min(search.status[0].gap_count, len(search.gaps))):
        spots[count] = search.gaps[index]
        count += stops[search.gaps[index]].trip != NONE
    first, end = len(search.instance.truck_types), search.work.totals[0].end_trip
    start = start_of(search, first + below(search, end - first))
    spots[count], spots[count + 1] = start, stops[start + 1].previous
    return count + 2


@kernel
def _list_neighbours(search: SearchState, site: int, first_rank: int, end_rank: int, count: int) -> int:
    """Add to `spots` the legs out of the site's likely predecessors, and into its likely successors."""
    stops, spots = search.work.stops, search.spots
    predecessors, successors = search.instance.predecessors[site], search.instance.successors[site]
    for rank in range(first_rank, end_rank):
        before, behind = search.in_use[predecessors[rank]], search.in_use[successors[rank]]
        spots[count] = before.first_stop
        count += stops[before.first_stop].trip != NONE
        spots[count] = stops[behind.first_stop].previous
        count += stops[behind.first_stop].trip != NONE
        if before.end_stop + behind.end_stop - before.first_stop - behind.first_stop > 2:
            count = _list_further_calls(search, before, behind, count)
    return count


@kernel
def _list_further_calls(search: SearchState, before: Record, behind: Record, count: int) -> int:
    stops = search.work.stops
    for stop in range(before.first_stop + 1, before.end_stop):
        search.spots[count] = stop
        count += stops[stop].trip != NONE
    for stop in range(behind.first_stop + 1, behind.end_stop):
        search.spots[count] = stops[stop].previous
        count += stops[stop].trip != NONE
    return count


@kernel
def _list_places_at(search: SearchState, bundle: Record, spots: int, count: int, limit: float) -> tuple[int, float]:
    """Add to `places` the spots that may cost less than `limit`. Returns their count, and the lowest price."""
    approach, lowest = approach_to(search, bundle.site), limit
    for index in range(spots):
        here = search.work.stops[search.spots[index]]
        price = search.work.trips[here.trip].base_price + detour_price(search, here, approach)
        if price < limit:
            price += _further_price(search, bundle, search.spots[index])
            if price < limit and uniform(search) >= search.tunables.blink_rate:
                count, lowest = add_place(search, count, search.spots[index], price), min(lowest, price)
                limit = limit if search.instance.priced_timing else price
    return count, lowest


@inlined
def _further_price(search: SearchState, bundle: Record, stop: int) -> float:
    """What time and load add. Infinite where the whole bundle cannot be a new stop behind this one."""
    here, zones = search.work.stops[stop], zones_of(bundle)
    roomy_zones = zones & zones_with_room(search, stop, bundle)
    if not roomy_zones or search.marks[here.trip].visit != NONE or here.trip == bundle.origin:
        return INFINITY
    price = time_price(search, here, bundle, zones)
    if price < INFINITY:
        carrying = load_price(search, stop, bundle, zones) if roomy_zones == zones else INFINITY
        if carrying > 0:
            note_room_for_part(search, stop, roomy_zones)
        price += carrying
    return price
