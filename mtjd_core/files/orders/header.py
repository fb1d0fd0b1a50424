"""Finding the orders in a table: its header, its columns and the rows below."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count, zip_longest

from mtjd_core.files.orders.columns import CANONICAL, map_columns
from mtjd_core.files.orders.findings import Findings
from mtjd_core.files.orders.options import ReadOptions
from mtjd_core.files.orders.sheet import Sheet, cell_at, described, with_cell
from mtjd_core.files.orders.special_rows import orders_only, with_depot
from mtjd_core.files.orders.words import UNITS, recognise, squash
from mtjd_core.files.table import Row, Table, tidy
from mtjd_core.files.table.numbers import is_blank, standard_number

_HEADER_SEARCH_ROWS = 50
_MAX_COLUMNS = 500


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
    if above and (joined := _with_upper_line(header, above[-1], options)):
        findings.notes.append(f"Rows {above.pop().number} and {header.number} were read as one header.")
        header = joined
    findings.note_each("Left out, above the header: {}.", map(described, above))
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
        cells = map(tidy, {cell_at(row, position) for row in rows})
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
        units={name: f"{fields[name]} {cell_at(Row(0, tuple(units)), at)}" for name, at in positions.items()},
        separator=table.separator,
        literal=table.separator in (",", None) and not table.sheet and set(header.cells) <= CANONICAL,
    )
    if not sheet.has("id"):
        findings.warnings.append("No column names the customers, so each is named after its row.")
    return with_depot(orders_only(sheet, header, findings), findings)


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


def _with_upper_line(header: Row, upper: Row, options: ReadOptions) -> Row | None:
    """A header of two lines has gaps in the lower, under the names that are merged across both."""
    if upper.number != header.number - 1 or sum(bool(cell.strip()) for cell in upper.cells) < 2:
        return None
    cells = tuple(low if low.strip() else high for low, high in zip_longest(header.cells, upper.cells, fillvalue=""))
    joined = Row(header.number, cells)
    return joined if _fields_named(joined, options) > _fields_named(header, options) else None


def _header_names(header: Row, width: int) -> list[str]:
    """A distinct name for every column, by which the planner maps and mends it."""
    names: list[str] = []
    for position in range(width):
        name = str(tidy(cell_at(header, position))) or f"Column {position + 1}"
        choices = (name if copy == 1 else f"{name} ({copy})" for copy in count(1))
        names.append(next(choice for choice in choices if choice not in names))
    return names


def _is_units(row: Row) -> bool:
    cells = [cell for cell in map(tidy, row.cells) if not is_blank(cell)]
    if any(standard_number(cell, ".") for cell in cells):
        return False
    units = [cell for cell in cells if squash(cell) in UNITS or cell == "°" or cell[0] + cell[-1] in ("()", "[]")]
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


def _corrected(rows: list[Row], headers: Sequence[str], corrections: Mapping[tuple[int, str], str]) -> list[Row]:
    if not corrections:
        return rows
    by_number = {row.number: row for row in rows}
    for (number, header), text in corrections.items():
        if number in by_number and header in headers:
            by_number[number] = with_cell(by_number[number], headers.index(header), text)
    return [row for row in by_number.values() if "".join(row.cells).strip()]
