"""Annealers for tests that look inside the search."""

import numpy as np
import pytest

from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.neighbourhoods import neighbourhood_weights
from mtjd_core.solver.search.scales import Scales


def hot_annealer(problem, seed):
    """An annealer that accepts much, so that it passes through many sorts of plan."""
    workload = Workload(problem)
    if not workload.bundles:
        return workload, None
    instance = build_instance(problem, workload.legs, workload.deliveries)
    annealer = Annealer.empty(instance, neighbourhood_weights(instance), np.random.default_rng(seed))
    annealer.place(workload.bundles)
    scales = Scales.of(instance, workload.bundles)
    annealer.status.temperature, annealer.status.unserved_price = 3 * scales.temperature(0), scales.unserved_price(0)
    return workload, annealer


def assert_agrees(workload, annealer, routes):
    plan = workload.plan(annealer.tours(routes), annealer.unserved(routes))  # raises where a rule is broken
    totals = routes.totals[0]
    assert totals.cost == pytest.approx(plan.cost, rel=1e-7, abs=1e-5)
    assert totals.trucks == len(plan.trucks)
    assert totals.unserved_quantity == pytest.approx(
        plan.unserved_quantity - sum(o.quantity for o in workload.impossible)
    )


def allow_overloads(annealer, limit, price):
    """At a price that stays as it is."""
    status = annealer.status
    status.overload_limit, status.overload_price, status.overload_rise, status.overload_fall = limit, price, 1, 1
    annealer._mark_stale(int(annealer.search.work.totals[0].end_trip))
    annealer.run(0)
