"""A door design is dropped on its bound, so no plan may beat that."""

import random
from dataclasses import replace

import pytest

from mtjd_core import Doors, Scenario
from mtjd_core.model.ranking import Rank
from mtjd_core.studies.doors.question import ALL_ORDERS, ALL_PAIRS, DoorSearch
from mtjd_core.studies.doors.screening import DesignRanks
from mtjd_core.studies.doors.wall import Wall
from mtjd_core.studies.search import Task, run_task
from mtjd_core.studies.variant import Variant
from tests.random_cases import random_working_day
from tests.studies.studies import day, study_of, weighing
from tests.support import truck

# Of 100, frozen gets 10 to 30, refrigerated 10 to 80, and ambient 10 to 60.
DOORS = Doors(10, (0, 3), 1, 1)


def bound(orders, scenario, doors=DOORS):
    study = study_of(
        [orders], question := DoorSearch.of(scenario, scenario.fleet[0].name, body={"length": 10}), scenario
    )
    return DesignRanks(study, ["day 1"], question.free).bound(replace(question.free, name="design", layout=doors))


def reefer(**changes):
    return truck(capacity=100, **changes)


def for_vans(orders):
    return replace(orders, customers=[replace(each, truck_types=("van",)) for each in orders.customers])


@pytest.mark.parametrize(
    ("orders", "scenario", "unserved", "trucks"),
    [
        (day(*[(30, 0, 0)] * 5), Scenario([reefer()]), 0, 5),
        (day(*[(30, 0, 0)] * 5), Scenario([reefer(trips=2)]), 0, 3),
        (weighing(400, *[1] * 7), Scenario([reefer(payload=1000)]), 0, 3),
        (weighing(400, *[1] * 7), Scenario([reefer(payload=1000, trips=2)]), 0, 2),
        (weighing(1001, 7), Scenario([reefer(payload=1000)]), 7, 0),
        (weighing(1001, 7), Scenario([reefer(payload=1000)], split=False), 7, 0),
        (weighing(1001, 7), Scenario([reefer(payload=1000)], cut_oversize=True), 0, 2),
        (day((0, 0, 90)), Scenario([reefer()]), 90, 0),
        (day((0, 0, 90)), Scenario([reefer()], ambient_in_refrigerated=True), 0, 1),
        (day((0, 45, 45)), Scenario([reefer()], split=False, ambient_in_refrigerated=True), 0, 1),
        (day((0, 45, 46)), Scenario([reefer()], split=False, ambient_in_refrigerated=True), 91, 0),
        (for_vans(day(12, 12, 12)), Scenario([reefer(), truck(name="van")]), 0, 3),
        (for_vans(day(12, 13)), Scenario([reefer(), truck(name="van")]), 13, 0),
    ],
)
def test_bounds_worked_out_by_hand(orders, scenario, unserved, trucks):
    assert bound(orders, scenario) == (unserved, 0, 100 * trucks)


@pytest.mark.parametrize("seed", range(30))
def test_no_plan_beats_the_bound_with_the_rules_mixed(seed):
    chance, problem = random.Random(seed), random_working_day(seed, 7, cut_oversize=seed % 4 == 0)
    scenario = replace(problem.scenario, fleet=[replace(each, slots=None) for each in problem.scenario.fleet])
    for order in (*chance.sample(ALL_ORDERS, 2), chance.choice(ALL_PAIRS)):
        doors = chance.choice(Wall(10).designs(order))
        design = Variant("design", doors, scenario.split, scenario.fleet[0].name)
        found = run_task(Task(problem.orders, scenario, design, 1, None, 100, ()))
        unserved = sum(order.quantity for order in found.unserved)
        rank = Rank.of(unserved, len(found.tours), found.figures.cost, scenario.trucks_first)
        assert bound(problem.orders, scenario, doors) <= rank.as_written()
