"""Annealing chains for tests that look inside the search."""

import numpy as np
import pytest

from mtjd_core.solver.parameters import Scales, neighbourhood_weights
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Chain


def hot_chain(problem, seed):
    """A chain that accepts much, so that it passes through many kinds of plan."""
    workload = Workload(problem)
    if not workload.bundles:
        return workload, None
    instance = build_instance(problem, workload.legs, workload.deliveries)
    chain = Chain.empty(instance, neighbourhood_weights(instance), np.random.default_rng(seed))
    chain.place(workload.bundles)
    scales = Scales.of(instance, workload.bundles)
    chain.status.temperature, chain.status.unserved_price = 3 * scales.temperature(0), scales.unserved_price(0)
    return workload, chain


def assert_agrees(workload, chain, routes):
    plan = workload.plan(chain.tours(routes), chain.unserved(routes))  # raises where a rule is broken
    totals = routes.totals[0]
    assert totals.cost == pytest.approx(plan.cost, rel=1e-7, abs=1e-5)
    assert totals.trucks == len(plan.trucks)
    assert totals.unserved == pytest.approx(plan.unserved_quantity - sum(o.quantity for o in workload.impossible))
