"""Giving a tour another type of truck."""

from mtjd_core.solver.kernels.moves.repair import repair
from mtjd_core.solver.kernels.records import INFINITY, SearchState
from mtjd_core.solver.kernels.route.cost import complete_cost, refresh, tour_value, type_change_price
from mtjd_core.solver.kernels.route.tours import set_truck_type
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def change_truck_type(search: SearchState, trip: int) -> None:
    """Give a tour another type of truck: a spare one, or that of another tour in exchange."""
    truck_types, trips = search.instance.truck_types, search.work.trips
    old = trips[trip].truck_type
    new = (old + 1 + below(search, len(truck_types) - 1)) % len(truck_types)
    if search.work.used[new] >= search.type_limits[new]:
        other = below(search, search.work.totals[0].end_trip)
        if not trips[other].calls:
            return
        new = trips[other].truck_type
        set_truck_type(search, other, old)
        repair(search, other)
    set_truck_type(search, trip, new)
    repair(search, trip)


@kernel
def choose_cheapest_type(search: SearchState, first: int) -> None:
    tour = search.work.trips[first]
    for new in range(len(search.instance.truck_types)):
        if search.work.used[new] < search.type_limits[new] and type_change_price(search, first, new) < 0:
            complete_cost(search, first)
            old, old_value = tour.truck_type, tour_value(search, first)
            set_truck_type(search, first, new)
            complete_cost(search, refresh(search, first, INFINITY))
            if not tour.legal or tour_value(search, first) > old_value:
                set_truck_type(search, first, old)
                refresh(search, first, INFINITY)
