"""Studies of days with trips, weights and shared room. A truck costs 100, and each of its trips 20."""

import json
import re
from dataclasses import replace

import pytest

from mtjd_core import Doors, InputError, Ranges, Scenario, StudySettings, Windows, compare, read_study, size_fleet
from mtjd_core.files.archive import zipped
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.studies.api import findings
from mtjd_core.studies.comparison.question import Comparison, named_layouts
from mtjd_core.studies.execution.packing import BlobStore
from mtjd_core.studies.judging import Judge
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.tables import zones_table
from mtjd_core.studies.report.verdict import reasons
from mtjd_core.studies.search import Effort, Found, Search, Task
from mtjd_core.studies.storage.archive import read_archive
from mtjd_core.studies.storage.saved import study_files
from mtjd_core.studies.variant import Variant
from tests.studies.studies import SCENARIO, chilled, column, day, finished, study_of, verdict, weighing
from tests.support import assert_legal, rows_of, truck
from tests.working_day import DAY, tour_by_trips

HALVES = Ranges(refrigerated=(0.5, 0.5), ambient=(0.5, 0.5))
QUICK = StudySettings(seeds=2, iterations=300, cores=1)


def stepping(sweep, levels, layouts="f", **more):
    return Comparison.of(named_layouts(layouts), [True], sweep, levels, **more)


def fleet_of(**changes):
    return Scenario([truck(capacity=100, **changes)])


def given(orders, question, scenario, *plans):
    """A study whose searches, one for each variant, found these plans. In a plan, "01 2" is a truck with two trips."""
    study = study_of([orders], question, scenario, seeds=1)
    study.add_stage(question.next_stage(study))
    for number, (search, plan) in enumerate(zip(study.searches, plans, strict=True)):
        problem = search.variant.problem(study.days[search.day])
        tours = [tour_by_trips(problem, *([f"C{n}" for n in trip] for trip in own.split())) for own in plan]
        study.add_found(number, Judge(study).judged(search, Found(tuple(tours), (), None, 0, 0, 0)))
    return study


def costs(study):
    return [study.result(row).plan.cost for row in study.rows()]


def test_more_trips_take_the_plans_of_fewer_and_never_the_other_way():
    # An hour out costs 60, so a trip costs 40 and a reload 30.
    question, scenario = stepping("trips", [1, 2, 3], reload=30), fleet_of(hour_cost=60)
    study = given(day(90, 90, 90), question, scenario, ["0", "1", "2"], ["0 1", "2"], ["0", "1", "2"])
    assert [row.offer.figures.cost for row in study.rows()] == costs(study) == [420, 350, 350]
    assert [(row.offer.trucks, row.offer.trips) for row in study.rows()] == [(3, 3), (2, 3), (2, 3)]


def test_more_payload_takes_the_plans_of_less_and_never_the_other_way():
    question = stepping("payload", [500, 1000, 1500])
    assert costs(given(weighing(500, 1, 1, 1), question, SCENARIO, "012", ["01", "2"], "012")) == [360, 240, 240]


def test_shared_room_takes_the_plans_without_it_and_never_the_other_way():
    orders, question = day(*[(0, 0, 25)] * 4), Comparison.of({"halves": HALVES}, [True], "shared_room", [False, True])
    assert costs(given(orders, question, SCENARIO, ["01", "23"], "0123")) == [240, 240]
    assert costs(given(orders, question, SCENARIO, ["01", "23"], ["0123"])) == [240, 120]


def test_a_plan_keeps_its_trips_as_demand_grows_until_it_is_too_heavy():
    # Two orders weigh 1,000 at first, 1,100 at 10% more, and 1,200 at 20%.
    orders, alone, scenario = weighing(500, 10, 10, 10), "012", fleet_of(payload=1100, trips=2)
    study = given(orders, stepping("growth", [0, 10, 20]), scenario, ["01 2"], alone, alone)
    assert [row.offer.figures.cost for row in study.rows()] == costs(study) == [140, 140, 360]
    trips = study.result(study.rows()[1]).plan.trucks[0].trips
    assert [(trip.load[1], trip.weight) for trip in trips] == [(22, 1100), (11, 550)]


def test_a_plan_with_trips_is_timed_afresh_for_another_tolerance():
    # Both want 10:00, and the second trip comes 50 minutes after the first, which costs 90 x 50 x 0.01.
    orders = day(90, 90)
    orders = replace(orders, customers=[replace(c, window_start=600, window_end=600) for c in orders.customers])
    scenario = replace(fleet_of(trips=2, reload=30), windows=Windows(early_rate=1, late_rate=0.01))
    study = given(orders, stepping("tolerance", [20, 50, 60]), scenario, "01", "01", ["0 1"])
    assert [row.offer.figures.cost for row in study.rows()] == pytest.approx([240, 185, 185])


def test_a_worker_that_makes_a_trip_too_many_is_found_out():
    with pytest.raises(InputError, match="makes 2 trips, and its limit is 1"):
        given(day(90, 90), stepping("trips", [1, 2], reload=0), SCENARIO, ["0 1"], ["0 1"])


