"""The default search: a quick anneal, then removing trucks, then a population of chains cooled together."""

import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, wait
from functools import partial

import numpy as np

from mtjd_core.solver import tuning
from mtjd_core.solver.budget import Allowance, Budget
from mtjd_core.solver.chain import Chain, Score, SiteLoad
from mtjd_core.solver.kernels.records import DEPOT, NONE, Instance
from mtjd_core.solver.tuning import Scales

REPORT_SECONDS = 0.1


class Vnsa:
    def __init__(
        self,
        instance: Instance,
        bundles: Sequence[SiteLoad],
        fewest_trucks: int | None,
        budget: Budget,
        seed: int,
        executor: Executor,
        report: Callable[[Score], None],
    ) -> None:
        """`fewest_trucks` is a lower bound for serving every bundle, and None where the fleet cannot."""
        self._instance, self._fewest_trucks = instance, fewest_trucks
        self._budget, self._executor, self._report = budget, executor, report
        self._random = np.random.default_rng(seed)
        self._scales = Scales.of(instance, bundles)
        self._champion = Chain.empty(instance, tuning.neighbourhood_weights(instance), self._random)
        self._champion.place(sorted(bundles, key=lambda bundle: -instance.distance[DEPOT, bundle[0]]))
        self._watch([])

    def run(self) -> Chain:
        """Returns a chain that holds the best plan found."""
        scouts = self._branches([self._champion], self._budget.width)
        self._each(scouts, tuning.SCOUTING_ENDS, partial(self._cool, 0.0, tuning.SCOUTING_COOLS))
        starts = self._starts_by_fleet_size(min(scouts, key=lambda chain: chain.score))
        self._cool_population(starts)
        finished = self._champion.branch_from_best(self._random)
        finished.status.truck_limit = len(finished.search.work.tours)
        finished.retry_unserved()
        return finished

    def _starts_by_fleet_size(self, scout: Chain) -> list[Chain]:
        """The scout, and plans with fewer trucks. Annealing alone rarely empties a whole tour."""
        starts = [scout]
        while self._worth_pressing(starts[-1].score) and self._budget.used < tuning.PRESSING_ENDS:
            pressed = self._branches([starts[-1]], self._budget.width)
            self._each(pressed, tuning.PRESSING_ENDS, partial(self._press, threading.Event()))
            served = [chain for chain in pressed if not chain.score.unserved]
            if not served:
                break
            starts = [starts[-1], min(served, key=lambda chain: chain.score)]
        return [chain for chain in reversed(starts) if chain.score[:2] == starts[-1].score[:2]]

    def _worth_pressing(self, score: Score) -> bool:
        if self._fewest_trucks is None or self._budget.stop.is_set():
            return False
        trucks_cost = self._instance.truck_price > 0 or self._instance.kinds["fixed_cost"].max() > 0
        return bool(score.unserved or (trucks_cost and score.trucks > self._fewest_trucks))

    def _press(self, succeeded: threading.Event, chain: Chain, allowance: Allowance) -> None:
        """Close the smallest tour, and raise the price of each order for as long as it stays out."""
        status, step_cost, to_close = chain.status, self._scales.step_cost, NONE
        if not chain.score.unserved:
            sizes = chain.search.kept.tours["calls"]
            to_close = int(np.where(sizes > 0, sizes, math.inf).argmin())
            status.truck_limit = chain.score.trucks - 1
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

    def _cool_population(self, starts: Sequence[Chain]) -> None:
        budget, begins = self._budget, self._budget.used
        effort = budget.expected_iterations() / len(self._instance.customers)
        size = min(tuning.MOST_CHAINS, effort / tuning.ITERATIONS_PER_CUSTOMER_AND_CHAIN)
        chains = self._branches(starts, self._multiple_of_width(max(size, len(starts))))
        for round_ in range(tuning.ROUNDS):
            first, last = round_ / tuning.ROUNDS, (round_ + 1) / tuning.ROUNDS
            self._each(chains, begins + (1 - begins) * last, partial(self._cool, first, last))
            if budget.stop.is_set():
                return
            if last >= tuning.SELECTION_STARTS:
                chains.sort(key=lambda chain: chain.score)
                replaced = int(len(chains) * tuning.REPLACED_SHARE + self._random.random())
                if replaced and len(chains) > 1:
                    chains[-replaced:] = self._branches(chains[:replaced], replaced)

    def _cool(self, first: float, last: float, chain: Chain, allowance: Allowance) -> None:
        """Anneal from one point of the cooling schedule to another."""
        for through, iterations in allowance.slices(self._pace):
            cooled = first + (last - first) * through
            chain.status.temperature = self._scales.temperature(cooled)
            chain.status.unserved_price = self._scales.unserved_price(cooled)
            allowance.spend(chain.run(iterations))

    def _each(self, chains: Sequence[Chain], until: float, work: Callable[[Chain, Allowance], None]) -> None:
        """Give every chain its turn, on as many threads as there are, and report while they run."""
        allowance = self._budget.allowance(until, len(chains))
        turns = [self._executor.submit(lambda own: work(own, allowance()), chain) for chain in chains]
        while wait(turns, timeout=REPORT_SECONDS).not_done:
            self._watch(chains)
        for turn in turns:
            turn.result()
        leader = min(chains, key=lambda chain: chain.best_score)
        if leader.best_score < self._champion.best_score:
            self._champion = leader.branch(self._random)
        self._watch(chains)

    def _watch(self, chains: Sequence[Chain]) -> None:
        self._report(min(chain.best_score for chain in (self._champion, *chains)))

    def _branches(self, parents: Sequence[Chain], count: int) -> list[Chain]:
        return [parents[index % len(parents)].branch(self._random) for index in range(count)]

    def _multiple_of_width(self, chains: float) -> int:
        return self._budget.width * max(1, round(chains / self._budget.width))

    @property
    def _pace(self) -> float:
        """Iterations a second on one thread, so far."""
        return self._budget.iterations_done / self._budget.elapsed / self._budget.threads
