"""Chains taking turns on the threads, and the best plan that any of them has had."""

from collections.abc import Callable, Sequence
from functools import partial

from mtjd_core.solver.budget import Allowance
from mtjd_core.solver.job import Job, Outcome
from mtjd_core.solver.parameters import Scales
from mtjd_core.solver.search.annealer import Chain, Score

Work = Callable[[Chain, Allowance], None]


class Crew:
    def __init__(self, job: Job, champion: Chain) -> None:
        self.job, self.budget, self.random, self.champion = job, job.budget, job.random, champion
        self.scales = Scales.of(job.instance, job.workload.bundles)
        self._tallies = champion.search.tallies.copy()

    def outcome(self) -> Outcome:
        return self.job.outcome(self.champion, self._tallies)

    def cool(self, chains: Sequence[Chain], until: float, first: float, last: float) -> None:
        self.run(chains, until, self.cooling(first, last))

    def cooling(self, first: float, last: float) -> Work:
        """Annealing from one point of the cooling schedule to another."""
        return partial(self._cool, first, last)

    def run(self, chains: Sequence[Chain], until: float, work: Work) -> None:
        """Work on whole plans until this fraction of the budget."""
        self.take_turns(chains, until, work, lambda: min(chain.best_score for chain in chains))
        leader = min(chains, key=lambda chain: chain.best_score)
        if leader.best_score < self.champion.best_score:
            self.champion = leader.branch(self.random)

    def take_turns(self, chains: Sequence[Chain], until: float, work: Work, best: Callable[[], Score]) -> None:
        """Give every chain its turn, on as many threads as there are, and report while they run."""
        allowance = self.budget.allowance(until, len(chains))
        turns = [self.job.executor.submit(lambda own: work(own, allowance()), chain) for chain in chains]
        self.job.watch(turns, lambda: min(self.champion.best_score, best()))
        for chain in chains:
            chain.move_tallies_to(self._tallies)

    def branches(self, parents: Sequence[Chain], count: int) -> list[Chain]:
        return [parents[index % len(parents)].branch(self.random) for index in range(count)]

    def busy_count(self, chains: float) -> int:
        """About so many chains, but a number that leaves no thread idle."""
        return self.budget.width * max(1, round(chains / self.budget.width))

    def _cool(self, first: float, last: float, chain: Chain, allowance: Allowance) -> None:
        for through, iterations in allowance.slices():
            cooled = first + (last - first) * through
            chain.status.temperature = self.scales.temperature(cooled)
            chain.status.unserved_price = self.scales.unserved_price(cooled)
            allowance.spend(chain.run(iterations))
