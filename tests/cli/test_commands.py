import subprocess
import sys

import pytest

from tests.cli.plans import solving
from tests.support import CASES, RULES, shared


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


def test_a_real_day_passes_the_outside_referee(mtjd, tmp_path):
    day, canonical = shared("data", "bogota"), shared("cases", "benchmark")
    arguments = [day / "one-day.csv", "--scenario", day / "scenario.toml", "--iterations", 2000, "--out", tmp_path]
    assert mtjd("solve", *arguments)[0] == 0
    command = [shared("tools", "referee.py"), canonical / "bogota.csv", canonical / "bogota.toml", tmp_path]
    assert subprocess.run([sys.executable, *command]).returncode == 0
