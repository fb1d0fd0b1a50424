"""What size and a second thread do to the search. Each run is alone on the machine."""

import math
import resource
from statistics import fmean

from benchmarks.cases import public_cases
from benchmarks.public_data import PublicData, run_parts
from benchmarks.three_zone import large_cases
from mtjd_core import solve
from mtjd_core.model.statistics import margin

THREAD_SECONDS, THREAD_SEEDS, SECOND_THREAD_WORTH = 2, 8, 1.7


def ghent(data: PublicData) -> None:
    (case,) = public_cases(data, ["Ghent1"], 300)
    result = solve(case.orders, case.scenario, seconds=case.seconds, threads=1)
    gap = math.inf if result.plan.unserved or not case.best_known else result.plan.cost / case.best_known - 1
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(f"Ghent1: first plan at {result.history[0].seconds:.1f} s, {gap:+.2%} at last, {gigabytes:.2f} GB")


def growth(data: PublicData) -> None:
    """The two have tours of about the same length, and no windows."""
    costs = []
    for case in public_cases(data, ["X-n1001-k43", "Ghent1"], 0):
        first, *_, last = solve(case.orders, case.scenario, iterations=600_000, threads=1).history[:-1]
        costs.append(1e6 * (last.seconds - first.seconds) / last.iterations)
    print(f"An iteration takes {costs[0]:.1f} µs at 1,000 customers and {costs[1]:.1f} µs at 10,000")


def threads(data: PublicData) -> None:
    ratios = []
    for case in (*large_cases(data), *public_cases(data, ["X-n401-k29", "X-n1001-k43"], 0)):
        for seed in range(1, THREAD_SEEDS + 1):
            one, two = (
                solve(case.orders, case.scenario, seconds=seconds, seed=seed, threads=count).plan
                for count, seconds in ((1, THREAD_SECONDS * SECOND_THREAD_WORTH), (2, THREAD_SECONDS))
            )
            ratios.append(math.nan if one.unserved or two.unserved else two.cost / one.cost)
    gap = f"{fmean(ratios) - 1:+.2%}, give or take {margin(ratios) or 0:.2%} in {len(ratios)} pairs"
    print(f"Two threads for {THREAD_SECONDS} s against one for {SECOND_THREAD_WORTH}x that: {gap}")


if __name__ == "__main__":
    run_parts(__doc__, ghent, growth, threads)
