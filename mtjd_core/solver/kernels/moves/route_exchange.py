"""Route-exchange crossover (Nagata and Kobayashi's SREX): whole tours of another plan take the place of ours."""

from mtjd_core.solver.kernels.records import DEPOT, NONE, ZONE_COUNT, Record, Routes, SearchState
from mtjd_core.solver.kernels.route.cost import refresh_stale
from mtjd_core.solver.kernels.route.load import zones_of
from mtjd_core.solver.kernels.route.state import assign, drop_unassigned, unassign
from mtjd_core.solver.kernels.route.tours import has_spare_truck, link_trips, start_of
from mtjd_core.solver.kernels.ruin.removal import empty_tour
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def exchange_routes(search: SearchState, wanted: int) -> None:
    """Copy up to so many neighbouring tours of the donor. Orders that this leaves without a truck are unassigned."""
    count = _list_donors_tours(search, _where_plans_differ(search), wanted)
    for index in range(count):
        trip = search.listed[index]
        while trip != NONE:
            _unassign_orders_of(search, trip)
            trip = search.donor.trips[trip].later
    refresh_stale(search)
    trucks, donors_trucks = search.kept.totals[0].trucks, search.donor.totals[0].trucks
    trucks += below(search, 2) * (int(donors_trucks > trucks) - int(donors_trucks < trucks))
    for _ in range(search.work.totals[0].trucks + count - trucks):
        _empty_most_depleted(search)
    for index in range(count):
        _copy_tour(search, search.listed[index])


@kernel
def _where_plans_differ(search: SearchState) -> int:
    customers, site = search.instance.customers, DEPOT
    for _ in range(search.tunables.centres_tried):
        site = customers[below(search, len(customers))]
        stop = search.instance.sites[site].first_stop
        if _next_site(search.work, stop) != _next_site(search.donor, stop):
            break
    return site


@kernel
def _next_site(plan: Routes, stop: int) -> int:
    return NONE if plan.stops[stop].trip == NONE else int(plan.stops[plan.stops[stop].next].site)


@kernel
def _list_donors_tours(search: SearchState, centre: int, wanted: int) -> int:
    """Fill `listed` with the first trips of those that pass closest to the centre."""
    instance, status, count = search.instance, search.status[0], 0
    status.stamp += 1
    for rank in range(instance.nearest.shape[1]):
        site = instance.sites[instance.nearest[centre, rank]]
        for stop in range(site.first_stop, site.end_stop):
            trip = search.donor.stops[stop].trip
            trip = NONE if trip == NONE else search.donor.trips[trip].first
            if count < wanted and trip != NONE and search.marks[trip].seen != status.stamp:
                search.marks[trip].seen, search.listed[count] = status.stamp, trip
                count += 1
    return count


@kernel
def _unassign_orders_of(search: SearchState, donors_trip: int) -> None:
    calls = search.donor.stops
    call = calls[calls[start_of(search, donors_trip)].next]
    while call.site != DEPOT:
        site = search.instance.sites[call.site]
        for stop in range(site.first_stop, site.end_stop):
            if search.work.stops[stop].trip != NONE:
                unassign(search, stop, zones_of(call))
        call = calls[call.next]


@kernel
def _empty_most_depleted(search: SearchState) -> None:
    chosen, least = NONE, 2.0
    for trip in range(search.kept.totals[0].end_trip):
        tour, whole = search.work.trips[trip], search.kept.trips[search.kept.trips[trip].first]
        left = tour.tour_calls / max(1, whole.tour_calls)
        if tour.calls and tour.earlier == NONE and left < least:
            chosen, least = trip, left
    if chosen != NONE:
        empty_tour(search, chosen)


@kernel
def _copy_tour(search: SearchState, donors_trip: int) -> None:
    """It lacks the orders that we leave unserved, or cut in other parts."""
    calls, truck_type, earlier = search.donor.stops, search.donor.trips[donors_trip].truck_type, NONE
    if not has_spare_truck(search, truck_type):
        return
    while donors_trip != NONE:
        last, call = start_of(search, truck_type), calls[calls[start_of(search, donors_trip)].next]
        while call.site != DEPOT:
            last = _copy_call(search, call, last)
            call = calls[call.next]
        if last != start_of(search, truck_type):
            link_trips(search, earlier, search.work.stops[last].trip)
            earlier = search.work.stops[last].trip
        donors_trip = search.donor.trips[donors_trip].later


@kernel
def _copy_call(search: SearchState, call: Record, last: int) -> int:
    """Returns the trip's last stop."""
    missing = zones_of(call)
    for index in range(search.status[0].unassigned_count - 1, -1, -1):
        bundle, mask = search.unassigned[index], 0
        for zone in range(ZONE_COUNT if bundle.site == call.site else 0):
            mask |= missing & (bundle.load[zone] == call.load[zone]) << zone
        if mask:
            last, missing = assign(search, bundle, mask, last), missing ^ mask
            if not zones_of(bundle):
                drop_unassigned(search, index)
    return last
