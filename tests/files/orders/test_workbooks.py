"""What a workbook says besides its values: merged and hidden cells, formulas and its epoch."""

import io
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from tests.files.orders.reading import export, read, refusal, rows, warned, workbook
from tests.support import CASES


def test_a_merged_cell_holds_for_every_row_that_it_covers():
    assert [row[-11:] for row in rows(export("merged-window.xlsx"))[1:]] == ["08:00,10:00"] * 3
    assert [c.demand for c in read(export("merged-zone.xlsx")).day().customers] == [(10, 0, 0)] * 3


def test_merged_dates_and_customers():
    text = "Date,Store,x,y,Zone,Qty\n2027-05-03,A,1,2,Frozen,1\n,,,,Dry,2\n,B,3,4,Dry,3\n2027-05-04,B,3,4,Dry,4"
    assert rows(workbook(text, merged=["A2:A4", "B2:B3", "C2:C3", "D2:D3"])) == [
        *("2027-05-03,A,1,2,1,0,2", "2027-05-03,B,3,4,0,0,3", "2027-05-04,B,3,4,0,0,4")
    ]


def test_a_subtotal_under_a_merged_customer_is_no_order():
    text = "Store,x,y,Item,Dry\nA,1,2,Tins,1\n,,,Rice,2\n,,,Subtotal,3"
    assert rows(workbook(text, merged=["A2:A4", "B2:B4", "C2:C4"])) == ["A,1,2,0,0,3"]


def test_a_fault_in_a_merged_cell_is_mended_once():
    data = workbook("Store,x,y,Dry,From\nA,1,2,3,soon\nB,4,5,6,", merged=["E2:E3"])
    assert {fault.row for fault in refusal(data).faults} == {2}
    assert rows(data, corrections={(2, "From"): "8:00"})[1] == "B,4,5,0,0,6,08:00"


def test_a_merged_quantity_counts_once_for_each_customer():
    data = workbook("Store,x,y,Dry\nA,1,2,5\nA,1,2,\nB,3,4,", merged=["D2:D4"])
    assert rows(data) == ["A,1,2,0,0,5", "B,3,4,0,0,5"]
    assert "'Dry' in row 2" in warned(data)
    across = workbook("Store,x,y,Frozen,Dry\nA,1,2,5,", merged=["D2:E2"])
    assert (rows(across), "the first alone" in warned(across)) == (["A,1,2,5,0,0"], True)


def test_a_merged_title_footer_and_subheading_are_no_orders():
    text = "Monday's orders\nStore,x,y,Dry\nNorth\nA,1,2,5\nTotal,,,5"
    assert rows(workbook(text, merged=["A1:D1", "A3:D3", "A5:C5"])) == ["A,1,2,0,0,5"]


@pytest.mark.parametrize(
    ("header", "merged"),
    [
        ("Store,Location,,Quantity,,Window,\n,Lat,Lon,Frozen,Dry,From,To", "A1:A2 B1:C1 D1:E1 F1:G1"),
        ("Store,Lat,Lon,Frozen,Dry,Delivery window,\n,,,,,From,To", "A1:A2 B1:B2 C1:C2 D1:D2 E1:E2 F1:G1"),
        ("Store,Lat,Lon,Frozen,Dry,Window,\n,,,kg,kg,Start,End", "A1:A2 B1:B2 C1:C2 F1:G1"),
        ("Customer,,,Load,,Time,\nName,Lat,Lon,Frozen,Dry,From,To", "A1:C1 D1:E1 F1:G1"),
        ("Store,Lat,Lon,Frozen,Dry,From,To\n,", "A1:A2 B1:B2 C1:C2 D1:D2 E1:E2 F1:F2 G1:G2"),
        ("客户,坐标,,需求量,,时间窗,\n,纬度,经度,冷冻,常温,开始,结束", "A1:A2 B1:C1 D1:E1 F1:G1"),
    ],
)
def test_merged_headers(header, merged):
    text = f"{header}\nA,48.5,2.4,1,3,8:00,9:00"
    assert rows(workbook(text, merged=merged.split())) == rows(text) == ["A,48.5,2.4,1,0,3,08:00,09:00"]


def test_a_zone_merged_over_its_units_or_its_products():
    merged = ["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:G1"]
    units = workbook("Store,x,y,Frozen,,Dry,\n,,,kg,pallets,kg,pallets\nA,1,2,700,1,900,2", merged=merged)
    assert rows(units) == ["A,1,2,700,0,900"]
    assert "Both 'Frozen kg' and 'Frozen pallets'" in warned(units)
    products = workbook("Store,x,y,Frozen,,Chilled,\n,,,Peas,Fish,Milk,Eggs\nA,1,2,1,2,4,8", merged=merged)
    assert rows(products) == ["A,1,2,3,12,0"]
    assert rows(workbook("Store,x,y,Frozen,,Dry\n,,,Peas,Fish\nA,1,2,1,2,4", merged=merged[:4])) == ["A,1,2,3,0,4"]


def test_one_header_merged_over_both_ends_of_a_window():
    data = workbook("Store,Lat,Lon,Dry,Window,\nA,48.5,2.4,1,8:00,9:00", merged=["E1:F1"])
    assert rows(data) == ["A,48.5,2.4,0,0,1,08:00,09:00"]


def test_a_date_merged_over_its_zones():
    text = "Store,x,y,2027-05-03,,2027-05-04,\n,,,Frozen,Dry,Frozen,Dry\nA,1,2,1,2,,4"
    data = workbook(text, merged=["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:G1"])
    assert rows(data) == rows(text) == ["2027-05-03,A,1,2,1,0,2", "2027-05-04,A,1,2,0,0,4"]


