"""A plan on Andorra's roads beside the straight-line estimate. It needs the roads extra."""

import time
from dataclasses import replace

from benchmarks.public_data import script_parser
from mtjd_core import Customer, Depot, Orders, Plan, Scenario, Travel, TruckType, solve
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.problem import Problem
from mtjd_core.travel.roads import with_roads

# Roughly the middle of each village. The orders are made up.
VILLAGES = {
    "Andorra la Vella": (42.5063, 1.5218),
    "Escaldes": (42.5095, 1.5388),
    "Engolasters": (42.5150, 1.5650),
    "Encamp": (42.5347, 1.5801),
    "Canillo": (42.5669, 1.6005),
    "El Tarter": (42.5795, 1.6535),
    "Soldeu": (42.5769, 1.6677),
    "Pas de la Casa": (42.5426, 1.7336),
    "La Massana": (42.5449, 1.5148),
    "Anyós": (42.5346, 1.5251),
    "Sispony": (42.5337, 1.5161),
    "Erts": (42.5622, 1.4968),
    "Arinsal": (42.5720, 1.4845),
    "Pal": (42.5457, 1.4752),
    "Ordino": (42.5562, 1.5332),
    "La Cortinada": (42.5766, 1.5177),
    "El Serrat": (42.6183, 1.5391),
    "Sant Julià": (42.4637, 1.4913),
    "Aixovall": (42.4763, 1.4895),
    "Bixessarri": (42.4824, 1.4595),
}
ORDERS = Orders(
    tuple(Customer(name, point, (2, 13, 5)) for name, point in VILLAGES.items()),
    Depot((42.4945, 1.4990), geographic=True),
    geographic=True,
)
ESTIMATE = Scenario((TruckType("rigid", 120, "c", fixed_cost=100),), service=15)


def driven_in(problem: Problem, plan: Plan) -> Plan:
    tours = [Tour(t.name, t.truck_type, tuple(Drop(s.customer, s.load) for s in t.stops)) for t in plan.trucks]
    return evaluate(problem, tours, [])


def main() -> None:
    extract = str(script_parser(__doc__).parse_args().data.andorra())
    started = time.perf_counter()
    roads = with_roads(ORDERS, replace(ESTIMATE, travel=Travel(roads=extract)))
    print(f"Measuring took {time.perf_counter() - started:.1f} s.")
    on_roads, on_lines = (solve(ORDERS, scenario, iterations=20_000).plan for scenario in (roads, ESTIMATE))
    for label, plan in {"Planned on roads": on_roads, "Planned on straight lines": on_lines}.items():
        true, estimated = (driven_in(other.problem, plan).distance for other in (on_roads, on_lines))
        print(f"{label}: {len(plan.trucks)} trucks, {true:.1f} km by road, {estimated:.1f} km estimated")


if __name__ == "__main__":
    main()
