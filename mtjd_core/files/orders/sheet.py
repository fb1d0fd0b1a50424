"""Finding the orders in a table: its header, and the rows that are neither titles nor totals."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, zip_longest

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.orders.columns import CANONICAL, COORDINATES, FLAGS, map_columns
from mtjd_core.files.orders.findings import Fault, Findings
from mtjd_core.files.orders.options import ReadOptions
from mtjd_core.files.orders.words import DEPOT_WORDS, UNITS, recognise, split_words, squash
from mtjd_core.files.table import Row, Table, tidy
from mtjd_core.files.table.numbers import DECIMAL_MARKS, is_blank, standard_number
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.zones import ZONES

_HEADER_SEARCH_ROWS = 50
_MAX_COLUMNS = 500
_TOTAL = re.compile(r"(sub|grand)?tota(l|ls|le|les|ux|al)|sum|summe|gesamt|gesamtsumme|somme|suma")


@dataclass(frozen=True)
class Sheet:
    """The rows of orders. `literal` marks the canonical form, in which nothing is guessed."""

    rows: tuple[Row, ...]
    headers: dict[str, str]
    positions: dict[str, int]
    units: dict[str, str]
    separator: str | None
    literal: bool

    def has(self, *names: str) -> bool:
        return any(name in self.positions for name in names)

    @property
    def geographic(self) -> bool:
        return not self.has("x")

    def cell(self, row: Row, name: str) -> str:
        """The field's tidied text; empty where it is blank or has no column."""
        cell = tidy(_at(row, self.positions.get(name)))
        return "" if is_blank(cell) else cell

    def id(self, row: Row) -> str:
        if not self.has("id"):
            return f"Row {row.number}"
        cell = _at(row, self.positions["id"])
        text = unguard_text(cell if self.literal else str(tidy(cell)))
        bare = text.strip()
        return DEPOT_ID if bare.lower() == DEPOT_ID else text if bare else ""

    def values(self, *names: str) -> Iterator[tuple[Row, str, str]]:
        """Each distinct cell of these fields that is not blank, with the first row to hold it."""
        for name in filter(self.has, names):
            position = self.positions[name]
            firsts = {_at(row, position): row for row in reversed(self.rows)}
            for row in sorted(firsts.values()):
                if cell := self.cell(row, name):
                    yield row, name, cell

    def fault(self, row: Row, name: str, cause: str) -> Fault:
        value = tidy(_at(row, self.positions.get(name)))
        return Fault(row.number, self.headers.get(name), self.id(row) or None, str(value), cause)

    def is_placed(self, row: Row) -> bool:
        return any(self.cell(row, name) for name in COORDINATES if name in self.positions)


def header_score(table: Table, options: ReadOptions) -> int:
    return max((_fields_named(row, options) for row in table.rows[:_HEADER_SEARCH_ROWS]), default=0)


def plain_sheet(table: Table, options: ReadOptions) -> Sheet:
    """For a table whose first row names its fields, with nothing but orders below."""
    header, *rows = table.rows
    fields = {name: name for name in header.cells}
    positions = {name: position for position, name in enumerate(header.cells)}
    rows = _corrected(rows, header.cells, options.corrections)
    return Sheet(tuple(rows), fields, positions, fields, separator=None, literal=True)


