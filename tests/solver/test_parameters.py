"""The tunables reach the kernels as data."""

import pytest

from mtjd_core import Scenario, generate_orders, solve
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.anneal import anneal
from mtjd_core.solver.kernels.runtime.cache import cache_folder
from tests.support import truck

(ORDERS,) = generate_orders(60, seed=2).values()


def searched():
    return solve(ORDERS, Scenario([truck(capacity=200, layout="c")]), iterations=1000).neighbourhoods


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BLINK_RATE", 0),
        ("FAR_LOOK_RATE", 1),
        ("FIRST_RING", 1),
        ("CUTS_TRIED", 2.0),
        ("SPLIT_STRING_RATE", 0.9),
        ("NEIGHBOURS_TRIED", 3),
        ("RUIN_SIZES", {1: 3}),
        ("SORT_WEIGHTS", parameters.SORT_WEIGHTS | {"near": 50}),
    ],
)
def test_a_changed_parameter_changes_the_search_and_compiles_nothing(monkeypatch, name, value):
    usual, folder = searched(), cache_folder()
    assert searched() == usual
    monkeypatch.setattr(parameters, name, value)
    assert searched() != usual
    assert (cache_folder.__wrapped__(), len(anneal.signatures)) == (folder, 1)