def test_a_task_keeps_its_trips_weights_and_reload_on_its_way_to_a_worker():
    start = (Tour("1", "rigid", (Drop("A", (5, 3, 0)), Drop("B", (0, 2, 0), 2))),)
    search = Search("day", Variant("own", None, True, None, "trips", 2, 45), 1)
    task, store = Task.of(search, DAY, Effort(1, 1), start), BlobStore()
    arrived = store.pack(task).unpacked(store.blob)
    assert (arrived, arrived.orders is task.orders) == (task, False)


def test_layouts_are_compared_at_one_trip_and_at_two():
    # Layout a needs 6 trips and c needs 3.
    study = finished([chilled(6)], stepping("trips", [1, 2], "ac", reload=25), iterations=300)
    one, two, across, reload = verdict(study)
    assert one.startswith(
        "With 1 trip a truck: The large-fridge layout wins: on this day it saves 360.00 a day (50.0%)"
    )
    assert two.startswith(
        "With up to 2 trips a truck: The large-fridge layout wins: on this day it saves 160.00 a day (38.1%)"
    )
    assert (one.endswith("It needs 3 trucks."), two.endswith("It needs 2 trucks for 3 trips.")) == (True, True)
    assert across.startswith("With the best layout for each, up to 2 trips a truck saves 100.00 a day (27.8%)")
    assert across.endswith("It needs 2 trucks for 3 trips, against 3 trucks.")
    assert reload == "Reloading between trips is taken to need 25 min."
    assert (column(study, "Trucks"), column(study, "Trips")) == ([3, 6, 2, 3], [3, 6, 3, 6])
    assert reasons(report_on(study))[0].startswith(
        "The large-fridge layout (1 trip a truck): of 3 trips, orders are kept off"
    )


@pytest.mark.parametrize(
    ("scenario", "reload", "words"),
    [
        (fleet_of(reload=40), None, "40 min."),
        (fleet_of(reload=40), 10, "10 min."),
        (SCENARIO, 0, "no time. If it needs some, second trips save less than this."),
        (fleet_of(trips=2), None, "no time. If it needs some, second trips save less than this."),
        (Scenario([truck(reload=40), truck(name="van", reload=5)]), None, "40 min for reefer and 5 min for van."),
    ],
)
def test_the_reload_is_always_stated(scenario, reload, words):
    study = given(day(1), stepping("trips", [1, 2], reload=reload), scenario, "0", "0")
    assert f"Reloading between trips is taken to need {words}" in verdict(study)


def test_a_study_of_one_trip_points_out_that_its_trucks_have_time_for_two():
    assert "are out for only 20 min and 20 min" in " ".join(findings(finished([chilled(6)], stepping(None, []))).notes)


def test_the_answer_says_when_trucks_are_full_by_weight_whatever_the_layout():
    # A truck bears two of these orders, and even layout a has room for three.
    study = finished([weighing(450, *[10] * 6)], stepping(None, [], "ac"), fleet_of(payload=1000))
    assert verdict(study)[-1] == (
        "With the fixed-thirds layout, the trucks are full by weight before they are full "
        "by room: the payload keeps orders off 3 of 3 "
        "trucks, and 90% of it is used, against 20% of the room. So the layout hardly matters: all here cost the "
        "same to within 2%."
    )
    assert column(study, "Payload %") == [90, 90]
    assert reasons(report_on(study))[0].startswith(
        "The fixed-thirds layout: of 3 trucks, orders are kept off by the payload on 3."
    )
    assert zones_table(study, report_on(study).in_order()).rows[0][:6] == ["fixed-thirds", 3, 3, 0, 0, 0]


def test_the_layout_is_not_said_to_hardly_matter_where_another_costs_more():
    # Layout a has room for one order of 20, and c for three.
    study = given(weighing(450, *[20] * 4), stepping(None, [], "ac"), fleet_of(payload=1000), "0123", ["01", "23"])
    (line,) = (line for line in verdict(study) if "full by weight" in line)
    assert line.startswith("With the large-fridge layout, ") and line.endswith(
        "a freer layout is likely to gain little."
    )


def test_a_smaller_payload_that_wins_by_cutting_is_explained():
    # No two of these share a truck that bears 1,000. At 900 the heavy one is cut, and its parts join the bulky ones.
    orders = weighing(100, 60, 60, 10)
    orders = replace(orders, customers=[*orders.customers[:2], replace(orders.customers[2], weights=(0, 950, 0))])
    scenario = Scenario([truck(capacity=100)], cut_oversize=True)
    study = finished([orders], stepping("payload", [900, 1000]), scenario, iterations=300)
    assert [row.offer.trucks for row in study.rows()] == [2, 3]
    assert "divide oversize orders that the looser one must carry whole" in verdict(study)[-1]


def test_shared_room_is_compared_off_and_on():
    question = Comparison.of({"halves": HALVES}, [True], "shared_room", [True, False])
    answer, change, meaning = verdict(finished([day(*[(0, 0, 25)] * 4)], question))
    assert answer.startswith("The cost goes from 240.00 a day with no shared room to 120.00 a day with shared room.")
    assert change.startswith("With shared room, the plan saves 120.00 a day (50.0%)")
    assert meaning == "Shared room means that ambient goods may also ride in the refrigerated compartment."


