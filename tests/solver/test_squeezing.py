"""Overtime while a truck is being removed. No such plan is ever the best."""

import random

import numpy as np
import pytest

from mtjd_core import Windows
from mtjd_core.solver import parameters
from mtjd_core.solver.search.scales import Scales
from mtjd_core.solver.search.squeezing import adjust_surcharges, allow_squeezing
from tests.solver.annealers import allow_overloads, assert_agrees, hot_annealer
from tests.support import problem_of, shop, truck


def two_shops(longest_day, **changes):
    """Each is 10 minutes away and takes 20, so one tour of both takes 60 minutes. It costs 120, and two cost 240."""
    shops = shop("A", 10, 1, service=20), shop("B", 10, 1, service=20)
    workload, annealer = hot_annealer(problem_of(*shops, fleet=[truck(max_duration=longest_day, **changes)]), 0)
    annealer.status.temperature = 1e-6
    return annealer, Scales.of(annealer.search.instance, workload.bundles)


def with_overtime(limit, price):
    """One tour would be 4 minutes too long, and each counts as an overload of 2."""
    annealer, _ = two_shops(56)
    annealer.status.overtime_limit, annealer.status.minute_load = limit, 2
    allow_overloads(annealer, 0.1, price)
    annealer.run(200)
    return annealer


@pytest.mark.parametrize(
    ("limit", "price", "trucks", "cost"),
    [(4, 2, 1, 120 + 4 * 2 * 2), (3.9, 2, 2, 240), (4, 2.6, 2, 240)],
    ids=["cheaper than a trip", "beyond the limit", "dearer than a trip"],
)
def test_a_tour_runs_over_where_that_costs_less_than_the_distance_saved(limit, price, trucks, cost):
    annealer = with_overtime(limit, price)
    assert (annealer.score.trucks, annealer.score.cost) == (trucks, pytest.approx(cost))
    assert (annealer.best_score.trucks, annealer.best_score.cost) == (2, 240)


def test_a_tour_pays_more_for_as_long_as_it_runs_over(monkeypatch):
    monkeypatch.setattr(parameters, "SURCHARGE_RISE", 1.1)
    annealer = with_overtime(4, 2)
    adjust_surcharges(annealer, 2)
    assert annealer.score.cost == pytest.approx(120 + 16 * 1.21)


@pytest.mark.parametrize(("surcharge", "trucks"), [(1.2, 1), (1.3, 2)])
def test_a_surcharge_ends_overtime_once_it_costs_more_than_a_second_trip(surcharge, trucks):
    annealer = with_overtime(4, 2)  # which costs 16, and a second trip 20
    annealer.search.surcharges[:] = surcharge
    adjust_surcharges(annealer, 0)
    annealer.run(200)
    assert annealer.score.trucks == trucks


def test_surcharges_stay_within_their_limits_and_end_with_the_overloads():
    annealer = with_overtime(4, 2)
    adjust_surcharges(annealer, 1e6)
    assert set(annealer.search.surcharges) == {1, parameters.HIGHEST_SURCHARGE}
    annealer.forbid_overloads()
    assert (set(annealer.search.surcharges), annealer.score.trucks, annealer.score.cost) == ({1}, 2, 240)


@pytest.mark.parametrize(
    ("changes", "calls"),
    [({}, 0.5), ({"trips": 2}, 0), ({"break_after": 200, "break_minutes": 10}, 0)],
    ids=["plain", "trips", "breaks"],
)
def test_overtime_is_half_a_mean_call_where_it_is_priced(changes, calls):
    annealer, scales = two_shops(56, **changes)
    allow_squeezing(annealer, scales)
    assert (annealer.status.overtime_limit, annealer.status.overload_limit) == (pytest.approx(calls * 40), 0)


@pytest.mark.parametrize("mode", ["ignore", "mixed"])
def test_the_best_plan_stays_legal_and_the_totals_are_those_of_the_tours(mode):
    ran_over = 0
    for seed in range(30):
        draws = random.Random(seed)
        windows = [(20, 70) if n % 4 == 0 else (None, None) for n in range(20)]
        shops = [shop(f"C{n}", draws.uniform(-9, 9), 1, *windows[n], draws.uniform(5, 25)) for n in range(20)]
        problem = problem_of(*shops, fleet=[truck(max_duration=80)], windows=Windows(mode))
        workload, annealer = hot_annealer(problem, seed)
        status, kept = annealer.status, annealer.search.kept
        status.absence_step = 1e-6
        while not annealer.score.unserved:  # until there is a truck too few
            status.truck_limit = annealer.score.trucks - 1
            annealer.run(100, annealer.smallest_tour())
        allow_squeezing(annealer, Scales.of(annealer.search.instance, workload.bundles))
        for _ in range(3):
            adjust_surcharges(annealer, 1)
            annealer.run(100)
        overtime = kept.trips["overtime"]
        assert kept.totals[0].overloaded_trips == np.count_nonzero(overtime)
        assert kept.totals[0].overload == pytest.approx(status.minute_load * overtime @ annealer.search.surcharges)
        ran_over += overtime.any()
        assert_agrees(workload, annealer, annealer.search.best)
        annealer.forbid_overloads()
        assert_agrees(workload, annealer, kept)
    assert ran_over >= 10
