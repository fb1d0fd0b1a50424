"""A script: a workbook on standard input, its sheets as JSON on standard output.

It has a process of its own because calamine aborts when memory runs out, as it does on a damaged file or
on one stray cell in a sheet's far corner. That must not take the app down.

calamine gives the values. What it passes over is taken from the file's XML, or from xlrd. Places count from 0.
"""

import io
import json
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_LIMIT = 2**30
NO_RESULT = "#FORMULA"
# calamine gives an error like #N/A as an empty cell, which would count as 0.
_ERRORS_AS_TEXT = (
    (rb'(<(?:\w+:)?c\b[^<>]*) t="e"', rb'\1 t="str"'),
    (
        rb'office:value-type="\w+"(?: office:(?:string-)?value="0?")? calcext:value-type="error"',
        b'office:value-type="string"',
    ),
)
_MORE_THAN_VALUES = re.compile(rb"""[<:]f[ />]|hidden=.[1t]|(?:ht|width)=.0["']|mergeCell|spanned|visibility|formula""")
_RECALCULATE = re.compile(rb"fullCalcOnLoad=.[1t]")
_YES = ("1", "true")
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"

Place = tuple[int, int]


@dataclass
class Extras:
    """Of one sheet. A span is its first and its last."""

    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: list[tuple[int, int]] = field(default_factory=list)
    hidden_columns: list[tuple[int, int]] = field(default_factory=list)
    doubtful: list[Place] = field(default_factory=list)
    texts: list[tuple[Place, str]] = field(default_factory=list)
    from_1904: bool = False


def main(wanted: str) -> None:
    _limit_memory()
    data = sys.stdin.buffer.read()
    extras: Mapping[str, Extras] = {}
    if wanted == "cells" and data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as source:
            parts = {name: source.read(name) for name in source.namelist()}
        with suppress(ParseError, KeyError, ValueError):  # a file that only calamine can open is read without them
            extras = _ods_extras(parts["content.xml"]) if "content.xml" in parts else _xlsx_extras(parts)
        data = _errors_as_text(parts)
    elif wanted == "cells":
        extras = _xls_extras(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sorted(sheets, key=lambda s: s.visible != SheetVisibleEnum.Visible)]
    content = {
        name: _content(book.get_sheet_by_name(name), extras.get(name, Extras())) if wanted == "cells" else {}
        for name in names
    }
    sys.stdout.write(json.dumps(content))


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _errors_as_text(parts: Mapping[str, bytes]) -> bytes:
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w") as target:
        for name, part in parts.items():
            if name.startswith(("xl/worksheets/", "content.xml")) and re.search(rb' t="e"|"error"', part):
                for pattern, text in _ERRORS_AS_TEXT:
                    part = re.sub(pattern, text, part)
            target.writestr(name, part)
    return mended.getvalue()


def _xlsx_extras(parts: Mapping[str, bytes]) -> dict[str, Extras]:
    book = fromstring(parts["xl/workbook.xml"])
    links = {link.get("Id"): link.attrib["Target"] for link in fromstring(parts["xl/_rels/workbook.xml.rels"])}
    from_1904 = any(settings.get("date1904") in _YES for settings in book.findall("{*}workbookPr"))
    sheets, calculated = {}, False
    for sheet in book.findall("{*}sheets/{*}sheet"):
        link = links.get(next((value for key, value in sheet.items() if key.endswith("}id")), None), "")
        part = parts.get(link[1:] if link.startswith("/") else f"xl/{link}", b"")
        sheets[sheet.attrib["name"]] = extras = Extras(from_1904=from_1904)
        if _MORE_THAN_VALUES.search(part):
            calculated |= _read_xlsx_sheet(part, extras)
        if not (_RECALCULATE.search(parts["xl/workbook.xml"]) or _RECALCULATE.search(part)):
            extras.doubtful = []
    # A writer that cannot calculate stores 0 for every formula, and asks for a recalculation on opening.
    for extras in () if calculated else sheets.values():
        extras.texts += [(place, NO_RESULT) for place in extras.doubtful]
        extras.doubtful = []
    return sheets


def _read_xlsx_sheet(part: bytes, extras: Extras) -> bool:
    """Whether any formula has a result other than 0."""
    row, calculated = -1, False
    for _, element in iterparse(io.BytesIO(part)):
        tag = element.tag.rpartition("}")[2]
        if tag == "row":
            row = int(element.get("r", row + 2)) - 1
            if element.get("hidden") in _YES or element.get("ht") == "0":
                extras.hidden_rows.append((row, row))
            calculated |= _read_xlsx_formulas(element, row, extras)
            element.clear()
        elif tag == "col" and (element.get("hidden") in _YES or element.get("width") == "0"):
            extras.hidden_columns.append((int(element.attrib["min"]) - 1, int(element.attrib["max"]) - 1))
        elif tag == "mergeCell" and ":" in element.get("ref", ""):
            first, _, last = element.attrib["ref"].partition(":")
            extras.merged.append((_place(first), _place(last)))
    return calculated


