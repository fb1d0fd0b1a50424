"""The default search: a quick anneal, then the choice of fleet, then cooling one plan, a population or both."""

import math

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer, best_current
from mtjd_core.solver.search.construction import in_truckloads
from mtjd_core.solver.search.fleet_minimisation import starts_by_fleet_size, with_better_mix
from mtjd_core.solver.search.job import Job, Outcome
from mtjd_core.solver.search.neighbourhoods import neighbourhood_weights
from mtjd_core.solver.search.one_plan import cool_one_plan
from mtjd_core.solver.search.overloading import share_full
from mtjd_core.solver.search.packing import is_short_of_time, packed
from mtjd_core.solver.search.population import budget_ratio, evolve
from mtjd_core.solver.search.thread_pool import ThreadPool
from mtjd_core.solver.search.warm_start import Start


def run_vnsa(job: Job, start: Start | None = None) -> Outcome:
    weights = neighbourhood_weights(job.instance)
    fresh, given = Annealer.empty(job.instance, weights, job.random), None
    fresh.place(in_truckloads(job.instance, job.workload.bundles))
    if start:
        given = Annealer.empty(job.instance, weights, job.random)
        given.adopt(*start)
    threads = ThreadPool(job, min(given or fresh, fresh, key=lambda annealer: annealer.best_score))
    job.budget.prepared = job.budget.elapsed
    job.report(threads.incumbent.best_score)

    initial, cooled = _initial_anneal(threads, fresh, 0.0, parameters.INITIAL_ANNEAL_ENDS), 0.0
    if given:
        warm = _initial_anneal(threads, given, parameters.INITIAL_ANNEAL_COOLS, 2 * parameters.INITIAL_ANNEAL_ENDS)
        if warm.score <= initial.score:
            initial, cooled = warm, parameters.WARM_START_COOLED
    starts = starts_by_fleet_size(threads, initial, len(start.routes) if start and not start.unassigned else math.inf)
    if len(job.instance.truck_types) > 1:
        if budget_ratio(threads) < 1 and is_short_of_time(initial):
            starts, cooled = [packed(threads, best_current(starts), cooled)], parameters.PACKED_COOLED
        elif threads.scales.truck_cost:
            starts = [with_better_mix(threads, starts)]
    if share := _share_for_one_plan(threads, starts[0]):
        cool_one_plan(threads, starts, cooled, share)
    if share < 1:
        evolve(threads, starts, cooled)
    return threads.outcome()


def _initial_anneal(threads: ThreadPool, first_plan: Annealer, cooled: float, until: float) -> Annealer:
    annealers = threads.branches([first_plan], threads.budget.width)
    threads.cool(annealers, until, cooled, parameters.INITIAL_ANNEAL_COOLS)
    return best_current(annealers)


def _share_for_one_plan(threads: ThreadPool, start: Annealer) -> float:
    """Of the time that is left. Full trucks gain from overloading, which pays only in one long anneal."""
    full = 0.0 if start.score.unserved else share_full(start)
    if budget_ratio(threads) < 1 + parameters.FULL_TRUCKS_EFFORT * full:
        return 1.0
    return parameters.ONE_PLAN_SHARE * full if full >= parameters.MANY_FULL else 0.0
