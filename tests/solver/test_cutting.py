"""An oversize order is cut in as few parts as fit, and the search chooses their sizes. A truck holds 12."""

import pytest

from mtjd_core import solve
from tests.support import problem_of, shop, truck


def solved(*customers, algorithm="vnsa", **rules):
    problem = problem_of(*customers, cut_oversize=True, **rules)
    return solve(problem.orders, problem.scenario, algorithm=algorithm, iterations=3000)


def parts(plan):
    return sorted(stop.load[1] for each in plan.trucks for stop in each.stops if stop.customer == "A")


# No truck has time for both B and C, so with parts of 12 and 2 it takes three.
CROWDED = shop("A", 10, 14, service=10), shop("B", 10, 5, service=30), shop("C", 10, 5, service=30)
SHORT_DAY = [truck(max_duration=60)]


def test_an_even_cut_saves_a_truck():
    plan = solved(*CROWDED, fleet=SHORT_DAY).plan
    assert (parts(plan), plan.cost) == ([7, 7], 2 * 120)


def test_decimal_orders_are_cut_without_rounding_errors():
    plan = solved(
        shop("A", 10, 14.3, service=10), shop("B", 10, 4.9, service=30), shop("C", 10, 4.8, service=30), fleet=SHORT_DAY
    ).plan
    assert parts(plan) == [7.1, 7.2]


def test_a_fleet_too_small_fills_its_truck():
    plan = solved(shop("A", 10, 20), fleet=[truck(count=1)]).plan
    assert (parts(plan), plan.unserved_quantity) == ([12], 8)


def test_the_exact_method_says_that_its_proof_is_for_one_cut():
    result = solved(*CROWDED, fleet=SHORT_DAY, algorithm="exact")
    assert (parts(result.plan), result.plan.cost) == ([2, 12], pytest.approx(3 * 120))
    assert "Another cut may be cheaper" in str(result.proof)
