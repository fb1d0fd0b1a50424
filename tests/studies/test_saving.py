import io
import json
import shutil
import threading
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtjd_core import (
    Doors,
    InputError,
    Matrix,
    Scenario,
    StudySettings,
    Travel,
    check_plan,
    compare,
    design_doors,
    read_study,
    size_fleet,
)
from mtjd_core.files.archive import zipped
from mtjd_core.studies.comparison.question import Comparison
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.page import report_html
from mtjd_core.studies.storage.archive import read_archive, study_archive
from mtjd_core.studies.storage.folder import reserved
from mtjd_core.studies.storage.saved import study_files
from tests.studies.studies import SCENARIO, chilled, finished, verdict
from tests.support import CASES, rows_of, truck

DAYS = {"Monday": chilled(6), "../Tuesday": chilled(3)}
NASTY = "=<img src=x onerror=alert(1)></script>"


def run(folder, days=DAYS, layouts="af", **changes):
    return compare(
        days, SCENARIO, folder, layouts=layouts, settings=StudySettings(**{"iterations": 20, "cores": 1} | changes)
    )


@pytest.fixture(scope="module")
def files():
    return study_files(finished([chilled(3)], Comparison.of({"a": "a", "mine": Doors(7, (0, 2))}, [True]), seeds=1))


def test_the_folder_has_a_row_and_a_legal_plan_for_each_day_and_variant(tmp_path):
    findings = run(tmp_path)
    rows = rows_of(tmp_path / "study.csv")
    assert list(rows[0])[:10] == [
        "day",
        "variant",
        "layout",
        "split",
        "cost",
        "trucks",
        "trucks_lower_bound",
        "unserved_quantity",
        "spread",
        "plan",
    ]
    assert [list(row.values())[:9] for row in rows] == [
        ["Monday", "a", "a", "true", "720", "6", "6", "0", "0"],
        ["../Tuesday", "a", "a", "true", "360", "3", "3", "0", "0"],
        ["Monday", "f", "f", "true", "240", "2", "2", "0", "0"],
        ["../Tuesday", "f", "f", "true", "120", "1", "1", "0", "0"],
    ]
    for row in rows:
        plan = check_plan(tmp_path / row["plan"])
        assert (plan.broken_rules, plan.cost, ".." in row["plan"]) == ((), float(row["cost"]), False)
    assert read_study(tmp_path) == findings


def test_a_stopped_study_goes_on_without_running_a_search_again(tmp_path):
    stop = threading.Event()
    stopped = run(tmp_path, stop=stop, on_progress=lambda done: done > 0.3 and stop.set())
    before = {path: path.stat().st_mtime_ns for path in tmp_path.glob("searches/*")}
    assert (stopped.finished, 0 < len(before) < 12) == (False, True)
    assert run(tmp_path) == run(tmp_path / "in one go")
    assert {path: path.stat().st_mtime_ns for path in before} == before


def test_an_unfinished_study_goes_on_without_columns_that_were_not_read_when_it_began(tmp_path):
    stop = threading.Event()
    assert not run(tmp_path, stop=stop, on_progress=lambda _: stop.set()).finished
    late = {name: replace(day, customers=[replace(c, ready=60) for c in day.customers]) for name, day in DAYS.items()}
    with pytest.warns(UserWarning, match="begun without the orders' weights, ready times"):
        assert run(tmp_path, late).finished
    with pytest.raises(InputError, match="holds another study"):
        run(tmp_path, late)


def test_a_search_file_that_a_power_cut_left_empty_is_searched_again(tmp_path):
    whole = run(tmp_path)
    (tmp_path / "searches/0.json").write_text("")
    assert run(tmp_path) == whole
    assert json.loads((tmp_path / "searches/0.json").read_text())["figures"]["cost"] == 720


@pytest.mark.parametrize(
    ("changes", "part"),
    [({"layouts": "ac"}, "question"), ({"seeds": 1}, "seeds"), ({"days": DAYS | {"Monday": chilled(5)}}, "orders")],
)
def test_another_study_is_neither_mixed_in_nor_overwritten(tmp_path, changes, part):
    first = run(tmp_path)
    with pytest.raises(InputError, match=f"holds another study, which differs in its {part}"):
        run(tmp_path, **changes)
    assert read_study(tmp_path) == first


def test_going_on_leaves_a_planners_own_copy_of_a_plan_alone(tmp_path):
    plan = tmp_path / run(tmp_path).rows[0].plan
    copy = shutil.copytree(plan, plan.with_name("mine"))
    run(tmp_path)
    assert (copy / "plan.csv").exists()


def test_a_day_with_no_orders_costs_nothing_in_every_kind_of_study(tmp_path):
    days, quick = {"holiday": chilled(0), "Monday": chilled(1)}, StudySettings(np.int64(1), iterations=5, cores=1)
    for findings in (
        compare(days, SCENARIO, tmp_path / "compare", settings=quick, layouts="af"),
        design_doors(days, SCENARIO, tmp_path / "doors", settings=quick, length=3, keep_order=True),
        size_fleet(days, SCENARIO, tmp_path / "fleet", settings=quick),
    ):
        assert {row.cost for row in findings.rows if row.day == "holiday"} == {0}
    assert read_study(tmp_path / "fleet").smallest_fleet == 1


