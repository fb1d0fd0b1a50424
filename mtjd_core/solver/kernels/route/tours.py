"""Which trips make up which tour. A trip that loses its last stop stays in its tour until that is refreshed."""

from mtjd_core.solver.kernels.records import NONE, Record, SearchState
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def start_of(search: SearchState, trip: int) -> int:
    """The depot stop that opens a trip. The one that closes it has the next number."""
    return search.instance.first_depot_stop + 2 * trip


@kernel
def is_new_truck(search: SearchState, trip: int) -> bool:
    return trip < len(search.instance.truck_types)


@kernel
def has_spare_truck(search: SearchState, truck_type: int) -> bool:
    work = search.work
    within_limit = work.totals[0].trucks < search.status[0].truck_limit
    return bool(within_limit and work.used[truck_type] < search.type_limits[truck_type])


@kernel
def first_trip(search: SearchState, trip: int) -> int:
    """Unlike a trip's `first`, this holds for a stale tour too."""
    while search.work.trips[trip].earlier != NONE:
        trip = search.work.trips[trip].earlier
    return trip


@kernel
def touch(search: SearchState, trip: int) -> None:
    if not search.marks[trip].touched:
        status = search.status[0]
        search.marks[trip].touched = True
        search.touched[status.touched_count] = trip
        status.touched_count += 1


@kernel
def mark_stale(search: SearchState, trip: int) -> None:
    touch(search, trip)
    search.marks[trip].stale = True


@kernel
def resize(search: SearchState, trip: Record, change: int) -> None:
    if trip.calls and trip.calls + change:
        trip.calls += change
    else:
        _count(search, trip, -1)
        trip.calls += change
        _count(search, trip, 1)


@kernel
def _count(search: SearchState, trip: Record, sign: int) -> None:
    """A truck is counted with its first trip."""
    trucks = sign * (trip.earlier == NONE) * ((trip.calls > 0) | (trip.later != NONE))
    search.work.used[trip.truck_type] += trucks
    search.work.totals[0].trucks += trucks
    search.work.totals[0].trips += sign * (trip.calls > 0)


@kernel
def set_truck_type(search: SearchState, trip: int, truck_type: int) -> None:
    """Of the trip's whole tour."""
    trip = first_trip(search, trip)
    while trip != NONE:
        record = search.work.trips[trip]
        _count(search, record, -1)
        record.truck_type = truck_type
        _count(search, record, 1)
        mark_stale(search, trip)
        trip = record.later


@kernel
def open_trip(search: SearchState, truck_type: int) -> int:
    """An empty trip that is in no tour."""
    trips, totals, trip = search.work.trips, search.work.totals[0], len(search.instance.truck_types)
    while trips[trip].calls or trips[trip].earlier != NONE or trips[trip].later != NONE:
        trip += 1
    totals.end_trip = max(totals.end_trip, trip + 1)
    set_truck_type(search, trip, truck_type)
    return trip


@kernel
def link_trips(search: SearchState, earlier: int, later: int) -> None:
    """With NONE for one, the other begins or ends its tour. Their former neighbours are left to the caller."""
    if earlier != NONE:
        _set_neighbours(search, earlier, search.work.trips[earlier].earlier, later)
    if later != NONE:
        _set_neighbours(search, later, earlier, search.work.trips[later].later)


@kernel
def _set_neighbours(search: SearchState, trip: int, earlier: int, later: int) -> None:
    record = search.work.trips[trip]
    _count(search, record, -1)
    record.earlier, record.later = earlier, later
    _count(search, record, 1)
    mark_stale(search, trip)


@kernel
def detach(search: SearchState, trip: int) -> None:
    link_trips(search, search.work.trips[trip].earlier, search.work.trips[trip].later)
    _set_neighbours(search, trip, NONE, NONE)


@kernel
def trips_around(search: SearchState, opening: int) -> tuple[int, int]:
    """An opening is a depot stop, and stands for the moment before its trip begins or after it ends."""
    trip = search.work.stops[opening].trip
    record = search.work.trips[trip]
    return (record.earlier, trip) if opening == start_of(search, trip) else (trip, record.later)


@kernel
def attach(search: SearchState, trip: int, opening: int) -> None:
    """Put a detached trip of the tour's type into it."""
    earlier, later = trips_around(search, opening)
    link_trips(search, earlier, trip)
    link_trips(search, trip, later)
