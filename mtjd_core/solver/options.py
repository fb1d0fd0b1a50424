"""Which algorithm is to run, and for how long."""

import os
import threading
from dataclasses import dataclass

from mtjd_core.model.errors import InputError, require_choice, require_positive, require_whole
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.problem import Problem
from mtjd_core.solver.algorithms import ALGORITHMS, EXACT, VNSA, default_budget
from mtjd_core.solver.budget import Budget
from mtjd_core.solver.exact.limits import require_provable

MAX_THREADS = 256


@dataclass(frozen=True)
class SolveOptions:
    """As `solve` describes them."""

    algorithm: str = VNSA
    seconds: float | None = None
    iterations: int | None = None
    seed: int = 1
    threads: int | None = None
    paper: PaperSettings | None = None

    @property
    def has_length(self) -> bool:
        return self.seconds is not None or self.iterations is not None

    def check(self, problem: Problem) -> None:
        require_choice("algorithm", self.algorithm, ALGORITHMS)
        require_whole("seed", self.seed, low=0, high=2**64)
        if self.seconds is not None and self.iterations is not None:
            raise InputError("Give seconds or iterations, not both.")
        if self.seconds is not None:
            require_positive("seconds", self.seconds)
        if self.iterations is not None:
            require_whole("iterations", self.iterations, low=0, high=2**60)
        if self.threads is not None:
            require_whole("threads", self.threads, low=1, high=MAX_THREADS)
        if self.algorithm != VNSA:
            problem.refuse_rules_of_time(f"The algorithm {self.algorithm}", f"Choose the algorithm {VNSA}")
        if self.algorithm == EXACT:
            require_provable(problem)

    def budget(self, problem: Problem, stop: threading.Event | None) -> Budget:
        """Its clock starts now."""
        default = default_budget(self.algorithm, len(problem.orders.customers), self.paper or PaperSettings())
        seconds, iterations = (self.seconds, self.iterations) if self.has_length else default
        return Budget(seconds, iterations, self.threads or available_cores(), stop or threading.Event())


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
