"""The evaluator under the working day's rules, against hand arithmetic. A unit of distance takes a minute."""

from dataclasses import replace

import pytest

from mtjd_core import Doors, InputError, Ranges, Windows
from mtjd_core.model.body import Body
from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Break, Drop, Tour
from tests.support import problem_of, shop, truck

A, B = shop("A", 30, 8, service=10), shop("B", 20, 8, service=10)
TWO_TRIPS = {"trips": 2, "reload": 25, "hour_cost": 60}


def driven(customers, route, hours=(360, None), written=None, **settings):
    """`route` is like "A|B"."""
    problem = problem_of(*customers, fleet=[truck(**settings), truck(name="van")], hours=hours)
    drops = ([Drop(name, problem.sites[name].demand) for name in trip] for trip in route.split("|"))
    return drive(problem, replace(Tour.of_trips("1", "reefer", drops), **(written or {})))


def test_two_trips_pay_one_fixed_cost_and_the_reload():
    day, faults = driven([A, B], "A|B", **TWO_TRIPS)
    assert [(trip.leaves, trip.returns, trip.distance) for trip in day.trips] == [(360, 430, 60), (455, 505, 40)]
    assert (faults, day.cost) == ([], 100 + 100 + 145)


def test_a_truck_waits_for_its_second_trip_at_the_depot():
    day, _ = driven([replace(A, window_end=390), replace(B, window_start=600)], "A|B", **TWO_TRIPS)
    assert (day.trips[0].returns, day.trips[1].leaves, day.stops[1].arrival) == (430, 580, 600)


def test_a_second_trip_made_by_hand_in_paper_mode_is_costed_and_named():
    problem = problem_of(A, B, windows=Windows("paper"))
    day, faults = drive(problem, Tour.of_trips("1", "reefer", [[Drop("A", A.demand)], [Drop("B", B.demand)]]))
    assert (day.cost, faults) == (200, ["makes 2 trips, and its limit is 1"])


def test_late_goods_hold_back_their_own_trip_and_the_first_leaves_to_match():
    day, _ = driven([A, replace(B, ready=600)], "A|B", **TWO_TRIPS)
    assert [trip.leaves for trip in day.trips] == [505, 600]


def test_a_break_on_the_road_makes_the_arrival_later():
    day, _ = driven([shop("A", 100)], "A", break_after=90, break_minutes=15, hour_cost=60)
    assert day.breaks == (Break(450, 465, 1, 1, "A", True), Break(555, 570, 1, 2, "depot", True))
    assert (day.stops[0].arrival, day.returns, day.time_cost) == (475, 590, 230)


def test_a_break_between_trips_comes_before_the_reload():
    """The first trip ends after 70 minutes, and reloading would end after 95."""
    customers = [replace(A, window_end=390), B]
    day, _ = driven(customers, "A|B", break_after=80, break_minutes=20, **TWO_TRIPS)
    assert day.breaks == (Break(430, 450, 2, 0, "depot", False),)
    assert (day.trips[0].returns, day.trips[1].leaves) == (430, 475)


@pytest.mark.parametrize(
    ("customers", "route", "settings", "written", "fault"),
    [
        ([A, B], "A|B", {}, None, "makes 2 trips, and its limit is 1"),
        ([A, B], "A|B", {"max_duration": 144, **TWO_TRIPS}, None, "is out for 145 min, and its limit is 144"),
        ([A, B, shop("C", 1, 5)], "A|BC", TWO_TRIPS, None, "on trip 2 carries 13 refrigerated"),
        ([replace(A, weights=(0, 801, 0))], "A", {"payload": 800}, None, "weight of 801, and its payload is 800"),
        ([replace(A, truck_types=["van"])], "A", {}, None, "calls at A, which admits only van"),
        ([replace(A, ready=400, window_end=420)], "A", {}, None, "starts at A at 07:10, 10 min after 07:00"),
        ([replace(A, ready=400)], "A", {}, {"times": (390, 420, 460)}, "10 min before its goods are ready"),
        ([A, B], "A|B", TWO_TRIPS, {"times": (360, 390, 430, 450, 470, 500)}, "5 min before it can be reloaded"),
        ([A], "A", {"break_after": 60, "break_minutes": 5}, {"times": (360, 390, 430)}, "works 70 min from 06:00"),
        (
            [A],
            "A",
            {"break_after": 70, "break_minutes": 5},
            {"times": (360, 390, 430), "breaks": (392,)},
            "has a break at 06:32, when it is unloading",
        ),
        (
            [A],
            "A",
            {"break_after": 60, "break_minutes": 5},
            {"times": (360, 390, 430), "breaks": (380,)},
            "starts at A at 06:30, 5 min before it can be there",
        ),
        ([shop("A", 70, 1, 0, 440)], "A", {"break_after": 60, "break_minutes": 15}, None, "5 min after 07:20"),
        ([shop("A", 1, service=61)], "A", {"break_after": 60, "break_minutes": 15}, None, "works 63 min"),
    ],
)
def test_each_broken_rule_is_named(customers, route, settings, written, fault):
    (found,) = driven(customers, route, written=written, **settings)[1]
    assert fault in found


@pytest.mark.parametrize(
    ("load", "slots", "stowed"),
    [
        ((3, 1, 2), None, (3, 1, 2)),
        ((3, 1, 6), None, (3, 4, 3)),
        ((3, 1, 6.1), None, None),
        ((3, 4.1, 0), None, None),
        ((0, 0.5, 6.5), 10, (0, 4, 3)),  # the two share a slot
    ],
)
def test_ambient_goods_fill_what_is_left_of_the_refrigerated_compartment(load, slots, stowed):
    body = Body(10, Ranges((0.3, 0.3), (0.4, 0.4), (0.3, 0.3)), slots, ambient_in_refrigerated=True)
    assert body.fits(load) == bool(stowed)
    assert not stowed or body.stowed(load, body.shares(load)) == pytest.approx(stowed)


def test_one_side_door_gives_two_compartments():
    ranges = Doors(10, (0.5,), 1, 2, ("ambient", "frozen")).ranges
    assert (ranges.ambient, ranges.frozen, ranges.refrigerated) == ((0.15, 0.8), (0.2, 0.85), (0, 0))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: truck(trips=101), "trips must be at most 100"),
        (lambda: truck(trips=1.5), "whole number"),
        (lambda: truck(payload=0), "payload must be above 0"),
        (lambda: truck(break_after=360), "both break_after and break_minutes"),
        (lambda: truck(break_after=6, break_minutes=30), "in minutes, must be at least 15"),
        (lambda: Doors(10, (1,)), "order must name two"),
        (lambda: Doors(10, (9,), order=("frozen", "ambient")), "The side door ends at 9.9 m"),
        (lambda: replace(A, truck_types="van"), "a list of names"),
        (lambda: replace(A, weights=(0, -1, 0)), "refrigerated_weight cannot be negative"),
        (lambda: problem_of(replace(A, truck_types=["refer"])), "admits .*'refer'.* Did you mean 'reefer'"),
    ],
)
def test_bad_settings_are_refused_with_their_cause(build, message):
    with pytest.raises(InputError, match=message):
        build()
