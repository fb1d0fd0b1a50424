"""A table of text cells, and the limits on its size."""

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from mtjd_core.model.errors import InputError

MAX_BYTES = 50 * 2**20
# No real file within MAX_BYTES has more. Without this, a file of tiny rows would fill the memory.
MAX_ROWS = 2_000_000
HEADER_SEARCH_ROWS = 50
NO_RESULT = "#FORMULA"
"""What a workbook's cell reads where its formula was never calculated."""

_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\u202a-\u202e\ufeff]")


class NumberCell(str):
    """A cell that its workbook holds as a number, so that its point is surely a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    """`number` counts from 1, as a spreadsheet shows it."""

    number: int
    cells: tuple[str, ...]


class Merge(NamedTuple):
    """Merged cells, by row numbers and columns' positions. Only the first holds the value."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Formatting:
    """What a workbook's sheet says besides its values."""

    merges: tuple[Merge, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    doubtful: tuple[tuple[int, int], ...] = ()
    """The row numbers and positions of formulas that give nothing, and may never have been calculated."""
    from_1904: bool = False
    """Whether a bare number counts its days from 1904, not 1900."""


@dataclass(frozen=True)
class Table:
    """The rows that are not empty; they may differ in length. `notes` tell what was guessed."""

    name: str
    rows: tuple[Row, ...]
    separator: str | None = None
    sheet: str | None = None
    notes: tuple[str, ...] = ()
    formatting: Formatting = Formatting()


def cell_at(row: Row, position: int | None) -> str:
    return row.cells[position] if position is not None and position < len(row.cells) else ""


def tidy(cell: str) -> str:
    """The cell as a person sees it: single spaces, nothing invisible, accents joined to their letters."""
    if isinstance(cell, NumberCell):
        return cell
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    return " ".join(cell.split())


def require_small(name: str, size: int, state: str = "") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name} is {size / 2**20:,.1f} MB{state}, and the limit is {MAX_BYTES // 2**20} MB a file.")
