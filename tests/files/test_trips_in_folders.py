"""Plan folders of format 2. The day and its figures are worked out in tests/working_day.py."""

import json
import re
import shutil

import pytest

from mtjd_core import Customer, InputError, check_plan, write_plan
from mtjd_core.editing.by_hand import costed
from mtjd_core.files.checking import check_folder
from mtjd_core.files.plan_folder import plan_file_names, plan_files
from tests.files.test_plan_folder import rewrite
from tests.support import CASES, assert_legal, problem_of, rows_of, shop, truck
from tests.working_day import ONE_DOOR, day_result, drawn_result, tour_by_trips, trips_of


@pytest.fixture
def folder(tmp_path):
    write_plan(day_result(), tmp_path)
    return tmp_path


def cells(path, columns):
    return [",".join(row[column] for column in columns.split()) for row in rows_of(path)]


def rearranged(*picks):
    """Rows of plan.csv by index, each perhaps with changes. 0 to 3 are trip 1, 4 to 7 trip 2, and 8 to 10 truck 2."""
    return lambda rows: [rows[pick] if isinstance(pick, int) else rows[pick[0]] | pick[1] for pick in picks]


def on_trip(number, *indices):
    return [(index, {"trip": str(number)}) for index in indices]


def plain_result(*trips, **kind):
    problem = problem_of(shop("A", 10), shop("B", 20), fleet=[truck(**kind)])
    return costed(problem, [tour_by_trips(problem, *trips)])


def test_the_tables_hold_the_day(folder):
    assert cells(folder / "plan.csv", "trip stop customer start_minute weight")[:8] == [
        *("1,0,depot,360,0", "1,1,A,380,800", "1,2,B,400,100", "1,3,depot,440,0"),
        *("2,0,depot,470,0", "2,1,C,530,400", "2,2,D,550,50", "2,3,depot,610,0"),
    ]
    columns = "truck trip refrigerated_share ambient ambient_in_refrigerated weight weight_fill reload_starts"
    assert cells(folder / "trips.csv", columns) == [
        "1,1,0.500000,0,0,900,0.9,",
        "1,2,0.700000,7,4,450,0.45,07:20",
        "2,1,0.750000,1,1,150,0.5,",
    ]
    columns = "trips frozen_share fill weight weight_fill zone_order bulkhead_1_m bulkhead_2_m"
    assert cells(folder / "trucks.csv", columns) == [
        "2,0.500000,1,1350,0.675,frozen refrigerated ambient,,",
        "1,0.250000,0.75,150,0.5,frozen refrigerated,1,",
    ]
    assert cells(folder / "breaks.csv", "truck trip start_minute end where") == ["1,2,480,08:20,on the road to C"]
    summary = json.loads((folder / "summary.json").read_text())
    assert summary.items() >= {"format": 2, "cost": 310, "trucks": 2, "trips": 3, "breaks": 1}.items()
    assert_legal(folder)


@pytest.mark.parametrize(
    ("trips", "kind", "version", "added"),
    [
        (["AB"], {"reload": 30}, 1, set()),
        (["AB"], {"payload": 9}, 2, set()),
        (["AB"], {"layout": ONE_DOOR}, 2, set()),
        (["AB"], {"trips": 2}, 2, {"trips.csv"}),
        (["A", "B"], {}, 2, {"trips.csv"}),
        (["AB"], {"break_after": 300, "break_minutes": 30}, 2, {"breaks.csv"}),
    ],
)
def test_a_table_is_there_only_with_its_rule(trips, kind, version, added):
    result = plain_result(*trips, **kind)
    files = plan_files(result)
    assert (json.loads(files["summary.json"])["format"], files.keys() & {"trips.csv", "breaks.csv"}) == (version, added)
    assert ("trip" in rows_of(files["plan.csv"])[0]) == ("trips.csv" in added)
    assert list(files) == plan_file_names(result.plan.problem.scenario, result.plan.trucks)


def test_a_plan_without_the_rules_is_written_as_format_1_was():
    """The fingerprints are those that the release before format 2 gave this plan."""
    files, stored = plan_files(plain_result("AB")), CASES / "formats" / "plan-1"
    for name in ("plan.csv", "trucks.csv"):
        assert files[name].splitlines()[0] == (stored / name).read_text(encoding="utf-8").splitlines()[0]
    summary = json.loads(files["summary.json"])
    assert (summary["tour_keys"], summary["stamp"]) == ({"1": "b480f3fefbae"}, "mtjd-plan-8d1c3efb36d412d4")


