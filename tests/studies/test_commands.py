"""The commands, with real processes, real kills and a real Dask cluster on 127.0.0.1."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack

import psutil
import pytest

from mtjd_core import read_scenario
from mtjd_core.cli import main
from mtjd_core.solver.compiling import load_kernels
from tests.servers import until
from tests.support import ROOT, assert_legal, rows_of

SAMPLE = [ROOT / "sample_data/madrid-week.csv", "--scenario", ROOT / "sample_data/madrid-week.toml", "--customers", 25]
STUDY = ["compare", *SAMPLE, "--layouts", "a,c,f", "--seeds", 2, "--iterations", 2500]
QUICK = ["--iterations", 30, "--cores", 1]


def mtjd(*arguments):
    return main([str(argument) for argument in arguments])


def start(stack, *arguments):
    process = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], cwd=ROOT)
    stack.callback(lambda: (process.kill(), process.wait()))
    return process


def searches(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.glob("searches/*.json")}


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    load_kernels()
    folder = tmp_path_factory.mktemp("study")
    assert mtjd(*STUDY, "--out", folder, "--cores", 1) == 0
    return folder


def test_a_killed_study_goes_on_and_ends_as_if_it_never_was(undisturbed, tmp_path, capsys, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    with ExitStack() as stack:
        process = start(stack, "mtjd_core", *STUDY, "--out", tmp_path, "--cores", 2)
        until(lambda: len(searches(tmp_path)) >= 5)
        workers = [
            child for child in psutil.Process(process.pid).children() if "popen_loky" in " ".join(child.cmdline())
        ]
        assert list(temporary.glob("mtjd-*/*"))
    saved = searches(tmp_path)
    assert (len(workers), len(saved) < 30, (tmp_path / "study.csv").exists()) == (2, True, False)
    until(lambda: not any(worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE for worker in workers))
    assert not list(temporary.glob("mtjd-*"))

    assert mtjd(*STUDY, "--out", tmp_path, "--cores", 1) == 0
    assert f"Going on after {len(saved)} finished searches" in capsys.readouterr().err
    assert saved.items() <= searches(tmp_path).items()
    assert (tmp_path / "study.csv").read_text() == (undisturbed / "study.csv").read_text()


def test_searches_end_with_their_parent_where_it_keeps_its_id_as_on_windows(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import os\nparent = os.getppid()\nos.getppid = lambda: parent\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with ExitStack() as stack:
        process = start(stack, "mtjd_core", *STUDY, "--out", tmp_path / "out", "--cores", 2)
        until(lambda: searches(tmp_path / "out"))
        children = psutil.Process(process.pid).children()
    assert len(children) >= 2
    until(lambda: not any(child.is_running() and child.status() != psutil.STATUS_ZOMBIE for child in children))


def test_a_cluster_that_loses_a_worker_still_ends_the_study_whole(undisturbed, tmp_path):
    distributed = pytest.importorskip("distributed")
    local, card, folder = ["--host", "127.0.0.1", "--no-dashboard"], tmp_path / "scheduler.json", tmp_path / "study"
    local += ["--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        start(stack, "dask", "scheduler", *local, "--port", 0, "--scheduler-file", card)
        until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        command = ["dask", "worker", address, *local, "--no-nanny", "--nthreads", 1, "--local-directory", tmp_path]
        workers = {name: start(stack, *command, "--name", name) for name in ("doomed", "spared")}
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        doomed = next(key for key, info in client.scheduler_info()["workers"].items() if info["name"] == "doomed")
        study = start(stack, "mtjd_core", *STUDY, "--out", folder, "--scheduler", address)
        until(lambda: len(searches(folder)) >= 4 and client.processing()[doomed])
        workers["doomed"].kill()
        assert not (folder / "study.csv").exists()
        assert study.wait(120) == 0
    assert (folder / "study.csv").read_text() == (undisturbed / "study.csv").read_text()


def test_a_scheduler_that_does_not_answer_is_named(tmp_path, capsys, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("mtjd_core.studies.execution.workers.CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        assert mtjd(*STUDY, "--out", tmp_path / "out", "--scheduler", f"127.0.0.1:{silent.getsockname()[1]}") == 2
    assert "No Dask scheduler answers at 127.0.0.1" in capsys.readouterr().err


def test_a_studys_plans_are_legal(undisturbed):
    for row in rows_of(undisturbed / "study.csv")[::4]:
        assert_legal(undisturbed / row["plan"])


def test_several_files_own_layouts_and_a_sweep(tmp_path, capsys):
    for name in ("north", "south"):
        (tmp_path / f"{name}.csv").write_text("id,x,y,refrigerated\ndepot,0,0,0\nA,10,0,60\nB,10,0,60\n")
    (tmp_path / "s.toml").write_text('[[fleet]]\nname = "t"\ncapacity = 100\nlayout = "c"\n')
    flags = ["--layouts", "a,own", "--named", "cold={ refrigerated = [1, 1] }", "--sweep", "capacity=100,120"]
    files = [tmp_path / "north.csv", tmp_path / "south.csv", "--scenario", tmp_path / "s.toml"]
    assert mtjd("compare", *files, "--out", tmp_path / "out", *flags, *QUICK) == 3
    rows = rows_of(tmp_path / "out/study.csv")
    assert [row["day"] for row in rows[:2]] == ["north", "south"]
    assert [(row["variant"], row["layout"], row["cost"]) for row in rows[::2]] == [
        ("a, capacity 100", "a", "0"),
        ("own, capacity 100", "c", "40"),
        ("cold, capacity 100", "frozen 0%, refrigerated 100%, ambient 0%", "40"),
        ("a, capacity 120", "a", "0"),
        ("own, capacity 120", "c", "40"),
        ("cold, capacity 120", "frozen 0%, refrigerated 100%, ambient 0%", "20"),
    ]
    left = (
        "the fixed-thirds layout (capacity 100) leaves orders unserved every day (2 "
        "customers and a quantity of 240 in all)"
    )
    assert left in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("flags", "costs"),
    [
        (["--sweep", "trips=1,2", "--reload", 30], ["240", "140"]),
        (["--sweep", "payload=400,900"], ["480", "240"]),
        (["--sweep", "shared_room=off,On"], ["240", "120"]),
    ],
)
def test_sweeps_of_the_working_day(tmp_path, capsys, flags, costs):
    # A truck has room for two of these orders, or four with shared room, and its trip costs 20.
    stores = "".join(f"{name},10,0,5,400\n" for name in "ABCD")
    (tmp_path / "day.csv").write_text(f"id,x,y,Ambient cages,Ambient kg\ndepot,0,0,,\n{stores}")
    fleet = 'name = "t"\ncapacity = 20\nfixed_cost = 100\nlayout = { refrigerated = [0.5, 0.5], ambient = [0.5, 0.5] }'
    (tmp_path / "s.toml").write_text(f"[[fleet]]\n{fleet}\n")
    files = [tmp_path / "day.csv", "--scenario", tmp_path / "s.toml", "--out", tmp_path / "out"]
    assert mtjd("compare", *files, "--layouts", "own", *flags, "--iterations", 200, "--cores", 1) == 0
    assert [row["cost"] for row in rows_of(tmp_path / "out/study.csv")] == costs
    assert "no truck has a payload" not in capsys.readouterr().err


def test_the_best_doors_come_first_and_keep_the_body(tmp_path):
    sample = [ROOT / "sample_data/plane.csv", "--scenario", ROOT / "sample_data/plane.toml", "--customers", 12]
    assert mtjd("doors", *sample, "--out", tmp_path, "--blocked", "0-0.3", "--keep-order", *QUICK) == 0
    rows = rows_of(tmp_path / "study.csv")
    doors = read_scenario(tmp_path / rows[0]["plan"] / "scenario.toml").fleet[0].layout
    assert (doors.length, doors.door_width, doors.min_rear, doors.doors[0]) == (7.2, 0.9, 0.8, 0.3)
    assert [row["variant"] for row in rows[1:]] == ["a", "own", "f"]
    assert float(rows[3]["cost"]) <= float(rows[0]["cost"])
    assert {row["order"] for row in rows_of(tmp_path / "designs.csv")} == {"frozen, refrigerated, ambient"}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["compare", "--layouts", "a,g"], "must be one of a, b"),
        (["compare", "--baseline", "z"], "baseline must be one of"),
        (["compare", "--sweep", "speed=1,2"], "sweep must be one of penalty"),
        (["compare", "--sweep", "penalty=1,2"], "no penalty to multiply"),
        (["compare", "--sweep", "trips=1,2"], "'Rigid' has no reload time"),
        (["compare", "--sweep", "payload=900,1200"], "The orders have no weights"),
        (["compare", "--named", "x={ length = 3 }"], "The layout 'x' cannot be used"),
        (["compare", "--seeds", 0], "seeds must be at least 1"),
        (["compare", "--seconds", 0], "seconds must be above 0"),
        (["compare", "--cores", 0], "cores must be at least 1"),
        (["doors"], "Give the length"),
        (["fleet", "--truck", "Lorry"], "must be one of Rigid, Van"),
    ],
)
def test_bad_flags_name_their_cause_and_write_nothing(tmp_path, capsys, flags, cause):
    assert mtjd(flags[0], *SAMPLE, "--out", tmp_path / "out", *flags[1:]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
