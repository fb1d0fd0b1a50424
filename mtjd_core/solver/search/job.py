"""What every algorithm is given, and what it gives back."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, wait
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mtjd_core.model.plan import Plan
from mtjd_core.model.result import Proof, Tally
from mtjd_core.solver.budget import Budget
from mtjd_core.solver.kernels.records import Instance, Records
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Annealer, Score
from mtjd_core.solver.search.neighbourhoods import named_tallies

REPORT_SECONDS = 0.1


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    neighbourhoods: tuple[Tally, ...] = ()
    proof: Proof | None = None
    nearly_saved_truck: bool = False


@dataclass(frozen=True)
class Job:
    """The work runs on the executor, so that the caller's thread is free to report."""

    workload: Workload
    instance: Instance
    budget: Budget
    random: np.random.Generator
    executor: Executor
    report: Callable[[Score], None]
    near_misses: set[int] = field(default_factory=set)
    """The numbers of trucks on which a try fitted all but a few orders."""

    def watch(self, work: Sequence[Future[Any]], best: Callable[[], Score]) -> None:
        """Report the best score until the work is done, and raise any error that it met."""
        while wait(work, timeout=REPORT_SECONDS).not_done:
            self.report(best())
        for part in work:
            part.result()
        self.report(best())

    def outcome(self, annealer: Annealer, tallies: Records) -> Outcome:
        """The annealer's best plan, after one more try for each order that it leaves unserved."""
        finished = annealer.branch_from_best(self.random)
        finished.retry_unserved()
        best = finished.search.best
        plan = self.workload.plan(finished.tours(best), finished.unserved(best))
        return Outcome(plan, named_tallies(tallies), None, len(plan.trucks) - 1 in self.near_misses)
