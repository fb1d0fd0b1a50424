"""Trips that carry a little too much while one plan is cooled. No such plan is ever the best."""

import numpy as np
import pytest

from mtjd_core import Ranges, Scenario, Windows, generate_orders, solve
from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.decomposition import cut_into_regions, joined
from mtjd_core.solver.search.overloading import Overloading, share_full
from mtjd_core.solver.search.scales import Scales
from tests.random_cases import random_day, random_problem
from tests.solver.annealers import allow_overloads, assert_agrees, hot_annealer
from tests.support import problem_of, shop, truck


def cold(first, second, limit, price, **changes):
    """Two customers at 10. A truck of 100 costs 100, and its trip 20."""
    problem = problem_of(
        shop("A", 10, first), shop("B", 10, second), fleet=[truck(capacity=100, **changes)], split=False
    )
    _, annealer = hot_annealer(problem, 0)
    annealer.status.temperature = 1e-6
    allow_overloads(annealer, limit, price)
    annealer.run(200)
    return annealer


@pytest.mark.parametrize(
    ("limit", "price", "trucks", "cost"),
    [(5, 3, 1, 120 + 5 * 3), (4.9, 3, 2, 240), (5, 4.1, 2, 240)],
    ids=["cheaper than a trip", "beyond the limit", "dearer than a trip, though not than a truck"],
)
def test_five_too_many_ride_where_their_price_is_below_the_distance_saved(limit, price, trucks, cost):
    annealer = cold(60, 45, limit, price)
    assert (annealer.score.trucks, annealer.score.cost) == (trucks, pytest.approx(cost))
    assert (annealer.best_score.trucks, annealer.best_score.cost) == (2, 240)


def test_a_compartment_is_overloaded_by_what_is_beyond_its_largest_size():
    annealer = cold(30, 23, 5, 1, layout=Ranges(refrigerated=(0.2, 0.5), ambient=(0.5, 0.8)))
    assert annealer.search.kept.totals[0].overload == pytest.approx(3)


def test_the_price_rises_while_the_plan_is_overloaded_and_falls_while_it_is_legal():
    overloaded, legal = cold(60, 45, 5, 1), cold(60, 40, 5, 1)
    for annealer in (overloaded, legal):
        annealer.status.overload_rise, annealer.status.overload_fall = 1.1, 0.5
        annealer.run(3)
    assert [each.status.overload_price for each in (overloaded, legal)] == pytest.approx([1.331, 0.125])


def test_forbidding_overloads_opens_the_truck_again():
    annealer = cold(60, 45, 5, 1)
    annealer.forbid_overloads()
    assert annealer.score == annealer.best_score


@pytest.mark.parametrize("draw", [random_problem, random_day])
def test_the_best_plan_stays_legal_and_the_overload_is_that_of_the_trips(draw):
    overloaded = 0
    for seed in range(60):
        workload, annealer = hot_annealer(draw(seed, 5 + seed % 36, cut_oversize=seed % 3 == 0), seed)
        if not annealer:
            continue
        allow_overloads(annealer, 0.5 * Scales.of(annealer.search.instance, workload.bundles).mean_quantity, 1e-3)
        annealer.run(300)
        if annealer.score.trucks > 1:
            random = np.random.default_rng(seed)
            regions = cut_into_regions(annealer, 2, random)
            whole = joined(annealer, regions, random)
            assert whole.score.cost == pytest.approx(annealer.score.cost)
        totals, overloads = annealer.search.kept.totals[0], annealer.search.kept.trips["overload"]
        assert (totals.overloaded_trips, totals.overload) == (
            np.count_nonzero(overloads),
            pytest.approx(overloads.sum()),
        )
        overloaded += totals.overloaded_trips > 0
        assert_agrees(workload, annealer, annealer.search.best)
        annealer.forbid_overloads()
        assert_agrees(workload, annealer, annealer.search.kept)
    assert overloaded >= 10


def test_no_part_of_a_cut_order_grows_beyond_a_truck():
    problem = problem_of(shop("A", 10, 22), shop("B", 10, 1), cut_oversize=True)
    _, annealer = hot_annealer(problem, 0)
    allow_overloads(annealer, 5, 1e-3)
    sizes = set()
    for _ in range(2000):
        annealer.run(1)
        stops = annealer.search.kept.stops
        sizes |= set(stops["load"][(stops["site"] == 1) & (stops["trip"] >= 0), 1])
    assert sizes == {10, 11, 12}


def test_a_trip_is_full_without_room_for_a_mean_customer():
    # The mean is 6, and a truck holds 12.
    workload, first = hot_annealer(problem_of(shop("A", 10, 7), shop("B", 10, 6), shop("C", 10, 5)), 0)
    annealer = Annealer.empty(first.search.instance, first.search.tallies["weight"].tolist(), np.random.default_rng(0))
    annealer.adopt([(0, [bundle]) for bundle in workload.bundles], [])
    assert share_full(annealer) == pytest.approx(1 / 3)


@pytest.mark.parametrize(
    ("count", "iterations", "allowed"),
    [(2, 400, True), (2, 399, False), (1, 400, False)],
    ids=["both", "time", "trucks"],
)
def test_it_needs_enough_iterations_and_every_order_served(count, iterations, allowed):
    workload, annealer = hot_annealer(problem_of(shop("A", 10, 7), shop("B", 10, 7), fleet=[truck(count=count)]), 0)
    scales = Scales.of(annealer.search.instance, workload.bundles)
    assert bool(Overloading.for_cooling(annealer, scales, iterations)) is allowed


@pytest.mark.parametrize(
    "length", [{"iterations": 60_000}, {"seconds": 1.0, "threads": 2}], ids=["alone", "by regions"]
)
def test_a_search_of_full_trucks_overloads_them_and_ends_with_a_legal_plan(length, monkeypatch):
    seen, steer = [], Overloading.steer

    def watched(self, annealer, cooled):
        seen.append(annealer.search.kept.totals[0].overloaded_trips)
        steer(self, annealer, cooled)

    monkeypatch.setattr(Overloading, "steer", watched)
    monkeypatch.setattr(parameters, "OVERLOAD_EFFORT", 1)
    (orders,) = generate_orders(200).values()
    scenario = Scenario([truck(capacity=100)], windows=Windows("ignore"))
    plan, first_plan = solve(orders, scenario, **length).plan, solve(orders, scenario, iterations=0).plan
    assert any(seen)
    assert (plan.broken_rules, plan.unserved, plan.cost < first_plan.cost) == ((), (), True)
