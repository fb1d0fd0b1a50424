"""The undo log: keeping, undoing and saving an iteration, by copying only the trips that it changed."""

from mtjd_core.solver.kernels.objective import beats_best, fleet_cost, work_totals
from mtjd_core.solver.kernels.records import ALL_ZONES, NONE, Integers, Routes, SearchState
from mtjd_core.solver.kernels.route.load import quantity_of
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def accept(search: SearchState) -> bool:
    """Keep the working plan. Returns whether it is a new best."""
    _keep(search)
    improved = beats_best(search)
    if improved:
        _save_best(search)
    return improved


@kernel
def _keep(search: SearchState) -> None:
    status, totals = search.status[0], search.work.totals[0]
    totals.cost, totals.overloaded_trips, totals.overload = work_totals(search)
    totals.unserved_quantity = 0.0
    if not totals.overloaded_trips:
        status.legal_fleet_cost = fleet_cost(search, search.work)
    for index in range(totals.unserved_count):
        totals.unserved_quantity += quantity_of(search.work.unserved[index], ALL_ZONES)
    _copy(search, search.work, search.kept, search.touched, status.touched_count)
    for index in range(status.touched_count):
        trip = search.touched[index]
        if not search.marks[trip].unsaved:
            search.marks[trip].unsaved = True
            search.unsaved[status.unsaved_count] = trip
            status.unsaved_count += 1
    _end_iteration(search)


@kernel
def undo(search: SearchState) -> None:
    _copy(search, search.kept, search.work, search.touched, search.status[0].touched_count)
    _end_iteration(search)


@kernel
def _save_best(search: SearchState) -> None:
    status = search.status[0]
    _copy(search, search.kept, search.best, search.unsaved, status.unsaved_count)
    for index in range(status.unsaved_count):
        search.marks[search.unsaved[index]].unsaved = False
    status.unsaved_count = 0


@kernel
def _end_iteration(search: SearchState) -> None:
    status = search.status[0]
    for index in range(status.touched_count):
        marks = search.marks[search.touched[index]]
        marks.touched = marks.stale = False
    status.touched_count = status.unassigned_count = status.gap_count = 0


@kernel
def _copy(search: SearchState, source: Routes, target: Routes, trips: Integers, count: int) -> None:
    old, new = target.stops, source.stops
    # A stop may have moved from one of these trips to another, so free them all before copying any.
    for index in range(count):
        start = start_of(search, trips[index])
        stop = old[start].next
        while stop != start + 1:
            old[stop].trip = NONE
            stop = old[stop].next
    for index in range(count):
        target.trips[trips[index]] = source.trips[trips[index]]
        stop = start = start_of(search, trips[index])
        while stop != start + 1:
            old[stop] = new[stop]
            stop = new[stop].next
        old[stop] = new[stop]
    for index in range(source.totals[0].unserved_count):
        target.unserved[index] = source.unserved[index]
    for truck_type in range(len(source.used)):
        target.used[truck_type] = source.used[truck_type]
    target.totals[0] = source.totals[0]
