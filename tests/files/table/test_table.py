import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter

from mtjd_core.files.table import MAX_BYTES, read_table, sheet_names
from mtjd_core.files.table.numbers import decimal_clue, standard_number
from mtjd_core.model.errors import InputError
from tests.support import CASES

FILES = CASES / "files"


def cells(data):
    return [list(row.cells) for row in read_table(data, "t.csv").rows]


def workbook(written):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for place, (value, form) in written.items():
            sheet.write(place, value, book.add_format({"num_format": form}))
    return data.getvalue()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((code, "Café Łódź") for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        ("cp1252", "Épicerie Müller – Straße"),
        ("cp1250", "Sklep spożywczy Żabka, Łódź, ulica Świętokrzyska"),
        ("cp1251", "Продуктовый магазин на углу"),
        ("cp932", "さくらスーパーマーケット東京店"),
        ("gbk", "永辉"),
        ("gbk", "毁季丢黑毁"),
        ("gbk", "华联超市 永辉 北京饭店"),
        ("cp949", "부산 횟집"),
        ("cp950", "全聯福利中心"),
        ("cp1255", "רמי לוי"),
        ("cp1252", "Škoda Goût du Jour"),
        ("gbk", "北京市朝阳区新鲜食品超市"),
    ],
)
def test_encodings(encoding, name):
    assert cells(f"id;x;y\n{name};1;2\n".encode(encoding))[1] == [name, "1", "2"]


def test_a_guessed_encoding_is_told():
    assert "cp1252" in read_table("id,x\nCafé,1".encode("cp1252"), "t.csv").notes[0]


def test_one_stray_byte_does_not_spoil_utf8():
    assert cells("id,x\nŁódź,1\n".encode() + b"Caf\xe9,2\n")[1:] == [["Łódź", "1"], ["Café", "2"]]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_separators_and_line_ends(separator, line_end):
    text = f'id_x_y{line_end}"a,;|"_1_2'.replace("_", separator)
    assert cells(text.encode()) == [["id", "x", "y"], ["a,;|", "1", "2"]]


def test_decimal_commas_are_not_separators():
    assert cells(b"Orders, north, Tuesday\nid;x;y\nA;1,5;2,5\nB;3,5;4,5")[2] == ["A", "1,5", "2,5"]


def test_a_declared_separator():
    assert cells(b"sep=~\na~b,c\n1~2,3") == [["a", "b,c"], ["1", "2,3"]]


def test_quoted_cells_after_a_space():
    assert cells(b'id, x\n1, "a, b"')[1] == ["1", "a, b"]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    table = read_table(b'a,b\n\n,\n"two\nlines",1\nc,2', "t.csv")
    assert [row.number for row in table.rows] == [1, 4, 5]


def test_an_open_quotation_mark_does_not_swallow_rows():
    with pytest.raises(InputError, match="row 2: a quotation mark"):
        cells(b'id,x,note\nA,1,"ring\nB,2,\nC,3,\n')


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "neither text nor a workbook"),
        (b"PK\x03\x04 cut short", "cannot be read as a workbook"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be read as a workbook"),
        (b"\xff\xfea", "not valid utf-16"),
    ],
)
def test_what_is_no_table(data, cause):
    with pytest.raises(InputError, match=cause):
        cells(data)


def test_the_size_limit():
    with pytest.raises(InputError, match="limit is 50 MB"):
        cells(b"1" * (MAX_BYTES + 1))


def test_a_workbooks_unpacked_size_counts():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(MAX_BYTES + 1))
    with pytest.raises(InputError, match="when unpacked, and the limit is 50 MB"):
        cells(data.getvalue())


def test_a_cell_in_the_far_corner_is_refused():
    with pytest.raises(InputError, match="far outside"):
        cells(workbook({"A1": ("id", ""), "XFD1048576": ("stray", "")}))


def test_workbook_cells_become_text():
    data = workbook(
        {
            "B3": (0.1 + 0.2, ""),
            "C3": (42, ""),
            "D3": (dt.time(6, 30), "hh:mm"),
            "E3": (dt.timedelta(hours=25), "[h]:mm"),
            "F3": (dt.datetime(2026, 3, 17, 8), "dd/mm/yy hh:mm"),
        }
    )
    assert read_table(data, "t.xlsx").rows == ((3, ("", "0.3", "42", "06:30:00", "25:00:00", "2026-03-17 08:00:00")),)


def test_sheets():
    data = (FILES / "workbook.xlsx").read_bytes()
    assert sheet_names(data) == ("Read me", "Orders")
    assert sheet_names(b"id,x") == ()
    assert read_table(data, "w.xlsx", "Orders").rows[0].cells[:2] == ("Date", "id")
    with pytest.raises(InputError, match=r"no sheet 'Monday'.*'Orders'"):
        read_table(data, "w.xlsx", "Monday")


@pytest.mark.parametrize(
    ("cell", "number", "clue"),
    [
        ("12", 12, None),
        ("1,5", 1.5, ","),
        ("0,250", 0.25, ","),
        ("1250.500", 1250.5, "."),
        ("1.250,5", 1250.5, ","),
        ("1,250.5", 1250.5, "."),
        ("1.250.000", 1250000, ","),
        ("1 250,5", 1250.5, ","),
        ("1'250.5", 1250.5, "."),
        ("1,25,000", 125000, "."),
        ("1.5E+3", 1500, "."),
        ("−１２", -12, None),
        ("(4)", -4, None),
    ],
)
def test_numbers_that_speak_for_themselves(cell, number, clue):
    assert [float(standard_number(cell, mark)) for mark in ".,"] == [number, number]
    assert decimal_clue(cell) == clue


@pytest.mark.parametrize("cell", ["nan", "inf", "1_000", "1,2,3", "1.250.5", "1 2", "12²", "."])
def test_what_is_no_number(cell):
    assert standard_number(cell, ".") is None
