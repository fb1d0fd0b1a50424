"""What size and a second thread do to the search. Each run is alone on the machine.

python benchmarks/scaling.py SHARED [ghent] [growth] [threads]
"""

import resource
import sys
from pathlib import Path
from statistics import fmean

from mtjd_core import Result, solve

from reference import Case, public_cases, reference_cases

THREAD_SECONDS, THREAD_SEEDS, SECOND_THREAD_WORTH = 6, 2, 1.7


def gap(case: Case, result: Result) -> float:
    return float("inf") if result.plan.unserved else result.plan.cost / case.best_known - 1


def ghent(shared: Path) -> None:
    (case,) = public_cases(shared / "data/cvrp", "Ghent1", 300, "nearest")
    result = solve(case.orders, case.scenario, seconds=case.seconds, threads=1)
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(
        f"Ghent1: first plan at {result.history[0].seconds:.1f} s, {gap(case, result):+.2%} at last, {gigabytes:.2f} GB"
    )


def growth(shared: Path) -> None:
    """The two have tours of about the same length, and no windows."""
    costs = []
    for name in ("X-n1001", "Ghent1"):
        (case,) = public_cases(shared / "data/cvrp", name, 0, "nearest")
        first, *_, last = solve(case.orders, case.scenario, iterations=600_000, threads=1).history[:-1]
        costs.append(1e6 * (last.seconds - first.seconds) / last.iterations)
    print(f"An iteration takes {costs[0]:.1f} µs at 1,000 customers and {costs[1]:.1f} µs at 10,000")


def threads(shared: Path) -> None:
    cases = [*reference_cases(shared / "cases/benchmark", "bogota|_10_")]
    cases += public_cases(shared / "data/cvrp", "X-n(401|1001)", 0, "nearest")
    gaps: dict[int, list[float]] = {1: [], 2: []}
    for case in cases:
        for seed in range(1, THREAD_SEEDS + 1):
            for count, seconds in ((1, THREAD_SECONDS * SECOND_THREAD_WORTH), (2, THREAD_SECONDS)):
                gaps[count].append(
                    gap(case, solve(case.orders, case.scenario, seconds=seconds, seed=seed, threads=count))
                )
    print(f"Two threads for {THREAD_SECONDS} s: {fmean(gaps[2]):+.2%}. One for 1.7 times that: {fmean(gaps[1]):+.2%}")


if __name__ == "__main__":
    for part in (ghent, growth, threads):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part(Path(sys.argv[1]))
