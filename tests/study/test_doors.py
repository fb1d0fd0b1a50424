from itertools import permutations

import pytest

from mtjd_core import Doors, InputError, Scenario
from mtjd_core.model.zones import ZONES
from mtjd_core.report.verdict import verdict
from mtjd_core.study.doors.question import DoorSearch
from mtjd_core.study.doors.race import choosing_days, doors_of
from mtjd_core.study.doors.wall import Wall
from tests.study.studies import day, finished
from tests.support import truck

# A metre of this body holds 10.
SCENARIO = Scenario([truck(capacity=100, layout=Doors(10, (2, 6), 1, 1))])


def search(days, scenario=SCENARIO, seeds=2, **options):
    study = finished(days, DoorSearch.of(scenario, **options), scenario, seeds=seeds, iterations=30)
    race = study.question.race(study)
    return study, race, race.best_finalist


def test_doors_go_hard_against_whatever_limits_them():
    wall = Wall(3, 0.9, 0.45, ((0, 0.25), (1.33, 1.4)))
    assert wall.positions == [0.25, 0.3, 0.4, 0.43, 1.4, 1.5, 1.6, 1.65]
    assert wall.second_positions == [1.4, 1.5, 1.6, 1.65]


@pytest.mark.parametrize(
    ("sizes", "cause"),
    [
        ((2.5,), "Two doors of 0.9 m do not fit in a 2.5 m body"),
        ((7, 0.9, 0.8, ((0.5, 5),)), "outside the blocked stretches"),
        ((7, 0.9, 0.8, ((3, 2),)), "must start before its end"),
        ((-1,), "length cannot be negative"),
    ],
)
def test_a_wall_with_no_room_is_refused(sizes, cause):
    with pytest.raises(InputError, match=cause):
        Wall(*sizes)


def test_a_truck_without_doors_needs_a_length():
    with pytest.raises(InputError, match="Give the length"):
        DoorSearch.of(Scenario([truck()]))


def test_every_third_day_is_held_back():
    assert [choosing_days("abcdefg"[:count]) for count in (1, 2, 3, 7)] == [["a"], ["a"], ["a", "b"], list("abdeg")]


def test_the_good_stretch_is_where_the_whole_day_fits_one_truck():
    # The first bulkhead must stand at 3 m and the second at 7, so the second door starts between 3 and 6, and the
    # first by 2.
    study, race, best = search([day((30, 0, 0), (0, 40, 0), (0, 0, 30))], keep_order=True)
    assert doors_of(best) == Doors(10, (0, 4.5), 1, 1)
    assert (race.good_stretch(best, 1), race.good_stretch(best, 0)) == ((3, 6), (0, 2))
    assert len(race.searched) < len(race.designs) / 2
    assert study.rows()[0].variant == best


def test_the_order_of_zones_is_searched_and_no_door_goes_where_it_may_not():
    # With the wall blocked past 2.5 m, the front holds 15 at most, and the middle 10 at least.
    days = [day((0, 10, 0), (0, 0, 12), *[(26, 0, 0)] * 3), day((0, 12, 0), (0, 0, 78), (10, 0, 0))]
    _, _, best = search(days * 2, blocked=[(2.5, 10)])
    assert doors_of(best).order[0] == "refrigerated"
    assert doors_of(best).doors[1] <= 1.5


@pytest.mark.parametrize(
    "demands", [[(5, 30, 0), (0, 25, 20), (5, 0, 15)], [(20, 0, 0), (0, 0, 35), (0, 0, 35), (0, 10, 0)]]
)
def test_the_best_design_needs_one_truck_where_enumeration_finds_such_a_design(demands):
    totals = [sum(zone) for zone in zip(*demands, strict=True)]

    def fits(order, second):
        front, middle, rear = (totals[ZONES.index(zone)] / 10 for zone in order)
        first_bulkhead = max(1, front)
        second_bulkhead = max(second + 1, first_bulkhead + middle)
        return first_bulkhead <= second and second_bulkhead + max(1, rear) <= 10

    _, race, best = search([day(*demands)])
    assert any(fits(order, step / 10) for order in permutations(ZONES) for step in range(10, 81))
    assert fits(doors_of(best).order, doors_of(best).doors[1])
    assert race.screen.known(best) == (0, 0, 120)


def test_the_gap_closed_and_the_days_held_back():
    # Of orders of 25 refrigerated, a holds one, f four, and the best doors three, as two zones keep 10 each.
    study, _, _ = search([day(*[25] * count) for count in (12, 12, 24)])
    text = " ".join(verdict(study))
    assert [row.offer.trucks for row in study.rows()[:3]] == [4, 4, 8]
    assert "It closes 89% of the gap between the fixed layout a (1,920.00 a day) and f" in text
    assert "It was chosen on 2 days, where it saves 960.00 a day" in text
    assert "On the 1 day held back, it saves 1,920.00 a day" in text


def test_a_day_held_back_has_no_say_and_its_trouble_is_reported():
    study, _, best = search([day((0, 0, 80)), day((0, 0, 80)), day((80, 0, 0))], keep_order=True)
    assert doors_of(best).doors[1] == 1
    assert "held back, it leaves 80 a day unserved" in " ".join(verdict(study))


def test_with_slots_only_designs_that_have_a_slot_for_each_bulkhead_are_tried():
    scenario = Scenario([truck(capacity=100, layout=Doors(10, (1, 6), 1, 1), slots=4)])
    _, race, _ = search([day(25, 25)], scenario, keep_order=True)
    assert (doors_of(race.designs[0]).doors[1], doors_of(race.designs[-1]).doors[1]) == (2.5, 6.5)
