"""What to buy: the answer, against hand arithmetic and enumeration, and the folder that it writes."""

import json
import threading
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from mtjd_core import Doors, InputError, Scenario, StudySettings, read_study, what_to_buy
from mtjd_core.cli import main
from mtjd_core.files.scenario import scenario_files
from mtjd_core.studies.api import findings
from mtjd_core.studies.purchase.question import Purchase
from mtjd_core.studies.storage.archive import read_archive, study_archive
from tests.studies.purchase_enumeration import least_outlay, random_question
from tests.studies.studies import day, finished, study_of
from tests.support import assert_legal, rows_of, truck

# A trip costs 20, and nothing else is paid for going out.
RIGID = truck(name="rigid", capacity=10, fixed_cost=0, own_cost=10_000, hire_cost=150)
LARGE = replace(RIGID, capacity=20, own_cost=15_000, hire_cost=200)
VAN = truck(name="van", capacity=5, fixed_cost=0, own_cost=7_000, hire_cost=60)
PEAK = [day(*[10] * orders) for orders in (2, 2, 2, 3, 6)]
QUICK = StudySettings(seeds=1, iterations=30, cores=1)


def bought(days, *fleet, days_a_year=250, doors=(), iterations=40, **rules):
    scenario = Scenario(fleet, **rules)
    return finished(days, Purchase.of(scenario, days_a_year, doors), scenario, seeds=1, iterations=iterations)


def fives(*counts):
    return [day(*[5] * count) for count in counts]


@pytest.mark.parametrize(
    ("days", "fleet", "yearly", "own"),
    [
        pytest.param(PEAK, [RIGID], 67_500, [3], id="hire-the-peak"),
        pytest.param(PEAK, [replace(RIGID, hire_cost=None)], 75_000, [6], id="no-hiring"),
        pytest.param(PEAK, [replace(RIGID, own_cost=40_000)], 127_500, [0], id="own-none"),
        pytest.param(fives(4, 3, 4, 5), [LARGE, VAN], 25_000, [1, 0], id="own-large-hire-small"),
        pytest.param(
            fives(4, 4, 4, 1),
            [LARGE, replace(VAN, own_cost=None, distance_cost=0.5)],
            20_000,
            [1, 0],
            id="plans-know-of-hiring",
        ),
        pytest.param(
            [day(*[10] * 4)] * 2, [replace(RIGID, trips=2, reload=30)], 40_000, [2], id="second-trips-save-trucks"
        ),
        # Four trucks at most leave two orders on the last day: 30,000 + 50 * (13 * 20 + 150).
        pytest.param(PEAK, [replace(RIGID, count=4)], 50_500, [3], id="count-bounds-owned-and-hired"),
        pytest.param([day(), day(10)], [RIGID], 12_500, [1], id="a-day-without-orders"),
        pytest.param([day()], [RIGID], 0, [0], id="no-orders-at-all"),
        pytest.param(PEAK, [replace(RIGID, hire_cost=0)], 15_000, [0], id="hiring-is-free"),
        pytest.param(PEAK, [replace(RIGID, own_cost=0)], 15_000, [6], id="owning-is-free"),
    ],
)
def test_answers_worked_out_by_hand(days, fleet, yearly, own):
    found = findings(bought(days, *fleet))
    assert (found.finished, found.yearly_cost, list(found.own.values())) == (True, yearly, own)


@pytest.mark.parametrize("seed", range(12))
def test_the_answer_is_that_of_enumeration(seed):
    days, scenario = random_question(random := Random(seed))
    days_a_year = random.choice([100, 250])
    found = findings(bought(days, *scenario.fleet, days_a_year=days_a_year, iterations=150, split=False))
    unserved = sum(row.unserved_quantity for row in found.rows[: len(days)])
    assert (unserved, found.yearly_cost) == pytest.approx(least_outlay(days, scenario, days_a_year))


def test_a_year_of_fewer_days_favours_hiring():
    # On 100 days the third truck saves 40 * 150, which is less than it costs: 20,000 + 20 * (15 * 20 + 5 * 150).
    found = findings(bought(PEAK, RIGID, days_a_year=100))
    assert (found.own, found.yearly_cost) == ({"rigid": 2}, 41_000)


def test_the_fewest_trucks_as_the_aim_changes_nothing():
    # Four vans cost 4,000 + 20,000, and the large truck 15,000 + 15,000.
    fleet = replace(LARGE, distance_cost=3), replace(VAN, own_cost=1_000)
    assert findings(bought(fives(4), *fleet, objective="trucks")).own == {"rigid": 0, "van": 4}


def test_a_type_may_be_named_like_anothers_hired_trucks():
    found = findings(bought(fives(4, 3, 4, 5), LARGE, replace(VAN, name="rigid (hired)")))
    assert (found.yearly_cost, found.own) == (25_000, {"rigid": 1, "rigid (hired)": 0})


