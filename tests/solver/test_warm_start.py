import pytest

from mtjd_core import InputError, Scenario, solve
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.plan import Drop, Tour
from tests.random_cases import random_problem
from tests.support import problem_of, shop, tour_of, truck


def standing(plan):
    trucks = len(plan.trucks) if plan.problem.scenario.objective == "trucks" else 0
    return round(plan.unserved_quantity, 6), trucks, round(plan.cost, 4)


@pytest.mark.parametrize("seed", range(25))
def test_a_legal_start_is_never_made_worse(seed):
    problem = random_problem(seed, 25, cut_oversize=seed % 2 == 0)
    good = solve(problem.orders, problem.scenario, iterations=2000).plan
    again = solve(problem.orders, problem.scenario, iterations=seed % 3 * 20, seed=2, start=good).plan
    assert standing(again) <= standing(good)


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_for_other_orders_trucks_and_rules_becomes_legal(seed):
    ours, theirs = (random_problem(each, 20, cut_oversize=True) for each in (seed, seed + 100))
    foreign = solve(theirs.orders, theirs.scenario, iterations=50).plan
    plan = solve(ours.orders, ours.scenario, iterations=50, start=foreign).plan
    delivered = sum(sum(each.load) for each in plan.trucks)
    assert (plan.broken_rules, delivered + plan.unserved_quantity) == ((), pytest.approx(sum(ours.orders.demand)))


def test_an_overloaded_tour_with_a_second_call_and_a_missing_customer_is_mended():
    problem = problem_of(shop("A", 10, 8), shop("B", 20, 8), shop("C", 5, 4))
    broken = evaluate(problem, [tour_of(problem, "A", "B", "A")])
    plan = solve(problem.orders, problem.scenario, iterations=100, start=broken).plan
    assert (plan.unserved, plan.cost) == ((), 2 * 100 + 2 * 10 + 2 * 20)


def test_a_start_keeps_its_own_cut_of_an_oversize_order():
    problem = problem_of(shop("A", 10, 13), shop("B", 10, 6), shop("C", 10, 5), cut_oversize=True)
    halves = [
        Tour(name, "reefer", (Drop("A", (0, part, 0)), Drop(name, (0, 12 - part, 0))))
        for name, part in (("B", 6), ("C", 7))
    ]
    plan = solve(problem.orders, problem.scenario, iterations=0, start=evaluate(problem, halves)).plan
    assert sorted(stop.load[1] for each in plan.trucks for stop in each.stops if stop.customer == "A") == [6, 7]


def test_tours_beyond_the_fleet_are_given_up():
    problem = problem_of(shop("A", 10, 8), shop("B", 20, 9))
    both = solve(problem.orders, problem.scenario, iterations=0).plan
    plan = solve(problem.orders, Scenario([truck(count=1)]), iterations=0, start=both).plan
    assert [order.customer for order in plan.unserved] == ["A"]


def test_only_the_default_search_takes_a_start():
    problem = problem_of(shop("A", 10))
    start = evaluate(problem, [tour_of(problem, "A")])
    with pytest.raises(InputError, match="Only vnsa can start"):
        solve(problem.orders, problem.scenario, algorithm="exact", start=start)
