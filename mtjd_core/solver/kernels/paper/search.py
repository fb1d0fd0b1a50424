"""The paper's construction and its search loop, on the same trips, insertion and moves as the default search."""

import math

from mtjd_core.solver.kernels.objective import changes_value, kept_value, work_value
from mtjd_core.solver.kernels.paper.moves import PAPER_MOVE_COUNT, paper_move
from mtjd_core.solver.kernels.paper.two_opt import improve, improve_touched
from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, Integers, SearchState
from mtjd_core.solver.kernels.recreate.greedy import recreate
from mtjd_core.solver.kernels.route.cost import refresh, refresh_stale
from mtjd_core.solver.kernels.route.insertion import may_insert
from mtjd_core.solver.kernels.route.load import zones_of
from mtjd_core.solver.kernels.route.state import assign, drop_unassigned, random_stop, stop_on
from mtjd_core.solver.kernels.route.tours import has_spare_truck, start_of
from mtjd_core.solver.kernels.runtime.jit import entry_point, kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform
from mtjd_core.solver.kernels.runtime.reference import by_reference
from mtjd_core.solver.kernels.undo_log import accept, undo


@entry_point
def extend_path(search: SearchState, trip: int, cluster_of: Integers, cluster: int) -> int:
    """Append the nearest legal unassigned bundle, for as long as there is one. Returns how many it took.

    Only sites of this cluster count, or all where it is NONE. The trip may stand for a new truck.
    """
    search = by_reference(search)
    refresh_stale(search)
    if not search.work.trips[trip].calls and not has_spare_truck(search, trip):
        return 0
    taken = 0
    while True:
        last = search.work.stops[start_of(search, trip) + 1].previous
        index = _nearest_legal(search, last, cluster_of, cluster)
        if index == NONE:
            return taken
        bundle = search.unassigned[index]
        trip = search.work.stops[assign(search, bundle, zones_of(bundle), last)].trip
        refresh(search, trip, INFINITY)
        drop_unassigned(search, index)
        taken += 1


@kernel
def _nearest_legal(search: SearchState, last: int, cluster_of: Integers, cluster: int) -> int:
    here = search.work.stops[last]
    nearest, shortest = NONE, INFINITY
    for index in range(search.status[0].unassigned_count):
        bundle = search.unassigned[index]
        away = search.instance.distance[here.site, bundle.site]
        if away >= shortest or cluster not in (NONE, cluster_of[bundle.site]):
            continue
        if stop_on(search, bundle.site, here.trip) == NONE and may_insert(search, last, bundle, ALL_ZONES):
            nearest, shortest = index, away
    return nearest


@entry_point
def paper_search(search: SearchState, iterations: int, trip_to_improve: int) -> None:
    """Run VNSA, which at a temperature of 0 is VNS. First give one trip, if any, to the local search."""
    search = by_reference(search)
    if trip_to_improve != NONE:
        while improve(search, trip_to_improve):
            pass
        accept(search)
    for _ in range(iterations):
        _iterate(search)


@kernel
def _iterate(search: SearchState) -> None:
    status = search.status[0]
    tally, value, increase = search.tallies[status.neighbourhood], kept_value(search), INFINITY
    tally.tried += 1
    if draw_neighbour(search, status.neighbourhood):
        improve_touched(search)
        increase = work_value(search) - value
    better = increase < 0 and changes_value(search, value)
    if better or (status.temperature > 0 and uniform(search) < math.exp(-max(increase, 0.0) / status.temperature)):
        tally.accepted += changes_value(search, value)
        tally.best += accept(search)
    else:
        undo(search)
    status.neighbourhood = 0 if better else (status.neighbourhood + 1) % PAPER_MOVE_COUNT
    status.temperature *= status.cooling


@kernel
def draw_neighbour(search: SearchState, move: int) -> bool:
    """Make the working plan a random legal neighbour of the kept one, if some draws find one."""
    customers = search.instance.customers
    for _ in range(search.tunables.neighbour_draws):
        stop = random_stop(search, customers[below(search, len(customers))])
        if stop != NONE and paper_move(search, move, stop, 0):
            refresh_stale(search)
            unserved = search.kept.totals[0].unserved_count
            legal = recreate(search, INFINITY) and search.work.totals[0].unserved_count == unserved
            for index in range(search.status[0].touched_count):
                legal = legal and search.work.trips[search.touched[index]].legal != 0
            if legal:
                return True
            undo(search)
    return False
