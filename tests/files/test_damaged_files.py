"""Whatever is done to a matrix, a scenario, a benchmark file, routes or a plan folder, it is read or refused."""

import random
import re
from contextlib import suppress

import pytest

from mtjd_core import InputError, check_plan
from mtjd_core.editing.own_routes import parse_routes
from mtjd_core.files.matrix import read_matrix
from mtjd_core.files.orders import read_order_file
from mtjd_core.files.plan_folder import plan_files
from mtjd_core.files.scenario import parse_scenario, scenario_files
from mtjd_core.model.problem import Problem
from mtjd_core.travel.plausibility import doubts
from tests.files.orders.benchmark_texts import HENKE, SOLOMON, VRPLIB
from tests.support import CASES, problem_of, shop, truck
from tests.working_day import DAY, day_result

_WORDS = """0 1 2.5 12 1e-9 -1 -0 1e999 1e-999 1e9 1e-320 nan inf -inf true [] {} [[1]] [1,2] [1,2,3] ['a','b'] {a=1}
2027-05-03 06:00:00 25:61 1:2:3:4 '1:1e9' ² ٣ ½ 1_0 0x1F 1,5 1.2.3 . , ; : = # ' " depot EOF _SECTION null A B"""
_SPACES = ("", " ", "\n", "\r", "\t", "\x00", "\ufeff", "\u2028")
ODD_WORDS = [*_WORDS.split(), *_SPACES, '""', '"\\u0000"', "9" * 400, "9" * 5000, "x" * 300]
MATRIX = "id,depot,A,B\ndepot,0,5,9.5\nA,9,0,\nB,5,4,0\n"
SCENARIO = """split = true
objective = "cost"
service = "0:10"
[depot]
x = 4.7
y = -74.1
opens = "06:00"
closes = 960
[travel]
speed = 40
rounding = "none"
distances = "km.csv"
distance_unit = "m"
[windows]
mode = "mixed"
late_tolerance = 30
late_rate = 0.05
[[fleet]]
name = "rigid"
capacity = 200
layout = { length = 7.2, doors = [0.2, 2.4], door_width = 0.9, order = ["frozen", "refrigerated", "ambient"] }
count = 3
[[fleet]]
name = "van"
capacity = 20
layout = { frozen = [0.1, 0.3], refrigerated = [0.7, 0.9] }
slots = 10
max_duration = 540
"""
EXPLICIT = (CASES / "exports" / "vrplib-explicit.txt").read_text(encoding="utf-8")
UNPLACED = re.sub(r"NODE_COORD_SECTION[^A-Z]*", "", EXPLICIT)
ROUTES = [
    "truck,sequence,customer,frozen,refrigerated,ambient,truck type\n1,1,A,0,4,0,reefer\n1,2,B,,,,\n2,1,C,0,2,0,van\n",
    "Date;Tour;Stop;Customer;Zone;Quantity\n2027-05-03;R1;0;depot;;\n2027-05-03;R1;1;A;chilled;4\n;;2;B;frozen;1,5\n",
]
PROBLEM = problem_of(
    shop("A", 5, 4, 10, 60), shop("B", 9, (2, 1, 0)), shop("C", -4, 3), fleet=[truck(), truck(name="van")]
)


def damaged(text, rng):
    parts = re.findall(r'"[^"\n]*"|[\w.+-]+|.', text, re.DOTALL)
    words = [at for at, part in enumerate(parts) if len(part) > 1 or part.isalnum()]
    numbers = [at for at in words if parts[at][0].isdigit()] or words
    for _ in range(rng.choice([1, 1, 2, 4])):
        at = rng.choice(rng.choice([words, numbers, numbers, range(len(parts))]))
        parts[at] = rng.choice(ODD_WORDS) if rng.random() < 0.8 else rng.choice(parts)
    lines = "".join(parts).splitlines(keepends=True) or [""]
    at = rng.randrange(len(lines))
    lines[at : at + 1] = rng.choice([[lines[at]]] * 5 + [[], [lines[at]] * 2, [rng.choice(lines)]])
    data = "".join(lines).encode(rng.choice(["utf-8"] * 9 + ["utf-16"]))
    return data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data


def try_scenario(data):
    scenario = parse_scenario(data, "scenario.toml", lambda name: MATRIX.encode())
    files = scenario_files(scenario)
    assert parse_scenario(files["scenario.toml"].encode(), "again", lambda name: files[name].encode()) == scenario
    doubts(Problem(problem_of(shop("A", 5), shop("B", 9)).orders, scenario))


def folder_files():
    result = parse_routes(b"truck,customer\n1,A\n1,B\n", "routes.csv", PROBLEM).result
    return plan_files(result)


def try_folder(folder, files, rng):
    victim = rng.choice(list(files))
    for name, text in files.items():
        (folder / name).write_bytes(damaged(text, rng) if name == victim else text.encode())
    doubts(check_plan(folder).problem, own_depot=True)


READERS = {
    "matrix": (lambda data: read_matrix(data, "km.csv"), [MATRIX, "Km;;\n;Depot;A;Total\nDEPOT;0;1.250,5;9\nA;-;0;\n"]),
    "scenario": (try_scenario, [SCENARIO]),
    "benchmark": (
        lambda data: read_order_file(data, "day.vrp"),
        [SOLOMON, VRPLIB, HENKE, EXPLICIT, UNPLACED, VRPLIB.replace("EUC_2D", "GEO")],
    ),
    "routes": (lambda data: parse_routes(data, "routes.csv", PROBLEM), ROUTES),
    "trips": (
        lambda data: parse_routes(data, "routes.csv", DAY),
        ["truck,wave,stop,customer\n1,1,1,A\n1,1,2,B\n1,2,1,C\n", "van,seq,id\n1,1,A\n1,2,depot\n1,3,C\n1,4,D\n"],
    ),
}


def share_read(attempt, times):
    read = 0
    for seed in range(times):
        with suppress(InputError):
            attempt(random.Random(seed))
            read += 1
    return read / times


@pytest.mark.parametrize("kind", READERS)
def test_a_damaged_file_is_read_or_refused(kind):
    read, texts = READERS[kind]
    assert 0.02 < share_read(lambda rng: read(damaged(rng.choice(texts), rng)), 400) < 0.9


@pytest.mark.parametrize("make_files", [folder_files, lambda: plan_files(day_result())], ids=["format 1", "format 2"])
def test_a_damaged_plan_folder_is_checked_or_refused(tmp_path, make_files):
    files = make_files()
    assert 0.02 < share_read(lambda rng: try_folder(tmp_path, files, rng), 150) < 0.9
