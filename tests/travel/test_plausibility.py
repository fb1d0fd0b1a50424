"""Made-up road matrices around Eindhoven: right ones raise no doubt, and each kind of slip gets its own."""

import math

import numpy as np
import pytest

from mtjd_core import Customer, Depot, Matrix, Orders, Scenario, Travel
from mtjd_core.model.problem import Problem
from mtjd_core.model.travel import great_circle_km
from mtjd_core.travel.plausibility import doubts, find_doubts
from mtjd_core.ui.state.samples import SAMPLES, load_sample
from tests.random_cases import random_problem
from tests.support import truck

HOME = (51.5, 5.0)
MILE = 1.609344


def roads(sites=30, kmh=30, seed=1, degrees=0.2):
    """The points, and kilometres and minutes between them, on roads 1.15 to 1.45 times the straight line."""
    rng = np.random.default_rng(seed)
    points = [tuple(point) for point in HOME + rng.uniform(-degrees, degrees, (sites, 2))]
    km = np.array([[great_circle_km(a, b) for b in points] for a in points]) * rng.uniform(1.15, 1.45, (sites, sites))
    return points, km, km * 60 / kmh * rng.uniform(0.85, 1.15, km.shape)


def problem(points, distances=None, durations=None, geographic=True, own_depot=False, other=None, **travel):
    ids = ("depot", *(f"C{number}" for number in range(1, len(points))))
    customers = [Customer(name, point, (0, 1, 0)) for name, point in zip(ids[1:], points[1:], strict=True)]
    distances, durations = (None if values is None else Matrix(ids, values) for values in (distances, durations))
    depot, travel = Depot(points[0], geographic=geographic), Travel(distances=distances, durations=durations, **travel)
    scenario = Scenario([truck()], depot=other if own_depot else depot, travel=travel)
    return Problem(Orders(customers, depot if own_depot else None, geographic), scenario)


def swapped(points):
    return [point[::-1] for point in points]


@pytest.mark.parametrize("sites", [2, 3, 9, 60])
@pytest.mark.parametrize(("kmh", "degrees"), [(9, 0.02), (30, 0.2), (60, 1), (90, 2)])
def test_ordinary_roads_raise_no_doubt(sites, kmh, degrees):
    for seed in range(3):
        points, km, minutes = roads(sites, kmh, seed, degrees)
        for matrices in ((km, minutes), (km, None), (None, minutes), (km.round(), minutes.round())):
            assert doubts(problem(points, *matrices)) == []


def test_an_island_a_closed_road_and_a_matrix_of_zeros_are_no_mistake():
    points, km, minutes = roads()
    km[3] += 60
    km[:, 3] += 60
    km[5, :9] = km[7] = math.inf
    minutes[11, ::2] = minutes[12, ::3] = 999_999
    assert doubts(problem(points, km, minutes)) == doubts(problem(points, np.zeros_like(km), minutes)) == []


@pytest.mark.parametrize("sites", [3, 40])
@pytest.mark.parametrize(
    ("per_km", "per_minute", "units"),
    [
        (1000, 60, {"distance_unit": "m", "duration_unit": "s"}),
        (1000, 1, {"distance_unit": "m"}),
        (1000, None, {"distance_unit": "m"}),
        (1 / MILE, 1, {"distance_unit": "mi"}),
        (1 / MILE, 1 / 60, {"distance_unit": "mi", "duration_unit": "h"}),
        (1, 60, {"duration_unit": "s"}),
        (None, 60, {"duration_unit": "s"}),
        (None, 1 / 60, {"duration_unit": "h"}),
    ],
)
def test_other_units_are_named_and_the_keys_settle_it(sites, per_km, per_minute, units):
    points, km, minutes = roads(sites)
    matrices = per_km and km * per_km, per_minute and minutes * per_minute
    (doubt,) = find_doubts(problem(points, *matrices))
    assert (doubt.units, doubt.exchange_matrices) == (units, False)
    assert all(f'{key} = "{unit}"' in str(doubt) for key, unit in units.items())
    assert doubts(problem(points, *matrices, **units)) == []


def test_a_unit_that_is_set_wrongly_or_for_no_matrix():
    points, km, _ = roads()
    assert 'set distance_unit = "km"' in doubts(problem(points, km, distance_unit="m"))[0]
    assert 'duration_unit = "s" changes nothing' in doubts(problem(points, km, duration_unit="s"))[0]


@pytest.mark.parametrize(
    ("per_km", "per_minute", "units"),
    [(1, 1, {}), (1000, 60, {"distance_unit": "m", "duration_unit": "s"}), (1000, 1, {"distance_unit": "m"})],
)
def test_exchanged_matrices(per_km, per_minute, units):
    points, km, minutes = roads()
    (doubt,) = find_doubts(problem(points, minutes * per_minute, km * per_km))
    assert (doubt.exchange_matrices, doubt.units) == (True, units)


