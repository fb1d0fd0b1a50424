"""The solver's gap to the best known costs. Each search runs alone, on one thread."""

import argparse
from pathlib import Path
from statistics import mean

from mtjd_core import solve

from reference import reference_cases


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds reference.csv and its cases")
    parser.add_argument("--match", default="", help="only the cases whose 'orders scenario' matches")
    parser.add_argument("--seconds", type=float, help="default: each case's own")
    parser.add_argument("--seeds", type=int, default=1)
    options = parser.parse_args()
    gaps: dict[float, list[float]] = {}
    for case in reference_cases(options.folder, options.match):
        seconds = options.seconds or case.seconds
        for seed in range(1, options.seeds + 1):
            result = solve(case.orders, case.scenario, seconds=seconds, seed=seed, threads=1)
            if result.plan.unserved:
                raise SystemExit(f"{case.name}: orders are unserved, so the cost cannot be compared.")
            gap, speed = result.plan.cost / case.best_known - 1, result.iterations / result.seconds
            gaps.setdefault(seconds, []).append(gap)
            print(f"{case.name:40} seed {seed} {result.plan.cost:10.2f} {gap:+7.2%} {speed:9,.0f} a second", flush=True)
    for seconds, found in gaps.items():
        print(f"{seconds:g} s, {len(found)} runs: mean gap {mean(found):+.2%}, worst {max(found):+.2%}")


if __name__ == "__main__":
    main()
