"""Orders and places apart, a column for each date, and a column for each product."""

import pytest

from tests.files.orders.reading import export, read, refusal, rows, warned, workbook

PLACES = "id,x,y\ndepot,0,0\nC1,1,2\nC2,3,4"
BOTH = ["depot,0,0,0,0,0,,,0", "C1,1,2,0,0,6", "C2,3,4,0,0,5"]


def test_two_files():
    assert rows(export("two-files.orders.csv"), places=export("two-files.places.csv"), mix=(0, 0, 1)) == [
        *("depot,51.5,5,0,0,0,,,0", "C1,51.52,5.03,0,0,6", "C2,51.48,5.05,0,0,5")
    ]
    assert "places" in refusal(export("two-files.orders.csv")).remedies


@pytest.mark.parametrize(
    "orders",
    [
        "id,dry\nC1,6\nC2,5",
        "id,Filiale,dry\n1,C1,2\n2,C2,5\n3,C1,4",
        "Order no;Whom;dry\nO1;c1;6\nO2; C2 ;5",
        "Report of Monday\n\nInvoice,Sold to,Zone,Qty\n7,C1,Dry,6\n8,C2,Dry,5\nTotal,,,11",
        "Store,Dry\nC1,6\nC2,5\n,11",
    ],
)
def test_the_lines_are_joined_by_the_column_that_has_the_places_ids(orders):
    assert rows(orders, places=PLACES) == BOTH


@pytest.mark.parametrize("header", ["id,customer_id", "order_id,center_id", "Line,Kundennummer", "No,Store"])
def test_numbered_lines_are_not_taken_for_numbered_customers(header):
    assert rows(f"{header},dry\n1,2,6\n2,1,5", places="id,x,y\n1,1,1\n2,2,2") == ["2,2,2,0,0,6", "1,1,1,0,0,5"]


def test_ids_that_a_spreadsheet_changed():
    assert rows("Store,dry\n42.0,6", places="Store,x,y\n0042,1,1") == ["0042,1,1,0,0,6"]


def test_the_places_give_hours_and_the_depot_but_no_quantity_and_a_line_comes_first():
    places = "Code,Name,Type,x,y,Size,From,To\nW,Acme,Warehouse,0,0,9,5:00,18:00\nA,Elm,Shop,1,2,9,8:00,9:00\n"
    places += "B,Oak,Shop,3,4,9,8:00,9:00\nC,Ash,Shop,5,6,9,,"
    file = read("Date,Code,Dry,To\n2027-05-03,A,1,\n2027-05-04,B,2,11:00", places=places)
    assert [(o.depot.name, o.depot.opens, len(o.customers)) for o in file.days.values()] == [("W", 300, 1)] * 2
    assert [(o.customers[0].window_end, o.demand[2]) for o in file.days.values()] == [(540, 1), (660, 2)]
    assert "These places have no order: C." in file.notes


def test_a_customer_that_orders_is_no_depot_and_no_total():
    places = "Name,x,y\nWarehouse Foods,1,2\nTotal Wine,3,4"
    assert len(read("Name,Dry\nWarehouse Foods,1\nTotal Wine,2", places=places).day().customers) == 2


def test_ids_that_do_not_join():
    error = refusal("Store,dry\nC1,6\nC9,5\n,4\nC2,1", places=PLACES)
    assert [str(fault) for fault in error.faults] == [
        "row 3 (C9), column 'Store': 'C9' is not in the column 'id' of p.csv.",
        "row 4, column 'Store': The customer has no id.",
    ]
    assert "No id under 'Store' (X, Y) is under 'id' in p.csv (depot, C1, C2)" in str(
        refusal("Store,dry\nX,6\nY,5", places=PLACES)
    )


def test_a_fault_in_the_places_names_their_file_and_can_be_mended():
    orders, places = "id,dry\nC2,5\nC2,1", "id,x,y\nC1,,\nC2,3,north"
    assert str(refusal(orders, places=places)).startswith("p.csv, row 3 (C2), column 'y': 'north' is not a number.\n")
    assert rows(orders, places=places, corrections={(3, "y"): "4"}) == ["C2,3,4,0,0,6"]
    assert "p.csv, row 5 (C1), column 'x': Row 3 has the same id" in str(
        refusal("id,dry\nC1,1", places=f"{PLACES}\nC1,9,2")
    )
    assert "p.csv: There are no columns for lat" in str(refusal(orders, places="id,Street\nC2,High St"))


