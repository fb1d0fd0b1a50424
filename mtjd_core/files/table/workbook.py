"""Workbooks: .xlsx, .xls and .ods."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from mtjd_core.files.table.rows import NumberCell, Row, Table, require_small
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
    sheets = _parse(data, name, "cells")
    if sheet is not None and sheet not in sheets:
        raise InputError(f"{name} has no sheet {sheet!r}. Its sheets are {', '.join(map(repr, sheets))}.")
    tables = [
        Table(name, tuple(Row(number, tuple(map(_cell, cells))) for number, cells in rows), sheet=title)
        for title, rows in sheets.items()
        if rows and sheet in (None, title)
    ]
    if not tables:
        raise InputError(f"{name} is empty." if sheet is None else f"{name}: the sheet {sheet!r} is empty.")
    return tables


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
