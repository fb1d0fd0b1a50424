"""Each kind of trouble in a table, on the smallest file that shows it."""

import io
import pickle

import pytest
import xlsxwriter

from mtjd_core.files.orders import OrderFileError, ReadOptions, read_order_file, read_order_rows
from mtjd_core.model.errors import InputError


def read(text, **options):
    return read_order_file(text.encode(), "o.csv", ReadOptions(**options))


def customers(text, **options):
    return read(text, **options).day(None).customers


def demands(text, **options):
    return {customer.id: customer.demand for customer in customers(text, **options)}


def windows(text):
    return [(customer.window_start, customer.window_end) for customer in customers(text)]


def refusal(text, **options):
    with pytest.raises(OrderFileError) as raised:
        read(text, **options)
    return raised.value


def places(error):
    return [(fault.row, fault.column) for fault in error.faults]


@pytest.mark.parametrize(
    ("header", "field"),
    [
        (" Chilled (kg) ", "refrigerated"),
        ("dry_kg", "ambient"),
        ("Weight (frozen)", "frozen"),
        ("FROZENQTY", "frozen"),
        ("Tiefkühl", "frozen"),
        ("Unload time [min]", "service"),
        ("SERVICETIME", "service"),
        ("Delivery Time Window Start", "window_start"),
        ("Ready time", "window_start"),
        ("Due date", "window_end"),
        ("time_to", "window_end"),
        ("latest", "latest"),
        ("Total weight", "quantity"),
        ("Phone", "unused"),
    ],
)
def test_headers(header, field):
    other = "quantity" if field not in ("quantity", "frozen", "refrigerated", "ambient") else "note"
    assert read(f"id,x,y,{other},{header}\nA,1,2,5,30").columns[header.strip()] == field


def test_the_customer_is_preferred_to_the_order_number():
    assert demands("Order no,Customer,x,y,dry\n1,A,1,1,2\n2,A,1,1,3") == {"A": (0, 0, 5)}


def test_columns_known_by_their_cells():
    text = "id,x,y,qty,Kind,When\nA,1,1,2,Frozen,8:00-9:00\nB,1,1,3,Dry,9:00-10:00"
    assert demands(text) == {"A": (2, 0, 0), "B": (0, 0, 3)}
    assert windows(text) == [(480, 540), (540, 600)]


def test_loose_headers_go_by_their_cells():
    file = read('Customer,Location,dry,Due date\nA,"48.85, 2.35",1,2026-03-17')
    [customer] = file.day("2026-03-17").customers
    assert (customer.point, customer.window_end) == ((48.85, 2.35), None)


def test_unknown_headers_can_all_be_mapped():
    text = "Lista\nnimi,pohj,ita,pakaste\nA,60.1,24.9,3"
    assert refusal(text).columns == dict.fromkeys(["nimi", "pohj", "ita", "pakaste"], "unused")
    mapping = {"nimi": "id", "pohj": "lat", "ita": "lon", "pakaste": "frozen"}
    assert demands(text, columns=mapping) == {"A": (3, 0, 0)}


def test_the_planners_mapping_beats_a_guess():
    text = "id,x,y,Frozen (kg),Frozen (pallets)\nA,1,1,700,2"
    assert "Both 'Frozen (kg)' and 'Frozen (pallets)'" in read(text).warnings[0]
    assert demands(text, columns={"Frozen (pallets)": "frozen"}) == {"A": (2, 0, 0)}


def test_missing_columns_are_named():
    assert "no column for longitude" in str(refusal("id,lat,frozen\nA,1,1"))
    assert "no column for frozen, refrigerated, ambient or quantity" in str(refusal("id,x,y\nA,1,1"))


def test_rows_that_are_not_orders():
    file = read(
        "Export,2026-03-17\n,Place,,Load\nid,x,y,dry,service\n,,,kg,h\nA,1,1,2,0.25\nSubtotal,,,2,\n"
        "id,x,y,dry,service\nB,2,2,-,\nPrinted by Ann\n"
    )
    assert [(c.id, c.demand[2], c.service) for c in file.day(None).customers] == [
        ("A", 2, 15),
        ("B", 0, None),
    ]
    assert "row 9 (Printed by Ann)" in file.warnings[0]


@pytest.mark.parametrize("last", ["Total,,,5", "Grand total:,,,5", ",,,5", "Total,4,6,5", ",,Total,5"])
def test_total_rows(last):
    assert list(demands(f"id,x,y,frozen\nA,1,2,2\nB,3,4,3\n{last}")) == ["A", "B"]