def test_the_planner_can_choose_the_columns_that_join():
    places = "id,Old,x,y\nA,B,1,1\nB,A,2,2"
    assert rows("id,dry\nA,5", places=places) == ["A,1,1,0,0,5"]
    assert rows("id,dry\nA,5", places=places, columns={"Old": "id"}) == ["A,2,2,0,0,5"]


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (1, 2, 0)])
def test_two_sheets(order):
    sheets = ["Read me", "Order,Store,Dry\nO1,C1,6\nO2,C2,5", PLACES]
    data = workbook(*(sheets[at] for at in order))
    assert rows(data) == rows(data, sheet=f"Sheet{order.index(1) + 1}") == BOTH
    assert rows("id,dry\nC1,6\nC2,5", places=data) == BOTH


def test_a_sheet_that_is_whole_needs_no_other():
    assert rows(workbook(PLACES, "id,x,y,dry\nC1,7,8,9")) == ["C1,7,8,0,0,9"]


DAYS = ["2027-05-13,Elm,1,2,0,0,5", "2027-05-13,Oak,3,4,0,0,7", "2027-05-14,Elm,1,2,0,0,6"]


@pytest.mark.parametrize(
    "dates",
    [
        *("2027-05-13,2027-05-14", "13/05/2027,14/05/2027", "5/13/27,5/14/27", "Do 13.05.2027,Fr 14.05.2027"),
        *("13-May-27,14-May-27", "46520,46521", "20270513,20270514", "2027年5月13日,2027年5月14日"),
        *("Qty 2027-05-13,Qty 2027-05-14", "2027-05-13 (kg),2027-05-14 (kg)", "dry_2027-05-13,dry_2027-05-14"),
        *("2027-05-13 00:00:00,2027-05-14 00:00:00", "2027-05-13 Thu,2027-05-14 Fri"),
    ],
)
def test_a_column_for_each_date(dates):
    assert rows(f"Store,x,y,{dates},Total\nElm,1,2,5,6,11\nOak,3,4,7,0,7\nTotal,,,12,6,18", mix=(0, 0, 1)) == DAYS


def test_dates_with_a_depot_zones_places_and_faults():
    assert [sum(day.demand) for day in read(export("column-per-date.csv")).days.values()] == [12, 6]
    text = "Store,Zone,2027-05-13,2027-05-14\nC1,Frozen,1,\nC1,Dry,2,{}"
    assert rows(text.format(3), places=PLACES) == [
        *(f"2027-05-13,{BOTH[0]}", "2027-05-13,C1,1,2,1,0,2", f"2027-05-14,{BOTH[0]}", "2027-05-14,C1,1,2,0,0,3")
    ]
    assert "row 3 (C1), column '2027-05-14': 'tbc'" in str(refusal(text.format("tbc"), places=PLACES))
    assert refusal("Store,x,y,03/05/2027,04/05/2027\nA,1,2,3,4").ambiguities[0].option == "date_order"


def test_dates_and_a_depot_in_a_file_with_no_ids():
    assert rows("x,y,Depot,Dry 2027-05-13\n0,0,yes,\n1,2,no,3") == [BOTH[0], "Row 3,1,2,0,0,3"]


def test_dates_beside_a_quantity_are_not_orders_and_one_can_be_chosen():
    assert rows("Store,x,y,Dry,2027-05-13,2027-05-14\nA,1,2,3,1,0") == ["A,1,2,0,0,3"]
    assert rows("Store,x,y,2027-05-13,2027-05-14\nA,1,2,3,4", columns={"2027-05-14": "frozen"}) == ["A,1,2,4,0,0"]


def test_products_mapped_to_one_zone_add_up():
    columns = {"Milk": "refrigerated", "Yoghurt": "refrigerated", "Tins": "ambient"}
    assert read(export("column-per-product.csv"), columns=columns).day().demand == (0, 11, 2)
    text = "Store,x,y,Milk,Yoghurt,Tins,Total\nA,1,2,0.1,{},,9"
    assert rows(text.format(0.2), columns=columns) == ["A,1,2,0,0.3,0"]
    assert "column 'Yoghurt': 'tbc'" in str(refusal(text.format("tbc"), columns=columns))
    assert "different units" in warned(
        "id,x,y,a (kg),b (t)\nA,1,2,3,4", columns=dict.fromkeys(["a (kg)", "b (t)"], "frozen")
    )


def test_only_quantities_add_up():
    assert "'a' is already mapped to x" in str(refusal("id,a,b,y,dry\nA,1,2,3,4", columns={"a": "x", "b": "x"}))


def test_products_that_name_their_zones():
    assert rows("Store,x,y,Frozen peas,Frozen fish,Chilled milk\nA,1,2,1,2,4") == ["A,1,2,3,4,0"]
