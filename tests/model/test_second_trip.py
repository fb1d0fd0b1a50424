"""Two full trucks, each out for two hours unless a test says otherwise."""

from dataclasses import replace

import pytest

from mtjd_core import Windows
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.second_trip import second_trip_hint
from tests.support import problem_of, shop, tour_of, truck


def hint(first=(), second=(), kind=None, x=60, **rules):
    problem = problem_of(shop("A", x, 12, *first), shop("B", -x, 12, *second), fleet=[truck(**kind or {})], **rules)
    plan = evaluate(problem, [tour_of(problem, "A"), tour_of(problem, "B", name="2")])
    assert plan.broken_rules == ()
    return second_trip_hint(plan, "allow trips")


def test_the_hint_gives_its_figures():
    assert hint(kind={"reload": 45}) == (
        "A second trip might save trucks: trucks 1 and 2 are out for only 2 h 00 min and 2 h 00 min, which would fit "
        "in one day with 45 min to reload. To find out, allow trips."
    )


BREAK = {"break_after": 200, "break_minutes": 30}


@pytest.mark.parametrize(
    ("enough", "too_little"),
    [
        ({"kind": {"max_duration": 270}}, {"kind": {"max_duration": 269}}),
        ({"kind": {"max_duration": 300, **BREAK}}, {"kind": {"max_duration": 299, **BREAK}}),
        ({"hours": (100, 370)}, {"hours": (100, 369)}),
        ({"x": 142}, {"x": 143}),  # past ten hours
        ({"first": (60, 70), "second": (60, 210)}, {"first": (60, 70), "second": (60, 209)}),
        ({"first": (60, 210), "second": (60, 70)}, {"first": (60, 209), "second": (60, 70)}),
        ({"first": (100, 110), "second": (250, 260)}, {"first": (100, 110), "second": (100, 110)}),
        ({"kind": {"fixed_cost": 0}, "objective": "trucks"}, {"kind": {"fixed_cost": 0}}),
        ({"windows": Windows("ignore")}, {"windows": Windows("paper")}),
        ({}, {"kind": {"trips": 2}}),
    ],
)
def test_the_hint_comes_only_where_a_second_trip_fits_and_pays(enough, too_little):
    assert hint(**enough)
    assert hint(**too_little) is None


def test_one_small_order_with_a_wide_window_is_not_a_second_load():
    problem = problem_of(shop("A", 60, 11, 300, 310), shop("B", -60, 12, 300, 310), shop("C", 30, 1))
    assert (
        second_trip_hint(evaluate(problem, [tour_of(problem, "A", "C"), tour_of(problem, "B", name="2")]), "") is None
    )


def test_a_truck_cannot_take_over_where_it_is_not_admitted():
    shops = replace(shop("A", 10), truck_types=("reefer",)), replace(shop("B", 10), truck_types=("van",))
    problem = problem_of(*shops, fleet=[truck(), truck(name="van")])
    tours = [tour_of(problem, "A"), replace(tour_of(problem, "B", name="2"), truck_type="van")]
    assert second_trip_hint(evaluate(problem, tours), "") is None
