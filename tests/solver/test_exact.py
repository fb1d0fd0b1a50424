import threading
from dataclasses import replace
from functools import partial

import pytest

from mtjd_core import InputError, Scenario, generate_orders, solve
from mtjd_core.solver.exact import prove
from tests.enumeration import optimum, standing
from tests.random_cases import random_problem, random_working_day
from tests.support import RULES, problem_of, rows_of, rule_case, shop, truck

CASES = [row for row in rows_of(RULES / "expected.csv") if row["case"] != "paper-windows"]


def provable(seed, customers, most_orders, draw=random_problem):
    problem = draw(seed, customers, most_orders)
    if problem.scenario.windows.mode != "paper":
        return problem
    return type(problem)(
        problem.orders, replace(problem.scenario, windows=replace(problem.scenario.windows, mode="mixed"))
    )


def day(customers):
    return next(iter(generate_orders(customers, seed=3).values())), Scenario([truck(capacity=100, layout="e")])


@pytest.mark.parametrize("expected", CASES, ids=lambda row: row["case"])
def test_each_rule_is_proved_from_a_greedy_start(expected):
    result = solve(*rule_case(expected["case"]), algorithm="exact", iterations=0)
    assert (result.proof.optimal, str(result.proof)) == (True, "This plan is proved optimal.")
    assert result.plan.cost == pytest.approx(float(expected["cost"]), abs=0.005)
    assert len(result.plan.trucks) == int(expected["trucks"])
    assert result.plan.unserved_quantity == float(expected["unserved_quantity"])


@pytest.mark.parametrize("draw", [random_problem, partial(random_working_day, times=False)], ids=["plain", "loads"])
def test_the_program_agrees_with_enumeration(draw):
    bettered = 0
    for seed in range(200, 260):
        problem = provable(seed, 2 + seed % 3, 6, draw)
        result, expected = solve(problem.orders, problem.scenario, algorithm="exact", iterations=0), optimum(problem)
        assert result.proof.optimal, seed
        assert standing(result.plan) == pytest.approx(expected, abs=1e-4), seed
        bettered += standing(solve(problem.orders, problem.scenario, iterations=0).plan) != pytest.approx(expected)
    assert bettered >= 10  # so the optima are the program's own, not those of its start


@pytest.mark.parametrize("seed", range(300, 316))
def test_the_heuristic_reaches_the_proved_optimum(seed):
    problem = provable(seed, customers=6, most_orders=11)
    exact = solve(problem.orders, problem.scenario, algorithm="exact", iterations=100)
    assert exact.proof.optimal
    found = solve(problem.orders, problem.scenario, iterations=30_000).plan
    assert standing(found) == pytest.approx(standing(exact.plan), abs=1e-4)


def test_at_its_time_limit_it_gives_a_bound_and_a_gap(monkeypatch):
    monkeypatch.setattr(prove, "DEFAULT_SECONDS", 2.0)
    result = solve(*day(22), algorithm="exact", iterations=2000)
    proof = result.proof
    assert (proof.optimal, proof.aim, proof.value) == (False, "cost", result.plan.cost)
    assert 0 <= proof.bound < solve(*day(22), iterations=30_000).plan.cost
    assert f"a gap of {1 - proof.bound / result.plan.cost:.2%}" in str(proof)


def test_it_stops_on_request_with_its_plan():
    stop = threading.Event()
    result = solve(
        *day(22), algorithm="exact", seconds=3600, stop=stop, on_progress=lambda p: p.seconds > 2.5 and stop.set()
    )
    assert (result.stopped, result.proof.optimal, result.plan.unserved) == (True, False, ())


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (day(31), "limit is 30 customers, and there are 31"),
        ((day(30)[0], Scenario([truck(name=name, capacity=99, fixed_cost=0) for name in "abc"])), "limit is 60,000"),
        (rule_case("paper-windows"), "not paper"),
    ],
)
def test_it_refuses_what_it_cannot_take(problem, message):
    with pytest.raises(InputError, match=message):
        solve(*problem, algorithm="exact", iterations=10)


@pytest.mark.parametrize("dust", [5.55e-17, 1e-300, 1e-9, 1e-7])
def test_an_order_of_dust_is_delivered(dust):
    problem = problem_of(shop("A", 10, (dust, 12 - 2 * dust, 0)), shop("B", -30, dust), shop("C", 5, 4, service=dust))
    result = solve(problem.orders, problem.scenario, algorithm="exact", iterations=0)
    assert (result.proof.optimal, result.plan.unserved) == (True, ())
    assert result.plan.cost == pytest.approx(2 * 100 + 20 + 10 + 60)


@pytest.mark.parametrize("unit", [1e-9, 1e-4, 1e7])
def test_the_unit_of_quantity_does_not_matter(unit):
    shops = (shop(name, x, quantity * unit) for name, x, quantity in (("A", 10, 7), ("B", 11, 6), ("C", -4, 5)))
    problem = problem_of(*shops, fleet=[truck(capacity=12 * unit, count=1)])
    result = solve(problem.orders, problem.scenario, algorithm="exact", iterations=0)
    assert (result.proof.optimal, result.plan.unserved_customers, result.plan.cost) == (True, {"B"}, 128)
