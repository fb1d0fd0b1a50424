"""Insertion at random places, which reaches the plans that no greedy insertion builds."""

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.recreate.new_trip import cheapest_new_trip
from mtjd_core.solver.kernels.route.chaining import may_add_trip
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.insertion import insert
from mtjd_core.solver.kernels.route.load import load_price, zones_of
from mtjd_core.solver.kernels.route.state import assign, drop_unassigned, stop_at, stop_on
from mtjd_core.solver.kernels.route.tours import attach, has_spare_truck, is_new_truck, start_of
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def scramble(search: SearchState) -> None:
    """Insert some bundles at random, mostly on one trip, as a trip along one-way roads needs."""
    trip = NONE
    for _ in range(1 + below(search, 2 * search.status[0].unassigned_count)):
        if trip == NONE or uniform(search) < search.tunables.scramble_switch_rate:
            trip = below(search, search.work.totals[0].end_trip)
        record = search.work.trips[trip]
        if record.calls and may_add_trip(search, record) and uniform(search) < search.tunables.scramble_trip_rate:
            trip = _insert_on_trip_beside(search, trip)
        else:
            trip = insert_randomly(search, trip, True)


@kernel
def _insert_on_trip_beside(search: SearchState, trip: int) -> int:
    """Returns the new trip, or NONE."""
    truck_type, opening = search.work.trips[trip].truck_type, start_of(search, trip) + below(search, 2)
    new = _insert_at_random(search, truck_type, True)
    if new != NONE:
        attach(search, new, opening)
        refresh(search, new, INFINITY)
    return new


@kernel
def start_new_trip(search: SearchState) -> bool:
    """Give a random unassigned bundle the cheapest trip of its own, on a truck of a random type that is out."""
    count, truck_type = search.status[0].unassigned_count, below(search, len(search.instance.truck_types))
    if not count:
        return False
    index, start = below(search, count), start_of(search, truck_type)
    bundle = search.unassigned[index]
    zones = zones_of(bundle)
    price = load_price(search, start, bundle, zones)
    if price + cheapest_new_trip(search, truck_type, bundle, zones, INFINITY) == INFINITY:
        return False
    insert(search, bundle, zones, start + 1, INFINITY)
    drop_unassigned(search, index)
    return True


@kernel
def insert_randomly(search: SearchState, trip: int, may_split: bool) -> int:
    """Put a random unassigned bundle anywhere on a trip with room for it, even where that is too late.

    Returns the trip that took it, or NONE.
    """
    is_open = search.work.trips[trip].calls > 0 or (is_new_truck(search, trip) and has_spare_truck(search, trip))
    return _insert_at_random(search, trip, may_split) if is_open else NONE


@kernel
def _insert_at_random(search: SearchState, trip: int, may_split: bool) -> int:
    status, record = search.status[0], search.work.trips[trip]
    if not status.unassigned_count:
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
    refresh(search, trip, INFINITY)
    if not zones_of(bundle):
        drop_unassigned(search, index)
    return trip
