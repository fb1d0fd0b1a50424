"""A script: a workbook on standard input, its sheets as JSON on standard output.

It has a process of its own because calamine aborts when memory runs out, as it does on a damaged file or
on one stray cell in a sheet's far corner. That must not take the app down.
"""

import io
import json
import re
import sys
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_LIMIT = 2**30
# calamine gives an error like #N/A, and a formula that was never worked out, as an empty cell, which would count as 0.
_AS_TEXT = (
    (rb'(<c\b[^<>]*) t="e"', rb'\1 t="str"'),
    (
        rb'<c (r="\w+")(?![^<>]* t="str")[^<>]*><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>',
        rb'<c \1 t="str"><v>#FORMULA</v></c>',
    ),
    (
        rb'office:value-type="\w+"(?: office:(?:string-)?value="0?")? calcext:value-type="error"',
        b'office:value-type="string"',
    ),
)

Place = tuple[int, int]


def main(wanted: str) -> None:
    _limit_memory()
    data = sys.stdin.buffer.read()
    zipped = data.startswith(b"PK")
    book = CalamineWorkbook.from_filelike(_errors_as_text(data) if zipped and wanted == "cells" else io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sorted(sheets, key=lambda s: s.visible != SheetVisibleEnum.Visible)]
    errors = {} if zipped or wanted != "cells" else _xls_errors(data)
    content = {
        name: _rows(book.get_sheet_by_name(name), errors.get(name, {})) if wanted == "cells" else [] for name in names
    }
    sys.stdout.write(json.dumps(content))


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _errors_as_text(data: bytes) -> io.BytesIO:
    mended = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(mended, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            part = source.read(name)
            if name.startswith(("xl/worksheets/", "content.xml")) and re.search(rb' t="e"|<f[ >]|"error"', part):
                for pattern, text in _AS_TEXT:
                    part = re.sub(pattern, text, part)
            target.writestr(name, part)
    mended.seek(0)
    return mended


def _xls_errors(data: bytes) -> dict[str, dict[Place, str]]:
    """By sheet. A file that only calamine can open is read without them."""
    import xlrd  # type: ignore[import-untyped]

    try:
        sheets = xlrd.open_workbook(file_contents=data, logfile=sys.stderr, ragged_rows=True).sheets()
    except Exception:
        return {}
    return {
        sheet.name: {
            (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#ERROR")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        for sheet in sheets
    }


def _rows(sheet: CalamineSheet, errors: dict[Place, str]) -> list[tuple[int, list[str | float]]]:
    rows, grid = [], sheet.to_python(skip_empty_area=False)
    for (row, column), error in errors.items():
        with suppress(IndexError):
            grid[row][column] = error
    for number, values in enumerate(grid, start=1):
        while values and values[-1] == "":
            values.pop()
        cells = [_cell(value) for value in values]
        if any(str(cell).strip() for cell in cells):
            rows.append((number, cells))
    return rows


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
