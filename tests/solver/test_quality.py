"""The default search against published costs, and on days that are built around a plan that is provably optimal.

There, customers stand on a unit lattice, so no leg between two of them is shorter than 1. Each planted route has
only legs of 1, and starts and ends in the front row, whose customers are the nearest to the depot and all within 1 of
the same distance from it. No plan is cheaper:

- The load needs at least that many trucks, and one more would add two long legs to the depot.
- With that many, each is too full to serve one customer alone, so each has two ends. The front row has the cheapest.
- Splitting a customer might bring an end nearer by less than 1, and adds a leg of at least 1.
- Windows lie around the planted times. They cost that plan nothing, and make no other cheaper.
"""

import math
import random
from statistics import fmean

import pytest

from benchmarks.cases import SOLOMON, public_cases
from benchmarks.working_day import GROCERS, referenced_cases, with_breaks
from mtjd_core import Customer, Depot, Orders, Ranges, Scenario, Windows, solve, write_plan
from tests.support import assert_legal, public, truck

ROOM, LOAD = 99, 92  # of each zone: layout a gives it 33% or 34% of 300
SIZES = [(5, 60), (6, 120), (8, 200)]  # trucks and customers
NEAR = 0.03
WINDOWS = {
    "no windows": Windows("ignore"),
    "hard": Windows(),
    "soft": Windows(early_tolerance=10, late_tolerance=10, early_rate=0.02, late_rate=0.05),
}


def planted_routes(trucks, customers, draws):
    """Each starts as two neighbours in the front row. In turn, each pushes one of its legs out into free places."""
    routes = [[(2 * route, 0), (2 * route + 1, 0)] for route in range(trucks)]
    taken = {place for route in routes for place in route}
    while len(taken) < customers:
        for route in routes:
            detours = []
            for at in range(1, len(route)):
                (ax, ay), (bx, by) = route[at - 1 : at + 1]
                for dx, dy in ((by - ay, ax - bx), (ay - by, bx - ax)):
                    pair = [(ax + dx, ay + dy), (bx + dx, by + dy)]
                    if all(y > 0 for _, y in pair) and taken.isdisjoint(pair):
                        detours.append((at, pair))
            if detours and len(taken) < customers:
                at, pair = draws.choice(detours)
                route[at:at] = pair
                taken.update(pair)
    return routes


def planted_day(trucks, customers, seed):
    """The orders, and the length of the optimum's legs at the depot and between customers."""
    draws, depot, day, at_depot = random.Random(seed), (trucks - 0.5, -(trucks**2)), [], 0
    for route in planted_routes(trucks, customers, draws):
        demands = [[0, 0, 0] for _ in route]
        for zone in range(3):
            for demand in demands + draws.choices(demands, [draws.random() for _ in route], k=LOAD - len(route)):
                demand[zone] += 1
        for step, (place, demand) in enumerate(zip(route, demands, strict=True)):
            opens = math.dist(depot, route[0]) + step - draws.uniform(1, 9)
            day.append(Customer(f"{place}", place, tuple(demand), opens, opens + 10))
        at_depot += math.dist(depot, route[0]) + math.dist(route[-1], depot)
    least_frozen_on_a_truck = trucks * LOAD - (trucks - 1) * ROOM
    assert max(customer.demand[0] for customer in day) < least_frozen_on_a_truck
    draws.shuffle(day)
    return Orders(day, Depot(depot)), at_depot, customers - trucks


def excesses(windows, iterations):
    """Over the optimum, as shares of its legs between customers, since those to the depot would hide much."""
    for number, size in enumerate(SIZES):
        orders, at_depot, between = planted_day(*size, number)
        scenario = Scenario([truck(capacity=300, layout="a", fixed_cost=0)], windows=WINDOWS[windows])
        # Two tries, since the trucks are so full that a sound search now and then ends with one too many.
        plans = [solve(orders, scenario, iterations=iterations, seed=seed, threads=1).plan for seed in (1, 2)]
        assert not any(plan.unserved for plan in plans)
        cost = min(plan.cost for plan in plans)
        assert cost > at_depot + between - 1e-6
        yield (cost - at_depot) / between - 1


@pytest.mark.parametrize("windows", WINDOWS)
def test_the_search_comes_near_planted_optima(windows):
    assert fmean(excesses(windows, iterations=40_000)) < NEAR


@pytest.mark.parametrize("windows", WINDOWS)
def test_the_planted_optima_are_beyond_a_search_that_is_cut_short(windows):
    assert fmean(excesses(windows, iterations=200)) > 3 * NEAR


def scattered_truckloads(trucks, seed):
    """Each is 94 of every zone, dealt unevenly to six customers who lie anywhere."""
    draws, demands = random.Random(seed), []
    for _ in range(trucks):
        own = [[0, 0, 0] for _ in range(6)]
        for zone in range(3):
            for demand in draws.choices(own, [draws.random() ** 3 for _ in own], k=94):
                demand[zone] += 1
        demands += filter(any, own)
    places = ((draws.uniform(-20, 20), draws.uniform(-20, 20)) for _ in demands)
    return Orders(
        [Customer(f"{at}", at, tuple(demand)) for at, demand in zip(places, demands, strict=True)], Depot((0, 0))
    )


def test_a_short_search_fills_tight_compartments():
    """Twenty trucks are enough with every compartment 95% full. A sound search misses that on one day in ten."""
    scenario = Scenario([truck(capacity=3 * ROOM, layout=Ranges(*[(1 / 3, 1 / 3)] * 3))], split=False)
    plans = [solve(scattered_truckloads(20, seed), scenario, iterations=40_000, threads=1).plan for seed in range(8)]
    assert not any(plan.unserved for plan in plans)
    assert sum(len(plan.trucks) <= 20 for plan in plans) >= 5


def test_a_short_search_comes_near_the_best_known_of_solomons_instances():
    gaps = []
    for case in public(lambda data: list(public_cases(data, SOLOMON[::8], seconds=0))):
        plan = solve(case.orders, case.scenario, iterations=40_000, threads=1).plan
        assert not plan.unserved
        gaps.append(plan.cost / case.best_known - 1)
    assert min(gaps) > -1e-6
    assert fmean(gaps) < 0.01


@pytest.mark.parametrize("rests", [False, True], ids=["as given", "with breaks"])
def test_a_short_search_of_a_grocers_day_beats_the_peers_long_one(rests, tmp_path):
    """The peer cannot plan breaks, so its cost is without them."""
    for _, case, peers_cost in referenced_cases(GROCERS):
        if case.name in ("60-rigid", "150-ready", "250-mixed"):
            result = solve(case.orders, with_breaks(case.scenario) if rests else case.scenario, iterations=50_000)
            assert (result.plan.unserved, result.plan.cost < peers_cost) == ((), True)
            assert any(each.breaks for each in result.plan.trucks) == rests
            write_plan(result, tmp_path / case.name)
            assert_legal(tmp_path / case.name)
