"""Giving a trip another type of truck."""

from mtjd_core.solver.kernels.moves.repair import repair
from mtjd_core.solver.kernels.records import SearchState
from mtjd_core.solver.kernels.route.cost import refresh, type_change_price
from mtjd_core.solver.kernels.route.state import set_truck_type
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def change_truck_type(search: SearchState, trip: int) -> None:
    """Give a trip another type of truck: a spare one, or that of another trip in exchange."""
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
def choose_cheapest_type(search: SearchState, trip: int) -> None:
    record = search.work.trips[trip]
    for new in range(len(search.instance.truck_types)):
        if search.work.used[new] < search.type_limits[new] and type_change_price(search, trip, new) < 0:
            old, old_cost = record.truck_type, record.cost
            set_truck_type(search, trip, new)
            refresh(search, trip)
            if not record.legal or record.cost > old_cost:
                set_truck_type(search, trip, old)
                refresh(search, trip)
