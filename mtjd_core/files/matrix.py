"""Distance and duration matrices as CSV: from the row's id to the column's, an empty cell being no road."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from mtjd_core.files.canonical import csv_text, unguard_text
from mtjd_core.files.table import Row, cell_at, read_table, tidy
from mtjd_core.files.table.numbers import decimal_clue, is_ambiguous, is_blank, standard_number
from mtjd_core.files.table.text import decode
from mtjd_core.files.table.workbook import is_workbook
from mtjd_core.model.errors import LARGEST_VALUE, InputError
from mtjd_core.model.orders import DEPOT_ID, clean_id
from mtjd_core.model.travel import Matrix

Rows = Callable[[], Iterator[Row]]
_ROWS_SAMPLED = 20
_TOTALS = {"total", "totals", "grand total", "sum"}


@lru_cache(maxsize=2)  # a study writes the same two into every plan folder of a day
def matrix_csv(matrix: Matrix) -> str:
    rows = (
        [origin, *(None if value == math.inf else value for value in values.tolist())]
        for origin, values in zip(matrix.ids, matrix.values, strict=True)
    )
    return csv_text(["id", *matrix.ids], rows)


def read_matrix(data: bytes, name: str) -> Matrix:
    rows, separator = _row_source(data, name)
    rows = _bare_matrix(name, rows)
    header, body = _split_header(name, rows())
    columns = list(header.cells[1:])
    while columns and not columns[-1].strip():
        columns.pop()
    decimal = _decimal_mark(name, columns, _split_header(name, rows())[1], separator)
    origins, values = [], []
    for row in body:
        origins.append((row.number, row.cells[0]))
        values.append(_row_values(name, row, columns, decimal, may_be_short=separator is None))
    # Ids are taken to the letter in a file like those that we write.
    literal = header.cells[0] == "id" and sorted(columns) == sorted(origin for _, origin in origins)
    origins = [(number, _id(cell, literal)) for number, cell in origins]
    ids = _spelt_as([_id(cell, literal) for cell in columns], [origin for _, origin in origins])
    order = _row_order(name, header.number, ids, origins)
    return Matrix(tuple(ids), np.array([values[position] for position in order]))


def _row_source(data: bytes, name: str) -> tuple[Rows, str | None]:
    """Text is read a row at a time: a large matrix's cells would take ten times the file's size."""
    if is_workbook(data):
        return read_table(data, name).rows.__iter__, None
    text = decode(data, name)
    return text.rows, text.separator


def _split_header(name: str, rows: Iterator[Row]) -> tuple[Row, Iterator[Row]]:
    """Titles and names of groups fill few cells."""
    opening = list(islice(rows, _ROWS_SAMPLED))
    filled = [sum(bool(cell.strip()) for cell in row.cells) for row in opening]
    for at, row in enumerate(opening):
        if filled[at] >= 0.6 * max(filled) and any(cell.strip() for cell in row.cells[1:]):
            return row, chain(opening[at + 1 :], rows)
    raise InputError(f"{name} is not a matrix: its first row must hold 'id' and then the ids.")


def _id(cell: str, literal: bool) -> str:
    text = unguard_text(clean_id(cell) if literal else tidy(cell))
    return DEPOT_ID if text.lower() == DEPOT_ID else str(text)


def _bare_matrix(name: str, rows: Rows) -> Rows:
    """The same rows with their ids in the first column, and without remarks, units or totals."""
    header, body = _split_header(name, rows())
    headers = [_folded(cell) for cell in header.cells]
    opening = [row for row in islice(body, _ROWS_SAMPLED) if _has_numbers(row.cells)]
    at = _id_position(headers, opening)
    origins = {_folded(cell_at(row, at)) for row in _split_header(name, rows())[1]}
    dropped = {at} | {
        position
        for position, title in enumerate(headers)
        if (not title or title not in origins)
        and (title in _TOTALS or not _has_numbers(cell_at(row, position) for row in opening))
    }
    ids = {title for position, title in enumerate(headers) if position not in dropped}

    def bare_rows() -> Iterator[Row]:
        for row in chain([header], _split_header(name, rows())[1]):
            origin = cell_at(row, at)
            if row is header or _folded(origin) in ids or (_has_numbers(row.cells) and _folded(origin) not in _TOTALS):
                cells = (cell for position, cell in enumerate(row.cells) if position not in dropped)
                yield row if dropped == {0} else Row(row.number, (origin, *cells))

    return bare_rows


def _id_position(headers: Sequence[str], opening: Sequence[Row]) -> int:
    """Where ids are numbers, distances can look like them; but the ids' own header is not one of them."""
    known, last = set(headers) - {""}, len(headers) - 1
    for position in (0, last, *range(1, last)):
        cells = {_folded(cell_at(row, position)) for row in opening} - _TOTALS
        if cells <= known and headers[position] not in cells:
            return position
    return 0


