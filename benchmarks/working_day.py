"""The default search on days with trips, weights and access limits, on one thread.

Gaps are to each case's best known cost, or else to the peer's cost in the column pyvrp.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.cases import Case, folder_cases, folder_rows
from mtjd_core import Scenario, solve

GROCERS = Path(__file__).parent / "grocers"


def referenced_cases(folder: Path) -> Iterator[tuple[str, Case, float]]:
    """Each with its set, and the cost that it is measured against."""
    for row, case in zip(folder_rows(folder), folder_cases(folder), strict=True):
        yield row.get("set", folder.name), case, case.best_known or float(row["pyvrp"])


def with_breaks(scenario: Scenario) -> Scenario:
    return replace(scenario, fleet=tuple(replace(truck, break_after=360, break_minutes=30) for truck in scenario.fleet))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, default=GROCERS, metavar="FOLDER", help="default: the grocers' days")
    parser.add_argument("--sets", nargs="+", help="only those with this in their column set")
    parser.add_argument("--breaks", action="store_true", help="add 30 minutes after 360 to every truck")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1)
    options, gaps = parser.parse_args(), defaultdict(list)
    print("| Case | Seed | Cost | Gap | Trucks | Bound | Trips | Unserved | Iterations a second |\n" + "|---" * 9 + "|")
    for name, case, reference in referenced_cases(options.cases):
        scenario = with_breaks(case.scenario) if options.breaks else case.scenario
        for seed in range(1, options.seeds + 1) if name in (options.sets or [name]) else ():
            result = solve(case.orders, scenario, seconds=options.seconds, seed=seed, threads=1)
            plan, pace = result.plan, result.iterations / result.seconds
            gaps[name].append(float("inf") if plan.unserved else plan.cost / reference - 1)
            print(
                f"| {case.name} | {seed} | {plan.cost:.1f} | {gaps[name][-1]:+.2%} | {len(plan.trucks)} "
                f"| {result.trucks_lower_bound} | {sum(len(truck.trips) for truck in plan.trucks)} "
                f"| {plan.unserved_quantity:g} | {pace:,.0f} |",
                flush=True,
            )
    for name, own in gaps.items():
        print(f"{name}: mean gap {fmean(own):+.2%}, worst {max(own):+.2%}")


if __name__ == "__main__":
    main()
