"""The benchmarks' readers, on tiny made-up files in their publishers' forms."""

import random
from dataclasses import replace

import pytest

from benchmarks import three_zone
from benchmarks.cases import BOGOTA, SOLOMON_OF_THE_PAPER, folder_cases, henke_cases, public_cases
from benchmarks.public_data import MissingDataError, PublicData, script_parser
from mtjd_core import Orders, read_orders, solve
from tests.support import SOLOMON, shop

# The depot at (0, 0), and two customers that fill a truck. The legs are 1.41, 3.61 and 5 long.
CAPACITATED = """\
NAME : tiny
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 50
NODE_COORD_SECTION
1 0 0
2 1 1
3 3 4
DEMAND_SECTION
1 0
2 20
3 30
DEPOT_SECTION
1
-1
EOF
"""
# Only a truck that leaves at once, with no service at the depot, reaches node 2 in time.
TIMED = CAPACITATED.replace("CVRP", "CVRPTW\nVEHICLES : 2\nSERVICE_TIME : 10").replace(
    "DEPOT_SECTION", "TIME_WINDOW_SECTION\n1 0 100\n2 0 2\n3 0 50\nDEPOT_SECTION"
)
# Three products of 310 take four slots of 100 each, so one truck of ten slots cannot carry them.
HENKE = """\
NAME : tiny
COMMENT : Wäscher
TYPE : MCVRP
DIMENSION : 2
EDGE_WEIGHT_TYPE : DISTANCE_MATRIX
CAPACITY : 1000
VEHICLES : 2
PRODUCT TYPES : 3
COMPARTMENTS : 3
NODE_COORD_SECTION
1 50 50
2 53 54
DEMAND_SECTION
1 0 0 0
2 310 310 310
DEPOT_SECTION
1
EOF"""
BOGOTA_DAY = """\
Date,ClientID,Lat,Lon,Kg,ProductType
2024-07-03,C_1,4.71,-74.11,180,Chilled
2024-07-03,C_2,4.69,-74.12,2000,Dry
2024-07-03,C_1,4.71,-74.11,7,Frozen
"""
BOGOTA_NAME = "synthetic_sales_2024-07-03_demand.csv"


def data_of(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="latin-1")
    return PublicData(folder)


def plan_of(case):
    plan = solve(case.orders, case.scenario, iterations=200, threads=1).plan
    assert not plan.unserved
    return plan


@pytest.mark.parametrize(
    ("file", "text", "cost"),
    [
        ("c101.TXT", SOLOMON, (5 + 5) + (10 + 82.2 + 90)),  # customer 1 alone, then 2 and 3
        ("C101.vrp", CAPACITATED, 1 + 4 + 5),
        ("C101.vrp", TIMED.replace("2 1 1\n", "2 1 1.3\n"), 1.6 + 3.3 + 5),
    ],
)
def test_an_instance_is_found_at_any_depth_with_its_solution_and_its_sets_rounding(tmp_path, file, text, cost):
    files = {f"a/{file}": "a copy with no solution", f"b/c/{file}": text, "b/c/c101.SOL": "Route #1: 1 2 \nCost 12.5\n"}
    (case,) = public_cases(data_of(tmp_path, files | {"b/c/bks.csv": "instance,best_known\nC101,99\n"}), ["C101"], 1)
    assert case.best_known == 12.5
    assert plan_of(case).cost == pytest.approx(cost)


def test_a_table_stands_in_for_solution_files(tmp_path):
    data = data_of(tmp_path, {"C101.txt": SOLOMON, "C102.txt": SOLOMON, "bks.csv": "instance,best_known\nC101,99\n"})
    assert [case.best_known for case in public_cases(data, ["C101"], 1)] == [99]
    with pytest.raises(MissingDataError, match=r"C102\.sol.*CVRPLIB"):
        list(public_cases(data, ["C102"], 1))


def test_henkes_cases_have_slots_and_leave_out_the_dummy_and_the_larger_sets(tmp_path):
    names = ("10_3_3_1_(01)", "2015_10_3_3_2_(01)", "2015_10_3_3_1_(00)_dummy", "10_3_3_1_(00)", "2019_10_3_3_3_(01)")
    files = {f"{name}.dat": HENKE for name in names} | {"bks.csv": "instance,best_known\n10_3_3_1_(01).dat,20\n"}
    cases = list(henke_cases(data_of(tmp_path, files), 1))
    assert [(case.name, case.best_known) for case in cases] == [(names[0], 20), (names[1], None)]
    assert plan_of(cases[0]).cost == pytest.approx(2 * (5 + 5))


