"""Which starts are cooled side by side before one plan goes on."""

from dataclasses import replace

import pytest

from mtjd_core import Scenario, generate_orders, solve
from mtjd_core.solver import parameters
from mtjd_core.solver.search import one_plan, vnsa
from tests.support import truck

(OPEN,) = generate_orders(30).values()
LIMITED = replace(
    OPEN, customers=(*(replace(each, truck_types=("van",)) for each in OPEN.customers[:5]), *OPEN.customers[5:])
)
FLEET = truck(name="van", capacity=100, fixed_cost=0), truck(name="rigid", capacity=200, fixed_cost=0)


@pytest.mark.parametrize(
    ("orders", "trips", "effort", "ratio", "starts"),
    [
        (LIMITED, 1, 90, 0.5, [3]),
        (OPEN, 1, 90, 0.5, []),
        (LIMITED, 2, 90, 0.5, []),
        (LIMITED, 1, 110, 0.5, []),
        (LIMITED, 1, 90, 20, []),
    ],
    ids=["access limits", "none", "second trips", "too few iterations", "too large a day"],
)
def test_access_limits_get_three_starts(orders, trips, effort, ratio, starts, monkeypatch):
    """There are 100 iterations a customer, which is 15 times what a population of 30 customers needs."""
    compared, best_current = [], one_plan.best_current
    monkeypatch.setattr(parameters, "ACCESS_EFFORT", effort)
    monkeypatch.setattr(parameters, "ACCESS_BUDGET_RATIO", ratio)
    monkeypatch.setattr(vnsa, "_share_for_one_plan", lambda *_: 1.0)
    monkeypatch.setattr(one_plan, "best_current", lambda given: compared.append(len(given)) or best_current(given))
    result = solve(orders, Scenario([replace(each, trips=trips) for each in FLEET]), iterations=3000, threads=1)
    assert [count for count in compared if count > 1] == starts
    assert (result.plan.broken_rules, result.plan.unserved, result.iterations) == ((), (), 3000)
