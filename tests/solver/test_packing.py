"""Mixed fleets whose number of trucks is set by the length of the day."""

import random

import pytest

from mtjd_core import Customer, Depot, Orders, Ranges, Scenario, solve
from mtjd_core.solver.search import vnsa
from tests.support import truck

RIGID = truck(name="rigid", capacity=1000, fixed_cost=150, distance_cost=0.1)
VAN = truck(name="van", capacity=1000, layout=Ranges(ambient=(1, 1)), fixed_cost=60, distance_cost=0.1)


def full_day(closes=324):
    """A truck has time for 12 stops of 25 minutes, and no more. Two rigids must take just the 24 with frozen goods."""
    draws = random.Random(1)
    places = [(draws.uniform(-2, 2), draws.uniform(-2, 2)) for _ in range(120)]
    customers = [Customer(f"C{n}", place, (int(n < 24), 0, 1), service=25) for n, place in enumerate(places)]
    return Orders(customers, Depot((0, 0), 0, closes))


@pytest.fixture
def packings(monkeypatch):
    calls, packed = [], vnsa.packed
    monkeypatch.setattr(vnsa, "packed", lambda *arguments: calls.append(packed(*arguments)) or calls[-1])
    return calls


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_dear_trucks_keep_only_the_work_that_needs_them(packings, seed):
    result = solve(full_day(), Scenario([RIGID, VAN]), iterations=15_000, seed=seed, threads=1)
    assert (len(packings), result.plan.unserved, result.plan.fixed_cost) == (1, (), 2 * 150 + 8 * 60)
    # The price of minutes is the search's own, and no part of any cost that it reports.
    assert packings[0].score.cost < 780 + 0.1 * 10 * 24
    assert result.history[-2].cost == pytest.approx(result.plan.cost, abs=1)


def test_a_fleet_that_is_too_small_serves_as_much_as_it_can(packings):
    fleet = [truck(**vars(RIGID) | {"count": 2}), truck(**vars(VAN) | {"count": 7})]
    plan = solve(full_day(), Scenario(fleet), iterations=15_000, threads=1).plan
    assert (len(packings), plan.unserved_quantity) == (1, 12)


def test_a_day_with_time_to_spare_is_not_packed(packings):
    small = [truck(**vars(each) | {"capacity": 12}) for each in (RIGID, VAN)]
    assert not solve(full_day(closes=900), Scenario(small), iterations=2_000, threads=1).plan.unserved
    assert not packings