@pytest.mark.parametrize(
    ("orders", "sweep", "levels", "reload", "cause"),
    [
        (day(1), "trips", [1, 2], None, "'reefer' has no reload time"),
        (day(1), "trips", [0, 1], 5, "must be at least 1"),
        (day(1), "trips", [1, 101], 5, "must be at most 100"),
        (day(1), "trips", [1, 1.5], 5, "must be whole"),
        (day(1), "trips", [1, 2], -5, "reload cannot be negative"),
        (day(1), "capacity", [1, 2], 5, "A reload goes with stepping through trips"),
        (day(1), "payload", [500, 900], None, "The orders have no weights"),
        (weighing(5, 1), "payload", [0, 900], None, "must be above 0"),
        (day(1), "shared_room", [0, 1], None, "no ambient goods"),
        (day((0, 0, 1)), "shared_room", [0, 2], None, "are off and on"),
    ],
)
def test_a_step_that_cannot_tell_anything_is_refused(orders, sweep, levels, reload, cause):
    with pytest.raises(InputError, match=cause):
        study_of([orders], stepping(sweep, levels, reload=reload))


def test_payloads_are_compared_without_a_warning_that_the_scenario_has_none(tmp_path, recwarn):
    orders = weighing(500, *[10] * 6)
    result = compare(orders, SCENARIO, tmp_path, layouts="f", sweep="payload", levels=[1000, 1500], settings=QUICK)
    assert [(row.variant, row.cost) for row in result.rows] == [("payload 1,000", 360), ("payload 1,500", 240)]
    assert not [warning for warning in recwarn if "payload" in str(warning.message)]
    assert "trips" not in rows_of(tmp_path / "study.csv")[0]


def test_a_fleet_is_sized_in_trucks_and_not_in_trips(tmp_path):
    # Each trip holds one order, and a day of 130 minutes has time for three.
    scenario = fleet_of(trips=5, reload=30, max_duration=130)
    result = size_fleet(day(*[90] * 6), scenario, tmp_path, settings=QUICK)
    assert result.verdict == (
        "The smallest fleet that serves every day is 2 trucks. It costs 320.00 a day, and sends out 2 trucks for 6 "
        "trips."
    )
    assert "No smaller fleet can do it: that is proved by the lower bound." in result.notes
    assert rows_of(tmp_path / "study.csv")[-1]["trips"] == "6"


def test_a_study_with_every_rule_is_saved_whole_and_its_plans_are_legal(tmp_path):
    def run():
        return compare(
            DAY.orders, DAY.scenario, tmp_path, layouts=["own"], sweep="growth", levels=[-10, 0], settings=QUICK
        )

    result = run()
    assert result == read_study(tmp_path) == run()
    for row in result.rows:
        assert (row.unserved_quantity, row.trips > row.trucks) == (0, True)
        assert_legal(tmp_path / row.plan)


@pytest.mark.parametrize(
    ("orders", "scenario", "question", "version"),
    [
        (day(1), SCENARIO, stepping("capacity", [50]), 1),
        (weighing(5, 1), SCENARIO, stepping(None, []), 2),
        (day(1), fleet_of(reload=5), stepping(None, []), 2),
        (day(1), fleet_of(break_after=60, break_minutes=5), stepping(None, []), 2),
        (day(1), SCENARIO, stepping("trips", [1]), 2),
        (day(1), SCENARIO, Comparison.of({"one": Doors(5, (0,), order=("refrigerated", "frozen"))}, [True]), 2),
    ],
)
def test_only_what_an_earlier_release_can_read_is_format_1(orders, scenario, question, version):
    files = study_files(study := given(orders, question, scenario, "0"))
    assert json.loads(files["study.json"])["format"] == version
    assert read_archive(zipped(files), "study.zip").days["day 1"].orders == study.days["day 1"].orders


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("searches/1.json", "]],[[", "],[", "carries a weight of 1,200, and its payload is 1,000"),
        ("searches/1.json", '"trips":[', '"trips":[7,', "searches/1.json is damaged"),
        ("days/1/orders.json", "600.0", "-600.0", "refrigerated_weight cannot be negative"),
        ("days/1/orders.json", "null,[]", 'null,["van"]', "admits the type of truck 'van'"),
        ("study.json", '"reload": 30', '"reload": "soon"', "reload must be a number"),
        ("stages/0.json", '"reload":30', '"reload":0', "does not ask the study's question"),
    ],
)
def test_damage_to_format_2_is_refused_with_its_cause(name, old, new, cause):
    question = stepping("trips", [1, 2], reload=30)
    files = study_files(given(weighing(600, 10, 10), question, fleet_of(payload=1000), "01", ["0 1"]))
    with pytest.raises(InputError, match=re.escape(cause)):
        read_archive(zipped(files | {name: files[name].replace(old, new, 1)}), "study.zip")