def _has_numbers(cells: Iterable[str]) -> bool:
    return any(standard_number(tidy(cell), ".") for cell in cells)


def _folded(cell: str) -> str:
    return unguard_text(tidy(cell)).casefold()


def _spelt_as(ids: Sequence[str], origins: Sequence[str]) -> list[str]:
    """The header's ids as the rows spell them, where the two differ only in case."""
    exact, spellings = set(origins), {origin.casefold(): origin for origin in origins}
    return [name if name in exact else spellings.get(name.casefold(), name) for name in ids]


def _decimal_mark(name: str, columns: Sequence[str], rows: Iterable[Row], separator: str | None) -> str:
    doubt = None
    for row in rows:
        joined = "".join(row.cells[1:])
        if "," not in joined and (separator == "," or "." not in joined):
            if "." in joined and any(decimal_clue(tidy(cell)) for cell in row.cells[1:]):
                return "."
            continue
        for column, cell in zip(columns, map(tidy, row.cells[1:]), strict=False):
            if clue := decimal_clue(cell):
                return clue
            if not doubt and "," in cell and is_ambiguous(cell):
                doubt = f"{name}, row {row.number}, column {column!r}: {cell!r}"
    if doubt and separator != ";":  # semicolons are there because the comma is taken
        raise InputError(
            f"{doubt} may have a decimal comma or a thousands comma. "
            "Write the numbers with a decimal point and no thousands mark."
        )
    return "," if doubt else "."


def _row_values(name: str, row: Row, columns: Sequence[str], decimal: str, may_be_short: bool) -> NDArray[np.float64]:
    cells, surplus = row.cells[1 : len(columns) + 1], row.cells[len(columns) + 1 :]
    if "".join(surplus).strip() or (len(cells) < len(columns) and not may_be_short):
        raise InputError(f"{name}, row {row.number}: there are {len(row.cells) - 1} values for {len(columns)} ids.")
    cells = tuple(islice(chain(cells, [""] * len(columns)), len(columns)))
    if (values := _plain_values(cells, decimal)) is not None:
        return values
    place = f"{name}, row {row.number} (from {tidy(row.cells[0])!r})"
    return np.array([_value(place, *pair, decimal) for pair in zip(columns, cells, strict=True)])


def _plain_values(cells: Sequence[str], decimal: str) -> NDArray[np.float64] | None:
    """The quick way, for a row with nothing but simple numbers in range."""
    joined = "".join(cells)
    if "_" in joined or (decimal == "," and "." in joined):
        return None
    if decimal == ",":
        cells = [cell.replace(",", ".") for cell in cells]
    with suppress(ValueError):
        values = np.array([float(cell) if cell else math.inf for cell in cells])
        if np.count_nonzero((values >= 0) & (values <= LARGEST_VALUE)) == len(cells) - cells.count(""):
            return values
    return None


def _value(place: str, column: str, cell: str, decimal: str) -> float:
    cell = tidy(cell)
    if is_blank(cell) or cell.lower() in ("inf", "infinity", "∞"):
        return math.inf
    number = standard_number(cell, decimal)
    if number is None or not 0 <= float(number) <= LARGEST_VALUE:
        raise InputError(
            f"{place}, column {column!r}: {cell[:40]!r} is not a number from 0 to {LARGEST_VALUE:,.0f}. "
            "Leave the cell empty where there is no road."
        )
    return float(number)


def _row_order(name: str, header_row: int, ids: Sequence[str], origins: Sequence[tuple[int, str]]) -> list[int]:
    """For each column, the position of the row with its id."""
    columns = Counter(ids)
    for column, count in columns.items():
        if count > 1 or not column:
            fault = f"{count} columns have the id {column!r}" if column else "a column has no id"
            raise InputError(f"{name}, row {header_row}: {fault}.")
    positions: dict[str, int] = {}
    for position, (number, origin) in enumerate(origins):
        if origin not in columns:
            raise InputError(f"{name}, row {number}: {origin!r} has a row but no column.")
        if positions.setdefault(origin, position) != position:
            raise InputError(f"{name}, row {number}: {origin!r} has a row already.")
    for column in ids:
        if column not in positions:
            raise InputError(f"{name}, column {column!r}: this id has a column but no row.")
    return [positions[column] for column in ids]