def test_of_many_types_the_cheapest_is_found():
    types = [replace(RIGID, name=f"make {n}", own_cost=10_000 + 100 * abs(n - 6), hire_cost=None) for n in range(9)]
    found = findings(bought([day(10, 10)], *types, iterations=20))
    assert (found.yearly_cost, +Counter(found.own)) == (30_000, {"make 6": 2})


def test_the_command_writes_the_recommended_fleet_first_and_its_cost_adds_up(tmp_path, capsys):
    lines = [f"2027-03-0{n},C{k},10,0,5" for n, count in enumerate((4, 3, 4, 5), 1) for k in range(count)]
    (tmp_path / "days.csv").write_text("\n".join(["date,id,x,y,refrigerated", *lines]))
    scenario = Scenario([LARGE, VAN], depot=day().depot)
    (tmp_path / "fleet.toml").write_text(scenario_files(scenario)["scenario.toml"])
    out, flags = tmp_path / "out", ["--iterations", "30", "--cores", "1", "--days-a-year", "200"]
    assert (
        main(["buy", str(tmp_path / "days.csv"), "--scenario", str(tmp_path / "fleet.toml"), "--out", str(out), *flags])
        == 0
    )
    # 15,000 + 50 * (5 * 20 + 60)
    printed = capsys.readouterr()
    assert "That costs 23,000 a year." in printed.out and printed.err.count("A first answer: Own 1 × rigid") == 1
    purchase, rows = json.loads((out / "purchase.json").read_text()), rows_of(out / "study.csv")[:4]
    assert (purchase["yearly_cost"], purchase["own"]) == (23_000, {"rigid": 1, "van": 0})
    assert [(row["variant"], row["cost"], row["hire_cost"]) for row in rows] == [
        *[("1 × rigid", "20", "0")] * 3,
        ("1 × rigid", "40", "60"),
    ]
    assert {row["truck_type"] for row in rows_of(out / rows[3]["plan"] / "plan.csv")} == {"rigid", "van"}
    assert_legal(out / rows[3]["plan"])


def test_a_stopped_study_has_a_first_answer_and_goes_on_to_the_same_end(tmp_path):
    days, scenario, stop = dict(zip("ABCDE", PEAK, strict=True)), Scenario([RIGID]), threading.Event()
    stopping = replace(QUICK, stop=stop, on_progress=lambda _: stop.set())
    first = what_to_buy(days, scenario, tmp_path / "stopped", settings=stopping)
    assert first.verdict.startswith("A first answer, on ") and first.own == {"rigid": 2}
    assert json.loads((tmp_path / "stopped" / "purchase.json").read_text())["finished"] is False
    whole = what_to_buy(days, scenario, tmp_path / "whole", settings=QUICK)
    assert what_to_buy(days, scenario, tmp_path / "stopped", settings=QUICK) == whole == read_study(tmp_path / "whole")
    with pytest.raises(InputError, match="differs in its question"):
        what_to_buy(days, scenario, tmp_path / "whole", settings=replace(QUICK, days_a_year=200))


def test_the_folder_has_a_first_answer_while_the_study_runs(tmp_path):
    seen, stop = [], threading.Event()

    def look(_):
        if (tmp_path / "purchase.json").exists() and not stop.is_set():
            seen.append((json.loads((tmp_path / "purchase.json").read_text()), len(list(tmp_path.glob("searches/*")))))
            stop.set()

    days = dict(zip("ABCDE", PEAK, strict=True))
    what_to_buy(days, Scenario([RIGID]), tmp_path, settings=replace(QUICK, stop=stop, on_progress=look))
    assert [(first["yearly_cost"], first["finished"], searches) for first, searches in seen] == [(67_500, False, 5)]


def test_labels_and_fuel_can_be_added_without_a_new_study_but_prices_cannot(tmp_path):
    what_to_buy(day(10), Scenario([RIGID]), tmp_path, settings=QUICK)
    what_to_buy(day(10), Scenario([replace(RIGID, litres_per_100km=10)], currency="€"), tmp_path, settings=QUICK)
    again = read_study(tmp_path)
    assert "€15,000 a year" in again.verdict and any("at 500 litres" in note for note in again.notes)
    with pytest.raises(InputError, match="differs in its orders or scenario"):
        what_to_buy(day(10), Scenario([replace(RIGID, hire_cost=5)]), tmp_path, settings=QUICK)


def test_one_trip_a_truck_is_pointed_out_where_there_is_time_for_two():
    assert any("allow two trips" in note for note in findings(bought([day(10, 10)], RIGID)).notes)


