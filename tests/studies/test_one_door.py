"""Whether the second side door is worth having. A metre of the body holds 10, and each truck costs 120."""

import json
import zipfile
from dataclasses import replace

import pytest

from mtjd_core import Doors, InputError, Ranges, Scenario, StudySettings, design_doors
from mtjd_core.files.archive import zipped
from mtjd_core.studies.api import findings
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.storage.archive import read_archive, read_archive_file
from mtjd_core.studies.storage.saved import study_files
from mtjd_core.studies.study import Study
from tests.studies.studies import day, finished, study_of, verdict
from tests.support import CASES, truck

RIGID = truck(capacity=100, layout=Doors(10, (2, 6), 1, 1))
COLD = ("frozen", "refrigerated")
# The wall is blocked so that there are few designs.
SHORT_WALL = {"blocked": [(2.3, 10)]}


def search(days, *fleet, options=SHORT_WALL, **rules):
    scenario = Scenario(fleet or [RIGID], **rules)
    return finished(days, DoorSearch.of(scenario, **options), scenario, iterations=60)


def pairs(orders, *others, keep_order=False, **rules):
    scenario = Scenario([RIGID, *others], **rules)
    question = study_of([orders], DoorSearch.of(scenario, keep_order=keep_order), scenario).question
    return {front[0] + rear[0] for front, rear in question.pairs}


def said(study, words):
    (line,) = (line for line in verdict(study) if words in line)
    return line


def test_only_pairs_of_zones_that_can_serve_the_days_are_searched():
    everything, freezer = day((5, 5, 5)), truck(name="freezer", layout=Ranges(frozen=(1, 1)))
    assert pairs(everything) == pairs(everything, replace(freezer, count=0)) == set()
    assert pairs(everything, ambient_in_refrigerated=True) == {"fr", "rf"}
    assert pairs(everything, ambient_in_refrigerated=True, keep_order=True) == {"fr"}
    assert pairs(everything, freezer) == pairs(day((0, 5, 5))) == {"ra", "ar"}
    assert pairs(day((5, 0, 5)), ambient_in_refrigerated=True) == {"fr", "rf", "fa", "af"}
    narrow_street = replace(everything, customers=[replace(everything.customers[0], truck_types=("reefer",))])
    assert pairs(narrow_street, freezer) == set()


def test_three_zones_need_the_second_door_and_the_answer_says_what_would_change_that():
    study = search([day((10, 0, 0), (0, 20, 0), (0, 0, 20))])
    assert said(study, "second side door") == (
        "The second side door is needed: one gives only two compartments, and there are orders in all three zones. "
        "One door might do if ambient goods rode in the refrigerated compartment (ambient_in_refrigerated), or if "
        "other trucks brought the frozen goods, which are 20% of the quantity."
    )
    assert json.loads(study_files(study)["study.json"])["format"] == 1


def test_one_door_wins_where_a_third_compartment_would_stand_empty():
    # The unused zone of three keeps a metre, so 95 take two trucks.
    study = search([day((15, 0, 0), (0, 40, 0), (0, 40, 0))] * 2)
    assert findings(study).best_doors == Doors(10, (0,), 1, 1, COLD)
    assert [row.offer.trucks for row in study.rows()[:4]] == [1, 1, 2, 2]
    assert (
        "the best design, with one side door at 0 m from the front wall and frozen, refrigerated" in verdict(study)[0]
    )
    assert said(study, "second side door").startswith(
        "The second side door is not worth having: on the day held back, the best body with two costs 120.00 a day "
        "more (100.0%), or 30,000 a year, than the best with one."
    )
    assert said(study, "can carry no").endswith("no ambient goods. These days have none, but others may.")
    # The bulkhead must stand by 2 m, and so the door start by 1 m.
    assert "the side door anywhere from 0 to 1 m, or 1 other order of the zones." in said(study, "As good")
    one_door_rows = [row[:4] for row in report_on(study).design_rows() if row[2] is None]
    assert one_door_rows == [["frozen, refrigerated", 0, None, 120], ["refrigerated, frozen", 0, None, 120]]
    assert read_archive(zipped(study_files(study)), "study.zip").rows() == study.rows()


def test_with_shared_room_one_door_is_as_good_as_two_and_so_comes_first():
    study = search([day((10, 0, 0), (0, 10, 0), (0, 0, 60))], ambient_in_refrigerated=True)
    assert [(row.offer.trucks, len(row.variant.layout.doors)) for row in study.rows()[:2]] == [(1, 1), (1, 2)]
    assert "is not worth having: on the day that it was chosen on, the best body with two costs the same" in said(
        study, "second side door"
    )
    assert said(study, "no ambient compartment").endswith("all ambient goods ride refrigerated.")


