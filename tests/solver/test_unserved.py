import math
from dataclasses import replace

import numpy as np
import pytest

from mtjd_core import InputError, Matrix, Ranges, Travel, Windows, solve
from tests.support import problem_of, shop, truck

X = math.inf
HEAVY, BREAKS = replace(shop("A", 1, 10), weights=(0, 900, 0)), {"break_after": 60, "break_minutes": 15}
VANS_ONLY = replace(shop("A", 1, 5), truck_types=["van"])


def solved(*customers, **rules):
    problem = problem_of(*customers, **rules)
    return solve(problem.orders, problem.scenario, iterations=5000).plan


def roads(*rows):
    return Travel(distances=Matrix(("depot", *"ABC"[: len(rows) - 1]), np.array(rows)))


@pytest.mark.parametrize(
    ("customer", "rules", "words"),
    [
        (shop("A", 1, 14), {}, ["Too large", "14 refrigerated", "holds 12", "cut"]),
        (shop("A", 1, (8, 0, 8)), {"split": False}, ["Too large", "8 frozen, 8 ambient", "Allow splitting"]),
        (shop("A", 1), {"fleet": [truck(layout=Ranges(frozen=(1, 1)))]}, ["No truck", "refrigerated compartment"]),
        (shop("A", 60, 1, 480, 510), {"hours": (480, None)}, ["by 08:30", "arrival is 09:00"]),
        (shop("A", 60, 1, 600, 660, 10), {"hours": (480, 630)}, ["back at 11:10", "closes at 10:30"]),
        (shop("A", 60, service=5), {"fleet": [truck(max_duration=120)]}, ["125 min", "out for 120 min"]),
        (shop("A", 1), {"travel": roads([0, 1], [X, 0])}, ["No road", "back to the depot"]),
        (shop("A", 1), {"fleet": [truck(count=0)]}, ["fleet ran out", "0 of 0"]),
        (HEAVY, {"fleet": [truck(payload=800)]}, ["Too heavy", "weighs 900", "is 800", "to be cut"]),
        (HEAVY, {"fleet": [truck(payload=800), truck(name="small", capacity=4)]}, ["Too heavy", "is 800"]),
        (
            replace(shop("A", 1, (1, 1, 0)), weights=(500, 400, 0)),
            {"fleet": [truck(payload=800)], "split": False},
            ["Too heavy", "together weigh 900", "Allow splitting"],
        ),
        (VANS_ONLY, {"fleet": [truck(), truck(name="van", count=0)]}, ["No admitted truck", "only van"]),
        (VANS_ONLY, {"fleet": [truck(), truck(name="van", capacity=4)]}, ["Too large", "admits (van)", "holds 4"]),
        (replace(shop("A", 30, 1, 0, 500), ready=480), {}, ["Not ready", "at 08:00", "arrives at 08:30", "by 08:20"]),
        (replace(shop("A", 30), ready=480), {"hours": (0, 539)}, ["Not ready", "back at 09:00", "closes at 08:59"]),
        (shop("A", 1, service=61), {"fleet": [truck(**BREAKS)]}, ["No room for the break", "takes 61 min"]),
        (shop("A", 70, 1, 0, 84), {"fleet": [truck(**BREAKS)]}, ["No room for the break", "start by 01:24"]),
        (shop("A", 40), {"fleet": [truck(**BREAKS)], "hours": (0, 94)}, ["No room for the break", "back by 01:34"]),
        (shop("A", 40), {"fleet": [truck(max_duration=94, **BREAKS)]}, ["No room for the break", "takes 95 min"]),
    ],
)
def test_a_reason_gives_the_figures(customer, rules, words):
    plan = solved(customer, **rules)
    assert plan.unserved_quantity == sum(customer.demand)
    for order in plan.unserved:
        assert all(word in order.reason for word in words), order.reason


def test_one_way_roads_are_followed_where_no_customer_can_be_served_alone():
    one_way = roads([0, 1, X, X], [X, 0, 2, X], [X, X, 0, 3], [4, X, X, 0])
    plan = solved(shop("A", 1), shop("B", 1), shop("C", 1), travel=one_way)
    assert ([stop.customer for stop in plan.trucks[0].stops], plan.cost) == (["A", "B", "C"], 110)


def test_a_window_is_not_called_out_of_reach_where_a_way_past_another_customer_meets_it():
    plan = solved(shop("A", 1), shop("B", 1, 1, 0, 5), travel=roads([0, 1, 50], [1, 0, 1], [1, 1, 0]))
    assert (plan.unserved, plan.cost) == ((), 103)


def test_what_is_not_proved_impossible_is_not_called_so():
    # The only way to B is past A, and no truck holds both.
    plan = solved(shop("A", 1, 8), shop("B", 1, 7), travel=roads([0, 1, X], [1, 0, 1], [1, 1, 0]))
    assert [(order.customer, "not proved impossible" in order.reason) for order in plan.unserved] == [("B", True)]


def test_paper_mode_serves_a_customer_whose_window_is_out_of_reach():
    plan = solved(shop("A", 60, 2, 0, 10), windows=Windows("paper", reject_rate=3))
    assert (plan.unserved, plan.cost) == ((), 100 + 120 + 6)


def test_a_small_gain_in_quantity_outweighs_any_cost():
    plan = solved(shop("near", 1, 11.99), shop("far", 5000, 12), fleet=[truck(count=1)])
    assert [order.customer for order in plan.unserved] == ["near"]


@pytest.mark.parametrize("split", [True, False])
def test_an_oversize_order_is_cut_into_as_few_parts_as_will_fit(split):
    plan = solved(shop("A", 10, (1, 25, 0)), shop("B", 10, 10), cut_oversize=True, split=split)
    parts = [stop.load[1] for each in plan.trucks for stop in each.stops if stop.customer == "A"]
    assert (sorted(parts), len(plan.trucks), plan.unserved) == ([1, 12, 12], 3, ())


def test_an_order_too_heavy_is_cut_by_weight_into_whole_pieces():
    """A piece weighs 90, so a payload of 400 takes 4.44 of them."""
    plan = solved(HEAVY, fleet=[truck(payload=400, trips=3)], cut_oversize=True)
    (only,) = plan.trucks
    assert (sum(trip.weight for trip in only.trips), len(only.trips), plan.unserved) == (900, 3, ())
    assert all(trip.load[1].is_integer() for trip in only.trips)


def test_cutting_into_too_many_parts_is_refused():
    with pytest.raises(InputError, match="same unit"):
        solved(shop("A", 1, 10**8), cut_oversize=True)


def test_a_day_with_nothing_to_deliver():
    plan = solved(shop("A", 1, 0))
    assert (plan.trucks, plan.unserved, plan.cost) == ((), (), 0)
