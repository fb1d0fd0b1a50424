"""How long the search tries to do without a truck."""

import random
import threading

import numpy as np
import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, solve
from mtjd_core.solver.budget import Allowance, Budget
from mtjd_core.solver.search import vnsa
from mtjd_core.solver.search.fleet_minimisation import Removal
from mtjd_core.solver.search.job import Job
from mtjd_core.solver.search.thread_pool import ThreadPool
from tests.solver.annealers import hot_annealer
from tests.support import problem_of, shop, truck


def share_spent(monkeypatch, customers, iterations):
    """A truck has time for 12 stops of 25 minutes. By their minutes alone, 10 trucks could make 126."""
    draws, shares, starts_by_fleet_size = random.Random(1), [], vnsa.starts_by_fleet_size
    places = [(draws.uniform(-2, 2), draws.uniform(-2, 2)) for _ in range(customers)]
    day = Orders([Customer(f"C{n}", at, (0, 0, 1), service=25) for n, at in enumerate(places)], Depot((0, 0), 0, 324))

    def watched(threads, *arguments):
        starts = starts_by_fleet_size(threads, *arguments)
        shares.append(threads.budget.used)
        return starts

    solve(Orders(day.customers[:1], day.depot), Scenario([truck()]), iterations=1)  # loading the kernels is a search
    monkeypatch.setattr(vnsa, "starts_by_fleet_size", watched)
    result = solve(day, Scenario([truck(capacity=1000, fixed_cost=100)]), iterations=iterations, threads=1)
    assert (len(result.plan.trucks), result.trucks_lower_bound, result.plan.unserved) == (11, 10, ())
    assert result.nearly_saved_truck is (customers == 121)
    return shares


def test_a_try_that_is_one_customer_short_goes_on(monkeypatch):
    assert share_spent(monkeypatch, 121, 20_000) == [pytest.approx(0.7)]


def test_a_try_that_is_half_a_tour_short_ends_early(monkeypatch):
    assert share_spent(monkeypatch, 126, 20_000) == [pytest.approx(0.2, abs=500 / 20_000)]


def test_a_try_that_has_had_600_iterations_a_customer_ends(monkeypatch):
    assert share_spent(monkeypatch, 121, 150_000) == [pytest.approx(0.04 + 600 * 121 / 150_000, abs=0.01)]


@pytest.mark.parametrize(("other_is_close", "iterations"), [(False, 500), (True, 2500)])
def test_a_try_that_is_far_off_goes_on_while_another_thread_is_close(other_is_close, iterations):
    """Three trucks are full, so one fewer leaves a whole tour unserved. The time for such a try is over."""
    workload, annealer = hot_annealer(problem_of(*(shop(f"C{n}", n + 1, 3) for n in range(12))), 0)
    budget = Budget(None, 2500, 1, threading.Event())
    job = Job(workload, annealer.search.instance, budget, np.random.default_rng(0), None, None)
    removal = Removal(ThreadPool(job, annealer), annealer.smallest_tour(), 0.0)
    removal._promising.update(["another"] * other_is_close)
    annealer.status.truck_limit = 2
    removal(annealer, Allowance(budget, None, 2500))
    assert (budget.iterations_done, job.near_misses) == (iterations, set())
