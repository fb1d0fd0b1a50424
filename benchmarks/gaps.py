"""The solver's gap to the best known costs.

    python benchmarks/gaps.py FOLDER [--match REGEX] [--seconds S] [--seeds K]

FOLDER holds orders files, scenarios and a reference.csv with the columns orders, scenario, seconds and
best_known. Each search runs alone, on one thread.
"""

import argparse
import csv
import re
from pathlib import Path
from statistics import mean

from mtjd_core import read_orders, read_scenario, solve


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--match", default="", help="only the cases whose 'orders scenario' matches")
    parser.add_argument("--seconds", type=float, help="default: each case's own")
    parser.add_argument("--seeds", type=int, default=1)
    options = parser.parse_args()
    gaps: dict[float, list[float]] = {}
    with (options.folder / "reference.csv").open(newline="") as file:
        cases = [case for case in csv.DictReader(file) if re.search(options.match, _name(case))]
    for case in cases:
        orders, scenario = (
            read_orders(options.folder / case["orders"]),
            read_scenario(options.folder / case["scenario"]),
        )
        seconds = options.seconds or float(case["seconds"])
        for seed in range(1, options.seeds + 1):
            result = solve(orders, scenario, seconds=seconds, seed=seed, threads=1)
            if result.plan.unserved:
                raise SystemExit(f"{_name(case)}: orders are unserved, so the cost cannot be compared.")
            gap = result.plan.cost / float(case["best_known"]) - 1
            gaps.setdefault(seconds, []).append(gap)
            speed = result.iterations / result.seconds
            print(
                f"{_name(case):40} seed {seed} {result.plan.cost:10.2f} {gap:+7.2%} {speed:9,.0f} iterations/s",
                flush=True,
            )
    for seconds, found in gaps.items():
        print(f"{seconds:g} s, {len(found)} runs: mean gap {mean(found):+.2%}, worst {max(found):+.2%}")


def _name(case: dict[str, str]) -> str:
    return f"{case['orders']} {case['scenario']}"


if __name__ == "__main__":
    main()
