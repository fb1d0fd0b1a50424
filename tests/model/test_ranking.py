import pytest

from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.plan import Unserved
from mtjd_core.model.ranking import Rank
from tests.support import problem_of, shop, tour_of, truck


@pytest.mark.parametrize(("objective", "order"), [("cost", "two one short"), ("trucks", "one two short")])
def test_serving_comes_first_then_trucks_where_they_are_the_aim_and_then_cost(objective, order):
    # One truck waits 100 minutes between the two, and a minute costs as much as a unit of distance.
    shops = shop("A", 10, 1, 10, 10), shop("B", -10, 1, 130, 130)
    problem = problem_of(*shops, fleet=[truck(fixed_cost=0, hour_cost=60)], objective=objective)
    plans = {
        "short": evaluate(problem, [tour_of(problem, "A")], [Unserved("B", "refrigerated", 1, "")]),
        "one": evaluate(problem, [tour_of(problem, "A", "B")]),
        "two": evaluate(problem, [tour_of(problem, "A"), tour_of(problem, "B", name="2")]),
    }
    assert [plan.cost for plan in plans.values()] == [40, 180, 80]
    assert sorted(plans, key=lambda name: Rank.of_plan(plans[name])) == order.split()


def test_the_order_of_adding_does_not_decide():
    assert Rank.of(0.1 + 0.2, 1, 5, False) < Rank.of(0.3, 1, 6, False)


def test_ranks_that_are_written_alike_tie():
    assert Rank.mean([Rank(0, 1, 10), Rank(0, 2, 20.0000001)]) == Rank(0, 1.5, 15.0000004).as_written() == (0, 1.5, 15)