def find_sheet(table: Table, options: ReadOptions, findings: Findings) -> Sheet:
    if not table.rows:
        findings.file_fault("There are no rows.")
        findings.raise_faults()
    header = _header_row(table.rows[:_HEADER_SEARCH_ROWS], options)
    above = [row for row in table.rows[:_HEADER_SEARCH_ROWS] if row.number < header.number]
    rows = list(table.rows[len(above) + 1 :])
    findings.note_each("Left out, above the header: {}.", map(_described, above))
    units: Sequence[str] = ()
    if rows and _is_units(rows[0]):
        findings.notes.append(f"Row {rows[0].number} was read as the columns' units.")
        units = rows.pop(0).cells
    if table.separator:
        _check_widths(header, rows, table.separator, findings)
    width = max(len(row.cells) for row in (header, *rows))
    headers = _header_names(header, min(width, _MAX_COLUMNS))
    rows = _corrected(rows, headers, options.corrections)

    @cache
    def values(name: str) -> set[str]:
        position = headers.index(name)
        cells = map(tidy, {_at(row, position) for row in rows})
        return {cell for cell in cells if not is_blank(cell)}

    named = [name for name, cell in zip_longest(headers, header.cells[:_MAX_COLUMNS]) if cell or values(name)]
    fields = map_columns(named, values, options.columns, findings)
    if any(fault.row is None for fault in findings.faults):
        findings.raise_faults()
    positions = {name: headers.index(title) for name, title in fields.items()}
    sheet = Sheet(
        rows=tuple(rows),
        headers=fields,
        positions=positions,
        units={name: f"{fields[name]} {_at(Row(0, tuple(units)), at)}" for name, at in positions.items()},
        separator=table.separator,
        literal=table.separator in (",", None) and not table.sheet and set(header.cells) <= CANONICAL,
    )
    if not sheet.has("id"):
        findings.warnings.append("No column names the customers, so each is named after its row.")
    return _with_depot(_orders_only(sheet, header, findings), findings)


def _at(row: Row, position: int | None) -> str:
    return row.cells[position] if position is not None and position < len(row.cells) else ""


def _with_cell(row: Row, position: int, text: str) -> Row:
    cells = [*row.cells, *[""] * (position + 1 - len(row.cells))]
    cells[position] = text
    return Row(row.number, tuple(cells))


def _described(row: Row) -> str:
    return f"row {row.number} ({' '.join(filter(None, map(tidy, row.cells[:10])))[:50]})"


def _fields_named(row: Row, options: ReadOptions) -> int:
    cells = [tidy(cell) for cell in row.cells[:_MAX_COLUMNS]]
    return len({guess[0] for guess in map(recognise, cells) if guess} | (set(cells) & set(options.columns)))


def _header_row(rows: Sequence[Row], options: ReadOptions) -> Row:
    """The row that names most fields; in an unknown language, the first that is as full as most."""
    best = max(rows, key=lambda row: _fields_named(row, options))
    if _fields_named(best, options) >= 3:
        return best
    filled = [sum(bool(cell.strip()) for cell in row.cells) for row in rows]
    return next(row for row, cells in zip(rows, filled, strict=True) if cells >= 0.7 * max(filled))


def _header_names(header: Row, width: int) -> list[str]:
    """A distinct name for every column, by which the planner maps and mends it."""
    names: list[str] = []
    for position in range(width):
        name = str(tidy(_at(header, position))) or f"Column {position + 1}"
        choices = (name if copy == 1 else f"{name} ({copy})" for copy in count(1))
        names.append(next(choice for choice in choices if choice not in names))
    return names


def _is_units(row: Row) -> bool:
    cells = [cell for cell in map(tidy, row.cells) if not is_blank(cell)]
    if any(standard_number(cell, ".") for cell in cells):
        return False
    units = [
        cell for cell in cells if squash(cell) in UNITS or cell == "°" or cell[0] + cell[-1] in ("()", "[]")
    ]
    return 2 * len(units) > len(cells) or len(units) > 1


def _check_widths(header: Row, rows: Sequence[Row], separator: str, findings: Findings) -> None:
    """A separator too many or too few moves cells into the wrong columns."""
    width = len(header.cells)
    usual = max(width, min((len(row.cells) for row in rows), default=0))
    uneven = []
    for row in rows:
        if len(row.cells) > width and "".join(row.cells[width:]).strip():
            cause = (
                f"The row has {len(row.cells)} cells and the header {width}. "
                f"A name or number with {separator!r} in it needs quotation marks."
            )
            findings.file_fault(cause, row.number)
        elif len(row.cells) not in (1, width, usual):
            uneven.append(row.number)
    findings.warn_each(
        "Check that no cell has slipped in these rows, which differ in length from the header: {}.", uneven
    )


def _corrected(
    rows: list[Row], headers: Sequence[str], corrections: Mapping[tuple[int, str], str]
) -> list[Row]:
    if not corrections:
        return rows
    by_number = {row.number: row for row in rows}
    for (number, header), text in corrections.items():
        if number in by_number and header in headers:
            by_number[number] = _with_cell(by_number[number], headers.index(header), text)
    return [row for row in by_number.values() if "".join(row.cells).strip()]


