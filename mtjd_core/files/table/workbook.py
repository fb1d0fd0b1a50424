"""Workbooks: .xlsx, .xls and .ods."""

import io
import json
import subprocess
import sys
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from mtjd_core.files.table.rows import Formatting, Merge, NumberCell, Row, Table, require_small
from mtjd_core.model.errors import InputError

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PARSER = Path(__file__).with_name("workbook_parser.py")
_PARSER_SECONDS = 60


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def sheet_names(data: bytes, name: str = "The file") -> tuple[str, ...]:
    """A workbook's sheets, hidden ones last; nothing for a text file."""
    return tuple(_parse(data, name, "names")) if is_workbook(data) else ()


def read_sheets(data: bytes, name: str, sheet: str | None = None) -> list[Table]:
    """The sheet of that name, or else all that have content."""
    return with_content(all_sheets(data, name), name, sheet)


def all_sheets(data: bytes, name: str) -> list[Table]:
    return [_table(name, title, content) for title, content in _parse(data, name, "cells").items()]


def with_content(tables: Sequence[Table], name: str, sheet: str | None = None) -> list[Table]:
    titles = [table.sheet for table in tables]
    if sheet is not None and sheet not in titles:
        raise InputError(f"{name} has no sheet {sheet!r}. Its sheets are {', '.join(map(repr, titles))}.")
    if not (chosen := [table for table in tables if table.rows and sheet in (None, table.sheet)]):
        raise InputError(f"{name} is empty." if sheet is None else f"{name}: the sheet {sheet!r} is empty.")
    return chosen


def _table(name: str, title: str, content: Mapping[str, Any]) -> Table:
    rows = tuple(Row(number, tuple(map(_cell, cells))) for number, cells in content["rows"])
    width = max((len(row.cells) for row in rows), default=0)
    formatting = Formatting(
        merges=tuple(
            Merge(range(top + 1, bottom + 2), range(left, min(right + 1, width)))
            for (top, left), (bottom, right) in content["merged"]
            if 0 <= left <= min(right, width - 1) and top <= bottom
        ),
        hidden_rows=_covered([row.number for row in rows], ((a + 1, b + 1) for a, b in content["hidden_rows"])),
        hidden_columns=_covered(range(width), content["hidden_columns"]),
        doubtful=tuple((row + 1, column) for row, column in content["doubtful"]),
        from_1904=content["from_1904"],
    )
    return Table(name, rows, sheet=title, formatting=formatting)


def _covered(numbers: Sequence[int], spans: Iterable[tuple[int, int]]) -> frozenset[int]:
    """A span may run to the sheet's far end, so it is not counted through."""
    parts = (numbers[bisect_left(numbers, first) : bisect_right(numbers, last)] for first, last in spans)
    return frozenset(number for part in parts for number in part)


def _cell(value: str | float) -> str:
    # Fifteen digits are what a spreadsheet shows; the rest is the dust of its formulas.
    return value if isinstance(value, str) else NumberCell(f"{value:.15g}")


def _parse(data: bytes, name: str, wanted: str) -> dict[str, Any]:
    require_small(name, len(data))
    unreadable = InputError(
        f"{name} cannot be read as a workbook: it is damaged, has a password, has cells far outside "
        "its table, or is another kind of file. Save the table again as .xlsx or CSV."
    )
    if data.startswith(_ZIP):
        try:
            parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
            raise unreadable from None
        require_small(name, sum(part.file_size for part in parts), " when unpacked")
    command = [sys.executable, "-P", str(_PARSER), wanted]
    try:
        run = subprocess.run(command, input=data, capture_output=True, check=True, timeout=_PARSER_SECONDS)
    except subprocess.SubprocessError as error:
        raise unreadable from error
    sheets: dict[str, Any] = json.loads(run.stdout)
    return sheets
