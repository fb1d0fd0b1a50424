"""Matrices, depots and benchmark files on their whole way: through the commands, plan folders and studies."""

import json
import shutil
from argparse import Namespace

import pytest

from mtjd_core import Depot, InputError, Matrix, Orders, Scenario, Travel, check_plan, read_orders, read_scenario, solve
from mtjd_core.cli.shared.overrides import study_inputs
from mtjd_core.files.orders import read_order_file
from mtjd_core.files.scenario import scenario_files
from mtjd_core.model.problem import Problem
from tests.cli.plans import summary
from tests.support import CASES, rows_of, shop, truck

EXPORTS = CASES / "exports"
UNITS = '[travel]\ndistance_unit = "m"\nduration_unit = "s"'
FLEET = '[[fleet]]\nname = "truck"\ncapacity = 100\nlayout = "f"\n'


@pytest.fixture
def run(mtjd, tmp_path, monkeypatch):
    """A command among copies of the cases, as its output and then its notes."""
    shutil.copytree(EXPORTS, tmp_path, dirs_exist_ok=True, copy_function=shutil.copyfile)
    monkeypatch.chdir(tmp_path)
    with_units = (tmp_path / "matrix-seconds.toml").read_text().replace("[travel]", UNITS)
    (tmp_path / "units.toml").write_text(with_units)

    def command(line, status=0):
        code, out, err = mtjd(*line.split(), *["--iterations", 300] * line.startswith(("solve", "improve", "compare")))
        assert code == status, err
        return out, err

    return command


def test_metres_and_seconds_are_warned_of_once_by_every_command(run, tmp_path):
    (tmp_path / "routes.csv").write_text("truck,customer\n1,Elm\n1,Oak\n")
    given = "matrix-seconds.csv --scenario matrix-seconds.toml"
    lines = f"solve {given} --out a", f"import {given}", f"cost {given} --routes routes.csv"
    for line in (*lines, "check a", "improve a --out b"):
        err = run(line)[1]
        assert err.count("look like metres and seconds") == 1
        assert 'distance_unit = "m" and duration_unit = "s"' in err


def test_with_the_keys_they_are_converted_once(run, tmp_path):
    assert "Warning" not in run("solve matrix-seconds.csv --scenario units.toml --out a")[1]
    run("solve a/orders.csv --scenario a/scenario.toml --out b")
    for folder in (tmp_path / "a", tmp_path / "b"):
        assert [summary(folder)[key] for key in ("distance", "time_cost", "cost")] == [15, 30, 45]
        assert (folder / "distances.csv").read_text().splitlines()[1] == "depot,0,4,5"
        assert "_unit" not in (folder / "scenario.toml").read_text()


@pytest.mark.parametrize(
    ("orders", "scenario", "cost"), [("seconds", "units", 45), ("depot-name", "matrix-depot-name", 15)]
)
def test_a_study_keeps_kilometres_and_the_depot_and_goes_on(run, tmp_path, orders, scenario, cost):
    line = f"compare matrix-{orders}.csv --scenario {scenario}.toml --layouts e,f --seeds 1 --cores 1 --out study"
    run(line)
    assert "had finished already" in run(line)[1]
    for row in rows_of(tmp_path / "study" / "study.csv"):
        assert float(row["cost"]) == check_plan(tmp_path / "study" / row["plan"]).cost == cost


def test_miles_and_hours():
    matrix = Matrix(("depot", "A"), [[0, 10], [0.5, 0]])
    travel = Travel(distances=matrix, durations=matrix, distance_unit="mi", duration_unit="h")
    first = Problem(Orders([shop("A", 1)], Depot((0, 0))), Scenario([truck()], travel=travel))
    for problem in (first, Problem(first.orders, first.scenario)):
        assert (problem.distance("depot", "A"), problem.duration("A", "depot")) == (16.09344, 30)


def test_a_scenario_without_units_is_written_as_in_format_1():
    scenario = Scenario([truck()], travel=Travel(distances=Matrix(("depot",), [[0]])))
    travel = '[travel]\ndetour = 1.3\nrounding = "none"\ndistances = "distances.csv"\n\n[windows]'
    assert travel in scenario_files(scenario)["scenario.toml"]


