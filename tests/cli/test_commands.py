import json
import os
import signal
import subprocess
import sys
import time

import pytest

from mtjd_core import read_scenario
from mtjd_core.cli import main
from tests.support import CASES, ROOT, RULES, SOLOMON, rows_of, shared


@pytest.fixture
def mtjd(capsys):
    def run(*arguments):
        status = main(list(map(str, arguments)))
        return status, *capsys.readouterr()

    return run


def solving(case, out, *flags):
    return (
        "solve",
        RULES / f"{case}.csv",
        "--scenario",
        RULES / f"{case}.toml",
        "--out",
        out,
        "--iterations",
        2000,
        *flags,
    )


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def test_solve_then_check(mtjd, tmp_path):
    status, out, _ = mtjd(*solving("split-on", tmp_path))
    assert (status, out.startswith("Cost 242.30 with 2 trucks")) == (0, True)
    status, out, _ = mtjd("check", tmp_path)
    assert (status, "No rule is broken" in out) == (0, True)


def test_the_exact_method_reports_its_proof(mtjd, tmp_path):
    _, out, _ = mtjd(*solving("split-on", tmp_path, "--algorithm", "exact"))
    assert "proved optimal" in out
    assert summary(tmp_path).items() >= {"algorithm": "exact", "proved_optimal": True, "gap": 0}.items()


@pytest.mark.parametrize(("algorithm", "count"), [("vnsa", 18), ("vnsa-paper", 10), ("vns-paper", 10)])
def test_any_run_reports_its_neighbourhoods(mtjd, tmp_path, algorithm, count):
    _, out, _ = mtjd(*solving("split-on", tmp_path, "--algorithm", algorithm, "--neighbourhoods", "--generations", 3))
    tallies = summary(tmp_path)["neighbourhoods"]
    assert (len(tallies), sum(tally["tried"] for tally in tallies)) == (count, summary(tmp_path)["iterations"])
    assert all(tally["tried"] >= tally["accepted"] for tally in tallies)
    assert "N10 split a compartment" in out


def test_unserved_orders_give_status_3(mtjd, tmp_path):
    status, out, _ = mtjd(*solving("oversize-order", tmp_path))
    assert (status, "A, 14 ambient. Too large" in out) == (3, True)
    assert mtjd("check", tmp_path)[0] == 3


def test_a_broken_rule_gives_status_1(mtjd, tmp_path):
    mtjd(*solving("split-on", tmp_path))
    scenario = tmp_path / "scenario.toml"
    scenario.write_text(scenario.read_text().replace("split = true", "split = false"))
    status, out, _ = mtjd("check", tmp_path)
    assert (status, "splitting is off" in out) == (1, True)


@pytest.mark.parametrize(
    ("flags", "trucks"), [(["--no-split"], 3), (["--capacity", 24], 1), (["--capacity", 24, "--layout", "a"], 3)]
)
def test_flags_override_the_scenario(mtjd, tmp_path, flags, trucks):
    mtjd(*solving("split-on", tmp_path, *flags))
    assert summary(tmp_path)["trucks"] == trucks


def test_a_solomon_file_needs_no_scenario(mtjd, tmp_path):
    (tmp_path / "tiny.txt").write_text(SOLOMON)
    status, _, notes = mtjd(
        "solve", tmp_path / "tiny.txt", "--customers", 2, "--iterations", 100, "--out", tmp_path / "p"
    )
    (truck,) = read_scenario(tmp_path / "p" / "scenario.toml").fleet
    assert (status, summary(tmp_path / "p")["cost"], truck.capacity, truck.layout, truck.count) == (
        0,
        20,
        50,
        "c",
        None,
    )
    assert "65" in notes  # the mix


def test_import_prints_the_canonical_form(mtjd):
    status, out, notes = mtjd("import", CASES / "files" / "european-excel.csv")
    assert (status, out) == (0, (CASES / "files" / "clean.csv").read_text(encoding="utf-8"))
    assert "total" in notes.lower()


def test_import_takes_the_depot_and_the_stop_time_from_the_scenario(mtjd, tmp_path):
    (tmp_path / "o.csv").write_text("Customer,Lat,Lon,Kg,Product\nA,4.6,-74,3,Dry\nA,4.6,-74,2,Frozen\n")
    _, out, _ = mtjd("import", tmp_path / "o.csv", "--scenario", CASES / "formats" / "scenario-1" / "scenario.toml")
    assert out.splitlines()[1:] == ["depot,4.7,-74.1,0,0,0,06:00,26:00,0", "A,4.6,-74,2,0,3,,,12"]


def test_generated_days_are_chosen_by_date(mtjd, tmp_path):
    mtjd("generate", "--customers", 4, "--days", 2, "--city", "10,20", "--out", tmp_path / "o.csv")
    status, _, error = mtjd("import", tmp_path / "o.csv")
    assert (status, "2026-01-05, 2026-01-06" in error) == (2, True)
    assert len(rows_of(mtjd("import", tmp_path / "o.csv", "--day", "2026-01-06")[1])) == 5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["import", "nowhere.csv"], "There is no file nowhere.csv"),
        (["import", CASES], "cannot be read"),
        (
            ["import", CASES / "files" / "word-in-quantity.csv"],
            "word-in-quantity.csv, row 3 (Café Nord), column 'refri",
        ),
        (["solve", RULES / "split-on.csv", "--out", "p"], "Give --scenario or --capacity"),
        (["solve", RULES / "split-on.csv", "--out", "p", "--capacity", "nan"], "capacity must be a number"),
        (solving("split-on", "p", "--threads", 0), "threads must be at least 1"),
        (solving("split-on", RULES / "split-on.csv"), "Cannot write to"),
        (["check", "nowhere"], "There is no file"),
        (["generate", "--customers", 10001, "--out", "o.csv"], "at most 10,000"),
    ],
)
def test_bad_input_gives_status_2_and_a_message(mtjd, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    status, out, error = mtjd(*arguments)
    assert (status, out) == (2, "")
    assert message in error
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_ctrl_c_at_the_progress_bar_writes_the_best_plan_so_far(tmp_path):
    import pty
    import select
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    arguments = ["solve", "sample_data/paris.csv", "--capacity", "200", "--seconds", "600", "--out", tmp_path]
    process = subprocess.Popen([sys.executable, "-m", "mtjd_core", *arguments], cwd=ROOT, stderr=theirs)
    try:
        shown, deadline = b"", time.monotonic() + 200
        while b"trucks" not in shown and time.monotonic() < deadline and process.poll() is None:
            shown += os.read(ours, 4096) if select.select([ours], [], [], 1)[0] else b""
        assert b"%|" in shown
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert summary(tmp_path)["stopped"] is True


def test_a_real_day_passes_the_outside_referee(mtjd, tmp_path):
    day, canonical = shared("data", "bogota"), shared("cases", "benchmark")
    arguments = [day / "one-day.csv", "--scenario", day / "scenario.toml", "--iterations", 2000, "--out", tmp_path]
    assert mtjd("solve", *arguments)[0] == 0
    command = [shared("tools", "referee.py"), canonical / "bogota.csv", canonical / "bogota.toml", tmp_path]
    assert subprocess.run([sys.executable, *command]).returncode == 0
