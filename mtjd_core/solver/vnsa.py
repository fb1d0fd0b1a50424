"""The default search: a quick anneal, then removing trucks, then cooling a population or one plan's regions."""

import math
import threading
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from mtjd_core.solver import tuning
from mtjd_core.solver.budget import Allowance
from mtjd_core.solver.chain import Chain, Score
from mtjd_core.solver.first_plan import in_truckloads
from mtjd_core.solver.job import Job, Outcome
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.regions import cut_into_regions, joined, total_score
from mtjd_core.solver.tuning import Scales
from mtjd_core.solver.warm_start import Start


class Vnsa:
    def __init__(self, job: Job, start: Start | None = None) -> None:
        instance, bundles = job.instance, job.workload.bundles
        self._job, self._instance, self._budget, self._random = job, instance, job.budget, job.random
        self._scales = Scales.of(instance, bundles)
        weights = tuning.neighbourhood_weights(instance)
        self._champion = self._fresh = Chain.empty(instance, weights, job.random)
        self._tallies = self._fresh.search.tallies.copy()
        self._fresh.place(in_truckloads(instance, bundles))
        self._given, self._given_trucks = None, len(start.routes) if start and not start.waiting else math.inf
        if start:
            self._given = Chain.empty(instance, weights, job.random)
            self._given.adopt(*start)
            self._champion = min(self._given, self._fresh, key=lambda chain: chain.best_score)
        job.budget.prepared = job.budget.elapsed
        job.report(self._champion.best_score)

    def run(self) -> Outcome:
        scout, cooled = self._scout(self._fresh, 0.0, tuning.SCOUTING_ENDS), 0.0
        if self._given:
            rival = self._scout(self._given, tuning.SCOUTING_COOLS, 2 * tuning.SCOUTING_ENDS)
            if rival.score <= scout.score:
                scout, cooled = rival, tuning.WARM_START_COOLED
        starts = self._starts_by_fleet_size(scout)
        self._cool_down(self._with_better_mix(starts) if len(self._instance.kinds) > 1 else starts, cooled)
        return self._job.outcome(self._champion, self._tallies)

    def _cool_down(self, starts: Sequence[Chain], cooled: float) -> None:
        customers, effort = len(self._instance.customers), self._budget.expected_iterations()
        chains = min(tuning.MOST_CHAINS, effort / (tuning.CHAIN_EFFORT * customers**2))
        regions = min(
            self._budget.width, starts[0].score.trucks // tuning.REGION_TOURS, customers // tuning.REGION_CUSTOMERS
        )
        if regions > max(1, chains):
            self._cool_in_regions(starts[0], regions, cooled)
        else:
            self._cool_population(starts, chains, cooled)

    def _scout(self, first_plan: Chain, cooled: float, until: float) -> Chain:
        scouts = self._branches([first_plan], self._budget.width)
        self._each(scouts, until, partial(self._cool, cooled, tuning.SCOUTING_COOLS))
        return min(scouts, key=lambda chain: chain.score)

    def _starts_by_fleet_size(self, scout: Chain) -> list[Chain]:
        """The scout, and plans with fewer trucks. Annealing alone rarely empties a whole tour."""
        starts = [scout]
        while self._worth_pressing(starts[-1].score):
            hopeful = starts[-1].score.trucks == self._given_trucks + 1
            if self._budget.used >= (until := tuning.HOPEFUL_PRESSING_ENDS if hopeful else tuning.PRESSING_ENDS):
                break
            pressed = self._branches([starts[-1]], self._budget.width)
            self._each(pressed, until, partial(self._press, threading.Event()))
            served = [chain for chain in pressed if not chain.score.unserved]
            if not served:
                break
            starts = [starts[-1], min(served, key=lambda chain: chain.score)]
        return [chain for chain in reversed(starts) if chain.score[:2] == starts[-1].score[:2]]

    def _worth_pressing(self, score: Score) -> bool:
        if (fewest := self._job.workload.fewest_trucks) is None or self._budget.is_over:
            return False
        trucks_cost = self._instance.truck_price > 0 or self._instance.kinds["fixed_cost"].max() > 0
        return bool(score.unserved or (trucks_cost and score.trucks > fewest))

    def _press(self, succeeded: threading.Event, chain: Chain, allowance: Allowance) -> None:
        """Close the smallest tour, and raise the price of each order for as long as it stays out."""
        status, step_cost, to_close = chain.status, self._scales.step_cost, NONE
        if not chain.score.unserved:
            to_close, status.truck_limit = chain.smallest_tour(), chain.score.trucks - 1
        status.temperature = step_cost * tuning.PRESSING_HEAT
        status.unserved_price = step_cost * tuning.PRESSING_PRICE / self._scales.mean_quantity
        status.pressure_step = step_cost * tuning.PRESSING_STEP
        chain.run(0, to_close)
        for _, iterations in allowance.slices(self._pace):
            allowance.spend(chain.run(iterations))
            if not chain.score.unserved:
                succeeded.set()
            if succeeded.is_set():
                break
        status.pressure_step, chain.search.pressure[:] = 0.0, 0.0

    def _with_better_mix(self, starts: list[Chain]) -> list[Chain]:
        """Try doing without one truck of a kind, since one large truck rarely anneals into two small ones."""
        budget, begins, leader = self._budget, self._budget.used, min(starts, key=lambda chain: chain.score)
        share = min(tuning.MIXING_SHARE, (1 - begins) / 2)
        for trial in range(1, tuning.MIX_TRIALS + 1):
            kinds_in_use = np.flatnonzero(leader.search.kept.used)
            if budget.is_over or not len(kinds_in_use):
                break
            rivals = self._branches([leader], 1 + len(kinds_in_use))
            for rival, kind in zip(rivals, kinds_in_use, strict=False):
                rival.lift_limits()
                rival.search.kind_limits[kind] = leader.search.kept.used[kind] - 1
                rival.run(0, rival.smallest_tour(int(kind)))
            until = begins + share * trial / tuning.MIX_TRIALS
            self._each(rivals, until, partial(self._cool, *tuning.MIXING_COOLS))
            leader = min(rivals, key=lambda chain: chain.score)
        return [leader]

    def _cool_population(self, starts: Sequence[Chain], size: float, cooled: float) -> None:
        budget, begins = self._budget, self._budget.used
        chains = self._branches(starts, self._multiple_of_width(max(size, len(starts))))
        for round_ in range(tuning.ROUNDS):
            first, last = round_ / tuning.ROUNDS, (round_ + 1) / tuning.ROUNDS
            cooling = partial(self._cool, cooled + (1 - cooled) * first, cooled + (1 - cooled) * last)
            self._each(chains, begins + (1 - begins) * last, cooling)
            if budget.is_over:
                return
            if last >= tuning.SELECTION_STARTS:
                chains.sort(key=lambda chain: chain.score)
                del chains[self._multiple_of_width(size) :]  # those that were there only to try another start
                replaced = int(len(chains) * tuning.REPLACED_SHARE + self._random.random())
                if replaced and len(chains) > 1:
                    chains[-replaced:] = self._branches(chains[:replaced], replaced)
            if round_ == tuning.CHAMPION_RETURNS and self._champion.best_score < chains[0].best_score:
                chains[-1] = self._champion.branch_from_best(self._random)

    def _cool_in_regions(self, chain: Chain, count: int, cooled: float) -> None:
        budget, begins = self._budget, self._budget.used
        effort = budget.expected_iterations() / len(self._instance.customers)
        rounds = round(np.clip(effort / tuning.REGION_ROUND_EFFORT, *tuning.REGION_ROUNDS))
        for round_ in range(rounds):
            first, last = round_ / rounds, (round_ + 1) / rounds
            regions = cut_into_regions(chain, count, self._random)
            cooling = partial(self._cool, cooled + (1 - cooled) * first, cooled + (1 - cooled) * last)
            self._take_turns(regions, begins + (1 - begins) * last, cooling, partial(total_score, regions))
            if total_score(regions) < self._champion.best_score:
                self._champion = joined(chain, [region.search.best for region in regions], self._random)
            if budget.is_over:
                return
            chain = joined(chain, [region.search.kept for region in regions], self._random)

    def _cool(self, first: float, last: float, chain: Chain, allowance: Allowance) -> None:
        """Anneal from one point of the cooling schedule to another."""
        for through, iterations in allowance.slices(self._pace):
            cooled = first + (last - first) * through
            chain.status.temperature = self._scales.temperature(cooled)
            chain.status.unserved_price = self._scales.unserved_price(cooled)
            allowance.spend(chain.run(iterations))

    def _each(self, chains: Sequence[Chain], until: float, work: Callable[[Chain, Allowance], None]) -> None:
        self._take_turns(chains, until, work, lambda: min(chain.best_score for chain in chains))
        leader = min(chains, key=lambda chain: chain.best_score)
        if leader.best_score < self._champion.best_score:
            self._champion = leader.branch(self._random)

    def _take_turns(
        self, chains: Sequence[Chain], until: float, work: Callable[[Chain, Allowance], None], best: Callable[[], Score]
    ) -> None:
        """Give every chain its turn, on as many threads as there are, and report while they run."""
        allowance = self._budget.allowance(until, len(chains))
        turns = [self._job.executor.submit(lambda own: work(own, allowance()), chain) for chain in chains]
        self._job.watch(turns, lambda: min(self._champion.best_score, best()))
        for chain in chains:
            chain.move_tallies_to(self._tallies)

    def _branches(self, parents: Sequence[Chain], count: int) -> list[Chain]:
        return [parents[index % len(parents)].branch(self._random) for index in range(count)]

    def _multiple_of_width(self, chains: float) -> int:
        return self._budget.width * max(1, round(chains / self._budget.width))

    @property
    def _pace(self) -> float:
        """Iterations a second on one thread, so far."""
        return (
            self._budget.iterations_done / (self._budget.elapsed - self._budget.prepared + 1e-9) / self._budget.threads
        )
