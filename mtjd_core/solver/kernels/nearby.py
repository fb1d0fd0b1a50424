"""The cheapest place for a bundle beside its neighbours. The work grows with neither the day nor a tour."""

from mtjd_core.solver.kernels.chance import below, uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import fits, quantity_of, zones_of, zones_with_room
from mtjd_core.solver.kernels.pricing import BLINK_RATE, add_place, best_listed, time_price
from mtjd_core.solver.kernels.records import INFINITY, NONE, TIME_SLACK, Record, Search
from mtjd_core.solver.kernels.tours import start_of

FIRST_RING = 4


@kernel
def cheapest_nearby(search: Search, bundle: Record, limit: float) -> tuple[float, int, float]:
    """As `cheapest_place`. Tours with a place below the limit but room for only a part are noted for splitting.

    Neighbours are tried in ever wider rings, until a place costs less than the drive to the next ring.
    """
    instance, site = search.instance, bundle.site
    spots, count, rank, ranks = _list_gaps_and_ends(search), 0, 0, instance.predecessors.shape[1]
    while True:
        end = min(ranks, max(FIRST_RING, 2 * rank))
        spots = _list_neighbours(search, site, rank, end, spots)
        count, lowest = _list_places_at(search, bundle, spots, count, limit)
        limit = limit if instance.priced_timing else lowest
        if end == ranks or (count and lowest < instance.rings[site, end]):
            return best_listed(search, site, quantity_of(bundle, zones_of(bundle)), count, limit)
        spots, rank = 0, end


@kernel
def _list_gaps_and_ends(search: Search) -> int:
    """Start `spots` with the legs that this iteration has made, and those of one tour to and from the depot."""
    stops, spots, count = search.work.stops, search.spots, 0
    for index in range(min(search.status[0].gap_count, len(search.gaps))):
        spots[count] = search.gaps[index]
        count += stops[search.gaps[index]].tour != NONE
    first, end = len(search.instance.kinds), search.work.totals[0].end_tour
    start = start_of(search, first + below(search, end - first))
    spots[count], spots[count + 1] = start, stops[start + 1].previous
    return count + 2


@kernel
def _list_neighbours(search: Search, site: int, first_rank: int, end_rank: int, count: int) -> int:
    """Add to `spots` the legs out of the site's likely predecessors, and into its likely successors."""
    stops, spots = search.work.stops, search.spots
    predecessors, successors = search.instance.predecessors[site], search.instance.successors[site]
    for rank in range(first_rank, end_rank):
        before, behind = search.in_use[predecessors[rank]], search.in_use[successors[rank]]
        spots[count] = before.first_stop
        count += stops[before.first_stop].tour != NONE
        spots[count] = stops[behind.first_stop].previous
        count += stops[behind.first_stop].tour != NONE
        if before.end_stop + behind.end_stop - before.first_stop - behind.first_stop > 2:
            count = _list_further_calls(search, before, behind, count)
    return count


@kernel
def _list_further_calls(search: Search, before: Record, behind: Record, count: int) -> int:
    stops = search.work.stops
    for stop in range(before.first_stop + 1, before.end_stop):
        search.spots[count] = stop
        count += stops[stop].tour != NONE
    for stop in range(behind.first_stop + 1, behind.end_stop):
        search.spots[count] = stops[stop].previous
        count += stops[stop].tour != NONE
    return count


@kernel
def _list_places_at(search: Search, bundle: Record, spots: int, count: int, limit: float) -> tuple[int, float]:
    """Add to `places` the spots that may cost less than `limit`. Returns their count, and the lowest price."""
    instance, stops, site, lowest = search.instance, search.work.stops, bundle.site, limit
    place, outward, inward = instance.sites[site], instance.distance[site], instance.distance_to[site]
    closes, first_done = place.closes + TIME_SLACK, place.opens + place.service - TIME_SLACK
    for index in range(spots):
        here = stops[search.spots[index]]
        there, tour = stops[here.next], search.work.tours[here.tour]
        price = tour.base_price + tour.distance_cost * (inward[here.site] + outward[there.site] - here.leg)
        if (price < limit) & (here.ready <= closes) & (there.latest >= first_done):
            price += _further_price(search, bundle, here, there)
            if price < limit and uniform(search) >= BLINK_RATE:
                count, lowest = add_place(search, count, search.spots[index], price), min(lowest, price)
                limit = limit if instance.priced_timing else price
    return count, lowest


@kernel
def _further_price(search: Search, bundle: Record, here: Record, there: Record) -> float:
    """What time adds. Infinite where the tour cannot take the whole bundle as a new stop."""
    instance, tour, zones = search.instance, search.work.tours[here.tour], zones_of(bundle)
    roomy_zones = zones & zones_with_room(tour, bundle)
    if not roomy_zones or search.marks[here.tour].visit != NONE or here.tour == bundle.origin:
        return INFINITY
    price = time_price(search, tour, here, bundle.site, there, quantity_of(bundle, zones)) if instance.timed else 0.0
    if price == INFINITY or (roomy_zones == zones and fits(instance.kinds[tour.kind], tour, bundle, zones)):
        return price
    note_room_for_part(search, here.tour, roomy_zones)
    return INFINITY


@kernel
def note_room_for_part(search: Search, tour: int, zones: int) -> None:
    """Such tours fill `roomy` from the back."""
    status = search.status[0]
    if search.marks[tour].seen != status.stamp:
        search.marks[tour].seen = status.stamp
        status.parts_start -= 1
        status.zones_in_parts |= zones
        search.roomy[status.parts_start] = tour
