"""Insertion at random places, which reaches the plans that no greedy insertion builds."""

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.load import load_price, zones_of
from mtjd_core.solver.kernels.route.state import assign, drop_unassigned, has_spare_truck, start_of, stop_at, stop_on
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def scramble(search: SearchState) -> None:
    """Insert some bundles at random, mostly on one trip, as a trip along one-way roads needs."""
    trip = NONE
    for _ in range(1 + below(search, 2 * search.status[0].unassigned_count)):
        if trip == NONE or uniform(search) < search.tunables.scramble_switch_rate:
            trip = below(search, search.work.totals[0].end_trip)
        trip = insert_randomly(search, trip, True)


@kernel
def insert_randomly(search: SearchState, trip: int, may_split: bool) -> int:
    """Put a random unassigned bundle anywhere on a trip with room for it, even where that is too late.

    Returns the trip that took it, or NONE.
    """
    status, record = search.status[0], search.work.trips[trip]
    is_open = record.calls > 0 or (trip == record.truck_type and has_spare_truck(search, trip))
    if not status.unassigned_count or not is_open:
        return NONE
    index = below(search, status.unassigned_count)
    bundle = search.unassigned[index]
    mask = zones_of(bundle)
    if (
        may_split
        and search.instance.sites[bundle.site].may_split
        and uniform(search) < search.tunables.scramble_split_rate
    ):
        mask &= 1 + below(search, ALL_ZONES)
    if not mask or load_price(search, start_of(search, trip), bundle, mask) == INFINITY:
        return NONE
    after = stop_on(search, bundle.site, trip)
    if after == NONE:
        after = stop_at(search, trip, below(search, record.calls + 1))
    trip = search.work.stops[assign(search, bundle, mask, after)].trip
    refresh(search, trip)
    if not zones_of(bundle):
        drop_unassigned(search, index)
    return trip
