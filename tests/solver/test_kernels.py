"""The kernels against the plain-Python evaluator, on seeded problems that mix every rule."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from mtjd_core import Matrix, Travel
from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.ranking import Rank
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.moves.neighbourhoods import NEIGHBOURHOOD_COUNT, REVERSE
from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE
from mtjd_core.solver.kernels.recreate.places import cheapest_place
from mtjd_core.solver.kernels.route.chaining import full_opening_price, may_add_trip, opening_price, sketch_lone_trip
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.insertion import insert
from mtjd_core.solver.kernels.route.state import stop_on, unassign
from mtjd_core.solver.kernels.route.tours import start_of, trips_around
from mtjd_core.solver.kernels.undo_log import undo
from mtjd_core.solver.problem.workload import trips_of
from mtjd_core.solver.search.annealer import Annealer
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
    trips = ([Drop(ids[site], load) for site, load in trip] for trip in trips_of(calls))
    truck, faults = drive(problem, Tour.of_trips("1", problem.scenario.fleet[truck_type].name, trips))
    return math.inf if faults else truck.cost


def tours_less_one_stop(draw, seeds):
    """A search whose tour has just lost a stop of its first trip, with that tour's type and calls before."""
    for seed in seeds:
        problem = draw(seed, 14)
        travel, windows = problem.scenario.travel, problem.scenario.windows
        if travel.distances or travel.durations or travel.rounding != "none":
            continue  # the bounds that spare work count on the triangle inequality
        if "break_after" in problem.working_day:  # with penalties too, a price is only a bound
            windows = replace(windows, early_rate=0, late_rate=0)
        problem = type(problem)(problem.orders, replace(problem.scenario, split=False, windows=windows))
        _, annealer = hot_annealer(problem, seed)
        if not annealer:
            continue
        annealer.run(100)
        search, trips = annealer.search, annealer.search.work.trips
        firsts = np.flatnonzero((trips["calls"] > 0) & (trips["earlier"] == NONE))
        for trip, (truck_type, calls) in zip(firsts, list(annealer.tours(search.work)), strict=True):
            if trips[trip].calls > 1:
                unassign(search, stop_on(search, calls[0][0], trip), ALL_ZONES)
                refresh(search, trip, INFINITY)
                if trips[trip].legal:
                    yield problem, search, trip, truck_type, calls
                undo(search)


@pytest.mark.filterwarnings("ignore:overflow encountered")
@pytest.mark.parametrize("draw", [random_problem, random_working_day])
def test_the_cheapest_place_is_the_cheapest_by_the_evaluator(draw, monkeypatch):
    monkeypatch.setattr(parameters, "BLINK_RATE", 0)
    compared = 0
    for problem, search, trip, truck_type, (call, *others) in tours_less_one_stop(draw, range(450)):
        search.candidates[0], bundle = (start_of(search, trip), 0), search.unassigned[0]
        price, after, timing = cheapest_place(search, bundle, ALL_ZONES, 0, 1, math.inf)
        places = range(search.work.trips[trip].calls + 1)
        costs = [evaluated(problem, truck_type, [*others[:place], call, *others[place:]]) for place in places]
        assert price == pytest.approx(min(costs) - evaluated(problem, truck_type, others), abs=1e-5)
        insert(search, bundle, ALL_ZONES, after, timing)
        assert search.work.trips[trip].cost == pytest.approx(min(costs), abs=1e-5)
        compared += 1
    assert compared > 100


@pytest.mark.filterwarnings("ignore:overflow encountered")
def test_a_new_trip_is_priced_as_by_the_evaluator():
    possible = impossible = 0
    for problem, search, trip, truck_type, (call, *others) in tours_less_one_stop(random_working_day, range(700)):
        sketched, trips = sketch_lone_trip(search, truck_type, call[0]), trips_of(others)
        opening, before = start_of(search, trip), evaluated(problem, truck_type, others)
        for place in range(len(trips) + 1 if may_add_trip(search, search.work.trips[trip]) else 0):
            price = opening_price(search, opening) if sketched < math.inf else math.inf
            if price < math.inf and search.instance.priced_timing:
                price = full_opening_price(search, opening, search.unassigned[0], ALL_ZONES)
            calls = [each for own in (*trips[:place], [call], *trips[place:]) for each in (*own, (0, None))]
            assert price == pytest.approx(evaluated(problem, truck_type, calls) - before, abs=1e-5)
            possible, impossible = possible + (price < math.inf), impossible + (price == math.inf)
            opening = start_of(search, trips_around(search, opening)[1]) + 1
    assert min(possible, impossible) > 40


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


def test_a_trip_is_reversed_where_the_other_way_round_is_shorter():
    roads = Matrix(("depot", "A", "B"), np.array([[0, 5, 1], [1, 0, 5], [5, 1, 0]]))
    workload, first = hot_annealer(problem_of(shop("A", 1), shop("B", 2), travel=Travel(distances=roads)), 0)
    only_reversing = [float(each == REVERSE) for each in range(NEIGHBOURHOOD_COUNT)]
    annealer = Annealer.empty(first.search.instance, only_reversing, np.random.default_rng(0))
    annealer.adopt([(0, workload.bundles)], [])
    assert annealer.score.cost == 100 + 15
    annealer.run(1)
    assert annealer.score.cost == 100 + 3