def test_searches_go_only_where_they_can_change_the_answer():
    # Every truck costs at least its 40 a day, and at that price the plans are known. So with two trucks owned,
    # no plan can do better on the three days that need two.
    study = bought(PEAK, RIGID)
    searched = {(search.variant.name, search.day) for search in study.searches}
    assert ("3 × rigid", "day 1") in searched
    assert not searched & {("2 × rigid", f"day {n}") for n in (1, 2, 3)}


# In a body of 4 m with the second door at d, the front zone has at most d, and the rear at most 3.1 - d.
BODY = replace(RIGID, capacity=100, layout=Doors(4, (0, 1)))


def test_new_doors_are_chosen_and_todays_fleet_keeps_its_own():
    # Half the load is frozen, and today's doors leave it a quarter of the body.
    study = bought([day((25, 10, 10), (25, 10, 10))], replace(BODY, owned=2), doors=["rigid"])
    found = findings(study)
    assert (
        found.verdict
        == "Own 1 × rigid. That costs 15,000 a year, which is 15,000 (50%) less than today's fleet of 2 × rigid."
    )
    assert (
        found.notes[0] == "That means buying 1 × rigid with the new doors, and giving up 2 × rigid with the old doors."
    )
    assert "With your own doors, the best fleet owns 2 × rigid and costs 15,000 (100%) more a year." in found.notes
    assert found.doors["rigid"].ranges.frozen[1] >= 0.5
    back = read_archive(study_archive(study), "study.zip")
    assert findings(back) == found


@pytest.mark.parametrize(("own", "chosen"), [(1.0, 1.5), (2.2, 1.6), (1.6, 1.6)])
def test_of_doors_that_tie_the_most_forgiving_and_then_the_nearest_are_chosen(own, chosen):
    # A shift takes a zone from a third to 43.3%, which is 1.73 m. At 1.5 or 1.6, each end zone can have 1.5 m.
    study = bought([day((5, 5, 5))], replace(BODY, layout=Doors(4, (0, own))), doors=["rigid"], iterations=5)
    assert findings(study).doors == {"rigid": Doors(4, (0, chosen))}
    assert any("new doors bring no clear saving" in note for note in findings(study).notes) == (own != chosen)
    (choice,) = study.question.recommendation(study).doors
    fills = {each.doors.doors[1]: each.fill for each in choice.near_ties() if each.doors.order == BODY.layout.order}
    assert fills[chosen] == 0.87 and fills[own] == {1.0: 0.58, 2.2: 0.52, 1.6: 0.87}[own]


def test_the_doors_of_two_types_are_chosen_in_one_run():
    # Each customer admits one type, and one truck of each does once it has room for 50 frozen.
    orders = day(*[(25, 10, 10)] * 4)
    customers = [replace(each, truck_types=("ab"[n % 2],)) for n, each in enumerate(orders.customers)]
    types = [replace(BODY, name=name) for name in "ab"]
    found = findings(bought([replace(orders, customers=customers)], *types, doors=["a", "b"], iterations=20))
    assert (found.own, found.yearly_cost, list(found.doors)) == ({"a": 1, "b": 1}, 30_000, ["a", "b"])


@pytest.mark.parametrize(
    ("fleet", "doors", "words"),
    [
        ([truck()], [], "No type of truck can be owned or hired"),
        ([replace(RIGID, count=0)], [], "No type of truck can be owned or hired"),
        ([RIGID], ["rigid"], "not given by doors"),
        ([RIGID], ["rigit"], "Did you mean 'rigid'"),
        ([replace(RIGID, name=str(n)) for n in range(51)], [], "up to 50 types"),
    ],
)
def test_a_question_without_an_answer_is_refused(fleet, doors, words):
    with pytest.raises(InputError, match=words):
        bought(PEAK, *fleet, doors=doors)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, None),
        ({"own_cost": None, "owned": 2}, "today's fleet has no cost"),
        ({"own_cost": None, "hire_cost": None}, "none will be used"),
        ({"own_cost": 800}, "Check that own_cost is for a year"),
        ({"owned": 2, "count": 2}, "no more can be bought or hired"),
    ],
)
def test_unlikely_prices_are_doubted_before_the_start(changes, words):
    scenario = Scenario([LARGE, replace(VAN, **changes)])
    study = study_of(fives(2), Purchase.of(scenario, 250), scenario)
    doubts = study.question.doubts(study.days)
    assert [words in str(doubt) for doubt in doubts] == [True] * bool(words)
    assert [doubt.change.apply(scenario).fleet[1].count for doubt in doubts if doubt.change] == [None] * (
        "count" in changes
    )


def test_an_order_larger_than_every_truck_is_doubted_with_its_remedy():
    study = study_of([day(25)], Purchase.of(scenario := Scenario([RIGID]), 250), scenario)
    (doubt,) = study.question.doubts(study.days)
    assert doubt.change.apply(scenario).cut_oversize
