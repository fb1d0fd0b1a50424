"""Cooling one plan, which several threads share by regions."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer, best_current
from mtjd_core.solver.search.decomposition import cut_into_regions, joined, total_score
from mtjd_core.solver.search.overloading import Overloading
from mtjd_core.solver.search.population import budget_ratio
from mtjd_core.solver.search.thread_pool import ThreadPool, Work


def cool_one_plan(threads: ThreadPool, starts: Sequence[Annealer], cooled: float, share: float) -> None:
    """In this share of the time that is left. Several starts cool side by side at first, and the best goes on."""
    budget, customers = threads.budget, len(threads.job.instance.customers)
    until = budget.used + (1 - budget.used) * share
    annealer, cooled = _best_start(threads, starts, cooled, until)
    regions = min(
        budget.width, annealer.score.trucks // parameters.REGION_TOURS, customers // parameters.REGION_CUSTOMERS
    )
    iterations = budget.expected_iterations() / budget.width
    effort = iterations * (until - budget.used) / customers
    rounds = round(np.clip(effort / parameters.ROUND_EFFORT, *parameters.ROUNDS))
    overloading = Overloading.for_cooling(annealer, threads.scales, iterations * share)
    ends = np.linspace(budget.used, until, rounds + 1)[1:].tolist()
    for round_, (first, last) in enumerate(pairwise(np.linspace(cooled, 1, rounds + 1).tolist())):
        if budget.is_over:
            return
        if round_ == int(rounds * parameters.INCUMBENT_RETURNS) and _is_left_behind(annealer, threads.incumbent):
            annealer = threads.incumbent.branch_from_best(threads.random)
        if overloading and round_ == int(rounds * parameters.OVERLOAD_ENDS):
            annealer.forbid_overloads()
            overloading = None
        work = threads.cooling(first, last, overloading)
        if regions > 1:
            annealer = _cool_regions(threads, annealer, regions, ends[round_], work)
        else:
            copies = threads.branches([annealer], budget.width)
            threads.run(copies, ends[round_], work)
            annealer = best_current(copies)


def _best_start(threads: ThreadPool, starts: Sequence[Annealer], cooled: float, until: float) -> tuple[Annealer, float]:
    """The annealer that goes on, and the point of the cooling from which it does."""
    begins, iterations = threads.budget.used, threads.budget.expected_iterations() * (until - threads.budget.used)
    if not cooled and _freezes_early(threads, iterations):
        candidates = threads.branches(starts, threads.busy_count(parameters.ACCESS_STARTS))
        share, decided = parameters.ACCESS_STARTS_SHARE, parameters.ACCESS_STARTS_COOL
        overloading = Overloading.for_cooling(starts[0], threads.scales, iterations * share / len(candidates) / decided)
        threads.run(candidates, begins + (until - begins) * share, threads.cooling(0, decided, overloading))
        return best_current(candidates), parameters.ACCESS_RESUMES
    if len(starts) > 1:
        candidates = threads.branches(starts, threads.busy_count(len(starts)))
        decided = cooled + parameters.MULTI_START_COOLS
        threads.cool(candidates, begins + (until - begins) * parameters.MULTI_START_SHARE, cooled, decided)
        return best_current(candidates), decided
    return starts[0], cooled


def _freezes_early(threads: ThreadPool, iterations: float) -> bool:
    """Where access is limited, it is settled while the plan is hot which type serves which part, well or badly."""
    instance = threads.job.instance
    has_time = iterations >= parameters.ACCESS_EFFORT * len(instance.customers)
    is_small = budget_ratio(threads) >= parameters.ACCESS_BUDGET_RATIO  # on a large day, good and bad luck even out
    return has_time and is_small and not (instance.admits[instance.customers].all() or instance.reloads)


def _is_left_behind(annealer: Annealer, incumbent: Annealer) -> bool:
    """An overloaded plan that was joined from regions has had no best of its own, and goes by what it stands at."""
    return incumbent.best_score < min(annealer.best_score, annealer.score)


def _cool_regions(threads: ThreadPool, annealer: Annealer, count: int, until: float, work: Work) -> Annealer:
    regions = cut_into_regions(annealer, count, threads.random)
    threads.take_turns(regions, until, work, partial(total_score, regions))
    if total_score(regions) < threads.incumbent.best_score:
        threads.incumbent = joined(annealer, regions, threads.random, best=True)
    return joined(annealer, regions, threads.random)
