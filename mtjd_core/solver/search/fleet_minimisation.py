"""Plans with fewer trucks, or with other types of truck. Annealing alone rarely empties a whole tour."""

from dataclasses import dataclass, field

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
        threads.run(attempts, parameters.LONG_REMOVAL_ENDS, Removal(threads, to_close, until))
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


@dataclass
class Removal:
    """Tries side by side, until one succeeds. Each closes the tour `to_close`, unless that is NONE.

    Past the fraction `until` of the budget, they go on only while one has come close and has had few iterations.
    """

    threads: ThreadPool
    to_close: int
    until: float
    _succeeded: bool = False
    _promising: set[Annealer] = field(default_factory=set)

    def __call__(self, annealer: Annealer, allowance: Allowance) -> None:
        """The other tours may run overtime meanwhile. The job is told of a near miss."""
        job, totals = self.threads.job, annealer.search.kept.totals[0]
        customers = len(job.instance.customers)
        few, fewest, done = parameters.NEARLY_SERVED * customers / max(1, annealer.score.trucks), customers, 0
        self._price_absence(annealer)
        annealer.run(0, self.to_close)
        allow_squeezing(annealer, self.threads.scales)
        for _, iterations in allowance.slices():
            allowance.spend(ran := annealer.run(iterations))
            adjust_surcharges(annealer, ran / customers)
            fewest, done = min(fewest, totals.unserved_count + totals.overloaded_trips), done + ran
            if not fewest:
                self._succeeded = True
            if fewest <= few and done < parameters.LONG_REMOVAL_EFFORT * customers:
                self._promising.add(annealer)
            else:
                self._promising.discard(annealer)
            if self._succeeded or (job.budget.used >= self.until and not self._promising):
                break
        if self.to_close != NONE and 0 < fewest <= few:
            job.near_misses.add(int(annealer.status.truck_limit))
        annealer.status.absence_step, annealer.search.absence_prices[:] = 0.0, 0.0
        annealer.forbid_overloads()

    def _price_absence(self, annealer: Annealer) -> None:
        """The price of each order rises for as long as it is unserved."""
        status, scales, iterations = annealer.status, self.threads.scales, self.threads.budget.expected_iterations()
        status.temperature = scales.step_cost * parameters.REMOVAL_HEAT
        status.unserved_price = scales.step_cost * parameters.REMOVAL_PRICE / scales.mean_quantity
        step = np.clip(parameters.ABSENCE_RISE / (1 + iterations), *parameters.ABSENCE_STEPS)
        status.absence_step = scales.step_cost * step
        annealer.search.absence_prices[:] = scales.step_cost * parameters.FIRST_ABSENCE_PRICE