def test_bogota_is_read_from_its_publishers_file(tmp_path):
    data = data_of(tmp_path, {f"case/{BOGOTA_NAME}": BOGOTA_DAY, f"case/minimal_{BOGOTA_NAME}": ""})
    assert data.bogota_days() == [data.bogota_day()]
    orders = read_orders(data.bogota_day())
    assert [customer.demand for customer in orders.customers] == [(7, 180, 0), (0, 0, 2000)]
    assert len(plan_of(next(three_zone.large_cases(data))).trucks) == 2  # a truck has room for 1,890 kg of ambient


@pytest.mark.parametrize(
    ("find", "message"),
    [
        (lambda data: data.instance("R101"), "R101.txt.*CVRPLIB"),
        (PublicData.henke, r"\.dat.*Henke.*ekohan/fleetmix"),
        (PublicData.bogota_day, f"{BOGOTA_NAME}.*Bogotá.*ekohan/fleetmix"),
        (PublicData.andorra, "andorra.osm.pbf.*graphhopper"),
    ],
)
def test_a_missing_file_is_named_with_its_source(tmp_path, find, message):
    with pytest.raises(MissingDataError, match=f"{message}.*MTJD_PUBLIC_DATA"):
        find(PublicData(tmp_path))


def test_the_argument_goes_before_the_variable(monkeypatch):
    monkeypatch.setenv("MTJD_PUBLIC_DATA", "usual")
    assert [script_parser("").parse_args(flags).data.folder for flags in ([], ["--data", "own"])] == ["usual", "own"]


def test_spreading_keeps_whole_pieces_and_the_days_mix_and_varies_by_customer():
    orders = three_zone.spread(Orders([shop(str(n), n, 20) for n in range(2000)]), random.Random(1))
    demands = [customer.demand for customer in orders.customers]
    assert all(sum(demand) == 20 and all(part == int(part) for part in demand) for demand in demands)
    assert [total / 40_000 for total in orders.demand] == pytest.approx([0.10, 0.65, 0.25], abs=0.02)
    # The urn gives no ambient piece with a chance of 3/4 * 4/5 * ... * 22/23. Independent draws would give 0.3%.
    assert sum(not demand[2] for demand in demands) / 2000 == pytest.approx(3 / 23, abs=0.03)


def test_the_three_zone_cases_follow_their_seed_and_come_back_from_their_folder(tmp_path):
    names = (*SOLOMON_OF_THE_PAPER, "R1_10_1", "RC2_10_1")
    data = data_of(tmp_path, {f"{name}.txt": SOLOMON for name in names} | {BOGOTA_NAME: BOGOTA_DAY})
    cases, again, others = ([*three_zone.small_cases(data, s), *three_zone.large_cases(data, s)] for s in (1, 1, 2))
    assert cases == again != others
    assert len(cases) == 8 * 4 + 3
    assert cases[32].scenario == BOGOTA
    three_zone.write_cases(cases, tmp_path / "out")
    assert [replace(case, name="") for case in folder_cases(tmp_path / "out")] == [replace(c, name="") for c in cases]


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        ("reference.csv", "orders,scenario,seconds,best_known\nday.csv,day.toml,5,7.5\n", (5, 7.5)),
        ("reference.csv", "case,seconds\nday,5\n", (5, None)),
        ("bks.csv", "instance,best_known\nday,7.5\n", (30, 7.5)),
    ],
)
def test_a_folder_lists_its_cases(tmp_path, table, text, expected):
    scenario = '[[fleet]]\nname = "t"\ncapacity = 9\nlayout = "f"\n'
    data_of(tmp_path, {table: text, "day.csv": "id,x,y,frozen\ndepot,0,0,0\nA,3,4,1\n", "day.toml": scenario})
    (case,) = folder_cases(tmp_path)
    assert (case.seconds, case.best_known, plan_of(case).cost) == (*expected, 10)
