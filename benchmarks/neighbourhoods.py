"""What each neighbourhood of the default search earns, over the three-zone cases."""

from collections import Counter
from pathlib import Path

from benchmarks.cases import folder_cases
from benchmarks.public_data import script_parser
from benchmarks.three_zone import large_cases, small_cases
from mtjd_core import solve


def main() -> None:
    parser = script_parser(__doc__)
    parser.add_argument("--cases", type=Path, metavar="FOLDER", help="run those of its reference.csv instead")
    parser.add_argument("--iterations", type=int, default=100_000)
    options = parser.parse_args()
    tried, accepted, new_best = Counter[str](), Counter[str](), Counter[str]()
    cases = folder_cases(options.cases) if options.cases else [*small_cases(options.data), *large_cases(options.data)]
    for case in cases:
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