def test_the_second_door_saves_the_truck_that_would_bring_the_third_zone():
    freezer = truck(name="freezer", layout=Ranges(frozen=(1, 1)), fixed_cost=40)
    study = search([day((10, 0, 0), (0, 10, 0), (0, 0, 60))] * 2, RIGID, freezer)
    assert len(findings(study).best_doors.doors) == 2
    assert said(study, "second side door").startswith(
        "The second side door is worth having, if it costs less than it saves: on the day held back, the best body "
        "with two saves 60.00 a day (33.3%), or 15,000 a year, against the best with one."
    )


def test_the_answer_says_when_a_body_with_one_door_would_stay_at_the_depot():
    # The van brings everything for 130, and without its second door the reefer could bring only a part.
    study = search([day((4, 4, 4))], RIGID, truck(name="van", fixed_cost=110))
    assert "the best body with two saves 10.00 a day (7.7%)" in said(study, "second side door")
    assert said(study, "With one side door").endswith("send out no truck of type reefer.")


def test_orders_that_one_door_leaves_on_the_day_held_back_decide():
    # On the first day a freezer that costs nothing to send out makes the bodies tie. It holds 5.
    freezer = truck(name="freezer", capacity=5, layout=Ranges(frozen=(1, 1)), fixed_cost=0, distance_cost=0)
    study = search([day((4, 0, 0), (0, 10, 0), (0, 0, 10)), day((8, 0, 0), (0, 10, 0))], RIGID, freezer)
    assert len(findings(study).best_doors.doors) == 2
    assert said(study, "second side door").startswith(
        "The second side door is needed: on all 2 days, the best body with two delivers more than the best with one, "
        "which leaves orders unserved on 1 of 2 days (1 customer and a quantity of 8 in all)."
    )


def test_a_body_with_one_door_is_searched_with_two_in_its_own_order_of_zones():
    own = replace(RIGID, layout=Doors(10, (3,), 1, 1, ("ambient", "frozen")))
    study = search([day((10, 0, 0), (0, 10, 0), (0, 0, 10))], own, options=SHORT_WALL | {"keep_order": True})
    assert ["".join(zone[0] for zone in order) for order in study.question.orders] == ["raf", "afr", "arf"]
    assert "delivers more than your own layout, which leaves orders of 1 customer unserved" in verdict(study)[0]
    assert len(report_on(study).charts()[2].figure.layout.annotations) >= 3


def test_a_body_too_short_for_two_doors_gets_one_if_that_can_serve():
    van = truck(capacity=25, layout=Doors(2.5, (0.5,), 1, 1, COLD))
    study = search([day((10, 15, 0))], van, options={})
    assert (findings(study).best_doors.doors, study.rows()[0].offer.figures.cost) == ((0,), 120)
    assert "This body has no place for a second side door." in verdict(study)
    assert report_on(study).charts()[0].title == "The best design"
    with pytest.raises(InputError, match=r"do not fit in a 2\.5 m body.* One would, but its two compartments cannot"):
        search([day((5, 5, 5))], van, options={})


# Two days without ambient goods, saved by a release that knew no bodies with one door.
EARLIER = CASES / "formats" / "study-1-doors-two-days.zip"


def test_a_study_of_format_1_would_choose_each_of_its_stages_again():
    saved = read_archive_file(EARLIER)
    study = Study(saved.title, saved.days, saved.question, saved.effort, saved.outlook)
    for stage in saved.stages:
        assert study.question.next_stage(study) == stage
        study.add_stage(stage)
        for number in study.waiting():
            study.add_found(number, saved.found[number])
    with zipfile.ZipFile(EARLIER) as archive:
        assert study_files(study) == {name: archive.read(name).decode() for name in archive.namelist()}


def test_an_unfinished_study_of_format_1_goes_on_with_the_same_call(tmp_path):
    with zipfile.ZipFile(EARLIER) as archive:
        begun = ("study.json", "days/", "stages/0.json", "searches/0.json")
        archive.extractall(tmp_path, [name for name in archive.namelist() if name.startswith(begun)])
    saved, settings = read_archive_file(EARLIER), StudySettings(seeds=1, iterations=30, cores=1)
    days = {name: each.orders for name, each in saved.days.items()}
    result = design_doors(days, saved.scenario, tmp_path, keep_order=True, settings=settings)
    assert (result.finished, len(result.best_doors.doors)) == (True, 2)
    assert "Bodies with one side door might serve these days, but were not part of this study." in result.notes
    assert json.loads((tmp_path / "study.json").read_text())["format"] == 1
