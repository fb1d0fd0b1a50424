"""Orders and a scenario in, a checked plan out."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from mtjd_core.model.errors import InputError, require_choice, require_positive, require_whole
from mtjd_core.model.orders import Orders
from mtjd_core.model.plan import Plan
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Progress, Result, extend_history
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.budget import Budget, default_seconds
from mtjd_core.solver.chain import Score
from mtjd_core.solver.compiling import load_kernels
from mtjd_core.solver.instance import build_instance
from mtjd_core.solver.vnsa import Vnsa
from mtjd_core.solver.workload import Workload

ALGORITHMS = ("vnsa",)
MAX_THREADS = 256


def solve(
    orders: Orders,
    scenario: Scenario,
    *,
    algorithm: str = "vnsa",
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """Search for `seconds`, or for `iterations`, which gives the same plan every time for a seed.

    With neither, the time follows from the number of customers. All cores are used unless `threads` is
    given. `on_progress` is called on this thread. Setting `stop` ends the search with its best plan.
    """
    check_settings(algorithm, seconds, iterations, seed, threads)
    problem = Problem(orders, scenario)
    load_kernels()
    if seconds is None and iterations is None:
        seconds = default_seconds(len(orders.customers))
    budget = Budget(seconds, iterations, threads or available_cores(), stop or threading.Event())
    workload = Workload(problem)
    log = _ProgressLog(budget, sum(order.quantity for order in workload.impossible), on_progress)
    plan = _search(workload, budget, seed, log)
    log.record(Score(plan.unserved_quantity - log.impossible_quantity, 0, plan.cost, len(plan.trucks)))
    return Result(
        plan=plan,
        trucks_lower_bound=workload.lower_bound(plan),
        algorithm=algorithm,
        seed=seed,
        seconds=budget.elapsed,
        iterations=budget.iterations_done,
        stopped=budget.stop.is_set(),
        history=tuple(log.history),
    )


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_settings(
    algorithm: str, seconds: float | None, iterations: int | None, seed: int, threads: int | None
) -> None:
    require_choice("algorithm", algorithm, ALGORITHMS)
    require_whole("seed", seed, low=0, high=2**64)
    if seconds is not None and iterations is not None:
        raise InputError("Give seconds or iterations, not both.")
    if seconds is not None:
        require_positive("seconds", seconds)
    if iterations is not None:
        require_whole("iterations", iterations, low=0, high=2**60)
    if threads is not None:
        require_whole("threads", threads, low=1, high=MAX_THREADS)


class _ProgressLog:
    def __init__(self, budget: Budget, impossible_quantity: float, listener: Callable[[Progress], None] | None) -> None:
        self._budget, self.impossible_quantity, self._listener = budget, impossible_quantity, listener
        self.history: list[Progress] = []

    def record(self, best: Score) -> None:
        budget, unserved = self._budget, best.unserved + self.impossible_quantity
        progress = Progress(budget.used, budget.elapsed, budget.iterations_done, best.cost, best.trucks, unserved)
        extend_history(self.history, progress)
        if self._listener:
            self._listener(progress)


def _search(workload: Workload, budget: Budget, seed: int, log: _ProgressLog) -> Plan:
    if not (bundles := workload.bundles):
        return workload.plan([], [])
    instance = build_instance(workload.problem, workload.legs, workload.deliveries)
    with ThreadPoolExecutor(budget.threads, thread_name_prefix="mtjd-search") as executor:
        try:
            chain = Vnsa(instance, bundles, workload.fewest_trucks, budget, seed, executor, log.record).run()
        except BaseException:
            budget.stop.set()  # or leaving the executor would wait for the threads' whole turns
            raise
    return workload.plan(chain.tours(chain.search.best), chain.unserved(chain.search.best))
