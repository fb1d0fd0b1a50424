from dataclasses import replace

import pytest

from mtjd_core import InputError, Scenario, solve
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.plan import Drop, Tour, tours_of
from mtjd_core.model.ranking import Rank
from mtjd_core.solver.problem.workload import Workload, trips_of
from mtjd_core.solver.search.warm_start import fitted_start
from tests.random_cases import random_problem, random_working_day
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


def cut_in_three(*more, **changes):
    """Each truck of 10 takes 4 of the 12 and one order of 6. With the 12 in two parts, no three trucks hold all."""
    shops = [shop("big", 10, 12), *(shop(name, 10, 6) for name in "ABC"), *more]
    problem = problem_of(*shops, fleet=[truck(capacity=10, **changes)], cut_oversize=True)
    tours = [Tour(name, "reefer", (Drop("big", (0, 4, 0)), Drop(name, (0, 6, 0)))) for name in "ABC"]
    return solve(problem.orders, problem.scenario, iterations=200, start=evaluate(problem, tours)).plan


@pytest.mark.parametrize("count", [3, None])
def test_a_start_that_cuts_in_more_parts_than_the_search_is_not_made_worse(count):
    plan = cut_in_three(count=count)
    assert (plan.unserved, plan.broken_rules, len(plan.trucks), plan.cost) == ((), (), 3, 3 * 120)


def test_such_a_start_keeps_its_own_unserved_orders_with_true_reasons():
    plan = cut_in_three(shop("D", 10, 7), shop("far", 500, 1, 0, 60), count=3)
    assert [(order.customer, order.quantity) for order in plan.unserved] == [("D", 7), ("far", 1)]
    assert ["fleet ran out" in order.reason for order in plan.unserved] == [True, False]
    assert (plan.broken_rules, all(order.reason for order in plan.unserved)) == ((), True)


def test_a_cheaper_start_that_serves_less_gives_way():
    plan = cut_in_three(shop("D", 10, 7))
    assert plan.unserved == ()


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


@pytest.mark.parametrize("seed", range(24))
def test_a_start_with_trips_is_kept_and_also_fits_a_fleet_that_makes_none(seed):
    problem = random_working_day(seed, 8 + seed, cut_oversize=seed % 2 == 0)
    start, workload = solve(problem.orders, problem.scenario, iterations=1500).plan, Workload(problem)
    routes, ids = fitted_start(workload, tours_of(start)).routes, list(problem.sites)
    assert sorted([[ids[site] for site, _ in trip] for trip in trips_of(calls)] for _, calls in routes) == sorted(
        [[stop.customer for stop in trip.stops] for trip in each.trips] for each in start.trucks
    )
    again = solve(problem.orders, problem.scenario, iterations=0, start=start).plan
    assert Rank.of_plan(again).as_written() <= Rank.of_plan(start).as_written()
    once = replace(problem.scenario, fleet=[replace(each, trips=1) for each in problem.scenario.fleet])
    assert all(len(each.trips) == 1 for each in solve(problem.orders, once, iterations=50, start=start).plan.trucks)
