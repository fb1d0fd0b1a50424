"""The annealing loop, and the one entry to the compiled code."""

import math

from mtjd_core.solver.kernels.chance import uniform
from mtjd_core.solver.kernels.grafting import graft
from mtjd_core.solver.kernels.history import accept, undo
from mtjd_core.solver.kernels.insertion import empty_pool, leave_out, sort_pool
from mtjd_core.solver.kernels.jit import entry_point, kernel
from mtjd_core.solver.kernels.neighbourhoods import draw_neighbourhood, shake
from mtjd_core.solver.kernels.records import INFINITY, NONE, Search
from mtjd_core.solver.kernels.reference import by_reference
from mtjd_core.solver.kernels.removal import empty_tour
from mtjd_core.solver.kernels.reshaping import choose_cheapest_kind, make_legal
from mtjd_core.solver.kernels.tours import refresh_stale
from mtjd_core.solver.kernels.value import changes_value, kept_value, work_value


@entry_point
def anneal(search: Search, iterations: int, tour_to_close: int) -> int:
    """Run some iterations, and return how many ran.

    First a tour is closed or a donor's are grafted, if that is asked for, and whatever is in the pool is placed.
    Under pressure, the run ends as soon as nothing is left out.
    """
    search = by_reference(search)
    status = search.status[0]
    if tour_to_close != NONE:
        empty_tour(search, tour_to_close)
    if status.tours_to_graft:
        graft(search, status.tours_to_graft)
        status.tours_to_graft = 0
    if status.pool_count or status.touched_count:
        _place_at_any_price(search)
    for done in range(iterations):
        if status.pressure_step > 0 and not search.kept.totals[0].out_count:
            return done
        _iterate(search)
    return iterations


@kernel
def _iterate(search: Search) -> None:
    neighbourhood = draw_neighbourhood(search)
    tally = search.tallies[neighbourhood]
    tally.tried += 1
    # Drawing the threshold first lets a hopeless reinsertion stop early.
    value = kept_value(search)
    ceiling = value - search.status[0].temperature * math.log(1 - uniform(search))
    shaken = shake(search, neighbourhood, ceiling - value)
    sort_pool(search)
    if shaken and empty_pool(search, ceiling) and _finish(search) and work_value(search) <= ceiling:
        tally.accepted += changes_value(search, value)
        tally.best += accept(search)
    else:
        undo(search)
    if search.status[0].pressure_step > 0:
        for index in range(search.kept.totals[0].out_count):
            search.pressure[search.kept.out[index].site] += search.status[0].pressure_step


@kernel
def _finish(search: Search) -> bool:
    """Put the changed tours on their cheapest trucks. Returns whether all of them are legal."""
    for index in range(search.status[0].touched_count):
        tour = search.touched[index]
        if not search.work.tours[tour].legal:
            return False
        if len(search.instance.kinds) > 1 and search.work.tours[tour].calls:
            choose_cheapest_kind(search, tour)
    return True


@kernel
def _place_at_any_price(search: Search) -> None:
    refresh_stale(search)
    empty_pool(search, INFINITY)
    # Rounding can tip a tour that was priced as just on time over its limit.
    for index in range(search.status[0].touched_count):
        make_legal(search, search.touched[index])
    while search.status[0].pool_count:
        leave_out(search)
    accept(search)
