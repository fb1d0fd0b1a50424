"""Finding a table's header, and the rows below it."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count, zip_longest

from mtjd_core.files.orders.columns import COORDINATES
from mtjd_core.files.orders.date_headers import date_column
from mtjd_core.files.orders.formatting import filled_down, spread_across, without_hidden
from mtjd_core.files.orders.grid import Grid
from mtjd_core.files.orders.mapped_table import described, with_cell
from mtjd_core.files.orders.options import ReadOptions
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.orders.vocabulary import UNITS, in_english, recognise, squash
from mtjd_core.files.orders.working_day_words import names_measure, weight_header
from mtjd_core.files.table import HEADER_SEARCH_ROWS, Row, Table, cell_at, tidy
from mtjd_core.files.table.numbers import is_blank, standard_number
from mtjd_core.model.zones import ZONES

_MAX_COLUMNS = 2000


def fields_in_header(table: Table, options: ReadOptions) -> set[str]:
    """What a table's header seems to name, by which a workbook's sheets are told apart."""
    header = _header(table, options)
    return _fields_named(header[1], options) if header else set()


def find_grid(table: Table, options: ReadOptions, log: ReadLog, taken: Collection[str] = ()) -> Grid:
    """A table of places is given the names that the orders' columns have `taken`, and keeps its own apart."""
    if not table.rows:
        log.file_fault("There are no rows.")
        log.raise_faults()
    first, header = _header(table, options) or (0, Row(0, ()))
    log.has_header = bool(header.cells)
    if first != header.number:
        log.notes.append(f"Rows {first} and {header.number} were read as one header.")
    above = (row for row in table.rows[:HEADER_SEARCH_ROWS] if row.number < first)
    log.note_each("Left out, above the header: {}.", map(described, above))
    rows = [row for row in table.rows if row.number > header.number]
    units = rows.pop(0) if rows and _is_units(rows[0]) else Row(0, ())
    if units.cells:
        log.notes.append(f"Row {units.number} was read as the columns' units.")
    if table.separator and header.cells:
        _check_widths(header, rows, table.separator, log)
    width = max(len(row.cells) for row in (header, *rows))
    if len(header.cells) > _MAX_COLUMNS:
        log.warnings.append(f"Only the first {_MAX_COLUMNS:,} columns were read.")
    names = _column_names(header, min(width, _MAX_COLUMNS), taken)
    rows = filled_down(corrected(rows, names, options.corrections), names, table.formatting)
    positions = {
        name: at
        for at, name in enumerate(names)
        if cell_at(header, at) or any(not is_blank(tidy(cell_at(row, at))) for row in rows)
    }
    grid = Grid(table, header, units, tuple(rows), positions)
    return without_hidden(grid, options.skip_hidden, log)


def _fields_named(row: Row, options: ReadOptions) -> set[str]:
    fields = set()
    for cell in map(tidy, row.cells[:_MAX_COLUMNS]):
        if cell in options.columns:
            fields.add(options.columns[cell])
        elif guess := recognise(cell):
            fields.add(guess[0])
    dated = {column[1] for cell in row.cells[:_MAX_COLUMNS] if (column := date_column(tidy(cell))) and column[1]}
    is_title = "date" in fields and fields.isdisjoint(COORDINATES)  # "Date:", and the date beside it
    return fields | dated if dated and not (is_title or _holds_figures(row)) else fields


def _holds_figures(row: Row) -> bool:
    """As a row of orders does. Dates do not count, since they may head columns."""
    cells = [tidy(cell) for cell in row.cells[:_MAX_COLUMNS]]
    cells = cells[0].split() if len(cells) == 1 else cells
    figures = [cell for cell in cells if standard_number(cell, ".") and not date_column(cell)]
    return len(figures) > 1 and 3 * len(figures) >= sum(map(bool, cells))


def _header(table: Table, options: ReadOptions) -> tuple[int, Row] | None:
    """The number of its first row, and its names as one row. None where the table has no header."""
    rows = table.rows[:HEADER_SEARCH_ROWS]
    scores = [len(_fields_named(row, options)) for row in rows]
    at = scores.index(max(scores))
    if scores[at] < 3 or not _may_head(rows[at], options):
        # In an unknown language, the header is the first row that is as full as most.
        filled = [sum(bool(cell.strip()) for cell in row.cells) for row in rows]
        full = [index for index, cells in enumerate(filled) if cells >= 0.7 * max(filled)]
        is_of_lines = scores[at] == 2 and at in full and not _holds_figures(rows[at])  # an id and a quantity
        at = at if is_of_lines else full[0]
        if not _may_head(rows[at], options):
            return None
    for upper, lower in ((at - 1, at), (at, at + 1)):
        joined = _two_lines(table, rows[upper], rows[lower], options) if upper >= 0 and lower < len(rows) else None
        if joined and (
            len(_fields_named(joined, options)) > scores[at] or _are_merged(table, rows[upper], rows[lower])
        ):
            return rows[upper].number, joined
    return rows[at].number, _with_both_ends(table, rows[at])


