"""Saved studies of each kind, ways to damage them, and all that is done with one that opens."""

import json
import re

import numpy as np

from mtjd_core import Doors, InputError, Matrix, Scenario, Travel, Windows
from mtjd_core.files.archive import zipped
from mtjd_core.studies.api import findings
from mtjd_core.studies.comparison.question import Comparison
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.execution.running import fraction_done, seconds_left
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.purchase.question import Purchase
from mtjd_core.studies.report.export import plan_folders, summary_files
from mtjd_core.studies.storage.archive import read_archive
from mtjd_core.studies.storage.folder import load
from mtjd_core.studies.storage.saved import study_files
from tests.studies.studies import chilled, day, finished
from tests.support import truck
from tests.working_day import DAY

NUMBERS = [-1, 0, 1, 2, 7, 0.5, 1e-9, 1e9, 10**30, 1e300, float("nan"), float("inf")]
TEXTS = ["", "f", "a", "\ud800", "\0", "depot", "C0", "day 2", "van", "growth", "trucks", "end", "chosen", "counts"]
VALUES = [None, True, [], [1], [[]], {}, *NUMBERS, *TEXTS]


def saved_studies():
    """Finished ones and stopped ones. One order is too large for every truck."""
    travel = Travel(distances=Matrix(("depot", "C0", "C1", "C2"), np.arange(16.0).reshape(4, 4)))
    fleet = [truck(capacity=100), truck(name="van", capacity=40, count=1)]
    scenario = Scenario(fleet, travel=travel, windows=Windows(late_rate=1))
    questions = [
        Comparison.of({"a": "a", "mine": Doors(7, (0, 2))}, [True], "growth", [0, 10]),
        DoorSearch.of(scenario, body={"length": 3}, blocked=[(0, 0.1)], keep_order=True),
        FleetSizing("reefer", True),
    ]
    plain = [
        finished([chilled(3), day(30, 900)], question, scenario, seeds=1, iterations=5, stages=stages)
        for question in questions
        for stages in (2, 100)
    ]
    trips = Comparison.of({"own": None}, [True], "trips", [1, 3], reload=20)
    working_day = finished([DAY.orders], trips, DAY.scenario, seeds=1, iterations=50)
    priced = Scenario([truck(capacity=100, layout=Doors(3, (0, 1)), own_cost=9000, hire_cost=90, owned=1)])
    buying = Purchase.of(priced, 250, ["reefer"], keep_order=True)
    purchases = [finished([day((9, 30, 0), 900)], buying, priced, seeds=1, iterations=5, stages=n) for n in (8, 100)]
    return list(map(study_files, (*plain, working_day, *purchases)))


def damaged(files, random):
    """The files as bytes, with one of them changed or gone."""
    part = random.choice(["study.json", "days", "stages", "searches"])
    names = [name for name in files if name.startswith(part)]
    name, kind = random.choice(names), random.random()
    files = {name: text.encode() for name, text in files.items()}
    if kind < 0.04:
        del files[name]
    elif kind < 0.1:
        files[name] = files[random.choice(names)]
    elif kind < 0.2:
        files[name] = with_other_bytes(files[name], random)
    elif name.endswith(".json"):
        files[name] = json.dumps(_with_another_value(json.loads(files[name]), random)).encode()
    else:
        word = random.choice(list(re.finditer(rb'"[^"]*"|[\w.]+', files[name])))
        value = json.dumps(random.choice(VALUES)).encode()
        files[name] = files[name][: word.start()] + value + files[name][word.end() :]
    return files


def with_other_bytes(data, random):
    data = bytearray(data)
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(data) + 1)
        data[at : at + random.choice([0, 1, 1, 1, 1, 30])] = random.randbytes(random.choice([0, 1, 1, 1]))
    return bytes(data)


def _with_another_value(data, random):
    root = [data]
    holder, key = root, 0
    while isinstance(holder[key], dict | list) and holder[key] and random.random() < 0.9:
        holder = holder[key]
        key = random.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
    kind = random.random()
    if kind < 0.12 and holder is not root:
        del holder[key]
    elif kind < 0.2 and isinstance(holder, list):
        holder.append(holder[key])
    else:
        alike = TEXTS if isinstance(holder[key], str) else NUMBERS
        holder[key] = random.choice(alike if kind < 0.6 else VALUES)
    return root[0]


def opened(files, random, folder):
    """From a zip, perhaps damaged itself, or from a folder. None where it is refused."""
    try:
        if (kind := random.random()) < 0.7:
            return read_archive(with_other_bytes(zipped(files), random) if kind < 0.1 else zipped(files), "study.zip")
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        return load(folder)
    except InputError:
        return None


def use(study):
    """Gives the verdict, having saved the study again, written its results and chosen its next searches."""
    for files in (study_files(study), summary_files(report_on(study)), *dict(plan_folders(study)).values()):
        zipped(files)
    fraction_done(study), seconds_left(study, 2)
    if not study.is_finished and not study.waiting():
        study.question.next_stage(study)
    return findings(study).verdict
