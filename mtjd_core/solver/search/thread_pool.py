"""Annealers taking turns on the threads, and the best plan that any of them has had."""

from collections.abc import Callable, Sequence
from functools import partial

from mtjd_core.solver.budget import Allowance
from mtjd_core.solver.kernels.records import Records
from mtjd_core.solver.search.annealer import Annealer, Score
from mtjd_core.solver.search.job import Job, Outcome
from mtjd_core.solver.search.overloading import Overloading
from mtjd_core.solver.search.scales import Scales

Work = Callable[[Annealer, Allowance], None]


class ThreadPool:
    def __init__(self, job: Job, incumbent: Annealer, tallies: Records | None = None) -> None:
        self.job, self.budget, self.random, self.incumbent = job, job.budget, job.random, incumbent
        self.scales = Scales.of(job.instance, job.workload.bundles)
        self.tallies = incumbent.search.tallies.copy() if tallies is None else tallies

    def outcome(self) -> Outcome:
        return self.job.outcome(self.incumbent, self.tallies)

    def cool(self, annealers: Sequence[Annealer], until: float, first: float, last: float) -> None:
        self.run(annealers, until, self.cooling(first, last))

    def cooling(self, first: float, last: float, overloading: Overloading | None = None) -> Work:
        """Annealing from one point of the cooling schedule to another."""
        return partial(self._cool, first, last, overloading)

    def run(self, annealers: Sequence[Annealer], until: float, work: Work) -> None:
        """Work on whole plans until this fraction of the budget."""
        self.take_turns(annealers, until, work, lambda: min(annealer.best_score for annealer in annealers))
        self.offer(min(annealers, key=lambda annealer: annealer.best_score))

    def offer(self, annealer: Annealer) -> None:
        if annealer.best_score < self.incumbent.best_score:
            self.incumbent = annealer.branch(self.random)

    def take_turns(self, annealers: Sequence[Annealer], until: float, work: Work, best: Callable[[], Score]) -> None:
        """Give every annealer its turn, on as many threads as there are, and report while they run."""
        allowance = self.budget.allowance(until, len(annealers))
        turns = [self.job.executor.submit(lambda own: work(own, allowance()), annealer) for annealer in annealers]
        self.job.watch(turns, lambda: min(self.incumbent.best_score, best()))
        for annealer in annealers:
            annealer.move_tallies_to(self.tallies)

    def branches(self, parents: Sequence[Annealer], count: int) -> list[Annealer]:
        return [parents[index % len(parents)].branch(self.random) for index in range(count)]

    def busy_count(self, annealers: float) -> int:
        """About so many annealers, but a number that leaves no thread idle."""
        return self.budget.width * max(1, round(annealers / self.budget.width))

    def _cool(
        self, first: float, last: float, overloading: Overloading | None, annealer: Annealer, allowance: Allowance
    ) -> None:
        for through, iterations in allowance.slices():
            cooled = first + (last - first) * through
            annealer.status.temperature = self.scales.temperature(cooled)
            annealer.status.unserved_price = self.scales.unserved_price(cooled)
            if overloading:
                overloading.steer(annealer, cooled)
            allowance.spend(annealer.run(iterations))