def _with_both_ends(table: Table, header: Row) -> Row:
    """As where "Window" is merged over its start and its end."""
    for merge in table.formatting.merges:
        if merge.rows[0] == header.number and len(merge.columns) == 2:
            (start, end), name = merge.columns, tidy(cell_at(header, merge.columns[0]))
            is_window = name and (recognise(f"{name} from") or [""])[0] == "window_start"
            if is_window and any(cell_at(row, end) for row in table.rows[:HEADER_SEARCH_ROWS]):
                header = with_cell(with_cell(header, start, f"{name} from"), end, f"{name} to")
    return header


def _may_head(row: Row, options: ReadOptions) -> bool:
    fields = _fields_named(row, options)
    is_placed = fields >= {"lat", "lon"} or fields >= {"x", "y"} or len(fields) > 3
    return is_placed or not _holds_figures(row) or any(tidy(cell) in options.columns for cell in row.cells)


def _are_merged(table: Table, upper: Row, lower: Row) -> bool:
    return any(upper.number in merge.rows and lower.number in merge.rows for merge in table.formatting.merges)


def _two_lines(table: Table, upper: Row, lower: Row, options: ReadOptions) -> Row | None:
    """A header of two lines has names that are merged across both, or over several of the lower."""
    if upper.number != lower.number - 1 or sum(bool(cell.strip()) for cell in upper.cells) < 2:
        return None
    if any(standard_number(tidy(cell), ".") for cell in lower.cells) and not _may_head(lower, options):
        return None
    highs, lows = spread_across(upper, table.formatting), [tidy(cell) for cell in lower.cells]
    if highs == upper.cells and not _are_merged(table, upper, lower):
        if _fills_gaps(upper, lower):
            highs = _carried_right(upper, lower)
        elif len(_fields_named(upper, options)) > len(_fields_named(lower, options)):
            return None  # the lower is a row of units or of orders
    pairs = zip_longest(map(tidy, highs), lows, fillvalue="")

    def may_stand_alone(high: str, low: str) -> bool:
        """ "Frozen" under "Weight" must stay a weight for a payload."""
        return lows.count(low) == 1 and not (options.weights and low and weight_header(f"{high} {low}"))

    return Row(lower.number, tuple(_joined(high, low, may_stand_alone(high, low)) for high, low in pairs))


def _fills_gaps(upper: Row, lower: Row) -> bool:
    """As merged cells are left when a workbook is saved as CSV: each line has names where the other has none."""
    pairs = {(bool(a.strip()), bool(b.strip())) for a, b in zip_longest(upper.cells, lower.cells, fillvalue="")}
    return {(True, False), (False, True)} <= pairs and not any(standard_number(tidy(c), ".") for c in lower.cells)


def _carried_right(upper: Row, lower: Row) -> tuple[str, ...]:
    cells: list[str] = []
    for high, low in zip_longest(upper.cells, lower.cells, fillvalue=""):
        is_under_last = cells and low.strip() and not high.strip() and cell_at(lower, len(cells) - 1).strip()
        cells.append(cells[-1] if is_under_last else high)
    return tuple(cells)


def _joined(high: str, low: str, may_stand_alone: bool) -> str:
    """The lower name where it is enough, as "Lat" is under "Location"; else both, as "Frozen kg"."""
    both = f"{high} {low}".strip()
    alone, together = recognise(low), recognise(both)
    if low and not together and (recognise(high) or [""])[0] in ZONES:
        return f"{high}: {low}"  # one of a zone's products
    if not may_stand_alone or date_column(both) or not low:
        return both
    if alone:
        return both if together and together[0] != alone[0] else low
    return both if together or recognise(high) else low


def _column_names(header: Row, width: int, taken: Collection[str]) -> list[str]:
    """A distinct name for every column, by which the planner maps and mends it."""
    names: dict[str, None] = {}
    for position in range(width):
        name = str(tidy(cell_at(header, position))) or f"Column {position + 1}"
        name = f"{name} (places)" if name in taken else name
        choices = (name if copy == 1 else f"{name} ({copy})" for copy in count(1))
        names[next(choice for choice in choices if choice not in names and choice not in taken)] = None
    return list(names)


def _is_units(row: Row) -> bool:
    cells = [cell for cell in map(tidy, row.cells) if not is_blank(cell)]
    if any(standard_number(cell, ".") for cell in cells):
        return False
    units = [cell for cell in cells if _is_unit(cell)]
    return 2 * len(units) > len(cells) or len(units) > 1


def _is_unit(cell: str) -> bool:
    if names_measure(cell):
        return True
    return (
        cell == "°" or cell[0] + cell[-1] in ("()", "[]") or squash(cell) in UNITS or "".join(in_english(cell)) in UNITS
    )


def _check_widths(header: Row, rows: Sequence[Row], separator: str, log: ReadLog) -> None:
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
            log.file_fault(cause, row.number)
        elif len(row.cells) not in (1, width, usual):
            uneven.append(row.number)
    log.warn_each("Check that no cell has slipped in these rows, which differ in length from the header: {}.", uneven)


def corrected(rows: list[Row], headers: Sequence[str], corrections: Mapping[tuple[int, str], str]) -> list[Row]:
    if not corrections:
        return rows
    by_number = {row.number: row for row in rows}
    for (number, header), text in corrections.items():
        if number in by_number and header in headers:
            by_number[number] = with_cell(by_number[number], headers.index(header), text)
    return [row for row in by_number.values() if "".join(row.cells).strip()]
