"""Our search beside its peers: the same cases in the same run, one thread each, every plan judged by the evaluator.

Each run is added to the results as it ends, and the same command again goes on from there. The peers need
the extra of that name.
"""

import csv
import multiprocessing
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from benchmarks.cases import HOMBERGER, SOLOMON, X_SET, Case, folder_cases, public_cases
from benchmarks.peers.nodes import Nodes
from benchmarks.public_data import PublicData, script_parser
from benchmarks.race_table import OURS, OURS_BRIEFLY, Run, read_runs, table
from benchmarks.three_zone import large_cases, small_cases
from mtjd_core import Plan, solve
from mtjd_core.model.problem import Problem
from mtjd_core.solver.compiling import load_kernels

SOLVERS = (OURS, OURS_BRIEFLY, "pyvrp", "vroom", "ortools")
"""Those that can solve three zones with windows."""
SEEDLESS = ("vroom", "ortools")
WITHOUT_SOFT_WINDOWS = ("pyvrp", "vroom")
BRIEF_SHARE, WARM_UP_ITERATIONS = 1 / 30, 5000
SUITES: dict[str, tuple[Callable[[PublicData], Iterable[Case]], tuple[str, ...]]] = {
    "zones": (small_cases, SOLVERS),
    "large": (large_cases, SOLVERS),
    "solomon": (lambda data: public_cases(data, SOLOMON, 5), (OURS, "pyvrp")),
    "homberger": (lambda data: public_cases(data, HOMBERGER, 60), (OURS, "pyvrp")),
    "x": (lambda data: public_cases(data, X_SET, 60), (OURS, "pyvrp", "hygese")),
}


class Entry(NamedTuple):
    """`split` says whether a peer gets a node for each order."""

    suite: str
    case: Case
    solver: str
    split: bool
    seed: int

    @property
    def key(self) -> tuple[str, str, float, str, bool, int]:
        """The first fields of its run."""
        return self.suite, self.case.name, self.case.seconds, self.solver, self.split, self.seed

    @property
    def seconds(self) -> float:
        return self.case.seconds * (BRIEF_SHARE if self.solver == OURS_BRIEFLY else 1)


def entries(suite: str, case: Case, solvers: Iterable[str], seeds: int) -> Iterator[Entry]:
    divisible = case.scenario.split and sum(map(bool, case.orders.demand)) > 1
    for solver in solvers:
        for seed in range(1, 2 if solver in SEEDLESS else seeds + 1):
            yield Entry(suite, case, solver, False, seed)
            if divisible and solver not in (OURS, OURS_BRIEFLY):
                yield Entry(suite, case, solver, True, seed)


def run(entry: Entry) -> Run:
    """In a process of its own, since the peers' libraries clash with each other."""
    _, case, solver, split, seed = entry
    if solver in (OURS, OURS_BRIEFLY):
        # A forked process copies each page that it first writes to, which can take much of a brief run.
        solve(case.orders, case.scenario, iterations=WARM_UP_ITERATIONS, threads=1)
        result = solve(case.orders, case.scenario, seconds=entry.seconds, seed=seed, threads=1)
        plan, taken, iterations = result.plan, result.seconds, result.iterations
    else:
        (plan, taken), iterations = run_peer(solver, case, split, seed), 0
    cost = float("inf") if plan.broken_rules or plan.unserved else round(plan.cost, 4)
    return Run(*entry.key, cost, case.best_known, round(taken, 3), iterations)


def run_peer(name: str, case: Case, split: bool, seed: int) -> tuple[Plan, float]:
    """Spare trucks slow a peer, so it gets few. One that takes soft windows as hard may start again with more."""
    greedy = len(solve(case.orders, case.scenario, iterations=0).plan.trucks)
    trucks, peer = greedy + max(3, greedy // 5), import_module(f"benchmarks.peers.with_{name}")
    for times in (1, 2) if name in WITHOUT_SOFT_WINDOWS else (1,):
        nodes, started = Nodes.of(Problem(case.orders, case.scenario), split, times * trucks), time.perf_counter()
        if routes := peer.routes(nodes, case.seconds, seed):
            break
    return nodes.plan(routes or []), time.perf_counter() - started


def main() -> None:
    parser = script_parser(__doc__)
    parser.add_argument("results", type=Path, help="a CSV file")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--suites", nargs="+", choices=SUITES, default=list(SUITES))
    which.add_argument("--cases", type=Path, metavar="FOLDER", help="run those of its reference.csv instead")
    parser.add_argument("--solvers", nargs="+", choices=(*SOLVERS, "hygese"), help="default: each suite's own")
    parser.add_argument("--time", type=float, default=1, metavar="SHARE", help="of each case's seconds (default: 1)")
    parser.add_argument("--seeds", type=int, default=3, help="default: 3")
    parser.add_argument("--at-once", type=int, default=1, help="runs side by side, at most one a core (default: 1)")
    options = parser.parse_args()
    suites = {name: SUITES[name] for name in options.suites}
    if options.cases:
        suites = {options.cases.resolve().name: (lambda _: folder_cases(options.cases), SOLVERS)}
    done, waiting = {run[:6] for run in read_runs(options.results)}, []
    for name, (cases, solvers) in suites.items():
        for case in cases(options.data):
            timed = replace(case, seconds=case.seconds * options.time)
            waiting += [e for e in entries(name, timed, options.solvers or solvers, options.seeds) if e.key not in done]
    waiting.sort(key=lambda entry: entry.seed)
    print(f"{len(waiting)} runs, about {sum(e.seconds for e in waiting) / 60 / options.at_once:.0f} min", flush=True)
    load_kernels()
    pool = multiprocessing.get_context("fork").Pool(options.at_once, maxtasksperchild=1)
    with pool, options.results.open("a", newline="", buffering=1) as file:
        for finished in pool.imap_unordered(run, waiting):
            csv.writer(file).writerow(finished)
    print(table([run for run in read_runs(options.results) if run.suite in suites]))


if __name__ == "__main__":
    main()
