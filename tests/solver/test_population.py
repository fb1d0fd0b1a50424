"""Crossing plans."""

import time

import numpy as np
import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, solve
from mtjd_core.model.problem import Problem
from mtjd_core.solver.search.annealer import Annealer
from tests.random_cases import random_day
from tests.solver.annealers import assert_agrees, hot_annealer
from tests.support import rule_case, truck


def two_plans(seed, customers):
    workload, annealer = hot_annealer(random_day(seed, customers, cut_oversize=seed % 2 == 0), seed)
    random = np.random.default_rng(seed)
    parents = [annealer.branch(random), annealer.branch(random)] if annealer else []
    for parent in parents:
        parent.run(50)
    return workload, parents, random


@pytest.mark.parametrize("block", range(3))
def test_a_child_is_legal_and_has_every_order_once(block):
    for seed in range(40 * block, 40 * block + 40):
        workload, parents, random = two_plans(seed, 1 + seed % 40)
        for tours in (1, 2, 5) if parents else ():
            donors_tours = list(parents[1].tours(parents[1].search.best))
            child = parents[0].crossed_with(parents[1], tours, random, limited=seed % 3 == 0)
            assert_agrees(workload, child, child.search.best)
            assert list(parents[1].tours(parents[1].search.best)) == donors_tours
            parents = [parents[1], child]


def test_a_child_can_have_the_better_half_of_each_parent():
    """A truck takes two customers. Four stand east of the depot and four west, at 10, 11, 20 and 21."""
    places = (10, 11, 20, 21, -10, -11, -20, -21)
    orders = Orders([Customer(str(x), (x, 0), (0, 50, 0)) for x in places], Depot((0, 0)))
    workload, annealer = hot_annealer(Problem(orders, Scenario([truck(capacity=100, layout="f", fixed_cost=0)])), 0)
    random, search = np.random.default_rng(0), annealer.search

    def plan(*pairs):
        made = Annealer.empty(search.instance, search.tallies["weight"].tolist(), random)
        made.adopt([(0, [workload.bundles[place] for place in pair]) for pair in pairs], [])
        return made

    good_east, good_west = plan((0, 1), (2, 3), (4, 6), (5, 7)), plan((0, 2), (1, 3), (4, 5), (6, 7))
    good, bad = 2 * (11 + 21), 2 * (20 + 21)
    assert good_east.best_score.cost == good_west.best_score.cost == good + bad
    assert {good_east.crossed_with(good_west, 2, random).best_score.cost for _ in range(30)} == {2 * good, 2 * bad}


def test_time_that_runs_out_before_the_population_still_gives_a_plan():
    def stall(progress):
        time.sleep(0.5 if progress.iterations and progress.seconds < 0.5 else 0)

    assert solve(*rule_case("split-on"), seconds=0.5, on_progress=stall).plan.trucks
