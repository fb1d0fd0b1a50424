from mtjd_core import PaperSettings, Scenario, solve
from mtjd_core.ui.algorithms.convergence_view import cooling_handicap
from tests.support import problem_of, shop, truck


def test_a_cooling_that_is_mostly_too_hot_is_called_a_handicap():
    # There and back is 20 for two stops, and from 1e9 to 10 is eight of the ten powers of ten down to 0.1.
    orders = problem_of(shop("A", 5, 1), shop("B", 10, 1)).orders
    plan = solve(orders, Scenario([truck(fixed_cost=0)]), iterations=50).plan
    notice = cooling_handicap(PaperSettings(), plan)
    assert "80% of it" in notice
    assert "below 10," in notice
    assert cooling_handicap(PaperSettings(start_temperature=10), plan) is None
