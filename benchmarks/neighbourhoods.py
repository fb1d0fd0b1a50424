"""What each neighbourhood of the default search earns, over the cases of a reference folder."""

import argparse
from collections import Counter
from pathlib import Path

from mtjd_core import solve

from reference import reference_cases


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds reference.csv and its cases")
    parser.add_argument("--iterations", type=int, default=100_000)
    options = parser.parse_args()
    tried, accepted, new_best = Counter[str](), Counter[str](), Counter[str]()
    for case in reference_cases(options.folder):
        for tally in solve(case.orders, case.scenario, iterations=options.iterations).neighbourhoods:
            tried[tally.name] += tally.tried
            accepted[tally.name] += tally.accepted
            new_best[tally.name] += tally.new_best
    print("| Neighbourhood | Share of tries | Accepted | New bests in 10,000 tries |\n|---|--:|--:|--:|")
    for name, tries in tried.items():
        earned = 10_000 * new_best[name] / tries
        print(f"| {name} | {tries / tried.total():.1%} | {accepted[name] / tries:.1%} | {earned:.1f} |")


if __name__ == "__main__":
    main()
