import os
import signal
import subprocess
import sys
import time

import pytest

from mtjd_core import read_scenario
from tests.cli.plans import solving, summary
from tests.support import ROOT, SOLOMON


def test_the_exact_method_reports_its_proof(mtjd, tmp_path):
    _, out, _ = mtjd(*solving("split-on", tmp_path, "--algorithm", "exact"))
    assert "proved optimal" in out
    assert summary(tmp_path).items() >= {"algorithm": "exact", "proved_optimal": True, "gap": 0}.items()


@pytest.mark.parametrize(("algorithm", "count"), [("vnsa", 19), ("vnsa-paper", 10), ("vns-paper", 10)])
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


def test_a_second_trip_is_pointed_out_on_the_paris_sample(mtjd, tmp_path):
    orders, flags = ROOT / "sample_data" / "paris.csv", ("--iterations", 500, "--threads", 1, "--out", tmp_path)
    assert (
        "A second trip might save trucks" in mtjd("solve", orders, "--scenario", orders.with_suffix(".toml"), *flags)[2]
    )
    assert "second trip" not in mtjd("solve", orders, "--capacity", 200, *flags)[2]  # there a truck costs nothing
