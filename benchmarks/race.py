"""Our search beside its peers: the same cases in the same run, one thread each, every plan judged by the evaluator.

    pip install ".[peers]"
    python benchmarks/race.py SHARED RESULTS.csv [--suites ...] [--seeds K] [--at-once N]

Each run is added to RESULTS.csv as it ends, and the same command again goes on from there.
"""

import argparse
import csv
import multiprocessing
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from mtjd_core import Plan, solve
from mtjd_core.model.problem import Problem
from mtjd_core.solver.compiling import load_kernels

from peers.nodes import Nodes
from race_table import OURS, OURS_BRIEFLY, Run, read_runs, table
from reference import Case, public_cases, reference_cases

ALL_PEERS = ("pyvrp", "vroom", "ortools")
SOLVERS = (OURS, OURS_BRIEFLY, *ALL_PEERS)
SEEDLESS = ("vroom", "ortools")
WITHOUT_SOFT_WINDOWS = ("pyvrp", "vroom")


@dataclass(frozen=True)
class Suite:
    cases: Callable[[Path], Iterator[Case]]
    peers: tuple[str, ...]
    brief_share: float | None = None
    """We also run for this share of the time."""


SUITES = {
    "zones": Suite(lambda shared: reference_cases(shared / "cases/benchmark", r"^R?C?\d{3}\."), ALL_PEERS, 0.03),
    "large": Suite(lambda shared: reference_cases(shared / "cases/benchmark", "bogota|_10_"), ALL_PEERS, 1 / 30),
    "solomon": Suite(lambda shared: public_cases(shared / "data/solomon", "", 5, "dimacs"), ("pyvrp",)),
    "homberger": Suite(lambda shared: public_cases(shared / "data/homberger", "_10_", 60, "dimacs"), ("pyvrp",)),
    "x": Suite(lambda shared: public_cases(shared / "data/cvrp", "^X", 60, "nearest"), ("pyvrp",)),
}

Entry = tuple[str, Case, str, bool, float, int]
"""Suite, case, solver, whether a peer gets a node for each order, seconds and seed."""


def entries(name: str, shared: Path, seed: int) -> Iterator[Entry]:
    suite = SUITES[name]
    for case in suite.cases(shared):
        yield name, case, OURS, False, case.seconds, seed
        if suite.brief_share:
            yield name, case, OURS_BRIEFLY, False, case.seconds * suite.brief_share, seed
        divisible = case.scenario.split and sum(map(bool, case.orders.demand)) > 1
        for peer in suite.peers:
            if seed == 1 or peer not in SEEDLESS:
                yield from ((name, case, peer, split, case.seconds, seed) for split in [False, True][: 1 + divisible])


def run(entry: Entry) -> Run:
    """In a process of its own, since the peers' libraries clash with each other."""
    suite, case, solver, split, seconds, seed = entry
    if solver in (OURS, OURS_BRIEFLY):
        result = solve(case.orders, case.scenario, seconds=seconds, seed=seed, threads=1)
        plan, taken, iterations = result.plan, result.seconds, result.iterations
    else:
        (plan, taken), iterations = run_peer(solver, case, split, seed), 0
    cost = float("inf") if plan.broken_rules or plan.unserved else round(plan.cost, 4)
    return Run(suite, case.name, solver, split, seed, cost, case.best_known, round(taken, 2), iterations)


def run_peer(name: str, case: Case, split: bool, seed: int) -> tuple[Plan, float]:
    """Spare trucks slow a peer, so it gets few. One that takes soft windows as hard may start again with more."""
    greedy = len(solve(case.orders, case.scenario, iterations=0).plan.trucks)
    trucks, peer = greedy + max(3, greedy // 5), import_module(f"peers.with_{name}")
    for times in (1, 2) if name in WITHOUT_SOFT_WINDOWS else (1,):
        nodes, started = Nodes.of(Problem(case.orders, case.scenario), split, times * trucks), time.perf_counter()
        if routes := peer.routes(nodes, case.seconds, seed):
            break
    return nodes.plan(routes or []), time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shared", type=Path, help="holds cases/benchmark and data")
    parser.add_argument("results", type=Path)
    parser.add_argument("--suites", nargs="+", choices=SUITES, default=list(SUITES))
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS, help="default: each suite's own")
    parser.add_argument("--seeds", type=int, default=3, help="default: 3")
    parser.add_argument("--at-once", type=int, default=1, help="runs side by side, at most one a core (default: 1)")
    options = parser.parse_args()
    done = {run[:5] for run in read_runs(options.results)}
    wanted = [
        e for seed in range(1, options.seeds + 1) for s in options.suites for e in entries(s, options.shared, seed)
    ]
    waiting = [e for e in wanted if e[2] in options.solvers and (e[0], e[1].name, e[2], e[3], e[5]) not in done]
    print(f"{len(waiting)} runs, about {sum(e[4] for e in waiting) / 60 / options.at_once:.0f} min", flush=True)
    load_kernels()
    pool = multiprocessing.get_context("fork").Pool(options.at_once, maxtasksperchild=1)
    with pool, options.results.open("a", newline="", buffering=1) as file:
        for finished in pool.imap_unordered(run, waiting):
            csv.writer(file).writerow(finished)
    print(table([run for run in read_runs(options.results) if run.suite in options.suites]))


if __name__ == "__main__":
    main()