def test_a_swapped_file_is_warned_of_and_swapped_back(run, tmp_path):
    line = "solve all-swapped.csv --scenario all-swapped.toml --out a"
    assert all(words in run(line)[1] for words in ("far from the scenario's depot", "swapped", "--swap-coordinates"))
    assert "Warning" not in run(f"{line} --swap-coordinates")[1]
    assert summary(tmp_path / "a")["cost"] == pytest.approx(30.55, abs=0.005)


def test_a_matrix_knows_the_depot_by_its_name(run, tmp_path):
    orders, scenario = read_orders("matrix-depot-name.csv"), read_scenario("matrix-depot-name.toml")
    assert solve(orders, scenario, iterations=100).plan.cost == 15
    run("solve matrix-depot-name.csv --scenario matrix-depot-name.toml --out a")
    assert "Cost 15.00 with 1 truck" in run("check a")[0]


def test_so_do_routes(run, tmp_path):
    (tmp_path / "named.csv").write_text("id,type,x,y,ambient\nW17,depot,0,0,\nElm,shop,3,4,8\n")
    (tmp_path / "routes.csv").write_text("truck,customer\n1,W17\n1,Elm\n1,w17\n")
    assert "Cost 10.00" in run("cost named.csv --capacity 100 --routes routes.csv")[0]


def test_a_matrix_without_the_depot_says_what_to_call_it():
    scenario = Scenario([truck()], travel=Travel(distances=Matrix(("Yard", "A"), [[0, 1], [1, 0]])))
    with pytest.raises(InputError, match="If its 'Yard' is the depot, call that 'depot' or 'DC'"):
        Problem(Orders([shop("A", 1)], Depot((0, 0), name="DC")), scenario)


@pytest.mark.parametrize(
    ("flags", "trucks", "cost"), [("", 2, 800), ("--scenario own.toml", 2, 800), ("--customers 1", 1, 200)]
)
def test_a_vrplib_files_own_matrix(run, tmp_path, flags, trucks, cost):
    (tmp_path / "own.toml").write_text(f'[travel]\ndistance_unit = "m"\n{FLEET}')
    assert "Warning" not in run(f"solve vrplib-explicit.txt {flags} --out a")[1]
    plan = check_plan(tmp_path / "a")
    assert (len(plan.trucks), plan.cost, plan.broken_rules) == (trucks, cost, ())


def test_a_scenarios_matrix_goes_before_the_files(run, tmp_path):
    (tmp_path / "ones.csv").write_text("id,depot,2,3\ndepot,0,1,1\n2,1,0,1\n3,1,1,0\n")
    (tmp_path / "own.toml").write_text(f'[travel]\ndistances = "ones.csv"\n{FLEET}')
    out, err = run("solve vrplib-explicit.txt --scenario own.toml --out a")
    assert "Cost 3.00" in out
    assert "the orders file's own are not used" in err


def test_each_file_of_a_study_keeps_its_own_matrix():
    text = (EXPORTS / "vrplib-explicit.txt").read_text()
    texts = {"near": text, "far": text.replace("0 100 300", "0 120 300")}
    files = [(name, read_order_file(each.encode(), name)) for name, each in texts.items()]
    days, scenario = study_inputs(Namespace(scenario=None, day=None), files)
    assert {name: Problem(orders, scenario).distance("depot", "2") for name, orders in days.items()} == {
        "near": 100,
        "far": 120,
    }


def test_a_quantity_that_only_the_mix_parted(run, tmp_path):
    line = "solve one-item-in-three.csv --scenario one-item-in-three.toml --out a"
    out, err = run(line, status=3)
    assert "1 order unserved, 2.5 in all, at 1 customer" in out
    assert "partly serves 1 customer (Elm)" in err
    assert "split = false" in err
    assert "split = false" not in run(f"{line} --no-split", status=3)[1]
    assert "splits 1 customer (Elm)" in run("solve one-item-in-three.csv --capacity 8 --layout f --out a")[1]
    assert "split = false" not in run("solve one-item-in-three.csv --capacity 10 --layout f --out a")[1]


def test_dust(run, tmp_path):
    run("solve dust.csv --algorithm exact --capacity 100 --out a")
    assert json.loads((tmp_path / "a" / "summary.json").read_text())["proved_optimal"]