def test_what_no_unit_explains():
    points, km, _ = roads()
    assert "does not fit the coordinates" in doubts(problem(points, km * 100))[0]
    assert "drive at 0.003 km/h" in doubts(problem(points, km, km * 20_000))[0]
    assert "drive at 500 km/h" in doubts(problem([HOME] * 30, km * 1000, km * 120))[0]
    assert "speed is 40,000 km/h" in doubts(problem(points, speed=40_000))[0]


@pytest.mark.parametrize("geographic", [True, False])
def test_two_rows_that_changed_places_are_named(geographic):
    points, km, _ = roads()
    if not geographic:
        points = [(7 * lat, 7 * lon * math.cos(math.radians(HOME[0]))) for lat, lon in points]
    first, second = (int(at) + 1 for at in np.unravel_index(km[1:, 1:].argmax(), (29, 29)))
    points[first], points[second] = points[second], points[first]
    (doubt,) = doubts(problem(points, km, geographic=geographic))
    assert any(f"from C{a}, C{b} are shorter" in doubt for a, b in ((first, second), (second, first)))


def test_rows_in_another_order_than_their_ids():
    points, km, minutes = roads()
    points = points[1:] + points[:1]
    assert "rows may belong to other places" in doubts(problem(points, km))[0]
    assert "no likeness to the coordinates" in doubts(problem(points, None, minutes))[0]


@pytest.mark.parametrize("scale", [0.001, 1, 111, 1000, 1300])
def test_x_and_y_may_be_in_any_unit(scale):
    points = np.random.default_rng(2).uniform(0, 50, (20, 2))
    lengths = np.linalg.norm(points[:, None] - points, axis=2) * scale
    assert doubts(problem(points, lengths, geographic=False)) == []
    assert doubts(problem(points, lengths, lengths, geographic=False)) == []


def test_on_a_plane_only_metres_and_seconds_together_are_told():
    points = np.random.default_rng(2).uniform(0, 50, (20, 2))
    metres = np.linalg.norm(points[:, None] - points, axis=2) * 1300
    assert "like metres and seconds" in doubts(problem(points, metres, metres / 10, geographic=False))[0]


def test_placeholders_for_coordinates_raise_no_doubt():
    _, km, minutes = roads()
    assert doubts(problem([HOME] + [(0, 0)] * 29, km, minutes)) == []
    for points in ([(0, 0)] * 30, [(n, n) for n in range(30)], [(n, 0) for n in range(30)]):
        assert doubts(problem(points, km * 1000, minutes, geographic=False)) == []
    assert not any(doubts(random_problem(seed, 12), own_depot=True) for seed in range(60))


@pytest.mark.parametrize("stem", SAMPLES)
def test_the_samples_raise_no_doubt(stem):
    read, scenario = load_sample(stem)
    assert not any(doubts(Problem(orders, scenario), own_depot=True) for orders in read.days.values())


@pytest.mark.parametrize("home", [HOME, (30.04, 31.24), (4.7, -74.1)], ids=["Eindhoven", "Cairo", "Bogotá"])
def test_orders_or_depot_swapped(home):
    customers = [(home[0] + step / 100, home[1] - step / 80) for step in range(1, 6)]
    for points in ([home, *swapped(customers)], [home[::-1], *customers]):
        (doubt,) = find_doubts(problem(points))
        assert (doubt.swap_orders, doubt.depot_point) == (True, points[0][::-1])
        assert "--swap-coordinates" in str(doubt)


def test_a_whole_file_swapped_with_its_own_depot():
    points, km, _ = roads(degrees=1)
    against_the_scenarios = problem(swapped(points), own_depot=True, other=Depot(HOME, geographic=True))
    assert "their own depot too" in doubts(against_the_scenarios)[0]
    assert "only if their latitude and longitude are swapped" in doubts(problem(swapped(points), km))[0]


def test_a_far_depot():
    points = roads()[0][1:]
    assert doubts(problem([(52.4, 4.9), *points])) == []  # Amsterdam is a fair drive
    assert "Check the depot's coordinates" in doubts(problem([(40.4, -3.7), *points]))[0]
    assert find_doubts(problem([(51.5, -5.0), *points]))[0].depot_point == HOME
    grid = [(500_000 + 900 * n, 5_700_000 - 700 * n) for n in range(8)]
    assert "x and y look swapped" in doubts(problem([(5_700_000, 500_000), *grid], geographic=False))[0]


def test_what_the_reader_of_the_orders_tells_is_not_told_again():
    points, km, _ = roads()
    own = problem([(40.4, -3.7), *points[1:]], km, own_depot=True)
    assert (doubts(own), len(doubts(own, own_depot=True))) == ([], 1)
    assert doubts(problem([*points[:-1], points[-1][::-1]], km)) == []