def test_formulas_never_calculated_are_faults():
    error = refusal(export("formula-never-calculated.xlsx"))
    assert [(fault.row, fault.column) for fault in error.faults] == [(3, "Frozen"), (4, "Frozen"), (5, "Frozen")]
    assert "never calculated" in str(error)


@pytest.mark.parametrize("column", range(6))
def test_in_whichever_column(column):
    header, cells = ["Store", "x", "y", "Type", "kg", "From"], ["A", "1", "2", "Dry", "3", "8:00"]
    cells[column] = "=Z9"
    error = refusal(workbook(f"{','.join(header)}\n{','.join(cells)}"))
    assert [(fault.column, "no result" in fault.cause) for fault in error.faults] == [(header[column], True)]


def test_but_not_in_a_total_or_an_unused_column():
    assert rows(workbook("Store,x,y,Dry,Price\nA,1,2,3,=D2*2\nTotal,,,=D2")) == ["A,1,2,0,0,3"]


def with_results(*results):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "x", "y", "dry"])
        for row, result in enumerate(results, start=1):
            sheet.write_row(row, 0, [f"C{row}", 1, 2])
            sheet.write_formula(row, 3, "=Z9", None, result)
    return data.getvalue()


def changed(data, part, change):
    mended = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(mended, "w") as target:
        assert change(source.read(part)) != source.read(part)
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == part else source.read(name))
    return mended.getvalue()


def test_a_zero_beside_true_results_is_a_warning_and_one_that_a_spreadsheet_calculated_is_none():
    assert "may never have been calculated: 'dry' in row 3" in warned(with_results(4, 0))
    saved = changed(with_results(0), "xl/workbook.xml", lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert (rows(saved), warned(saved)) == (["C1,1,2,0,0,0"], "")


def test_a_hidden_row_is_named_and_can_be_left_out():
    data = export("hidden-row.xlsx")
    assert "row 4 (B (cancelled)" in warned(data)
    assert (len(rows(data)), read(data).remedies) == (4, ("skip_hidden",))
    assert [c.id for c in read(data, skip_hidden=True).day().customers] == ["A", "C"]
    assert warned(data, skip_hidden=True) == ""


def test_a_hidden_column_gives_way_once_it_is_left_out():
    data = workbook("Store,x,y,Dry,Dry\nA,1,2,9,3", hidden=["D:D", "K:XFD"])
    assert "read all the same: the column 'Dry'." in warned(data)
    assert rows(data, skip_hidden=True) == ["A,1,2,0,0,3"]


def test_a_fault_in_a_hidden_row_offers_to_leave_it_out_and_its_merged_cell_still_holds():
    data = workbook("Store,x,y,Dry,From\nA,1,2,gone,8:00\nB,3,4,5,", merged=["E2:E3"], hidden=[2])
    assert "skip_hidden" in refusal(data).remedies
    assert rows(data, skip_hidden=True) == ["B,3,4,0,0,5,08:00"]


def test_a_hidden_row_belongs_to_its_day():
    file = read(workbook("Date,Store,x,y,Dry\n2027-05-03,A,1,2,3\n2027-05-04,B,1,2,3", hidden=[3]))
    assert [(len(file.only(day).warnings), file.only(day).remedies) for day in file.days] == [
        *((0, ()), (1, ("skip_hidden",)))
    ]


def test_a_workbook_that_counts_from_1904():
    assert [row[-11:] for row in rows(export("night-1904.xlsx"))[2:]] == ["22:00,24:00", "23:00,25:30"]
    # Day 45,048 from 1 January 1904 is 3 May 2027.
    assert list(read(workbook("Date,Store,x,y,Dry\n45048,A,1,2,3", date_1904=True)).days) == ["2027-05-03"]


def ods(*table):
    def change(xml):
        start, end = xml.index(b"<table:table "), xml.rindex(b"</table:table>")
        return xml[:start] + ('<table:table table:name="Orders">' + "".join(table)).encode() + xml[end:]

    return changed((CASES / "files" / "workbook.ods").read_bytes(), "content.xml", change)


def ods_row(text, last="", marks=""):
    return f"<table:table-row {marks}>{''.join(map(ods_cell, text.split(',')))}{last}</table:table-row>"


def ods_cell(text, marks=""):
    return f'<table:table-cell office:value-type="string" {marks}><text:p>{text}</text:p></table:table-cell>'


def test_the_same_in_xls_and_ods():
    merged = "".join(ods_cell(time, 'table:number-rows-spanned="3"') for time in ("23:00", "25:30"))
    in_ods = ods(
        '<table:table-column table:number-columns-repeated="4"/><table:table-column table:visibility="collapse"/>',
        ods_row("Customer,x,y,Frozen,Dry,From,To"),
        ods_row("A,1,2,3,4", merged),
        ods_row("B,5,6,7,8", marks='table:visibility="filter"'),
        ods_row("C,9,10,11,12"),
    )
    for data in (Path(__file__).with_name("layout.xls").read_bytes(), in_ods):
        assert "the column 'Dry'" in warned(data)
        assert "row 3 (B" in warned(data)
        assert rows(data, skip_hidden=True) == ["A,1,2,3,0,0,23:00,25:30", "C,9,10,11,0,0,23:00,25:30"]
    formula = ods(ods_row("id,x,y,dry"), ods_row("A,1,2", '<table:table-cell table:formula="of:=2*6"/>'))
    assert "no result" in str(refusal(formula))
