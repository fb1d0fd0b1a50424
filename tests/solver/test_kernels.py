"""The kernels against the plain-Python evaluator, on seeded problems that mix every rule."""

import math
from dataclasses import replace

import numpy as np
import pytest

from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.solver.kernels import insertion, pricing, tours
from mtjd_core.solver.kernels.anneal import anneal
from mtjd_core.solver.kernels.records import ALL_ZONES, NONE
from tests.random_cases import random_problem
from tests.solver.annealers import assert_agrees, hot_chain


@pytest.mark.parametrize("block", range(10))
def test_every_plan_of_the_search_is_legal_and_costs_what_the_kernels_say(block):
    for seed in range(30 * block, 30 * block + 30):
        workload, chain = hot_chain(random_problem(seed, 5 + seed % 36, cut_oversize=seed % 3 == 0), seed)
        for _ in range(5 if chain else 0):
            chain.run(150)
            assert_agrees(workload, chain, chain.search.kept)
        if chain:
            assert_agrees(workload, chain, chain.search.best)


@pytest.mark.parametrize("seed", range(40))
def test_as_plain_python_the_kernels_stay_within_their_arrays(seed):
    """Compiled code checks no index. Python does."""
    workload, chain = hot_chain(random_problem(seed, 1 + seed % 9, cut_oversize=seed % 2 == 0), seed)
    if chain:
        with np.errstate(over="ignore"):  # the random generator multiplies modulo 2**64
            anneal.py_func(chain.search, 40, NONE)
        assert_agrees(workload, chain, chain.search.kept)


def evaluated(problem, kind, calls):
    ids = list(problem.sites)
    tour = Tour("1", problem.scenario.fleet[kind].name, tuple(Drop(ids[site], load) for site, load in calls))
    truck, faults = drive(problem, tour)
    return math.inf if faults else truck.cost


def test_the_cheapest_place_is_the_cheapest_by_the_evaluator(monkeypatch):
    monkeypatch.setattr(pricing, "uniform", lambda search: 1.0)  # overlook no position
    compared = 0
    for seed in range(300):
        problem = random_problem(seed, 14)
        travel = problem.scenario.travel
        if travel.distances or travel.durations or travel.rounding != "none":
            continue  # the bounds that spare work count on the triangle inequality
        _, chain = hot_chain(type(problem)(problem.orders, replace(problem.scenario, split=False)), seed)
        if not chain:
            continue
        chain.run(100)
        search = chain.search
        used = np.flatnonzero(search.work.tours["calls"])
        for tour, (kind, calls) in zip(used, list(chain.tours(search.work)), strict=True):
            if len(calls) < 3:
                continue
            (site, load), others = calls[0], calls[1:]
            tours.take_out(search, tours.stop_on(search, site, tour), ALL_ZONES)
            tours.refresh(search, tour)
            search.roomy[0] = tour
            price, after, timing = pricing.cheapest_place(search, site, sum(load), 0, 1, math.inf)
            costs = [evaluated(problem, kind, [*others[:i], calls[0], *others[i:]]) for i in range(len(calls))]
            assert price == pytest.approx(min(costs) - evaluated(problem, kind, others), abs=1e-5)
            insertion._insert(search, search.pool[chain.status.pool_count - 1], ALL_ZONES, after, timing)
            assert search.work.tours[tour].cost == pytest.approx(min(costs), abs=1e-5)
            compared += 1
    assert compared > 40
