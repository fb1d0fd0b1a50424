"""The kernels against the plain-Python evaluator, on seeded problems that mix every rule."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.ranking import Rank
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY
from mtjd_core.solver.kernels.recreate.places import cheapest_place
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.insertion import insert
from mtjd_core.solver.kernels.route.state import stop_on, unassign
from mtjd_core.solver.kernels.route.tours import start_of
from tests.random_cases import random_problem, random_working_day
from tests.solver.annealers import assert_agrees, hot_annealer
from tests.support import problem_of, shop, truck


@pytest.mark.parametrize(
    ("draw", "block"), [*product([random_problem], range(10)), *product([random_working_day], range(6))]
)
def test_every_plan_of_the_search_is_legal_and_costs_what_the_kernels_say(draw, block):
    for seed in range(30 * block, 30 * block + 30):
        workload, annealer = hot_annealer(draw(seed, 5 + seed % 36, cut_oversize=seed % 3 == 0), seed)
        for _ in range(5 if annealer else 0):
            annealer.run(150)
            assert_agrees(workload, annealer, annealer.search.kept)
        if annealer:
            assert_agrees(workload, annealer, annealer.search.best)


def evaluated(problem, truck_type, calls):
    ids = list(problem.sites)
    tour = Tour("1", problem.scenario.fleet[truck_type].name, tuple(Drop(ids[site], load) for site, load in calls))
    truck, faults = drive(problem, tour)
    return math.inf if faults else truck.cost


@pytest.mark.filterwarnings("ignore:overflow encountered")
def test_the_cheapest_place_is_the_cheapest_by_the_evaluator(monkeypatch):
    monkeypatch.setattr(parameters, "BLINK_RATE", 0)
    compared = 0
    for seed in range(300):
        problem = random_problem(seed, 14)
        travel = problem.scenario.travel
        if travel.distances or travel.durations or travel.rounding != "none":
            continue  # the bounds that spare work count on the triangle inequality
        _, annealer = hot_annealer(type(problem)(problem.orders, replace(problem.scenario, split=False)), seed)
        if not annealer:
            continue
        annealer.run(100)
        search = annealer.search
        used = np.flatnonzero(search.work.trips["calls"])
        for tour, (truck_type, calls) in zip(used, list(annealer.tours(search.work)), strict=True):
            if len(calls) < 3:
                continue
            (site, _), others = calls[0], calls[1:]
            unassign(search, stop_on(search, site, tour), ALL_ZONES)
            refresh(search, tour, INFINITY)
            search.candidates[0], bundle = (
                (start_of(search, tour), 0),
                search.unassigned[annealer.status.unassigned_count - 1],
            )
            price, after, timing = cheapest_place(search, bundle, ALL_ZONES, 0, 1, math.inf)
            costs = [evaluated(problem, truck_type, [*others[:i], calls[0], *others[i:]]) for i in range(len(calls))]
            assert price == pytest.approx(min(costs) - evaluated(problem, truck_type, others), abs=1e-5)
            insert(search, bundle, ALL_ZONES, after, timing)
            assert search.work.trips[tour].cost == pytest.approx(min(costs), abs=1e-5)
            compared += 1
    assert compared > 40


@pytest.mark.parametrize("objective", ["cost", "trucks"])
def test_the_compiled_comparison_of_plans_is_the_models_rank(objective):
    """One truck serves A for 120, and 5 are unserved. The best plan so far is given all sorts of other totals."""
    problem = problem_of(shop("A", 10, 12), shop("B", 20, 5), fleet=[truck(count=1)], objective=objective)
    _, annealer = hot_annealer(problem, 0)
    best, trucks_first = annealer.search.best.totals[0], problem.scenario.trucks_first
    assert annealer.score == (Rank.of(5, 1, 120, trucks_first), 1)
    for totals in product([0, 4.9999, 5 - 1e-14, 5, 5 + 1e-14, 5.0001], [0, 1, 2], [50, 119.9999, 120, 120.0001]):
        annealer.forget_best()
        best.unserved_quantity, best.trucks, best.cost = totals
        annealer.run(0)
        replaced = (best.unserved_quantity, best.trucks, best.cost) != totals
        assert replaced == (annealer.score.rank < Rank.of(*totals, trucks_first)), totals
