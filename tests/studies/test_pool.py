"""No variant is shown dearer than one whose plans it allows. Searches are cut short, so that they are all noise."""

import operator
import random
from dataclasses import replace
from itertools import permutations

import pytest

from mtjd_core import InputError, Ranges, Scenario, Windows
from mtjd_core.model.evaluate import evaluate, loading_of
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.studies.comparison.question import Comparison, named_layouts
from tests.random_cases import random_problem, random_working_day
from tests.studies.studies import day, finished, verdict
from tests.support import problem_of, shop, truck

LEVELS = {
    "capacity": [10, 14, 25],
    "trucks": [1, 2, 5],
    "growth": [-30, 0, 25],
    "tolerance": [0, 20],
    "penalty": [0.5, 3],
}
WORKING_DAY_LEVELS = {"trips": [1, 2, 4], "payload": [50, 80, 200], "shared_room": [0, 1]}
EASIER_WHEN_HIGHER = ("capacity", "trucks", "tolerance", *WORKING_DAY_LEVELS)


def noisy_study(seed, cut_oversize=False):
    rng, sweep = random.Random(seed), [None, *LEVELS][seed % 6]
    problem = random_problem(seed, 14, cut_oversize=cut_oversize)
    fleet = [replace(each, slots=each.slots and 10) for each in problem.scenario.fleet]
    windows = Windows(rng.choice(["mixed", "mixed", "paper"]), 10, 30, 0.05, 0.2)
    layouts = named_layouts([*rng.sample("abcde", 1 if sweep else 5), "f"])
    changed = fleet[0].name if sweep == "trucks" else None
    question = Comparison.of(layouts, [True, False], sweep, LEVELS.get(sweep, ()), changed)
    scenario = replace(problem.scenario, fleet=fleet, windows=windows)
    return finished([problem.orders], question, scenario, seeds=1, iterations=3, stages=100 if seed % 4 == 0 else 1)


def noisy_working_study(seed, cut_oversize=False):
    levels = WORKING_DAY_LEVELS | {sweep: LEVELS[sweep] for sweep in ("growth", "tolerance", "capacity")}
    problem, sweep = random_working_day(seed, 12, cut_oversize=cut_oversize), list(levels)[seed % 6]
    fleet = [replace(each, slots=each.slots and 10, reload=each.reload or 5) for each in problem.scenario.fleet]
    scenario = replace(problem.scenario, fleet=fleet, windows=Windows("mixed", 10, 30, 0.05, 0.2))
    weighed = [replace(c, weights=tuple(map(operator.mul, c.demand, (9, 3, 14)))) for c in problem.orders.customers]
    question = Comparison.of(named_layouts(["acde"[seed % 4], "f"]), [True, False], sweep, levels[sweep])
    orders = replace(problem.orders, customers=weighed)
    return finished([orders], question, scenario, seeds=1, iterations=3, stages=100 if seed % 4 == 0 else 1)