def test_a_customer_called_total():
    assert demands("id,x,y,frozen\nA,1,2,2\nB,3,4,3\nTotal,7,7,5")["Total"] == (5, 0, 0)


def test_an_unquoted_comma_is_not_read_into_the_next_column():
    assert "row 2: The row has 6 cells and the header 5" in str(refusal("id,x,y,frozen,dry\nA,1,2,1,5,3"))


def test_a_depot_by_another_name():
    orders = read("Name,Type,x,y,qty\nRungis,Depot,5,6,\nA,Shop,1,1,2").day(None)
    assert (orders.depot.point, len(orders.customers)) == ((5, 6), 1)


def test_all_faults_come_at_once():
    error = refusal("id,lat,lon,frozen,window_end\nA,,2,-1,soon\n,95,200,inf,\nC,1,1,1e999,-5")
    assert sorted(places(error)) == [
        *((2, "frozen"), (2, "lat"), (2, "window_end")),
        *((3, "frozen"), (3, "id"), (3, "lat")),
        *((4, "frozen"), (4, "window_end")),
    ]
    assert pickle.loads(pickle.dumps(error)).faults == error.faults


def test_a_long_list_of_faults_is_cut_in_the_message_only():
    error = refusal("id,x,y,frozen\n" + "".join(f"{n},1,1,tbc\n" for n in range(30)))
    assert (len(error.faults), str(error).splitlines()[20]) == (30, "And 10 more.")


@pytest.mark.parametrize(
    ("text", "quantity"),
    [
        ("id,x,y,frozen\nA,1,1,1.250", 1.25),
        ('id,lat,lon,frozen\nA,48.85,2.35,"1,250"', 1250),
        ("id;lat;lon;frozen\nA;48,85;2,35;1,250", 1.25),
        ("id;lat;lon;frozen\nA;48,85;2,35;1.250", 1250),
        ("id;x;y;frozen\nA;1;1;1.250\nB;1;1;0,5", 1250),
        ("id;x;y;frozen\nA;1;1;1\u00a0250,5 kg", 1250.5),
    ],
)
def test_the_file_settles_its_decimal_mark(text, quantity):
    assert demands(text)["A"] == (quantity, 0, 0)


@pytest.mark.parametrize(
    "text",
    ['id,x,y,frozen\nA,1,1,"1,250"', "id;x;y;frozen\nA;1;1;1,250", "id;lat;lon;frozen\nA;48.8;2.3;1,250"],
)
def test_a_number_with_no_clue_is_a_question(text):
    error = refusal(text)
    assert (error.ambiguities[0].option, places(error)) == ("decimal", [(2, "frozen")])
    assert error.ambiguities[0].answers == {".": "1,250 is 1250", ",": "1,250 is 1.25"}
    assert [demands(text, decimal=mark)["A"][0] for mark in ".,"] == [1250, 1.25]


def test_a_workbooks_numbers_are_never_in_doubt():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "x", "y", "frozen", "dry"])
        sheet.write_row(1, 0, [1001, 1, 1, 1.125, "2,5"])
    [customer] = read_order_file(data.getvalue(), "o.xlsx").day(None).customers
    assert (customer.id, customer.demand) == ("1001", (1.125, 0, 2.5))


def test_quantities_in_different_units():
    assert "different units: kg, t" in str(refusal("id,x,y,frozen\nA,1,1,500 kg\nB,1,1,2 t"))


def test_rows_add_up_without_dust():
    assert demands("id,x,y,zone,qty\nA,1,1,frozen,0.1\nA,1,1,Frozen goods,0.2") == {"A": (0.3, 0, 0)}


def test_products_under_a_merged_cell():
    assert demands("id,x,y,zone,qty\nA,1,1,frozen,1\n,,,dry,2") == {"A": (1, 0, 2)}


def test_an_unknown_zone_is_a_fault():
    assert places(refusal("id,x,y,zone,qty\nA,1,1,frozen,1\nB,1,1,non-frozen,2")) == [(3, "zone")]


def test_a_quantity_with_no_zone_is_spread():
    text = "id,x,y,kg\nA,1,1,7"
    assert demands(text) == {"A": (0.7, 4.55, 1.75)}
    assert any("10% frozen, 65% refrigerated, 25% ambient" in note for note in read(text).notes)
    assert demands("id,x,y,kg\nA,1,1,1", mix=(1 / 3,) * 3) == {"A": (0.3334, 0.3333, 0.3333)}


