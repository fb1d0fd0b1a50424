"""Unassigning stops until a tour keeps the rules."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.load import carries_too_much
from mtjd_core.solver.kernels.route.schedule import drop_plain_misfits
from mtjd_core.solver.kernels.route.state import stop_at, stop_on, unassign
from mtjd_core.solver.kernels.route.tours import first_trip, start_of
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def repair(search: SearchState, trip: int) -> None:
    """Unassign the stops that plainly cannot stay on the trip's tour, and then others at random until it is legal."""
    trips = search.work.trips
    drop_plain_misfits(search, first_trip(search, trip))
    first = refresh(search, trip, INFINITY)
    while not trips[first].legal:
        trip = _trip_to_blame(search, first)
        unassign(search, stop_at(search, trip, 1 + below(search, trips[trip].calls)), ALL_ZONES)
        first = refresh(search, trip, INFINITY)


@kernel
def _trip_to_blame(search: SearchState, first: int) -> int:
    """One that is overloaded, or else any."""
    trips, chosen, trip, seen = search.work.trips, first, first, 0
    while trip != NONE:
        if carries_too_much(search, trips[trip]):
            return trip
        seen += 1
        chosen = trip if seen > 1 and below(search, seen) == 0 else chosen
        trip = trips[trip].later
    return chosen


@kernel
def drop_second_calls(search: SearchState, trip: int) -> None:
    stops = search.work.stops
    stop = stops[start_of(search, trip)].next
    while stops[stop].site != DEPOT:
        following = stops[stop].next
        if stop_on(search, stops[stop].site, trip) != stop:
            unassign(search, stop, ALL_ZONES)
        stop = following
