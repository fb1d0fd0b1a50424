"""The default search where the optimum is known: the fewest trucks on Solomon's cases, and Henke's costs."""

import argparse
import csv
from pathlib import Path

from mtjd_core import Scenario, TruckType, Windows, solve
from mtjd_core.experiments.design import CASES, read_case
from mtjd_core.files.orders import read_order_file


def fewest_trucks(solomon: Path, seconds: float) -> None:
    trucks = bound = 0
    for case in (case for case in CASES if case.customers == 100):
        orders, capacity = read_case(solomon, case)
        for layout in "ace":
            scenario = Scenario((TruckType("truck", capacity, layout),), objective="trucks", windows=Windows("ignore"))
            result = solve(orders, scenario, seconds=seconds, threads=1)
            print(f"{case} {layout}: {len(result.plan.trucks)} trucks, lower bound {result.trucks_lower_bound}")
            trucks, bound = trucks + len(result.plan.trucks), bound + result.trucks_lower_bound
    print(f"In all: {trucks} trucks, lower bound {bound}")


def henke(folder: Path, seconds: float) -> None:
    """Each case that ends above its best known cost goes to the exact method too."""
    with (folder / "bks.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    differences = []
    for row in rows:
        read = read_order_file((folder / row["instance"]).read_bytes(), row["instance"])
        assert read.capacity
        scenario = Scenario((TruckType("truck", read.capacity, "f", count=read.vehicles, slots=10),))
        plan = solve(read.day(), scenario, seconds=seconds, threads=1).plan
        difference = float("inf") if plan.unserved else plan.cost - float(row["best_known"])
        differences.append(difference)
        if difference > 0.05:
            exact = solve(read.day(), scenario, algorithm="exact")
            print(
                f"{row['instance']}: {plan.cost:.2f} against {row['best_known']}."
                f" The exact method gives {exact.plan.cost:.2f}. {exact.proof}"
            )
    above, below = sum(d > 0.05 for d in differences), sum(d < -0.05 for d in differences)
    print(f"{len(rows)} cases: {len(rows) - above - below} within 0.05 of the best known, {below} below, {above} above")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solomon", type=Path, metavar="FOLDER", help="Solomon's files")
    parser.add_argument("--henke", type=Path, metavar="FOLDER", help="Henke's files, and a bks.csv of best known costs")
    options = parser.parse_args()
    if options.solomon:
        fewest_trucks(options.solomon, seconds=1)
    if options.henke:
        henke(options.henke, seconds=0.5)


if __name__ == "__main__":
    main()
