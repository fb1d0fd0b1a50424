import csv
import json
import shutil

import pytest

from mtjd_core import InputError, Scenario, check_plan, read_orders, read_scenario, solve, write_plan
from mtjd_core.files.checking import check_folder
from tests.random_cases import random_day
from tests.support import CASES, assert_legal, problem_of, rows_of, rule_case, shop, truck


def written(folder, orders, scenario):
    result = solve(orders, scenario, iterations=1000, threads=1)
    write_plan(result, folder)
    return result


def rewrite(path, change, **dialect):
    rows = rows_of(path)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), **dialect)
        writer.writeheader()
        writer.writerows(change(rows))


@pytest.fixture
def folder(tmp_path):
    """One truck: A at 10, B at 20 and C at 30, and back at 60."""
    problem = problem_of(shop("A", 10, 1, 0, 10), shop("B", 20, 2.5, 0, 20), shop("C", 30, 3, 0, 60))
    written(tmp_path, problem.orders, problem.scenario)
    return tmp_path


def test_the_files_hold_the_plan(tmp_path):
    written(tmp_path, *rule_case("leave-late"))
    columns = ("stop", "customer", "start", "start_minute", "refrigerated")
    assert [[row[column] for column in columns] for row in rows_of(tmp_path / "plan.csv")] == [
        ["0", "depot", "09:30", "570", "0"],
        ["1", "A", "10:00", "600", "1"],
        ["2", "depot", "10:40", "640", "0"],
    ]
    summary = json.loads((tmp_path / "summary.json").read_text())
    expected = {"format": 1, "cost": 230, "fixed_cost": 100, "distance_cost": 60, "time_cost": 70, "trucks": 1}
    assert summary.items() >= expected.items()
    assert (tmp_path / "unserved.csv").read_text() == "customer,zone,quantity,reason\n"


def test_a_door_layout_gives_its_bulkheads_in_metres(tmp_path):
    written(tmp_path, *rule_case("bulkheads-set-per-truck"))
    (row,) = rows_of(tmp_path / "trucks.csv")
    assert (row["bulkhead_1_m"], row["bulkhead_2_m"], row["frozen_share"]) == ("5", "10", "0.416667")


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.filterwarnings("ignore:The orders have")
def test_the_folder_alone_repeats_the_run(tmp_path, seed):
    problem, first, second = random_day(seed, 12, cut_oversize=seed % 2 == 0), tmp_path / "1", tmp_path / "2"
    result = written(first, problem.orders, problem.scenario)
    check = check_folder(first)
    checked = check.plan
    assert check.warning is None
    assert (checked.broken_rules, checked.cost) == ((), pytest.approx(result.plan.cost, abs=1e-3))
    written(second, read_orders(first / "orders.csv"), read_scenario(first / "scenario.toml"))
    assert (second / "plan.csv").read_bytes() == (first / "plan.csv").read_bytes()


@pytest.mark.parametrize("seed", range(100, 130))
@pytest.mark.filterwarnings("ignore:The orders have")
def test_the_folder_of_a_random_problem_is_legal(tmp_path, seed):
    problem = random_day(seed, 15, cut_oversize=seed % 2 == 0)
    written(tmp_path, problem.orders, problem.scenario)
    assert_legal(tmp_path)


def test_names_stay_text_and_read_back(tmp_path):
    written(tmp_path, read_orders(CASES / "files" / "awkward-names.csv"), Scenario([truck(name="@van", capacity=3)]))
    cells = {
        cell
        for name in ("plan", "trucks", "orders")
        for row in rows_of(tmp_path / f"{name}.csv")
        for cell in row.values()
    }
    assert {"'=1+1", "'@@=(", "'@van"} <= cells
    assert not any(cell.startswith(("=", "+", "@")) for cell in cells)
    names = {stop.customer for each in check_plan(tmp_path).trucks for stop in each.stops}
    assert names == {"=1+1", "@@=(", "<b>Bold</b> & Co", "![logo](x.png)", 'Łódź, "Deli"', "NA"}


def test_a_plan_folder_of_format_1_opens():
    plan = check_plan(CASES / "formats" / "plan-1")
    assert (plan.cost, plan.unserved_quantity, plan.broken_rules) == (122, 1, ())


def test_a_later_format_is_refused(tmp_path):
    shutil.copytree(CASES / "formats" / "plan-1", tmp_path, dirs_exist_ok=True)
    (tmp_path / "summary.json").write_text('{"format": 3}')
    with pytest.raises(InputError, match="format 3"):
        check_plan(tmp_path)


def test_other_files_are_never_overwritten(tmp_path):
    (tmp_path / "orders.csv").write_text("mine")
    with pytest.raises(InputError, match=r"would overwrite its orders\.csv"):
        written(tmp_path, *rule_case("split-on"))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_stop_moved_by_hand_is_timed_and_costed_again(folder):
    def give_a_its_own_truck(rows):
        own = [row | {"truck": "2"} for row in (rows[0], rows[1], rows[-1])]
        return [rows[0], *rows[2:], *own]

    rewrite(folder / "plan.csv", give_a_its_own_truck)
    plan = check_plan(folder)
    assert (plan.broken_rules, plan.cost) == ((), 200 + 60 + 20)


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("plan", lambda rows: [rows[i] for i in (0, 2, 1, 3, 4)], "starts at A at 00:30, 20 min after 00:10"),
        ("plan", lambda rows: [rows[i] for i in (0, 1, 3, 4)], "B ordered 2.5 refrigerated, but 0 is delivered"),
        ("plan", lambda rows: rows[:-1], "does not make one tour"),
        ("plan", lambda rows: [*rows[:3], rows[3] | {"start_minute": "25"}, rows[4]], "before it can be there"),
        ("trucks", lambda rows: [rows[0] | {"frozen_share": "0.9"}], "shares that add up to"),
    ],
)
def test_an_edit_that_breaks_a_rule_is_found(folder, name, change, fault):
    rewrite(folder / f"{name}.csv", change)
    assert fault in check_plan(folder).broken_rules[0]


def test_a_plan_saved_by_a_european_spreadsheet_checks(folder):
    with_commas = lambda rows: [{key: cell.replace(".", ",") for key, cell in row.items()} for row in rows]  # noqa: E731
    rewrite(folder / "plan.csv", with_commas, delimiter=";")
    plan = check_plan(folder)
    assert (plan.broken_rules, plan.cost) == ((), 160)


@pytest.mark.parametrize(("column", "cell"), [("customer", "Z"), ("frozen", "lots"), ("frozen", "-1")])
def test_an_unreadable_cell_is_named(folder, column, cell):
    rewrite(folder / "plan.csv", lambda rows: [rows[0], rows[1] | {column: cell}, *rows[2:]])
    with pytest.raises(InputError, match=f"plan.csv, row 3, column '{column}': '{cell}' is not"):
        check_plan(folder)
