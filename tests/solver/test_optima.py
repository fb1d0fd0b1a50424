"""The search against optima that are known by enumeration."""

import pytest

from mtjd_core import read_orders, read_scenario, solve, write_plan
from tests.enumeration import optimum, standing
from tests.random_cases import random_problem, random_working_day
from tests.support import CASES, RULES, assert_legal, rows_of, rule_case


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


@pytest.mark.parametrize("expected", rows_of(CASES / "day" / "expected.csv"), ids=lambda row: row["case"])
def test_each_rule_of_the_working_day_reaches_its_optimum(expected, tmp_path):
    orders = CASES / "day" / f"{expected['case']}.csv"
    result = solve(read_orders(orders), read_scenario(orders.with_suffix(".toml")), iterations=3000)
    plan = result.plan
    assert plan.cost == pytest.approx(float(expected["cost"]), abs=0.005)
    assert len(plan.trucks) == int(expected["trucks"])
    assert plan.unserved_quantity == pytest.approx(float(expected["unserved_quantity"]))
    assert bool(plan.trucks) <= result.trucks_lower_bound <= len(plan.trucks)
    write_plan(result, tmp_path)
    assert_legal(tmp_path, orders)


@pytest.mark.parametrize("seed", range(60))
def test_tiny_working_days_reach_their_optima(seed):
    problem = random_working_day(seed, customers=2 + seed % 3, most_orders=5)
    result = solve(problem.orders, problem.scenario, iterations=10_000, threads=1)
    assert standing(result.plan) == pytest.approx(optimum(problem), abs=1e-4)
    assert result.trucks_lower_bound <= len(result.plan.trucks)
