import math
import random

import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, Travel
from mtjd_core.model.problem import Problem
from mtjd_core.travel.legs import problem_legs
from tests.random_cases import random_problem
from tests.support import truck


def scattered(geographic, travel):
    rng = random.Random(3)
    points = [(rng.randint(0, 12) / 10, rng.randint(0, 12) / 10) for _ in range(60)]
    customers = [Customer(str(number), point, (1, 0, 0)) for number, point in enumerate(points)]
    orders = Orders(customers, Depot((0, 0), geographic=geographic), geographic)
    return Problem(orders, Scenario([truck()], travel=travel))


@pytest.mark.parametrize(
    "problem",
    [
        scattered(True, Travel(detour=1.5, speed=25)),
        scattered(False, Travel(rounding="dimacs")),  # with many legs of exactly 0.5, 1.0 and 1.3
        scattered(False, Travel(rounding="nearest")),
        *(random_problem(seed, 6) for seed in range(25)),
    ],
)
def test_all_legs_at_once_agree_with_one_at_a_time(problem):
    legs = problem_legs(problem)
    for row, origin in enumerate(problem.sites):
        for column, destination in enumerate(problem.sites):
            expected = problem.distance(origin, destination), problem.duration(origin, destination)
            if row == column:
                expected = 0, 0
            elif math.inf in expected:
                expected = math.inf, math.inf
            found = legs.distances[row, column], legs.durations[row, column] * legs.pace
            assert found == pytest.approx(expected, abs=1e-10)