def test_a_study_goes_on_though_its_scenario_has_gained_a_currency_and_prices(tmp_path):
    quick = {"layouts": "ac", "settings": StudySettings(1, iterations=5, cores=1)}
    compare(chilled(2), SCENARIO, tmp_path, **quick)
    compare(chilled(2), Scenario([truck(capacity=100, own_cost=9000)], currency="€"), tmp_path, **quick)
    assert "€120.00 a day" in read_study(tmp_path).verdict


def test_another_baseline_needs_no_new_study(tmp_path):
    assert "against the fixed-thirds layout" in run(tmp_path, layouts="ace").verdict
    assert "against the balanced layout" in run(tmp_path, layouts="ace", baseline="e").verdict


def test_a_folder_with_other_files_or_a_running_study_is_refused(tmp_path):
    (tmp_path / "study.csv").write_text("mine")
    with pytest.raises(InputError, match=r"has a study\.csv of its own"):
        run(tmp_path)
    with reserved(tmp_path / "busy"), pytest.raises(InputError, match="being run by another process"):
        run(tmp_path / "busy")


@pytest.mark.parametrize("kind", ["compare", "doors", "fleet"])
def test_a_study_comes_back_whole_from_its_one_file(kind):
    ids = ("depot", "C0", "C1", "C2")
    scenario = Scenario([truck(capacity=100)], travel=Travel(distances=Matrix(ids, np.arange(16.0).reshape(4, 4))))
    question = {
        "compare": Comparison.of({NASTY: Doors(7, (0, 2)), "own": None}, [True, False], "growth", [0, 10]),
        "doors": DoorSearch.of(scenario, body={"length": 3.2}, blocked=[(0, 0.2)]),
        "fleet": FleetSizing("reefer", True),
    }[kind]
    study = finished([chilled(3)], question, scenario, seeds=1, iterations=5)
    back = read_archive(study_archive(study), "study.zip")
    assert (back.is_finished, back.rows(), verdict(back)) == (True, study.rows(), verdict(study))
    assert {name.rpartition(".")[2] for name in study_files(back)} == {"json", "toml", "csv"}
    assert NASTY[1:] not in report_html(report_on(back))


@pytest.mark.parametrize(
    ("name", "verdict_starts"),
    [
        ("compare", "Layout mine is the best that can be built: on this day it saves 360.00 a day"),
        ("doors", "There is no clear winner: on the day that it was chosen on, the best design, with doors at 0.2 m"),
        ("fleet", "The smallest"),
    ],
)
def test_format_1_still_opens(name, verdict_starts):
    findings = read_study(CASES / "formats" / f"study-1-{name}.zip")
    assert (findings.finished, findings.verdict.startswith(verdict_starts)) == (True, True)
    assert min(row.cost for row in findings.rows if not row.unserved_quantity) == 240


def test_format_2_still_opens():
    # Three orders of 10 that weigh 600 each, on trucks that bear 1,000. They make one trip, and then three.
    compared, doors = (read_study(CASES / "formats" / f"study-2-{name}.zip") for name in ("compare", "doors"))
    assert [(row.cost, row.trucks, row.trips) for row in compared.rows] == [(360, 3, 3), (160, 1, 3)]
    assert (doors.finished, doors.best_doors) == (True, Doors(3, (0,), order=("frozen", "refrigerated")))


def test_a_purchase_in_format_2_still_opens():
    # Today's two trucks leave frozen goods a quarter of the body. With other doors one does, for 10,000 + 250 * 20.
    bought = read_study(CASES / "formats" / "study-2-buy.zip")
    assert (bought.finished, bought.own, bought.yearly_cost) == (True, {"rigid": 1}, 15_000)
    assert "€15,000 (50%) less than today's fleet" in bought.verdict


def test_an_uploaded_cost_is_not_believed(files):
    forged = files | {"searches/0.json": files["searches/0.json"].replace("360.0", "1.0")}
    assert forged != files
    assert read_archive(zipped(forged), "study.zip").rows()[0].offer.figures.cost == 360


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("searches/0.json", "30.0", "3.0", "ordered 30 refrigerated"),
        ("study.json", '"format": 1', '"format": 3', "format 3, and this release reads up to 2"),
        ("days/1/scenario.toml", "[travel]", '[travel]\ndistances = "../../mine.csv"', "not ../../mine.csv"),
        ("days/1/scenario.toml", "[travel]", '[travel]\nroads = "mine.osm.pbf"', "cannot switch on roads"),
        ("stages/0.json", "{", "", "stages/0.json is damaged"),
    ],
)
def test_a_wrong_upload_is_refused_with_its_cause(files, name, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_archive(zipped(files | {name: files[name].replace(old, new, 1)}), "study.zip")


def test_an_upload_that_unpacks_past_the_limit_is_refused():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr("folder/study.json", b" " * 60_000_000)
    with pytest.raises(InputError, match="when unpacked"):
        read_archive(archive.getvalue(), "study.zip")


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(st.data())
def test_any_change_to_a_saved_value_gives_a_study_or_an_input_error(files, data):
    name = data.draw(st.sampled_from([name for name in files if name.endswith(".json")]))
    root = [json.loads(files[name])]
    holder, key = root, 0
    while isinstance(holder[key], dict | list) and holder[key] and data.draw(st.integers(0, 5)):
        holder = holder[key]
        key = data.draw(st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder))))
    holder[key] = data.draw(st.sampled_from([None, True, -1, 0, 7, 1e300, float("nan"), "", "f", [], [1], {}]))
    try:
        study = read_archive(zipped(files | {name: json.dumps(root[0])}), "study.zip")
    except InputError:
        return
    assert verdict(study)
    assert all(study.result(row).plan.broken_rules == () for row in study.rows())