def _orders_only(sheet: Sheet, header: Row, findings: Findings) -> Sheet:
    rows: list[Row] = []
    totals, remarks, continued = [], [], []
    for row in sheet.rows:
        placed = sheet.is_placed(row)
        if row.cells == header.cells:
            remarks.append(row)
        elif not placed and _says_total(row):
            totals.append(row)
        elif not placed and _is_remark(sheet, row):
            remarks.append(row)
        elif not placed and rows and _continues(sheet, row):
            continued.append(row.number)
            rows.append(_filled_from(sheet, row, rows[-1]))
        else:
            rows.append(row)
    if len(rows) > 2 and _adds_up(sheet, rows[-1], rows[:-1]):
        totals.append(rows.pop())
    findings.note_each("Left out, as a total: {}.", map(_described, totals))
    findings.warn_each("Left out, with neither a place nor a quantity: {}.", map(_described, remarks))
    findings.note_each("These rows name no customer, and go with the row above: {}.", continued)
    return replace(sheet, rows=tuple(rows))


def _says_total(row: Row) -> bool:
    label = next((words for words in map(split_words, row.cells) if any(map(str.isalpha, words))), [""])
    return any(_TOTAL.fullmatch(word) for word in (label[0], label[-1]))


def _is_remark(sheet: Sheet, row: Row) -> bool:
    lone_cell = sum(not is_blank(tidy(cell)) for cell in row.cells) <= 1
    has_quantity = any(standard_number(sheet.cell(row, name), ".") for name in (*ZONES, "quantity"))
    is_empty = not any(sheet.cell(row, name) for name in sheet.positions)
    return (is_empty or (lone_cell and not has_quantity)) and sheet.id(row) != DEPOT_ID


def _continues(sheet: Sheet, row: Row) -> bool:
    """Whether it is a further product under a customer named once, as merged cells leave it."""
    return not sheet.id(row) and any(sheet.cell(row, name) for name in ("zone", *FLAGS))


def _filled_from(sheet: Sheet, row: Row, above: Row) -> Row:
    for name in ("id", "date"):
        if sheet.has(name) and not sheet.cell(row, name):
            row = _with_cell(row, sheet.positions[name], _at(above, sheet.positions[name]))
    return row


def _adds_up(sheet: Sheet, last: Row, rows: Sequence[Row]) -> bool:
    """Whether the last row is a total with no label, or one that sums even the coordinates."""
    names = [name for name in (*ZONES, "quantity") if sheet.has(name)]
    if sheet.is_placed(last):
        if not _says_total(last) or (sheet.literal and not sheet.geographic):
            return False
        names += [name for name in COORDINATES if sheet.has(name)]
    elif sheet.has("id") and sheet.id(last):
        return False

    def total(of: Sequence[Row], name: str, mark: str) -> float:
        return sum(float(standard_number(sheet.cell(row, name), mark) or 0) for row in of)

    return any(
        all(math.isclose(total([last], name, mark), total(rows, name, mark), rel_tol=1e-4) for name in names)
        and sum(any(total([row], name, mark) for name in (*ZONES, "quantity")) for row in rows) > 1
        for mark in DECIMAL_MARKS
    )


def _with_depot(sheet: Sheet, findings: Findings) -> Sheet:
    """Where no id is "depot", take a row that orders nothing and is called "Warehouse" or the like."""
    if sheet.literal or not sheet.has("id") or any(sheet.id(row) == DEPOT_ID for row in sheet.rows):
        return sheet
    idle = [
        row
        for row in sheet.rows
        if not any(sheet.cell(row, name).strip("0.,") for name in (*ZONES, "quantity") if sheet.has(name))
    ]
    depots = {row for row in idle if any(_names_depot(cell) for cell in row.cells)}
    if len({sheet.id(row) for row in depots}) != 1:
        return sheet
    findings.note_each("Taken as the depot: {}.", map(_described, sorted(depots)))
    rows = (_with_cell(row, sheet.positions["id"], DEPOT_ID) if row in depots else row for row in sheet.rows)
    return replace(sheet, rows=tuple(rows))


def _names_depot(cell: str) -> bool:
    return squash(cell) in DEPOT_WORDS or DEPOT_ID in split_words(cell)
