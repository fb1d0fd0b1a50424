"""The search against optima that are known by enumeration."""

import pytest

from mtjd_core import solve
from tests.enumeration import optimum, standing
from tests.random_cases import random_problem
from tests.support import RULES, rows_of, rule_case


@pytest.mark.parametrize("expected", rows_of(RULES / "expected.csv"), ids=lambda row: row["case"])
def test_each_rule_reaches_its_optimum(expected):
    result = solve(*rule_case(expected["case"]), iterations=3000)
    plan = result.plan
    assert plan.cost == pytest.approx(float(expected["cost"]), abs=0.005)
    assert len(plan.trucks) == int(expected["trucks"])
    assert plan.unserved_quantity == pytest.approx(float(expected["unserved_quantity"]))
    assert 1 <= result.trucks_lower_bound <= len(plan.trucks)


@pytest.mark.parametrize("seed", range(54))
def test_tiny_cases_that_mix_the_rules_reach_their_optima(seed):
    problem = random_problem(seed, customers=2 + seed % 3, most_orders=7)
    result = solve(problem.orders, problem.scenario, iterations=20_000, threads=1)
    plan = result.plan
    assert standing(plan) == pytest.approx(optimum(problem), abs=1e-4)
    assert result.trucks_lower_bound <= len(plan.trucks)
