"""Unassigning whole customers, trips, tours and unserved orders."""

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.load import move_zones, zones_of
from mtjd_core.solver.kernels.route.state import unassign, unassigned_bundle
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def remove_customers(search: SearchState, centre: int) -> None:
    """Take a few customers near the centre off every truck that calls at them."""
    instance = search.instance
    wanted = 2 + below(search, 2 + int(instance.ruin_size))
    for rank in range(min(2 * wanted, instance.nearest.shape[1])):
        if rank == 0 or uniform(search) < search.tunables.customer_removal_rate:
            site = instance.sites[instance.nearest[centre, rank]]
            for stop in range(site.first_stop, site.end_stop):
                if search.work.stops[stop].trip != NONE:
                    unassign(search, stop, ALL_ZONES)


@kernel
def empty_trip(search: SearchState, trip: int) -> None:
    while search.work.trips[trip].calls:
        unassign(search, search.work.stops[start_of(search, trip)].next, ALL_ZONES)


@kernel
def empty_tour(search: SearchState, first: int) -> None:
    trip = first
    while trip != NONE:
        empty_trip(search, trip)
        trip = search.work.trips[trip].later
    refresh(search, first, INFINITY)


@kernel
def recall_unserved(search: SearchState, first: int) -> None:
    """Give a few of the unserved bundles another try, beginning with the `first` unless that is NONE."""
    unserved, totals = search.work.unserved, search.work.totals[0]
    for turn in range(min(totals.unserved_count, search.tunables.most_recalled)):
        index = below(search, totals.unserved_count) if turn or first == NONE else first
        zones = zones_of(unserved[index])
        move_zones(unserved[index], unassigned_bundle(search, unserved[index].site, zones), zones)
        totals.unserved_count -= 1
        unserved[index] = unserved[totals.unserved_count]
