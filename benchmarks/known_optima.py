"""The default search where the optimum is known: the fewest trucks on Solomon's cases, and Henke's costs."""

import math

from benchmarks.cases import SOLOMON_OF_THE_PAPER, henke_cases, read_instance
from benchmarks.public_data import PublicData, run_parts
from mtjd_core import Scenario, TruckType, Windows, solve
from mtjd_core.model.zones import PAPER_MIX

SAME_COST = 0.05


def trucks(data: PublicData) -> None:
    used = bound = 0
    for name in SOLOMON_OF_THE_PAPER:
        orders, capacity, _ = read_instance(data.instance(name), PAPER_MIX)
        for layout in "ace":
            scenario = Scenario((TruckType("truck", capacity, layout),), objective="trucks", windows=Windows("ignore"))
            result = solve(orders, scenario, seconds=1, threads=1)
            print(f"{name} {layout}: {len(result.plan.trucks)} trucks, lower bound {result.trucks_lower_bound}")
            used, bound = used + len(result.plan.trucks), bound + result.trucks_lower_bound
    print(f"In all: {used} trucks, lower bound {bound}")


def henke(data: PublicData) -> None:
    """A case that has no best known cost, or ends above it, goes to the exact method too."""
    excesses = []
    for case in henke_cases(data, seconds=0.5):
        plan = solve(case.orders, case.scenario, seconds=case.seconds, threads=1).plan
        cost, reference = math.inf if plan.unserved else plan.cost, case.best_known
        if reference is None or cost > reference + SAME_COST:
            exact = solve(case.orders, case.scenario, algorithm="exact")
            reference = reference or exact.plan.cost
            print(f"{case.name}: {cost:.2f} against {reference:.2f}. Exact: {exact.plan.cost:.2f}. {exact.proof}")
        excesses.append(cost - reference)
    above, below = sum(e > SAME_COST for e in excesses), sum(e < -SAME_COST for e in excesses)
    print(f"Of {len(excesses)} cases, {above} end over {SAME_COST} above their reference, and {below} as far below.")


if __name__ == "__main__":
    run_parts(__doc__, trucks, henke)
