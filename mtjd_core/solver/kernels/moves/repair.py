"""Unassigning stops until a tour keeps the rules."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.schedule import drop_late_stops
from mtjd_core.solver.kernels.route.state import start_of, stop_at, stop_on, unassign
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def repair(search: SearchState, tour: int) -> None:
    """Unassign the stops that a tour reaches too late, and then others at random until it is legal."""
    record = search.work.tours[tour]
    drop_late_stops(search, tour)
    refresh(search, tour)
    while not record.legal:
        unassign(search, stop_at(search, tour, 1 + below(search, record.calls)), ALL_ZONES)
        refresh(search, tour)


@kernel
def drop_second_calls(search: SearchState, tour: int) -> None:
    stops = search.work.stops
    stop = stops[start_of(search, tour)].next
    while stops[stop].site != DEPOT:
        following = stops[stop].next
        if stop_on(search, stops[stop].site, tour) != stop:
            unassign(search, stop, ALL_ZONES)
        stop = following
