"""Running the experiments' searches, several at a time."""

import threading
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mtjd_core.experiments.design import CASES, HEATS, Case, Condition, Method, read_case, searches
from mtjd_core.experiments.varied_mix import with_varied_mix
from mtjd_core.model.errors import InputError, require_positive, require_whole
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.problem import Problem
from mtjd_core.solver.algorithms import VNSA_PAPER
from mtjd_core.solver.options import MAX_THREADS
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.scales import Scales
from mtjd_core.solver.solve import solve


@dataclass(frozen=True)
class Trial:
    """One search and what came of it."""

    case: Case
    method: Method
    condition: Condition
    seed: int
    cost: float
    trucks: int
    trucks_lower_bound: int
    seconds: float
    iterations: int
    delivered: float = 0.0
    start_temperature: float | None = None


class Experiments:
    def __init__(self, folder: Path, seconds: float, seeds: int, threads: int) -> None:
        """Reads and checks everything, so that bad input shows before the first search."""
        require_positive("seconds", seconds)
        require_whole("seeds", seeds, 1, 1000)
        require_whole("threads", threads, 1, MAX_THREADS)
        self._inputs = {case: read_case(folder, case) for case in CASES}
        self._varied = {
            (case, seed): with_varied_mix(*self._inputs[case], seed=f"{case} {seed}")
            for seed in range(1, seeds + 1)
            for case in CASES
        }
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

    def _trial(self, case: Case, method: Method, condition: Condition, seed: int) -> Trial:
        orders, capacity = self._inputs[case]
        orders, scenario = self._varied[case, seed] if condition.varied else orders, condition.scenario(capacity)
        paper = cooled_from_the_data(Problem(orders, scenario), HEATS[method]) if method in HEATS else method.paper
        result = solve(
            orders,
            scenario,
            algorithm=method.algorithm,
            seconds=self._seconds if method.timed else None,
            seed=seed,
            threads=1,
            paper=paper,
            stop=self._stop,
        )
        plan = result.plan
        if plan.unserved:
            raise InputError(f"{case} under layout {condition.layout} cannot be compared. {plan.unserved[0].reason}")
        figures = plan.cost, len(plan.trucks), result.trucks_lower_bound, result.seconds, result.iterations
        delivered = sum(sum(stop.load) for truck in plan.trucks for stop in truck.stops)
        temperature = (paper or PaperSettings()).start_temperature if method.algorithm == VNSA_PAPER else None
        return Trial(case, method, condition, seed, *figures, delivered, temperature)


def cooled_from_the_data(problem: Problem, heat: float = 1.0) -> PaperSettings:
    """The default search's rule for its first and last temperature, so that nothing is tuned on these results."""
    workload = Workload(problem)
    scales = Scales.of(build_instance(problem, workload.legs, workload.deliveries), workload.bundles)
    return PaperSettings(start_temperature=heat * scales.temperature(0), end_temperature=heat * scales.temperature(1))