def _read_xlsx_formulas(cells: Element, row: int, extras: Extras) -> bool:
    column, calculated = -1, False
    for cell in cells if cells.find("*/{*}f") is not None else ():
        column = _place(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
        if cell.find("{*}f") is None:
            continue
        result = cell.findtext("{*}v")
        if result in ("0", "0.0"):
            extras.doubtful.append((row, column))
        elif result or cell.get("t") == "inlineStr":
            calculated = True
        elif result is None or cell.get("t") != "str":
            extras.texts.append(((row, column), NO_RESULT))
    return calculated


def _place(reference: str) -> Place:
    """Of a cell like AB12."""
    letters = reference.rstrip("0123456789")
    column = sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters[:3].upper())))
    return int(reference[len(letters) :]) - 1, column - 1


def _ods_extras(part: bytes) -> dict[str, Extras]:
    sheets, extras, row, column = {}, Extras(), 0, 0
    for _, element in iterparse(io.BytesIO(part)) if _MORE_THAN_VALUES.search(part) else ():
        tag, hidden = element.tag.removeprefix(_ODS), element.get(f"{_ODS}visibility", "visible") != "visible"
        if tag == "table-column":
            first, column = column, column + _ods_count(element, "columns-repeated")
            extras.hidden_columns += [(first, column - 1)] * hidden
        elif tag == "table-row":
            first, row = row, row + _ods_count(element, "rows-repeated")
            extras.hidden_rows += [(first, row - 1)] * hidden
            _read_ods_cells(element, first, extras)
            element.clear()
        elif tag == "table":
            sheets[element.attrib[f"{_ODS}name"]] = extras
            extras, row, column = Extras(), 0, 0
    return sheets


def _read_ods_cells(cells: Element, row: int, extras: Extras) -> None:
    column = 0
    for cell in cells:
        last = row + _ods_count(cell, "rows-spanned") - 1, column + _ods_count(cell, "columns-spanned") - 1
        if last != (row, column):
            extras.merged.append(((row, column), last))
        if cell.get(f"{_ODS}formula") and not len(cell) and not any(key.endswith("value") for key in cell.attrib):
            extras.texts.append(((row, column), NO_RESULT))
        column += _ods_count(cell, "columns-repeated")


def _ods_count(element: Element, what: str) -> int:
    return int(element.get(f"{_ODS}number-{what}", 1))


def _xls_extras(data: bytes) -> dict[str, Extras]:
    import xlrd  # type: ignore[import-untyped]

    for with_formats in (True, False):
        with suppress(Exception):  # a file that only calamine can open is read without them
            book = xlrd.open_workbook(
                file_contents=data, logfile=sys.stderr, ragged_rows=True, formatting_info=with_formats
            )
            return {sheet.name: _xls_sheet_extras(sheet) for sheet in book.sheets()}
    return {}


def _xls_sheet_extras(sheet: Any) -> Extras:
    import xlrd

    extras = Extras(
        merged=[((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells],
        hidden_rows=[(row, row) for row, shown in sheet.rowinfo_map.items() if shown.hidden],
        hidden_columns=[(column, column) for column, shown in sheet.colinfo_map.items() if shown.hidden],
        from_1904=bool(sheet.book.datemode),
    )
    empty_texts, numeric = defaultdict(list), set()
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                extras.texts.append(((row, column), xlrd.error_text_from_code.get(cell.value, "#ERROR")))
            elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
                empty_texts[column].append((row, column))
            elif cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                numeric.add(column)
    # Here a writer that cannot calculate stores an empty text, which is also what a formula may truly give.
    extras.doubtful = [place for column, places in empty_texts.items() if column not in numeric for place in places]
    return extras


def _content(sheet: CalamineSheet, extras: Extras) -> dict[str, Any]:
    rows, grid = [], sheet.to_python(skip_empty_area=False)
    for (row, column), text in extras.texts:
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = text
    for number, values in enumerate(grid, start=1):
        while values and values[-1] == "":
            values.pop()
        cells = [_cell(value) for value in values]
        if any(str(cell).strip() for cell in cells):
            rows.append((number, cells))
    return vars(extras) | {"rows": rows, "texts": None}


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, datetime):
        return (value + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02d}:{minutes % 60:02d}:{seconds:02d}"
    return str(value)


if __name__ == "__main__":
    main(sys.argv[1])