def test_a_frozen_flag():
    text = "id,x,y,kg,Frozen?\nA,1,1,7,Yes\nB,1,1,9,no"
    assert demands(text) == {"A": (7, 0, 0), "B": (0, 6.5, 2.5)}


def test_two_flags_leave_one_zone():
    text = "id,x,y,kg,is_frozen,is_chilled\nA,1,1,7,0,1\nB,1,1,9,0,0\nC,1,1,2,1,0"
    assert demands(text) == {"A": (0, 7, 0), "B": (0, 0, 9), "C": (2, 0, 0)}


def test_one_id_at_two_places():
    error = refusal("id,x,y,frozen\nA,1,1,1\nA,1,9,1")
    assert (places(error), "another place in row 2" in str(error)) == ([(3, "y")], True)


@pytest.mark.parametrize(
    "cells", ["lat,lon\nA,1,48.85 N,2.5 W", "lat,lon\nA,1,48°51'N,2°30′0″W", 'GPS\nA,1,"48.85, -2.5"']
)
def test_forms_of_degrees(cells):
    assert customers(f"id,frozen,{cells}")[0].point == (48.85, -2.5)


def test_a_swap_that_leaves_the_globe_is_a_fault_with_the_swap_offered():
    text = "id,lat,lon,frozen\nA,-118.2,34.1,1"
    assert refusal(text).swapped == ("A",)
    assert customers(text, swap=["A"])[0].point == (34.1, -118.2)


def test_a_far_off_place():
    file = read("id,lat,lon,frozen\nA,48.8,2.3,1\nB,48.9,2.4,1\nC,48.7,2.2,1\nD,0,0,1")
    assert (file.swapped, "check the coordinates: D" in file.warnings[0]) == ((), True)


@pytest.mark.parametrize(
    ("cell", "minutes"),
    [
        *(("8:00", 480), ("6:0:0", 360), ("4pm", 960), ("3:56 PM", 956), ("12 a.m.", 0), ("12:30pm", 750)),
        *(("01:00 (+1)", 1500), ("25:00", 1500), ("8h30", 510), ("noon", 720), ("08:00:30", 480.5)),
        *(("510", 510), ("0830", 510), ("8.30", 510), ("8", 480), ("0.25", 360), ("46098.25", 360)),
        *(("2026-03-17T08:00:00Z", 480), ("17 Mar 2026 8:00 AM", 480), ("1899-12-30 08:00", 480)),
    ],
)
def test_times(cell, minutes):
    assert windows(f"id,lat,lon,dry,from\nA,48,2,1,{cell}") == [(minutes, None)]


def test_a_guess_at_bare_times_is_a_warning():
    assert "hours of the day" in read("id,lat,lon,dry,from\nA,48,2,1,8").warnings[0]


@pytest.mark.parametrize("header", ["id,lat,lon,frozen,window_start", "id,x,y,dry,from", "id,lat,lon,dry,from (min)"])
def test_where_bare_times_are_minutes(header):
    assert windows(f"{header}\nA,48,2,1,8") == [(8, None)]


@pytest.mark.parametrize("cell", ["8:75", "13am", "soon", "-5", "2026-02-30 08:00"])
def test_what_is_no_time(cell):
    assert places(refusal(f"id,x,y,dry,from\nA,1,1,1,{cell}")) == [(2, "from")]


@pytest.mark.parametrize(
    ("cell", "window"),
    [
        ("08:00 – 12:00", (480, 720)),
        ("2-4pm", (840, 960)),
        ("9 to 1pm", (540, 780)),
        ("8-12:30", (480, 750)),
        ("0800-1200", (480, 720)),
        ("before 10:00", (None, 600)),
        ("after 2pm", (840, None)),
        ("any time", (None, None)),
        ("22:00-02:00", (1320, 1560)),
        ("2026-03-17 08:00-09:00", (480, 540)),
    ],
)
def test_windows_in_one_cell(cell, window):
    assert windows(f"id,x,y,dry,Delivery hours\nA,1,1,1,{cell}") == [window]


def test_two_windows_in_one_cell_are_a_fault():
    assert places(refusal('id,x,y,dry,window\nA,1,1,1,"8:00-9:00, 14:00-15:00"')) == [(2, "window")]