def test_a_plan_folder_of_format_2_opens():
    check = check_folder(CASES / "formats" / "plan-2")
    assert (check.plan.cost, check.plan.broken_rules, check.edited_trucks, check.warning) == (310, (), (), None)
    assert trips_of(check.plan) == {"1": "AB CD", "2": "E"}
    assert [rest.start for rest in check.plan.trucks[0].breaks] == [480]


@pytest.mark.parametrize("seed", range(12))
def test_any_plan_reads_back_as_it_was_written(tmp_path, seed):
    plan = (result := drawn_result(seed)).plan
    write_plan(result, tmp_path)
    check = check_folder(tmp_path)
    assert (check.warning, check.edited_trucks, check.notes, trips_of(check.plan)) == (None, (), (), trips_of(plan))
    assert (check.plan.cost, len(check.plan.broken_rules)) == (pytest.approx(plan.cost), len(plan.broken_rules))
    if not plan.broken_rules:
        assert_legal(tmp_path)


def test_a_new_plan_removes_the_tables_that_it_lacks(folder):
    write_plan(plain_result("A", "B", trips=2), folder)
    assert ((folder / "trips.csv").exists(), (folder / "breaks.csv").exists()) == (True, False)
    write_plan(plain_result("AB"), folder)
    assert not (folder / "trips.csv").exists()


@pytest.mark.parametrize("kind", [{}, {"payload": 9}])
@pytest.mark.parametrize("name", ["trips.csv", "breaks.csv"])
def test_a_users_file_of_such_a_name_is_left_alone(tmp_path, name, kind):
    write_plan(plain_result("AB", **kind), tmp_path)
    (tmp_path / name).write_text("mine")
    write_plan(plain_result("BA", **kind), tmp_path)
    assert check_plan(tmp_path).broken_rules == ()
    with pytest.raises(InputError, match=f"{name} is no part of the plan there"):
        write_plan(day_result(), tmp_path)
    assert (tmp_path / name).read_text() == "mine"


@pytest.mark.parametrize(
    ("picks", "trips", "cost", "frozen_shares"),
    [
        ([0, 1, 3, 4, 5, 6, 7, *on_trip(3, 0, 2, 3)], "A CD B", 100 + 40 + 100 + 60, [0.5, 0]),
        ([0, 1, 3, 4, *on_trip(2, 2), 5, 7, *on_trip(3, 4, 6, 7)], "A BC D", 100 + 40 + 80 + 100, [0.5]),
        ([*on_trip(1, 4, 5, 6, 7), *on_trip(2, 0, 1, 2, 3)], "CD AB", 260, [0, 0.5]),
        ([0, 1, 2, 3, 4, 5, 7, 6, 7], "AB C D", 100 + 60 + 80 + 100, [0.5]),
        ([0, 1, 2, 3, 4, 7, *on_trip(3, 4, 5, 6, 7)], "AB CD", 260, [0.5, 0]),
    ],
    ids=["trip added", "stop moved", "trips swapped", "one depot row put in", "trip emptied"],
)
def test_edited_trips_get_new_times_breaks_and_bulkheads(folder, picks, trips, cost, frozen_shares):
    rewrite(folder / "plan.csv", rearranged(*picks, 8, 9, 10))
    check = check_folder(folder)
    edited = check.plan.trucks[0]
    assert (trips_of(check.plan)["1"], edited.cost, check.plan.broken_rules) == (trips, cost, ())
    assert [trip.shares[0] for trip in edited.trips][: len(frozen_shares)] == pytest.approx(frozen_shares)
    assert (check.edited_trucks, bool(edited.breaks)) == (("1",), True)


def test_a_trip_given_to_another_truck_takes_its_break_along(folder):
    rewrite(folder / "plan.csv", rearranged(0, 1, 2, 3, *((index, {"truck": "3"}) for index in range(4, 8)), 8, 9, 10))
    check = check_folder(folder)
    assert (trips_of(check.plan), check.plan.cost) == ({"1": "AB", "3": "CD", "2": "E"}, 410)
    assert (check.plan.broken_rules, [each.breaks for each in check.plan.trucks]) == ((), [(), (), ()])
    assert "Out of date" in check.warning