def cases(seeds):
    """Half as many with the rules of the working day."""
    return [(noisy_study, seed) for seed in seeds] + [(noisy_working_study, seed) for seed in seeds[: len(seeds) // 2]]


def standing(plan):
    trucks = len(plan.trucks) if plan.problem.scenario.objective == "trucks" else 0
    return round(plan.unserved_quantity, 5), trucks, round(plan.cost, 4)


@pytest.mark.parametrize(("make", "seed"), cases(range(24)))
def test_no_plan_that_the_evaluator_allows_a_variant_beats_its_row(make, seed):
    study = make(seed)
    for row in study.rows():
        plan = study.result(row).plan  # raises where it is illegal
        assert (plan.cost, len(plan.trucks)) == (pytest.approx(row.offer.figures.cost), row.offer.trucks)
        assert study.trucks_lower_bound(row) <= len(plan.trucks)
        for found in study.found.values():
            offered = evaluate(plan.problem, found.tours, found.unserved)
            assert offered.broken_rules or standing(plan) <= standing(offered)


@pytest.mark.parametrize(("make", "seed"), cases(range(24, 48)))
def test_more_freedom_never_shows_as_dearer(make, seed):
    pairs = 0
    for loose, tight in permutations(make(seed).rows(), 2):
        ours, theirs = loose.variant, tight.variant
        paper_tolerance = ours.sweep == "tolerance"  # in paper mode, the flat charge may be the cheaper one
        easier = ours.level > theirs.level if ours.sweep in EASIER_WHEN_HIGHER else ours.level < theirs.level
        freer = ours.layout in ("f", theirs.layout) and ours.split >= theirs.split
        if freer and (ours.level == theirs.level or (easier and not paper_tolerance)):
            pairs += 1
            assert loose.offer.rank <= tight.offer.rank
    assert pairs >= 10


@pytest.mark.parametrize(("make", "seed"), cases(range(48, 60)))
def test_every_row_is_legal_where_oversize_orders_are_cut(make, seed):
    study = make(seed, cut_oversize=True)
    for row in study.rows():
        plan = study.result(row).plan
        assert plan.cost == pytest.approx(row.offer.figures.cost)
        assert not any("in use ()" in order.reason for order in plan.unserved)
        for found in study.found.values():
            offered = evaluate(plan.problem, found.tours, found.unserved)
            assert offered.broken_rules or standing(plan) <= standing(offered)


@pytest.mark.parametrize("make", [noisy_study, noisy_working_study])
def test_the_searches_above_are_noisy_enough_to_need_the_pool(make):
    assert any(row.offer.source != row.variant for seed in range(6) for row in make(seed).rows())


def test_a_wider_tolerance_takes_the_plans_of_a_narrower_one():
    problem = random_problem(3, 25)
    scenario = Scenario([truck(capacity=40)], windows=Windows("mixed", late_rate=5, early_rate=5))
    question = Comparison.of({"f": "f"}, [True], "tolerance", [0, 1, 2, 3, 4, 5])
    ranks = [row.offer.rank for row in finished([problem.orders], question, scenario, seeds=1, iterations=3).rows()]
    assert ranks == sorted(ranks, reverse=True)


@pytest.mark.parametrize("cut_oversize", [True, False])
@pytest.mark.parametrize(("quantity", "parts"), [(100, 2), (150, 2), (150, 3), (201, 3), (201, 6)])
def test_the_pool_and_the_evaluator_allow_any_cut_of_an_oversize_order_and_no_other(quantity, parts, cut_oversize):
    problem = problem_of(shop("A", 10, quantity), fleet=[truck(capacity=100)], cut_oversize=cut_oversize)
    tours = [Tour(str(n), "reefer", (Drop("A", (0, quantity / parts, 0)),)) for n in range(parts)]
    by_pool = LoadRules(problem.scenario, (0, 0, 0)).allow(loading_of(tours, (), {"A": problem.sites["A"].goods}))
    assert by_pool == (not evaluate(problem, tours).broken_rules) == (cut_oversize and quantity > 100)


def test_a_tighter_layout_that_wins_by_cutting_is_explained():
    # Under f no two of the three orders share a truck. Where 50 is the most of a zone, they are cut and do.
    halves = Ranges((0, 0.5), (0, 0.5), (0, 0.5))
    scenario = Scenario([truck(capacity=100)], cut_oversize=True)
    question = Comparison.of({"halves": halves, "f": "f"}, [True])
    study = finished([day((60, 0, 0), (0, 60, 0), (0, 0, 45))], question, scenario)
    assert [row.offer.trucks for row in study.rows()] == [2, 3]
    assert "divide oversize orders that the looser one must carry whole" in verdict(study)[-1]


def test_a_sweep_of_trucks_needs_to_know_which_type():
    scenario = Scenario([truck(name="A"), truck(name="B")])
    with pytest.raises(InputError, match="which one's number"):
        finished([day(1)], Comparison.of({"f": "f"}, [True], "trucks", [1, 2]), scenario)
