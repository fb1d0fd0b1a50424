"""How long the search tries to do without a truck."""

import random

import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, solve
from mtjd_core.solver.search import vnsa
from tests.support import truck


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
