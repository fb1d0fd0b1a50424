"""Insertion at random places, which reaches the plans that no greedy insertion builds."""

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.load import load_price, zones_of
from mtjd_core.solver.kernels.route.state import assign, drop_unassigned, has_spare_truck, start_of, stop_at, stop_on
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def scramble(search: SearchState) -> None:
    """Insert some bundles at random, mostly on one tour, as a tour along one-way roads needs."""
    tour = NONE
    for _ in range(1 + below(search, 2 * search.status[0].unassigned_count)):
        if tour == NONE or uniform(search) < search.tunables.scramble_switch_rate:
            tour = below(search, search.work.totals[0].end_tour)
        tour = insert_randomly(search, tour, True)


@kernel
def insert_randomly(search: SearchState, tour: int, may_split: bool) -> int:
    """Put a random unassigned bundle anywhere on a tour with room for it, even where that is too late.

    Returns the tour that took it, or NONE.
    """
    status, record = search.status[0], search.work.tours[tour]
    is_open = record.calls > 0 or (tour == record.truck_type and has_spare_truck(search, tour))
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
    if not mask or load_price(search, start_of(search, tour), bundle, mask) == INFINITY:
        return NONE
    after = stop_on(search, bundle.site, tour)
    if after == NONE:
        after = stop_at(search, tour, below(search, record.calls + 1))
    tour = search.work.stops[assign(search, bundle, mask, after)].tour
    refresh(search, tour)
    if not zones_of(bundle):
        drop_unassigned(search, index)
    return tour
