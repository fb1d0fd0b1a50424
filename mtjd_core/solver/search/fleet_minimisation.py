"""Plans with fewer trucks, or with other types of truck. Annealing alone rarely empties a whole tour."""

import threading
from functools import partial

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.budget import Allowance
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.search.annealer import Annealer, Score, best_current
from mtjd_core.solver.search.squeezing import adjust_surcharges, allow_squeezing
from mtjd_core.solver.search.thread_pool import ThreadPool


def starts_by_fleet_size(threads: ThreadPool, initial: Annealer, given_trucks: float) -> list[Annealer]:
    """The plan with the fewest trucks that was found, and the best of those that led to it."""
    starts = [initial]
    while _worth_removing_truck(threads, starts[0].score, best_current(starts).score):
        one_too_many = starts[0].score.trucks == given_trucks + 1
        if threads.budget.used >= (until := parameters.LONG_REMOVAL_ENDS if one_too_many else parameters.REMOVAL_ENDS):
            break
        attempts = threads.branches(starts[:1], threads.budget.width)
        to_close = NONE if starts[0].score.unserved else starts[0].smallest_tour()
        for attempt in attempts if to_close != NONE else ():
            attempt.status.truck_limit = attempt.score.trucks - 1
        removal = partial(remove_truck, threads, threading.Event(), to_close, until)
        threads.run(attempts, parameters.LONG_REMOVAL_ENDS, removal)
        if (leader := best_current(attempts)).score.unserved:
            break
        starts = [leader, best_current(starts)]
    return [annealer for annealer in starts if annealer.score.rank[:2] == starts[0].score.rank[:2]]


def with_better_mix(threads: ThreadPool, starts: list[Annealer]) -> Annealer:
    """Try doing without one truck of a type, since one large truck rarely anneals into two small ones."""
    begins, leader = threads.budget.used, best_current(starts)
    share = min(parameters.MIXING_SHARE, (1 - begins) / 2)
    for trial in range(1, parameters.MIX_TRIALS + 1):
        types_in_use = np.flatnonzero(leader.search.kept.used)
        if threads.budget.is_over or not len(types_in_use):
            break
        candidates = threads.branches([leader], 1 + len(types_in_use))
        for candidate, truck_type in zip(candidates, types_in_use, strict=False):
            candidate.lift_limits()
            candidate.search.type_limits[truck_type] = leader.search.kept.used[truck_type] - 1
            candidate.run(0, candidate.smallest_tour(int(truck_type)))
        threads.cool(candidates, begins + share * trial / parameters.MIX_TRIALS, *parameters.MIXING_COOLS)
        leader = best_current(candidates)
    leader.lift_limits()
    return leader


def _worth_removing_truck(threads: ThreadPool, score: Score, best: Score) -> bool:
    """Not once removing trucks has added more to the cost than another would save."""
    if (fewest := threads.job.workload.fewest_trucks) is None or threads.budget.is_over:
        return False
    return bool(score.unserved or (score.trucks > fewest and score.cost - best.cost < threads.scales.truck_cost))


def remove_truck(
    threads: ThreadPool,
    succeeded: threading.Event,
    to_close: int,
    until: float,
    annealer: Annealer,
    allowance: Allowance,
) -> None:
    """Close a tour, unless that is NONE, and raise the price of each order for as long as it is unserved.

    The other tours may run overtime meanwhile. Past the fraction `until` of the budget, it goes on only where it has
    come close and has had few iterations. The job is told of a near miss.
    """
    status, scales, customers = annealer.status, threads.scales, len(threads.job.instance.customers)
    status.temperature = scales.step_cost * parameters.REMOVAL_HEAT
    status.unserved_price = scales.step_cost * parameters.REMOVAL_PRICE / scales.mean_quantity
    step = np.clip(parameters.ABSENCE_RISE / (1 + threads.budget.expected_iterations()), *parameters.ABSENCE_STEPS)
    status.absence_step = scales.step_cost * step
    annealer.search.absence_prices[:] = scales.step_cost * parameters.FIRST_ABSENCE_PRICE
    few, fewest, done = parameters.NEARLY_SERVED * customers / max(1, annealer.score.trucks), customers, 0
    annealer.run(0, to_close)
    allow_squeezing(annealer, scales)
    totals = annealer.search.kept.totals[0]
    for _, iterations in allowance.slices():
        allowance.spend(ran := annealer.run(iterations))
        adjust_surcharges(annealer, ran / customers)
        fewest, done = min(fewest, totals.unserved_count + totals.overloaded_trips), done + ran
        if not fewest:
            succeeded.set()
        is_promising = fewest <= few and done < parameters.LONG_REMOVAL_EFFORT * customers
        if succeeded.is_set() or (threads.budget.used >= until and not is_promising):
            break
    if to_close != NONE and 0 < fewest <= few:
        threads.job.near_misses.add(int(status.truck_limit))
    status.absence_step, annealer.search.absence_prices[:] = 0.0, 0.0
    annealer.forbid_overloads()
