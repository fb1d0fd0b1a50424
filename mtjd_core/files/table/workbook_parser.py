"""A script: a workbook on standard input, its sheets as JSON on standard output.

It has a process of its own because calamine aborts when memory runs out, as it does on a damaged file or
on one stray cell in a sheet's far corner. That must not take the app down.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_LIMIT = 2**30


def main(wanted: str) -> None:
    _limit_memory()
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sorted(sheets, key=lambda s: s.visible != SheetVisibleEnum.Visible)]
    content = {name: _rows(book.get_sheet_by_name(name)) if wanted == "cells" else [] for name in names}
    sys.stdout.write(json.dumps(content))


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS refuses
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _rows(sheet: CalamineSheet) -> list[tuple[int, list[str | float]]]:
    rows = []
    for number, values in enumerate(sheet.to_python(skip_empty_area=False), start=1):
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
