"""The annealing loop, and the one entry to the compiled code."""

import math

from mtjd_core.solver.kernels.moves.neighbourhoods import draw_neighbourhood, shake
from mtjd_core.solver.kernels.moves.repair import repair
from mtjd_core.solver.kernels.moves.route_exchange import exchange_routes
from mtjd_core.solver.kernels.moves.truck_types import choose_cheapest_type
from mtjd_core.solver.kernels.objective import changes_value, final_value, kept_value, work_value
from mtjd_core.solver.kernels.records import INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.recreate.greedy import leave_unserved, recreate, sort_unassigned
from mtjd_core.solver.kernels.route.cost import complete_cost, refresh_stale
from mtjd_core.solver.kernels.ruin.removal import empty_tour
from mtjd_core.solver.kernels.runtime.jit import entry_point, kernel
from mtjd_core.solver.kernels.runtime.random import uniform
from mtjd_core.solver.kernels.runtime.reference import by_reference
from mtjd_core.solver.kernels.undo_log import accept, undo


@entry_point
def anneal(search: SearchState, iterations: int, tour_to_close: int) -> int:
    """Run some iterations, and return how many ran.

    First a tour is closed or a donor's are copied, if that is asked for, and whatever is unassigned is placed.
    While a truck is being removed, the run ends as soon as nothing is unserved or overloaded.
    """
    search = by_reference(search)
    status = search.status[0]
    if tour_to_close != NONE:
        empty_tour(search, tour_to_close)
    if status.tours_to_exchange:
        exchange_routes(search, status.tours_to_exchange)
        status.tours_to_exchange = 0
    if status.unassigned_count or status.touched_count:
        _place_at_any_price(search)
    totals = search.kept.totals[0]
    for done in range(iterations):
        if status.absence_step > 0 and not totals.unserved_count + totals.overloaded_trips:
            return done
        _iterate(search)
    return iterations


@kernel
def _iterate(search: SearchState) -> None:
    neighbourhood = draw_neighbourhood(search)
    tally = search.tallies[neighbourhood]
    tally.tried += 1
    # Drawing the threshold first lets a hopeless reinsertion stop early.
    value = kept_value(search)
    ceiling = value - search.status[0].temperature * math.log(1 - uniform(search))
    shaken = shake(search, neighbourhood, ceiling - value)
    sort_unassigned(search)
    if shaken and recreate(search, ceiling) and _finish(search) and _is_within(search, ceiling):
        tally.accepted += changes_value(search, value)
        tally.best += accept(search)
    else:
        undo(search)
    _adjust_prices(search)


@kernel
def _adjust_prices(search: SearchState) -> None:
    status, totals = search.status[0], search.kept.totals[0]
    status.overload_price *= status.overload_rise if totals.overloaded_trips else status.overload_fall
    for index in range(totals.unserved_count if status.absence_step > 0 else 0):
        search.absence_prices[search.kept.unserved[index].site] += status.absence_step


@kernel
def _finish(search: SearchState) -> bool:
    """Put the changed tours on their cheapest trucks. Returns whether all of them are legal."""
    for index in range(search.status[0].touched_count):
        trip = search.work.trips[search.touched[index]]
        if not trip.legal:
            return False
        if len(search.instance.truck_types) > 1 and trip.calls and trip.earlier == NONE:
            choose_cheapest_type(search, search.touched[index])
    return True


@kernel
def _is_within(search: SearchState, ceiling: float) -> bool:
    """Costs that are only bounds are completed, for as long as the plan may still be accepted."""
    for index in range(search.status[0].touched_count):
        if search.work.trips[search.touched[index]].is_bound:
            if work_value(search) > ceiling:
                return False
            complete_cost(search, search.touched[index])
    return final_value(search) <= ceiling


@kernel
def _place_at_any_price(search: SearchState) -> None:
    refresh_stale(search)
    recreate(search, INFINITY)
    # Rounding can tip a tour that was priced as just on time over its limit.
    for index in range(search.status[0].touched_count):
        repair(search, search.touched[index])
    while search.status[0].unassigned_count:
        leave_unserved(search)
    _is_within(search, INFINITY)
    accept(search)
