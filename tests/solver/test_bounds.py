import pytest

from mtjd_core import Ranges, Scenario, solve
from mtjd_core.model.goods import Goods
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.solver.problem.bounds import trucks_to_hold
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
