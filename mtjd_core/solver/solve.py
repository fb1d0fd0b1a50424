"""Orders and a scenario in, a checked plan out."""

import threading
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.plan import Plan, Tour, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.ranking import Rank
from mtjd_core.model.result import Progress, Proof, Result, extend_history
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.algorithms import EXACT, VNSA, VNSA_PAPER
from mtjd_core.solver.budget import Budget
from mtjd_core.solver.compiling import load_kernels
from mtjd_core.solver.options import SolveOptions
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.ordering import as_given, with_neighbours_together
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Score
from mtjd_core.solver.search.job import Job, Outcome
from mtjd_core.solver.search.vnsa import run_vnsa
from mtjd_core.solver.search.warm_start import fitted_start, no_worse_than
from mtjd_core.solver.truck_names import named_after
from mtjd_core.travel.plausibility import doubts
from mtjd_core.travel.roads import with_roads


def solve(
    orders: Orders,
    scenario: Scenario,
    *,
    algorithm: str = VNSA,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    paper: PaperSettings | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    start: Plan | None = None,
) -> Result:
    """Search for `seconds`, or for `iterations`, which gives the same plan every time for a seed.

    `algorithm` is "vnsa", "vnsa-paper", "vns-paper" or "exact", and each has its own default length. `paper`
    changes the parameters of the paper's two. All cores are used unless `threads` is given. `on_progress` is
    called on this thread. Setting `stop` ends the search with its best plan. A depot or a matrix that does not
    fit the customers' coordinates gets a Python warning.

    "vnsa" can `start` from a plan for these orders, even one that breaks rules or was made for other trucks. It
    keeps what is legal of it, and a plan that is legal here is never made worse. Each truck takes the name of the
    start's truck, of its type, with which it shares most stops.
    """
    problem, tours = Problem(orders, with_roads(orders, scenario)), tours_of(start) if start else ()
    for doubt in doubts(problem):
        warnings.warn(doubt, stacklevel=2)
    options = SolveOptions(algorithm, seconds, iterations, seed, threads, paper)
    result = solve_problem(problem, options, on_progress, stop, tours)
    return named_after(start, result) if start else result


def solve_problem(
    problem: Problem,
    options: SolveOptions,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    start: Sequence[Tour] = (),
) -> Result:
    algorithm = options.algorithm
    options.check(problem)
    if start and algorithm != VNSA:
        raise InputError(f"Only {VNSA} can start from a plan, and the algorithm is {algorithm}.")
    load_kernels(algorithm)
    run, budget = _runner(options, start), options.budget(problem, stop)
    workload, history = Workload(with_neighbours_together(problem) if algorithm == VNSA else problem), list[Progress]()

    def report(best: Score) -> None:
        unserved = best.unserved + workload.impossible_quantity
        extend_history(
            history, Progress(budget.used, budget.elapsed, budget.iterations_done, best.cost, best.trucks, unserved)
        )
        if on_progress:
            on_progress(history[-1])

    if workload.bundles:
        outcome = _search(run, workload, budget, options.seed, report)
    else:
        outcome = Outcome(workload.plan([], []), proof=Proof(True, "cost", 0, 0) if algorithm == EXACT else None)
    plan = no_worse_than(start, outcome.plan, workload) if start else outcome.plan
    plan = as_given(plan, problem)
    report(Score(Rank(plan.unserved_quantity - workload.impossible_quantity, 0, plan.cost), len(plan.trucks)))
    return Result(
        plan=plan,
        trucks_lower_bound=workload.lower_bound(plan),
        algorithm=algorithm,
        seed=options.seed,
        seconds=budget.elapsed,
        iterations=budget.iterations_done,
        stopped=budget.stop.is_set(),
        history=tuple(history),
        neighbourhoods=outcome.neighbourhoods,
        proof=outcome.proof,
        nearly_saved_truck=outcome.nearly_saved_truck,
    )


def _runner(options: SolveOptions, start: Sequence[Tour]) -> Callable[[Job], Outcome]:
    """The other algorithms are imported late, so that the default starts quickly."""
    if options.algorithm == VNSA:
        return lambda job: run_vnsa(job, fitted_start(job.workload, start) if start else None)
    if options.algorithm == EXACT:
        from mtjd_core.solver.exact.prove import run_exact

        return run_exact
    from mtjd_core.solver.paper.search import run_paper

    settings, anneals = options.paper or PaperSettings(), options.algorithm == VNSA_PAPER
    return partial(run_paper, settings=settings, anneals=anneals, stretched=options.has_length)


def _search(
    run: Callable[[Job], Outcome], workload: Workload, budget: Budget, seed: int, report: Callable[[Score], None]
) -> Outcome:
    instance = build_instance(workload.problem, workload.legs, workload.deliveries)
    with ThreadPoolExecutor(budget.threads, thread_name_prefix="mtjd-search") as executor:
        try:
            return run(Job(workload, instance, budget, np.random.default_rng(seed), executor, report))
        except BaseException:
            budget.stop.set()  # or leaving the executor would wait for the threads' whole turns
            raise
