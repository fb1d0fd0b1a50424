"""Whether a bundle rides more cheaply on a tour that changes its type of truck to take it."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, Choice, Record, SearchState
from mtjd_core.solver.kernels.recreate.places import cheapest_place
from mtjd_core.solver.kernels.route.cost import refresh, tour_value, type_change_price
from mtjd_core.solver.kernels.route.insertion import approach_to, detour_price
from mtjd_core.solver.kernels.route.load import fits_with, load_price, zones_of
from mtjd_core.solver.kernels.route.tours import set_truck_type, start_of
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def upgrade_for(search: SearchState, bundle: Record, limit: float) -> Choice:
    """Change the type of a nearby tour, if that and a place on it cost less than `limit`. The price is of both."""
    trip, new = _likeliest_upgrade(search, bundle, limit) if _has_spare_type(search) else (NONE, NONE)
    if trip == NONE:
        return INFINITY, NONE, 0.0
    tour = search.work.trips[search.work.trips[trip].first]
    old, old_value = tour.truck_type, tour_value(search, tour.first)
    set_truck_type(search, trip, new)
    refresh(search, trip, INFINITY)
    rise, candidate, zones = tour_value(search, tour.first) - old_value, search.candidates[0], zones_of(bundle)
    candidate.stop, candidate.price = start_of(search, trip), load_price(search, start_of(search, trip), bundle, zones)
    price, after, timing = cheapest_place(search, bundle, zones, 0, 1 if tour.legal else 0, limit - rise)
    if after == NONE:
        set_truck_type(search, trip, old)
        refresh(search, trip, INFINITY)
    return rise + price, after, timing


@kernel
def _has_spare_type(search: SearchState) -> bool:
    spare = False
    for truck_type in range(len(search.type_limits)):
        spare |= search.work.used[truck_type] < search.type_limits[truck_type]
    return spare


@kernel
def _likeliest_upgrade(search: SearchState, bundle: Record, limit: float) -> tuple[int, int]:
    """A trip and a type, by running costs alone. The trips are those of the site's likeliest predecessors."""
    instance, work, zones, best = search.instance, search.work, zones_of(bundle), (NONE, NONE)
    approach, predecessors = approach_to(search, bundle.site), instance.predecessors[bundle.site]
    for rank in range(min(len(predecessors), search.tunables.upgrades_tried)):
        stop = instance.sites[predecessors[rank]].first_stop
        here = work.stops[stop]
        if here.trip in (NONE, bundle.origin) or load_price(search, stop, bundle, zones) <= 0:
            continue
        trip = work.trips[here.trip]
        detour = min(detour_price(search, here, approach), detour_price(search, work.stops[here.previous], approach))
        for new in range(len(instance.truck_types)):
            price = detour + type_change_price(search, trip.first, new)
            if price < limit and work.used[new] < search.type_limits[new] and fits_with(search, new, trip, bundle):
                limit, best = price, (here.trip, new)
    return best
