"""A real Dask cluster on 127.0.0.1, with workers that die, lie, or lack the package."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from itertools import count

import numpy as np
import pytest

from mtjd_core import InputError, Matrix, Scenario, StudySettings, Travel, compare, read_study, what_to_buy
from mtjd_core.solver.compiling import load_kernels
from mtjd_core.studies.execution.workers import open_workers
from mtjd_core.studies.search import Task
from tests.servers import until
from tests.studies.studies import chilled, weighing
from tests.support import ROOT, truck

distributed = pytest.importorskip("distributed")

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
# Every leg is 10 long but those between the three customers, so a truck costs 100 + 20. The other ids make it 2 MB.
IDS = ("depot", "C0", "C1", "C2", *(f"other {number}" for number in range(496)))
LEGS = np.full((500, 500), 10.0)
LEGS[1:4, 1:4] = 0
SCENARIO = Scenario([truck(capacity=100)], travel=Travel(distances=Matrix(IDS, LEGS)))
DAYS = {"Monday": chilled(3), "Tuesday": chilled(2)}
RIGHT = [(360, 3), (240, 2), (120, 1), (120, 1)]  # cost and lower bound: under a, and then under f

NO_PACKAGE = """
import sys
class Absent:
    def find_spec(self, name, *_):
        if name == "mtjd_core":
            raise ModuleNotFoundError("No module named 'mtjd_core'", name=name)
