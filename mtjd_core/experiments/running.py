"""Running the experiments' searches, several at a time."""

import threading
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mtjd_core.experiments.design import CASES, Case, Method, Variant, read_case, searches
from mtjd_core.model.errors import InputError, require_positive, require_whole
from mtjd_core.solver.solve import MAX_THREADS, solve


@dataclass(frozen=True)
class Trial:
    """One search and what came of it."""

    case: Case
    method: Method
    variant: Variant
    seed: int
    cost: float
    trucks: int
    trucks_lower_bound: int
    seconds: float
    iterations: int


class Experiments:
    def __init__(self, folder: Path, seconds: float, seeds: int, threads: int) -> None:
        """Reads and checks everything, so that bad input shows before the first search."""
        require_positive("seconds", seconds)
        require_whole("seeds", seeds, 1, 1000)
        require_whole("threads", threads, 1, MAX_THREADS)
        self._inputs = {case: read_case(folder, case) for case in CASES}
        self._seconds, self._threads, self._stop = seconds, threads, threading.Event()
        self.searches = [
            (case, *search, seed) for seed in range(1, seeds + 1) for case in CASES for search in searches()
        ]

    def run(self) -> Generator[Trial, None, None]:
        """Each search has one thread, so that equal time is equal effort."""
        executor = ThreadPoolExecutor(self._threads)
        try:
            yield from executor.map(lambda search: self._trial(*search), self.searches)
        finally:
            self._stop.set()
            executor.shutdown(cancel_futures=True)

    def _trial(self, case: Case, method: Method, variant: Variant, seed: int) -> Trial:
        orders, capacity = self._inputs[case]
        result = solve(
            orders,
            variant.scenario(capacity),
            algorithm=method.algorithm,
            seconds=self._seconds if method.timed else None,
            seed=seed,
            threads=1,
            paper=method.paper,
            stop=self._stop,
        )
        plan = result.plan
        if plan.unserved:
            raise InputError(f"{case} under layout {variant.layout} cannot be compared. {plan.unserved[0].reason}")
        figures = plan.cost, len(plan.trucks), result.trucks_lower_bound, result.seconds, result.iterations
        return Trial(case, method, variant, seed, *figures)
