from dataclasses import replace

import pytest

from mtjd_core import Ranges, Scenario, solve
from mtjd_core.model.goods import Goods
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.solver.problem.bounds import trucks_lower_bound, trucks_to_hold
from mtjd_core.travel.legs import problem_legs
from tests.support import problem_of, shop, truck


def bound(loads, *fleet):
    return trucks_to_hold(map(Goods, loads), LoadRules(Scenario(fleet), (0, 0, 0)))


@pytest.mark.parametrize(
    ("loads", "fleet", "expected"),
    [
        ([(0, 7, 0)] * 11, [truck(capacity=100, layout="c")], 2),  # 77 in compartments of 70
        ([(25, 0, 30)] * 1, [truck(capacity=100, layout="c")], 2),  # each fits, but together they get only 50
        ([(0, 1.9, 0)] * 5, [truck(capacity=5)], 3),  # two to a truck
        ([(0.1, 0.2, 0)], [truck(capacity=0.3)], 1),
        ([(0, 25, 0)], [truck()], 3),  # cut as 12, 12 and 1
        ([(0, 1, 0)] * 50, [truck(capacity=10), truck(name="big", capacity=30, count=1)], 3),
        ([(0, 1, 0)] * 25, [truck(count=2)], None),
        ([(0, 1, 0)], [truck(layout=Ranges(frozen=(1, 1)))], None),
        ([], [truck()], 0),
    ],
)
def test_trucks_by_room(loads, fleet, expected):
    assert bound(loads, *fleet) == expected


def test_the_length_of_the_day_bounds_the_trucks_too():
    problem = problem_of(*(shop(str(x), x, service=100) for x in range(1, 8)), hours=(0, 330))
    assert solve(problem.orders, problem.scenario, iterations=500).trucks_lower_bound == 3  # 707 minutes' work


def bound_of(*customers, **rules):
    problem = problem_of(*customers, **rules)
    return trucks_lower_bound(problem, problem_legs(problem), {each.id: each.demand for each in customers})


FULL_LOADS = [shop(str(number), 50, 12, service=20) for number in range(12)]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"trips": 5}, 3),
        ({"trips": 5, "max_duration": 420, "reload": 30}, 4),  # three trips of 120 and two reloads
        ({"trips": 5, "max_duration": 419, "reload": 30}, 6),
        ({"trips": 5, "max_duration": 440, "reload": 30, "break_after": 360, "break_minutes": 30}, 6),
    ],
)
def test_trips_count_only_as_far_as_the_day_holds_them(settings, expected):
    assert bound_of(*FULL_LOADS, fleet=[truck(**settings)]) == expected


def test_far_loads_count_with_their_own_drive():
    """The trips take 10, and 6 times 200, minutes. That is over three days of 400."""
    far = (shop(str(number), 100, 12) for number in range(6))
    assert bound_of(shop("near", 5, 12), *far, fleet=[truck(trips=9, max_duration=400)]) == 4


def test_weight_and_access_bound_the_trucks():
    heavy = [replace(shop(str(number), 1), weights=(0, 300, 0)) for number in range(7)]
    assert bound_of(*heavy, fleet=[truck(payload=1000)]) == 3
    narrow = [replace(each, truck_types=["van"]) for each in heavy]
    assert bound_of(*narrow, fleet=[truck(), truck(name="van", capacity=2)]) == 4