@pytest.mark.parametrize(("cell", "minutes"), [("0:15", 15), ("15 min", 15), ("1h30", 90), ("PT90S", 1.5)])
def test_times_at_the_stop(cell, minutes):
    assert customers(f"id,x,y,dry,service\nA,1,1,1,{cell}")[0].service == minutes


def test_minutes_do_not_wrap_at_midnight():
    assert "ends at 05:00, before it starts at 10:00" in str(refusal("id,x,y,dry,from,to\nA,1,1,1,600,300"))


def test_a_wrap_in_a_day_shift_is_a_warning():
    file = read("id,x,y,dry,from,to\ndepot,0,0,,6:00,18:00\nA,1,1,1,14:00,9:00")
    assert "A 14:00–33:00" in file.warnings[0]


def test_date_times_across_midnight_are_one_shift():
    text = "id,x,y,dry,from,to\nA,1,1,1,2026-03-17 23:00,2026-03-18 01:00\nB,1,1,1,2026-03-18 02:00,"
    assert windows(text) == [(1380, 1500), (1560, None)]


def test_date_times_of_several_days():
    file = read("id,x,y,dry,from\ndepot,0,0,,6:00\nA,1,1,1,2026-03-17 08:00\nA,1,1,1,2026-03-18 09:00")
    assert {day: o.customers[0].window_start for day, o in file.days.items()} == {
        "2026-03-17": 480,
        "2026-03-18": 540,
    }


def test_a_customers_windows_overlap_or_are_a_fault():
    text = "id,x,y,dry,from,to\nA,1,1,1,8:00,12:00\nA,1,1,1,{},14:00"
    assert windows(text.format("10:00")) == [(600, 720)]
    assert "does not overlap" in str(refusal(text.format("13:00")))


DAYS = "date,id,x,y,dry\n,depot,0,0,\n{},A,1,1,1\n{},A,2,2,2\n{},B,3,3,3"


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026-03-17", "2026-03-02"),
        ("17/03/2026", "02/03/2026"),
        ("3/17/26", "3/2/26"),
        ("17.03.2026", "2.3.2026"),
        ("Tue 17 March 2026", "2-Mar-26"),
        ("20260317", "46083"),
    ],
)
def test_days_come_in_order_and_share_the_depot(later, earlier):
    file = read(DAYS.format(later, earlier, earlier))
    assert [(day, len(o.customers)) for day, o in file.days.items()] == [("2026-03-02", 2), ("2026-03-17", 1)]
    assert all(orders.depot.point == (0, 0) for orders in file.days.values())


def test_day_or_month_first_is_a_question():
    text = DAYS.format("03/04/2026", "04/04/2026", "04/04/2026")
    assert refusal(text).ambiguities[0].option == "date_order"
    assert list(read(text, date_order="mdy").days) == ["2026-03-04", "2026-04-04"]


def test_one_of_several_days_must_be_chosen():
    file = read(DAYS.format("2026-03-17", "2026-03-18", "2026-03-18"), customers=1)
    assert [c.id for c in file.day("2026-03-18").customers] == ["A"]
    for date in (None, "2026-03-19"):
        with pytest.raises(InputError, match="2026-03-17, 2026-03-18"):
            file.day(date)


def test_a_missing_or_bad_date():
    text = DAYS.format("2026-03-17", "2026-03-18", "") + "\nsoon,C,1,1,1"
    assert places(refusal(text)) == [(5, "date"), (6, "date")]


@pytest.mark.parametrize("count", [10_001, 20_001])
def test_the_limit_on_customers(count):
    text = "id,x,y,frozen\n" + "".join(f"{n},1,1,1\n" for n in range(count))
    assert "the limit is 10,000 a day" in str(refusal(text))
    assert len(customers(text, customers=5)) == 5


def test_cells_in_memory():
    header = ["id", "x", "y", "frozen"]
    assert read_order_rows(header, [["A", "1", "-2", "1.250"]], "Table").day(None).customers[0].demand[0] == 1.25
    with pytest.raises(OrderFileError, match=r"Table, row 2 \(B\), column 'y'"):
        read_order_rows(header, [["", "", "", ""], ["B", "1", "", "1"]], "Table")


@pytest.mark.parametrize(
    "options",
    [{"mix": (1, 1, 1)}, {"mix": (2, -1, 0)}, {"customers": 0}, {"decimal": ";"}, {"columns": {"a": "size"}}],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        ReadOptions(**options)
