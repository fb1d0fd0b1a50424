"""What the search does only on larger days: trying places near by, cutting a plan into regions, and ordering sites."""

import math
from itertools import pairwise, product

import numpy as np
import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, generate_orders, solve
from mtjd_core.model.problem import Problem
from mtjd_core.solver import parameters
from mtjd_core.solver.problem.ordering import hilbert_order
from mtjd_core.solver.search import one_plan
from mtjd_core.solver.search.decomposition import cut_into_regions, joined, total_score
from tests.random_cases import random_day
from tests.solver.annealers import assert_agrees, hot_annealer
from tests.support import truck


@pytest.fixture
def all_days_large(monkeypatch):
    monkeypatch.setattr(parameters, "LARGE_FROM", 1)


@pytest.mark.parametrize("block", range(4))
def test_places_near_by_are_legal_and_cost_what_the_kernels_say(block, all_days_large):
    for seed in range(30 * block, 30 * block + 30):
        workload, annealer = hot_annealer(random_day(seed, 1 + seed % 50, cut_oversize=seed % 3 == 0), seed)
        for _ in range(3 if annealer else 0):
            annealer.run(200)
            assert_agrees(workload, annealer, annealer.search.kept)


@pytest.mark.parametrize("seed", range(30))
def test_regions_that_are_searched_apart_join_into_a_legal_plan(seed):
    workload, annealer = hot_annealer(random_day(seed, 60, cut_oversize=seed % 2 == 0), seed)
    random = np.random.default_rng(seed)
    for count in (2, 3, 5) if annealer and annealer.score.trucks else ():
        regions = cut_into_regions(annealer, count, random)
        assert (len(regions) > 1) == (annealer.score.trucks > 1)
        total = total_score(regions)
        assert (total.rank, total.trucks) == (pytest.approx(annealer.score.rank), annealer.score.trucks)
        for region in regions:
            region.status.temperature, region.status.unserved_price = 20.0, 1e4
            region.run(100)
        annealer = joined(annealer, regions, random)
        assert_agrees(workload, annealer, annealer.search.kept)


@pytest.mark.parametrize("towns", [2, 3])
def test_borders_between_regions_run_between_towns(towns):
    """Each town fills four trucks."""
    places = [(100 * town + x, y) for town in range(towns) for x, y in product(range(4), range(5))]
    orders = Orders([Customer(f"{place}", place, (0, 1, 0)) for place in places], Depot((0, -1000)))
    workload, annealer = hot_annealer(Problem(orders, Scenario([truck(capacity=5, layout="f")])), 0)
    annealer.status.temperature = 0.1
    annealer.run(5000)
    sites = list(workload.problem.sites.values())
    for seed in range(10):
        regions = cut_into_regions(annealer, towns, np.random.default_rng(seed))
        served = [{sites[site].point[0] // 100 for site in region.search.instance.customers} for region in regions]
        assert sorted(map(sorted, served)) == [[town] for town in range(towns)]


def test_two_threads_share_one_large_plan(monkeypatch):
    cuts = []
    monkeypatch.setattr(parameters, "POPULATION_EFFORT", 1e9)
    monkeypatch.setattr(one_plan, "cut_into_regions", lambda *given: cuts.append(given[1]) or cut_into_regions(*given))
    (orders,) = generate_orders(250).values()
    scenario = Scenario([truck(capacity=200, layout="c")])
    plan, first_plan = solve(orders, scenario, seconds=1.5, threads=2).plan, solve(orders, scenario, iterations=0).plan
    assert (set(cuts), plan.unserved, plan.problem.orders) == ({2}, (), orders)
    assert plan.cost < first_plan.cost


def test_hilberts_curve_goes_from_each_point_of_a_grid_to_the_next_door():
    points = np.array(list(product(range(8), repeat=2)), dtype=float)
    path = points[hilbert_order(points)]
    assert [math.dist(*leg) for leg in pairwise(path)] == [1] * 63
