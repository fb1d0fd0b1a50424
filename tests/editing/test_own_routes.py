import io
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from mtjd_core import InputError, Scenario, read_orders, solve, write_plan
from mtjd_core.editing.own_routes import parse_routes, read_routes, routes_template
from mtjd_core.model.problem import Problem
from tests.random_cases import random_problem
from tests.support import CASES, problem_of, shop, truck

SHOPS = shop("A", 10, (1, 2, 0)), shop("Café B", 20, 2.5), shop("007", 30, 3)
PROBLEM = problem_of(*SHOPS)
TWO_TYPES = problem_of(*SHOPS, fleet=[truck(), truck(name="Small van", capacity=3, fixed_cost=30, count=1)])


def read(text, problem=PROBLEM):
    return parse_routes(text if isinstance(text, bytes) else text.encode(), "routes.csv", problem)


def tours(routes):
    return {each.name: [stop.customer for stop in each.stops] for each in routes.result.plan.trucks}


FORMS = {
    "plain": "truck,customer\n1,A\n1,Café B\n2,007",
    "interleaved": "Route No.,Stop,Client\n1,2,Café B\n2,1,007\n1,1,A",
    "tens": "Vehicle,Seq,Store\n1,10,Café B\n1,9,A\n2,,007",
    "stop names the customer": "route,stop\n1,A\n1,Café B\n2,007",
    "depot rows": "truck,sequence,customer\n1,0,Depot\n1,1,A\n1,2,Café B\n1,0,Depot\n2,start,Warehouse\n2,1,007",
    "report": "Monday\n\nTour;Kunde\nTruck 1;A\n;Café B\n;Total\nTour;Kunde\nTruck 2;007".encode("cp1252"),
    "truck named once": "route,truck,customer\nR1,1,A\nR1,,Café B\nR2,2,007",
    "tabs": "vehicle id\tcustomer id\n1\tA\n1\tCafé B\n2\t007".encode("utf-16"),
    "spoilt ids": "truck,customer\n1, a\n1,CAFÉ  B\n2,7",
    "id and name": "truck,customer id,customer name\n1,901,A\n1,902,Café B\n2,903,007",
    "order numbers": "truck,order no,customer\n1,5512,A\n1,5400,Café B\n2,5100,007",
    "quantities": "truck;customer;Frozen (kg);Chilled (kg);Dry\n1;A;1;2;-\n1;Café B;;2,500;\n2;007;;;",
    "ticks": "truck,customer,frozen,chilled\n1,A,x,x\n1,Café B,,x\n2,007,,x",
    "row per product": "van,seq,id,type,qty\n1,1,A,Frozen,1\n1,2,Café B,Cold,2.5\n1,1,A,Cold,2\n2,1,007,Cold,",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_table_gives_the_same_routes(form):
    routes = read(FORMS[form])
    plan = routes.result.plan
    assert tours(routes) == {"1": ["A", "Café B"], "2": ["007"]}
    assert (plan.cost, plan.broken_rules, plan.unserved, routes.warnings) == (200 + 40 + 60, (), (), ())


def test_numbered_rows_are_not_taken_for_numbered_customers():
    problem = problem_of(*(shop(str(n), n) for n in (1, 2, 3)))
    assert tours(read("id,truck,stop,customer\n1,V,1,3\n2,V,2,1\n3,V,3,2", problem)) == {"V": ["3", "1", "2"]}
    with pytest.raises(InputError, match=r"row 3 \(11\)"):
        read("no,truck,customer\n1,V,3\n2,V,11\n3,V,2", problem)


def test_a_workbook_gives_the_sheet_that_has_routes():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        book.add_worksheet("Drivers").write_column(0, 0, ["Driver", "North"])
        sheet = book.add_worksheet("Rounds")
        for row, cells in enumerate([["Van", "Drop", "Customer"], [4, 2, 7], [4, 1, "A"]], start=2):
            sheet.write_row(row, 1, cells)
    routes = read(data.getvalue())
    assert tours(routes) == {"4": ["A", "007"]}
    assert {"The routes were read from the sheet 'Rounds'.", "Customers were matched by likeness: 7 as 007."} <= set(
        routes.notes
    )


def test_what_the_routes_leave_out_is_unserved():
    plan = read("truck,customer,frozen,refrigerated\n1,A,1,0\n1,007,0,3").result.plan
    assert [(o.customer, o.zone, o.quantity) for o in plan.unserved] == [
        ("A", "refrigerated", 2),
        ("Café B", "refrigerated", 2.5),
    ]
    assert (plan.cost, plan.broken_rules) == (160, ())


def test_a_stop_without_quantities_brings_the_rest():
    plan = read("truck,customer,frozen\n1,A,\n2,A,1").result.plan
    assert [each.load for each in plan.trucks] == [(0, 2, 0), (1, 0, 0)]


def test_wrong_quantities_are_broken_rules():
    assert read("truck,customer,refrigerated\n1,007,5\n1,Café B,2").result.plan.broken_rules == (
        "The refrigerated order of Café B is cut into 2 parts.",
        "007 ordered 3 refrigerated, but 5 is delivered and 0 is listed as unserved.",
    )


def test_the_template_filled_in_part_leaves_the_others_unserved():
    template = routes_template(PROBLEM.orders, PROBLEM.scenario)
    assert template == "truck,sequence,customer,frozen,refrigerated,ambient\n,,A,1,2,0\n,,Café B,0,2.5,0\n,,007,0,3,0\n"
    routes = read(template.replace(",,A", "North,,A"))
    assert (tours(routes), routes.result.plan.unserved_quantity) == ({"North": ["A"]}, 5.5)


def test_each_trip_of_a_truck_is_a_tour_and_that_is_said():
    routes = read("vehicle,trip,customer\nV1,1,A\nV1,2,Café B\nV2,1,007")
    assert list(tours(routes)) == ["V1 / 1", "V1 / 2", "V2"]
    assert "costed as a truck of its own: V1." in routes.warnings[0]


def test_a_nights_two_dates_are_one_plan_and_that_is_said():
    routes = read("date,truck,customer\n2026-03-01,1,A\n2026-03-02,1,Café B")
    assert tours(routes) == {"1": ["A", "Café B"]}
    assert routes.warnings == ("Rows of several dates were taken as one day's routes: 2026-03-01, 2026-03-02.",)


def test_types_are_read_or_chosen_among_those_left():
    stated = read("truck,vehicle type,customer\n1,small VAN,A\n2,,007", TWO_TYPES)
    assert [each.truck_type for each in stated.result.plan.trucks] == ["Small van", "reefer"]
    chosen = read("truck,customer\n1,A\n1,Café B\n2,007", TWO_TYPES)
    assert (chosen.result.plan.cost, chosen.result.plan.broken_rules) == (100 + 40 + 30 + 60, ())
    assert "1 as reefer, 2 as Small van" in chosen.warnings[0]


def test_all_faults_come_at_once():
    text = """truck,seq,truck type,customer,refrigerated
1,1,reefer,Cafe Bee,
1,two,reefer,A,
2,1,bike,007,-3
2,2,,depot,
2,3,,A,
,4,,Café B,
3,1,,Café B,"1,250"
"""
    with pytest.raises(InputError) as refusal:
        read(text, TWO_TYPES)
    assert str(refusal.value).replace("routes.csv, ", "").splitlines() == [
        "row 2 (Cafe Bee), column 'customer': This is not a customer in the orders. Did you mean 'Café B'?",
        "row 3 (A), column 'seq': 'two' is not a number.",
        "row 4 (007), column 'refrigerated': '-3' is not a number of 0 or more.",
        "row 4 (007), column 'truck type': 'bike' is not a type in the fleet, which has reefer, Small van.",
        "row 5 (depot), column 'customer': The depot comes between two stops. "
        "Allow the fleet more trips, or give this one its own truck.",
        "row 6 (A), column 'customer': The customer is also in row 3. "
        "Say what each stop brings, in a column for each zone.",
        "row 7 (Café B), column 'seq': The stop has a place in a sequence, but no truck.",
        "row 8 (Café B), column 'refrigerated': Is '1,250' 1250 or 1.25? Neither is what was ordered.",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,x,y\nA,1,2", "has no table of routes"),
        ("truck,customer", "has no table of routes"),
        ("truck,customer\n,A", "its column for the truck is empty"),
        ("truck,customer\n1,X\n1,Y", "names none of the orders' customers. It has X, Y, and"),
        ("day,truck,customer\nMon,1,A\nTue,1,A", r"routes of several days \(Mon, Tue\)"),
        ("truck,seq,customer\n1,1,A\n1,,007", "row 3 .*The stop has no number"),
    ],
)
def test_a_file_that_holds_no_days_routes_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def awkward_problem():
    return Problem(read_orders(CASES / "files" / "awkward-names.csv"), Scenario([truck(name="@van", capacity=3)]))


