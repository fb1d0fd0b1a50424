"""Forms that order systems and spreadsheets export."""

import io
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from mtjd_core.files.canonical import orders_csv
from mtjd_core.files.orders import OrderFileError, ReadOptions, read_order_file
from tests.support import CASES, SOLOMON


def read(text, **options):
    return read_order_file(text.encode(), "o.csv", ReadOptions(**options))


def rows(text):
    return orders_csv(read(text).day()).splitlines()[1:]


@pytest.mark.parametrize(
    "header",
    [
        "Ship-To Name,Dest Lat,Dest Lon,Frozen Wt,Cooler Wt,Dry Wt,Arrive After,Arrive Before,Offload time",
        "Store #,Store Lat,Store Long,Frozen,Chilled,Dry,Earliest delivery,Latest delivery,Time at customer",
        "Customer,Lat,Lon,Frozen,Chilled,Dry,Open From,Open Until,Service mins",
        "Customer,Lat,Lon,Frozen,Chilled,Dry,Start Window,End Window,Dwell",
        "Kunden-Nr.,Breite,Länge,TK-Ware,Kühlware,Trockenware,Zeitfenster von,Zeitfenster bis,Entladezeit",
        "Client,Latitude,Longitude,Surgelé,Frais,Sec,Heure de début,Heure de fin,Temps de service",
        "Cliente,Latitud,Longitud,Congelado,Refrigerado,Seco,Hora inicio,Hora fin,Tiempo de servicio",
        "Customer,Location,,Quantity,,,Window,,Service\n,Lat,Lon,Frozen,Chilled,Dry,From,To,",
    ],
)
def test_headers_of_one_table(header):
    assert rows(f"{header}\nA,48.5,2.4,1,2,3,8:00,12:00,15") == ["A,48.5,2.4,1,2,3,08:00,12:00,15"]


def test_what_only_looks_like_a_field_is_unused():
    columns = read("id,Depot lat,Long term,Dest lat,Dest long,dry,Open orders to\nA,1,2,3,4,5,6").columns
    assert list(columns.values()) == ["id", "unused", "unused", "lat", "lon", "ambient", "unused"]


def test_earliest_and_latest_beside_a_window_are_the_outer_one():
    assert rows("id,x,y,dry,From,To,Earliest time,Latest time\nA,1,2,3,8:00,9:00,7:00,10:00") == [
        "A,1,2,0,0,3,08:00,09:00,,07:00,10:00"
    ]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [("Requires Freezer", "TRUE", "FALSE"), ("frozen y/n", "Y", "N"), ("Frozen?", "✓", ""), ("Frozen", "1.0", "0.0")],
)
def test_a_frozen_flag(header, yes, no):
    # What is not frozen is spread as 65 to 25.
    assert rows(f"id,x,y,kg,{header}\nA,1,2,10,{yes}\nB,1,2,9,{no}") == ["A,1,2,10,0,0,,,", "B,1,2,0,6.5,2.5,,,"]


@pytest.mark.parametrize(("last", "cells"), [("Pallets", "1,2,3"), ("Total", "1,2,3"), ("Total", "1,1,2")])
def test_one_pallet_beside_a_sum_is_no_flag(last, cells):
    assert rows(f"id,x,y,Frozen,Chilled,{last}\nA,1,2,{cells}") == [f"A,1,2,{cells[:3]},0,,,"]


@pytest.mark.parametrize("zones", [("F", "C", "A"), ("-18°C", "+2 to +4 °C", "15°C")])
def test_zones_as_letters_or_temperatures(zones):
    lines = [f"A,1,2,{zone},{quantity}" for quantity, zone in enumerate(zones, start=1)]
    assert rows("\n".join(["id,x,y,Temp. zone,qty", *lines])) == ["A,1,2,1,2,3,,,"]


def test_letters_under_a_plain_zone_are_districts_and_unknown_temperatures_are_told():
    assert read("id,x,y,Zone,qty\nA,1,2,C,20").day().demand == (2, 13, 5)
    assert "'Temp' is unused" in read("id,x,y,Temp,qty\nA,1,2,T1,20").warnings[0]


@pytest.mark.parametrize("window", ["between 8:00 and 12 noon", "(08:00 - 12:00)", '"[480, 720]"'])
def test_windows_in_one_cell(window):
    assert rows(f"id,x,y,dry,slot\nA,1,2,3,{window}") == ["A,1,2,0,0,3,08:00,12:00,"]


def test_two_times_are_not_a_window():
    with pytest.raises(OrderFileError, match="is not one window"):
        read("id,x,y,dry,slot\nA,1,2,3,8:00 and 12:00")


def test_a_databases_nulls_and_a_protected_id():
    assert rows('id,x,y,dry,from,to,service\n="0042",1,2,3,NULL,NA,\\N') == ["0042,1,2,0,0,3,,,"]


def test_times_in_seconds():
    text = "name,lat,lng,dry,tw_start,tw_end,service_time\nA,4.7,-74.2,1,28800,36000,600"
    assert rows(text) == ["A,4.7,-74.2,0,0,1,08:00,10:00,10"]
    assert "read as seconds" in read(text).warnings[0]


def test_a_first_row_numbered_0_that_orders_nothing_is_the_depot():
    assert rows("CUST NO.,XCOORD.,YCOORD.,DRY\n0,40,50,0\n1,45,68,10")[0] == "depot,40,50,0,0,0,,,0"


def with_part_changed(data, part, old, new):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(changed, "w") as target:
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return changed.getvalue()


def with_formula(result):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "x", "y", "frozen"])
        sheet.write_row(1, 0, ["A", 1, 2])
        sheet.write_formula(1, 3, "=B2+C2", None, result)
    return data.getvalue()


def test_a_workbooks_error_is_not_a_quantity_of_nothing():
    ods = with_part_changed(
        (CASES / "files" / "workbook.ods").read_bytes(),
        "content.xml",
        b'"float" office:value="7.25"><text:p>7.25',
        b'"string" office:string-value="" calcext:value-type="error"><text:p>#REF!',
    )
    for data, message in [
        (with_formula("#DIV/0!"), "'#DIV/0!' is not a number"),
        (with_part_changed(with_formula(7), "xl/worksheets/sheet1.xml", b"<v>7</v>", b"<v/>"), "with no result"),
        (Path(__file__).with_name("error-cell.xls").read_bytes(), "'#N/A' is not a number"),
        (ods, "'#REF!' is not a number"),
    ]:
        with pytest.raises(OrderFileError, match=message):
            read_order_file(data, "o")
    assert read_order_file(with_formula(3), "o").day().demand == (3, 0, 0)


def test_a_web_page_named_xls():
    with pytest.raises(OrderFileError, match="is a web page"):
        read("<html><table><tr><td>id</td></tr></table></html>")


@pytest.mark.parametrize(
    ("opening", "row"),
    [
        ("id,x,y,dry,from\n", "c{},1,2,3,2026-03-17 08:00\n"),
        (SOLOMON, "{} 1 1 1 0 100 10\n"),
        ("NODE_COORD_SECTION\n", "{} 1 1\n"),
    ],
)
def test_a_crowd_is_refused_before_its_end_is_read(opening, row):
    text = opening + "".join(map(row.format, range(4, 10_200))) + '"never closed\n\n1'
    with pytest.raises(OrderFileError, match="the limit is 10,000 a day"):
        read(text)


def test_many_rows_are_no_crowd():
    days = "".join(f"2026-03-{1 + n % 2:02},c{n},1,2,3\n" for n in range(10_200))
    assert [len(day.customers) for day in read(f"date,id,x,y,dry\n{days}").days.values()] == [5100, 5100]
