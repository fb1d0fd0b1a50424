"""Unassigning stops until a trip keeps the rules."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.schedule import drop_late_stops
from mtjd_core.solver.kernels.route.state import start_of, stop_at, stop_on, unassign
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def repair(search: SearchState, trip: int) -> None:
    """Unassign the stops that a trip reaches too late, and then others at random until it is legal."""
    record = search.work.trips[trip]
    drop_late_stops(search, trip)
    refresh(search, trip)
    while not record.legal:
        unassign(search, stop_at(search, trip, 1 + below(search, record.calls)), ALL_ZONES)
        refresh(search, trip)


@kernel
def drop_second_calls(search: SearchState, trip: int) -> None:
    stops = search.work.stops
    stop = stops[start_of(search, trip)].next
    while stops[stop].site != DEPOT:
        following = stops[stop].next
        if stop_on(search, stops[stop].site, trip) != stop:
            unassign(search, stop, ALL_ZONES)
        stop = following
