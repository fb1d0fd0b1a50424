"""What the readers and checks find reaches the planner by every way in."""

import pytest

from mtjd_core import StudySettings, compare, read_orders, read_scenario, solve
from mtjd_core.cli import main
from tests.support import CASES, rows_of, rule_case

EXPORTS = CASES / "exports"
SECONDS = [EXPORTS / "matrix-seconds.csv", EXPORTS / "matrix-seconds.toml"]
QUICK = ["--layouts", "f", "--seeds", 1, "--iterations", 50, "--cores", 1]


def mtjd(*arguments):
    return main([str(argument) for argument in arguments])


def test_a_program_is_warned_of_matrices_in_other_units(tmp_path):
    orders, scenario = read_orders(SECONDS[0]), read_scenario(SECONDS[1])
    with pytest.warns(UserWarning, match="look like metres and seconds"):
        solve(orders, scenario, iterations=0)
    with pytest.warns(UserWarning, match="^Monday: The matrices look like metres and seconds"):
        settings = StudySettings(seeds=1, iterations=0, cores=1)
        compare({"Monday": orders, "Tuesday": orders}, scenario, tmp_path, layouts="f", settings=settings)


def test_a_study_warns_once_of_matrices_in_other_units(tmp_path, capsys):
    mtjd("compare", SECONDS[0], SECONDS[0], "--scenario", SECONDS[1], "--out", tmp_path, *QUICK)
    assert capsys.readouterr().err.count('set distance_unit = "m" and duration_unit = "s"') == 1


def test_a_study_drives_on_a_benchmark_files_own_matrix(tmp_path):
    assert mtjd("compare", EXPORTS / "vrplib-explicit.txt", "--mix", "0,1,0", "--out", tmp_path, *QUICK) == 0
    assert [(row["trucks"], row["cost"]) for row in rows_of(tmp_path / "study.csv")] == [("2", "800")]


def test_check_says_that_an_edit_left_the_driver_sheets_behind(tmp_path, capsys):
    rules = CASES / "rules"
    orders, _ = rule_case("shared-coordinates")
    files = [rules / "shared-coordinates.csv", "--scenario", rules / "shared-coordinates.toml"]
    mtjd("solve", *files, "--iterations", 50, "--out", tmp_path)
    lines = (tmp_path / "plan.csv").read_text().splitlines()
    assert len(lines) == len(orders.customers) + 3  # one truck
    lines[2:4] = lines[3], lines[2]
    (tmp_path / "plan.csv").write_text("\n".join(lines))
    assert mtjd("check", tmp_path) == 0
    assert "Out of date, since the plan was edited" in capsys.readouterr().err