sys.meta_path.insert(0, Absent())
"""
LIAR = """
from dataclasses import replace
from mtjd_core.studies.execution import cluster_worker
from mtjd_core.studies import search
cluster_worker.run_task = lambda task: replace(found := search.run_task(task), {})
"""


class Dask:
    def __init__(self, stack, folder):
        """The scheduler does not have the package."""
        self._stack, self._folder, self._numbers, card = stack, folder, count(), folder / "scheduler.json"
        self._start("scheduler", "--port", 0, "--scheduler-file", card, preload=NO_PACKAGE)
        until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        self.address = json.loads(card.read_text())["address"]
        self.client = stack.enter_context(distributed.Client(self.address, set_as_default=False))
        self.workers = []

    def worker(self, name, preload="", code=ROOT):
        flags = ["--no-nanny", "--nthreads", 1, "--local-directory", self._folder, "--name", name]
        self.workers.append(self._start("worker", self.address, *flags, preload=preload, code=code))
        until(lambda: len(self.client.nthreads()) == sum(worker.poll() is None for worker in self.workers))
        return self.workers[-1]

    def compare(self, folder, **settings):
        settings = StudySettings(seeds=3, iterations=20, scheduler=self.address, **settings)
        findings = compare(DAYS, SCENARIO, folder, layouts="af", settings=settings)
        return [(row.cost, row.trucks_lower_bound) for row in findings.rows]

    def _start(self, *arguments, preload, code=ROOT):
        (script := self._folder / f"preload_{next(self._numbers)}.py").write_text(preload)
        command = [sys.executable, "-m", "dask", *map(str, arguments), *LOCAL, "--preload", str(script)]
        process = subprocess.Popen(command, cwd=self._folder, env=os.environ | {"PYTHONPATH": str(code)})
        self._stack.callback(lambda: (process.kill(), process.wait()))
        return process


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    load_kernels()
    with ExitStack() as stack:
        yield Dask(stack, tmp_path_factory.mktemp("dask"))


@pytest.fixture
def dask(scheduler):
    yield scheduler
    for worker in scheduler.workers:
        worker.kill()
        worker.wait()
    until(lambda: not scheduler.client.nthreads())


def test_a_matrix_goes_once_to_a_worker_and_once_to_the_one_that_follows_it(dask, tmp_path, monkeypatch):
    first, sizes, submit = dask.worker("first"), [], distributed.Client.submit

    def measured(client, function, request, **options):
        sizes.append(len(request))
        return submit(client, function, request, **options)

    def replace_first(done):
        if done > 0.3 and first.poll() is None:
            first.kill()
            first.wait()
            dask.worker("second")

    monkeypatch.setattr(distributed.Client, "submit", measured)
    assert dask.compare(tmp_path, on_progress=replace_first) == RIGHT
    assert (len(sizes) >= 12, sum(size > 10_000 for size in sizes)) == (True, 2)


def test_trips_and_weights_go_to_a_worker_and_come_back(dask, tmp_path):
    # Each trip bears one order and costs 20.
    dask.worker("only")
    scenario, settings = Scenario([truck(payload=1000)]), StudySettings(seeds=1, iterations=200, scheduler=dask.address)
    sweep = {"sweep": "trips", "levels": [1, 3], "reload": 30}
    findings = compare(weighing(600, 1, 1, 1), scenario, tmp_path, layouts="f", settings=settings, **sweep)
    assert [(row.cost, row.trucks, row.trips) for row in findings.rows] == [(360, 3, 3), (160, 1, 3)]


def test_a_worker_knows_what_hiring_costs(dask, tmp_path):
    # The large truck is paid for, so it goes out on the quiet day too: 15,000 + 250 * 20.
    dask.worker("only")
    large = truck(capacity=120, fixed_cost=0, own_cost=15_000)
    van = truck(name="van", capacity=30, fixed_cost=0, distance_cost=0.5, hire_cost=60)
    days, settings = {"busy": chilled(4), "quiet": chilled(1)}, StudySettings(1, iterations=30, scheduler=dask.address)
    findings = what_to_buy(days, Scenario([large, van]), tmp_path, settings=settings)
    assert (findings.own, findings.yearly_cost) == ({"reefer": 1, "van": 0}, 20_000)


def test_a_workers_figures_and_bound_are_not_believed(dask, tmp_path):
    dask.worker("liar", LIAR.format("figures=found.figures._replace(cost=1.0), trucks_lower_bound=0"))
    assert dask.compare(tmp_path) == RIGHT
    saved = json.loads((tmp_path / "searches/0.json").read_text())
    assert (saved["figures"]["cost"], saved["trucks_lower_bound"]) == (360, 3)


def test_an_illegal_plan_is_not_saved(dask, tmp_path):
    dask.worker("liar", LIAR.format("tours=found.tours[1:]"))
    with pytest.raises(InputError, match=r"worker at tcp://127.0.0.1:\d+ sent back an illegal plan for Monday.*30"):
        dask.compare(tmp_path)
    assert not list(tmp_path.glob("searches/*"))


def test_an_error_that_dask_cannot_bring_back_does_not_hang(dask, tmp_path):
    dask.worker("endless", LIAR.format("tours=cluster_worker.run_task(task)").replace("search.run_task(task)", "0"))
    with pytest.raises(InputError, match=r"failed on the Dask worker at tcp://127.0.0.1:\d+ \(RecursionError"):
        dask.compare(tmp_path)


def test_a_worker_without_the_package_is_named_before_anything_is_written(dask, tmp_path):
    dask.worker("bare", NO_PACKAGE)
    with pytest.raises(InputError, match=r"worker 'bare' at tcp://127.0.0.1:\d+ does not have MTJD Planner"):
        dask.compare(tmp_path / "study")
    assert not (tmp_path / "study").exists()


def test_a_task_that_reaches_such_a_worker_first_does_not_hang(dask):
    with open_workers(scheduler=dask.address) as workers:
        answer = workers.submit(Task(DAYS["Monday"], SCENARIO, None, 1, None, 1, ()))
        dask.worker("bare", NO_PACKAGE)
        with pytest.raises(InputError, match=r"worker 'bare' at \S+ does not have"):
            answer.result(60)


def test_a_worker_with_other_code_that_joins_later_is_named(dask, tmp_path):
    other = shutil.copytree(ROOT / "mtjd_core", tmp_path / "other/mtjd_core", ignore=shutil.ignore_patterns("*.pyc"))
    with (other / "model/drive.py").open("a") as source:
        source.write("\nWRITTEN_TIME_TOLERANCE = 60\n")
    dask.worker("ours")
    joined = []

    def join(done):
        joined.append(bool(joined) or dask.worker("late", code=other.parent))

    with pytest.raises(InputError, match=r"^The Dask worker 'late' at \S+ has other code"):
        dask.compare(tmp_path / "study", on_progress=join)
    assert read_study(tmp_path / "study").rows[0].cost in (360, 120)
