"""The files of tests/cases, with the results that their README gives."""

import csv
from pathlib import Path

import pytest

from benchmarks.public_data import PublicData
from mtjd_core.files.canonical import orders_csv
from mtjd_core.files.orders import Fault, OrderFileError, ReadOptions, read_order_file
from mtjd_core.model.orders import Customer, Depot, Orders
from tests.support import public, rows_of

CASES = Path(__file__).parents[2] / "cases"
RULES = [path for path in sorted(CASES.glob("rules/*.csv")) if path.with_suffix(".toml").exists()]
CLEAN = Orders(
    (
        Customer("Café Nord", (48.89, 2.36), (1.5, 12, 0), 390, 540, 15),
        Customer("0042", (48.83, 2.29), (0, 1250.5, 30), 480, 810, 20),
        Customer("Épicerie Sud", (48.81, 2.38), (4, 0, 7.25), 840, 960, 10),
    ),
    Depot((48.85, 2.35), 300, 1080, geographic=True),
    geographic=True,
)


def read(name, **options):
    return read_order_file((CASES / "files" / name).read_bytes(), name, ReadOptions(**options))


def faults(name):
    with pytest.raises(OrderFileError) as raised:
        read(name)
    return raised.value


@pytest.mark.parametrize(
    "name",
    [
        *("clean.csv", "european-excel.csv", "row-per-product.csv", "window-in-one-cell.csv"),
        *("date-times.csv", "workbook.xlsx", "workbook.xls", "workbook.ods"),
    ],
)
def test_reads_as_the_clean_file(name):
    file = read(name)
    assert file.day(None) == CLEAN
    assert file.warnings == ()


def test_the_clean_file_needs_no_notes():
    assert read("clean.csv").notes == ()
    assert list(read("clean.csv").days) == [""]


def test_what_is_left_out_is_told():
    assert any("total: row 9" in note for note in read("european-excel.csv").notes)
    assert any("'Zone' is unused" in note for note in read("window-in-one-cell.csv").notes)


def test_a_workbooks_sheet():
    file = read("workbook.xlsx")
    assert (file.sheet, list(file.days)) == ("Orders", ["2026-03-17"])
    with pytest.raises(OrderFileError, match="sheet 'Read me'"):
        read("workbook.xlsx", sheet="Read me")


def test_night():
    file = read("night.csv")
    orders = file.day(None)
    assert (orders.depot.opens, orders.depot.closes) == (22 * 60, 30 * 60)
    assert [(c.window_start / 60, c.window_end / 60) for c in orders.customers] == [(23, 25), (26, 28)]
    assert "past midnight" in file.notes[0]


def test_a_swapped_row_is_flagged_and_swapped_only_on_request():
    file = read("swapped-row.csv")
    assert file.swapped == ("0042",)
    assert "look swapped: 0042" in file.warnings[0]
    assert file.day(None).customers[1].point == (2.29, 48.83)
    assert read("swapped-row.csv", swap=file.swapped).day(None) == CLEAN


def test_a_missing_latitude_can_be_mended():
    error = faults("missing-latitude.csv")
    assert error.faults == (Fault(5, "lat", "Épicerie Sud", "", "The coordinate is missing."),)
    assert read("missing-latitude.csv", corrections={(5, "lat"): "48.81"}).day(None) == CLEAN


def test_a_word_in_a_quantity():
    assert str(faults("word-in-quantity.csv")) == (
        "word-in-quantity.csv, row 3 (Café Nord), column 'refrigerated': 'tbc' is not a number."
    )


def test_an_unknown_column_can_be_mapped():
    file = read("unknown-column.csv")
    assert "'shuts_by' is unused" in file.warnings[0]
    assert file.columns["shuts_by"] == "unused"
    assert read("unknown-column.csv", columns={"shuts_by": "window_end"}).day(None) == CLEAN


def test_awkward_names_stay_as_typed():
    orders = read("awkward-names.csv").day(None)
    names = ["=1+1", "@@=(", "<b>Bold</b> & Co", "![logo](x.png)", 'Łódź, "Deli"', "NA"]
    assert [customer.id for customer in orders.customers] == names
    assert read_order_file(orders_csv(orders).encode(), "again.csv").day(None) == orders


@pytest.mark.parametrize("path", RULES, ids=lambda path: path.stem)
def test_canonical_files_are_read_to_the_letter(path):
    def minutes(cell):
        hours, colon, rest = cell.partition(":")
        return 60 * int(hours) + int(rest) if colon else float(cell) if cell else None

    file = read_order_file(path.read_bytes(), path.name)
    _, _, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    assert file.warnings == ()
    assert file.day(None).customers == tuple(
        Customer(row[0], tuple(map(float, row[1:3])), tuple(map(float, row[3:6])), *map(minutes, row[6:]))
        for row in rows
    )


def test_a_distributors_published_orders():
    for path in {public(PublicData.bogota_day), *public(PublicData.bogota_days)}:
        days = read_order_file(path.read_bytes(), path.name).days
        customers = {(date, customer.id) for date, orders in days.items() for customer in orders.customers}
        assert customers == {(row["Date"], row["ClientID"]) for row in rows_of(path)}
        assert all(orders.depot is None for orders in days.values())
