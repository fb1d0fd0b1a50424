"""From a file's bytes to rows of text cells, whatever its encoding, separator or workbook format."""

from mtjd_core.files.table.rows import HEADER_SEARCH_ROWS, MAX_BYTES, NumberCell, Row, Table, cell_at, tidy
from mtjd_core.files.table.text import decode
from mtjd_core.files.table.workbook import is_workbook, read_sheets, sheet_names

__all__ = [
    "HEADER_SEARCH_ROWS",
    "MAX_BYTES",
    "NumberCell",
    "Row",
    "Table",
    "cell_at",
    "read_table",
    "sheet_names",
    "tidy",
]


def read_table(data: bytes, name: str, sheet: str | None = None) -> Table:
    """Cells are left as typed, spaces included. Of a workbook, `sheet` or else the first with content."""
    if is_workbook(data):
        return read_sheets(data, name, sheet)[0]
    return decode(data, name).table()
