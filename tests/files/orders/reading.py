"""Short ways to read a file in a test."""

import io

import pytest
import xlsxwriter

from mtjd_core.files.canonical import days_csv
from mtjd_core.files.orders import OrderFileError, ReadOptions, read_order_file
from tests.support import CASES


def export(name):
    return (CASES / "exports" / name).read_bytes()


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def read(content, places=None, **options):
    places = places and (as_bytes(places), "p.csv")
    return read_order_file(as_bytes(content), "o.csv", ReadOptions(places=places, **options))


def rows(content, **options):
    """In canonical form, without the header and the empty cells at each row's end."""
    return [line.rstrip(",") for line in days_csv(read(content, **options).days).splitlines()[1:]]


def warned(content, **options):
    return "\n".join(read(content, **options).warnings)


def refusal(content, **options):
    with pytest.raises(OrderFileError) as raised:
        read(content, **options)
    return raised.value


def workbook(*sheets, merged=(), hidden=(), **settings):
    """Each sheet is lines of cells between commas. `merged` ("A2:A3") and `hidden` (3, "C:C") are of the last."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": True, **settings}) as book:
        for text in sheets:
            sheet = book.add_worksheet()
            for cells in merged if text is sheets[-1] else ():
                sheet.merge_range(cells, "")
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split(","))
        for what in hidden:
            if isinstance(what, int):
                sheet.set_row(what - 1, options={"hidden": True})
            else:
                sheet.set_column(what, options={"hidden": True})
    return data.getvalue()