@pytest.mark.parametrize("seed", [None, *range(3)])
@pytest.mark.filterwarnings("error")
def test_our_own_files_read_back_as_the_same_plan(tmp_path, seed):
    problem = awkward_problem() if seed is None else random_problem(seed, 12, cut_oversize=seed % 2 == 0)
    result = solve(problem.orders, problem.scenario, iterations=200, threads=1)
    write_plan(result, tmp_path)
    for name in ("plan.csv", "plan.xlsx"):
        plan = read_routes(tmp_path / name, problem.orders, problem.scenario).plan
        assert (plan.trucks, plan.broken_rules) == (result.plan.trucks, ())


CELLS = st.sampled_from(
    ["", "1", "2", "A", "007", "depot", "frozen", "1,250", "-1", "nan", "1e999", "x", "Total", "=1"]
)
HEADERS = st.lists(
    st.sampled_from(["route", "stop", "frozen", "zone", "qty", "type", "date", "start_minute"]), max_size=4
)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.binary(max_size=60) | st.tuples(HEADERS, st.lists(st.lists(CELLS, max_size=6), max_size=6)))
def test_any_file_gives_routes_or_an_input_error(content):
    if not isinstance(content, bytes):
        content = "\n".join(";".join(row) for row in [["truck", "customer", *content[0]], ["1", "A"], *content[1]])
    with suppress(InputError):
        assert read(content, TWO_TYPES).result.plan.trucks