@pytest.mark.parametrize(
    ("name", "change", "fault"),
    [
        ("breaks", lambda rows: [], "works 250 min from 06:00 with no break"),
        ("breaks", lambda rows: [rows[0] | {"start_minute": "445"}], "has a break at 07:25, when it is unloading, re"),
        ("breaks", lambda rows: [rows[0] | {"start_minute": "490"}], "works 130 min from 06:00"),
        ("trips", lambda rows: [rows[0], rows[0] | {"trip": "2"}, rows[2]], "on trip 2 carries 5 ambient in a comp"),
        ("plan", rearranged(0, 1, 2, 3, (4, {"start_minute": "460"}), *range(5, 11)), "10 min before it can be rel"),
        ("plan", rearranged(*range(8), (8, {"start_minute": "400"}), 9, 10), "20 min before its goods are ready"),
        ("plan", rearranged(0, 1, 2, *range(5, 11)), "carries 8 refrigerated, and that zone holds 7"),
        ("plan", rearranged(0, 1, *on_trip(2, 2), *range(3, 11)), "B on trip 2, but row 4 .* depot rows of trip 1"),
        ("plan", rearranged(4, 5, 6, 7, 0, 1, 2, 3, 8, 9, 10), "A on trip 1, but row 7 .* after trip 2"),
        ("plan", rearranged(0, 1, 3, 0, 2, 3, 4, 5, 7, 4, 6, 7, 8, 9, 10), "makes 4 trips, and its limit is 3"),
    ],
)
def test_what_is_written_is_judged_as_written(folder, name, change, fault):
    rewrite(folder / f"{name}.csv", change)
    assert re.search(fault, "\n".join(check_plan(folder).broken_rules))


def test_a_break_moved_by_hand_stands_and_outdates_the_sheets(folder):
    rewrite(folder / "breaks.csv", lambda rows: [rows[0] | {"start_minute": "475,5"}], delimiter=";")
    check = check_folder(folder)
    assert (check.plan.trucks[0].breaks[0].start, check.plan.broken_rules) == (475.5, ())
    assert "Out of date" in check.warning


def test_the_shares_of_trips_csv_count(folder):
    rewrite(folder / "trucks.csv", lambda rows: [rows[0] | {"frozen_share": "0.9"}, rows[1]])
    check = check_folder(folder)
    assert check.notes == ("Truck 1 has other shares in trucks.csv. Those in trips.csv count.",)
    assert check.plan.broken_rules == ()


def test_a_folder_with_only_what_the_format_requires_is_judged(tmp_path):
    shutil.copytree(CASES / "formats" / "plan-2", tmp_path, dirs_exist_ok=True)
    (tmp_path / "summary.json").write_text('{"format": 2}')
    (tmp_path / "breaks.csv").write_text("truck,start_minute\n1,470\n")
    plan = check_plan(tmp_path)
    assert (plan.broken_rules, plan.trucks[0].breaks[0].start) == ((), 470)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("trips", None, "There is no file .*trips.csv"),
        ("breaks", None, "There is no file .*breaks.csv"),
        ("trips", lambda rows: rows[::2], "trips.csv has no row for trip 2 of truck 1"),
        ("trips", lambda rows: [*rows, rows[0]], "trips.csv, row 5, column 'trip': Trip 1 of truck 1 is also"),
        ("trips", lambda rows: [rows[0] | {"trip": "1.5"}], "row 2, column 'trip': '1.5' is not a whole number"),
        ("plan", rearranged(0, *on_trip("two", 1), 3), "plan.csv, row 3, column 'trip': 'two' is not a whole"),
        ("breaks", lambda rows: [rows[0] | {"start_minute": "noon"}], "row 2, column 'start_minute': 'noon' is not"),
        ("breaks", lambda rows: [rows[0] | {"start_minute": ""}], "row 2, column 'start_minute': The cell is empty"),
    ],
)
def test_damage_is_named(folder, name, change, message):
    if change:
        rewrite(folder / f"{name}.csv", change)
    else:
        (folder / f"{name}.csv").unlink()
    with pytest.raises(InputError, match=message):
        check_plan(folder)


def test_names_stay_text_in_the_new_tables(tmp_path):
    kind = truck(name="@van", trips=2, break_after=30, break_minutes=5)
    problem = problem_of(Customer("=A1", (40, 0), (1, 0, 0)), fleet=[kind])
    write_plan(costed(problem, [tour_by_trips(problem, ["=A1"], name="+1")]), tmp_path)
    assert {row["truck"] for name in ("trips.csv", "breaks.csv") for row in rows_of(tmp_path / name)} == {"'+1"}
    assert_legal(tmp_path)
