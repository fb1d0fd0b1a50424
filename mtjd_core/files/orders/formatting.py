"""What a workbook's formatting means for its orders: merged cells, hidden ones, doubtful formulas and its epoch."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import replace

from mtjd_core.files.orders.columns import TIMES
from mtjd_core.files.orders.dates import DAYS_TO_1904, SERIAL_DAYS
from mtjd_core.files.orders.grid import Grid
from mtjd_core.files.orders.mapped_table import MappedTable, Origin, described, moved, with_cell
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.table import NumberCell, Row, cell_at
from mtjd_core.files.table.rows import Formatting


def filled_down(rows: list[Row], names: Sequence[str], formatting: Formatting) -> list[Row]:
    """A merged cell holds for every row that it covers."""
    filled, numbers = list(rows), [row.number for row in rows]
    for merge in formatting.merges:
        covered, position = _covered(numbers, merge.rows), merge.columns[0]
        if covered and position < len(names) and (cell := cell_at(rows[covered[0]], position)):
            copy = moved(cell, Origin(None, numbers[covered[0]], names[position]))
            for at in covered[1:]:
                filled[at] = with_cell(filled[at], position, copy)
    return filled


def spread_across(row: Row, formatting: Formatting) -> tuple[str, ...]:
    """The row's cells, with a merged one in every column that it covers."""
    for merge in (merge for merge in formatting.merges if merge.rows[0] == row.number):
        for position in merge.columns[1:]:
            row = with_cell(row, position, cell_at(row, merge.columns[0]))
    return row.cells


def without_hidden(grid: Grid, skip: bool, log: ReadLog) -> Grid:
    """Hidden cells are read unless the planner says otherwise, since a filter may hide true orders."""
    formatting = grid.table.formatting
    rows = [row for row in grid.rows if row.number in formatting.hidden_rows]
    columns = [name for name, at in grid.positions.items() if at in formatting.hidden_columns]
    if not (rows or columns):
        return grid
    named = [f"the column {name!r}" for name in columns]
    if not skip:
        _warn_of_hidden(named, log)
        log.hidden_rows = formatting.hidden_rows
        return grid
    log.note_each("Left out, as hidden: {}.", [*named, *map(described, rows)])
    shown = tuple(row for row in grid.rows if row.number not in formatting.hidden_rows)
    return replace(grid, rows=shown, positions={name: at for name, at in grid.positions.items() if name not in columns})


def warn_of_hidden_rows(mapped: MappedTable, rows: Iterable[Row], log: ReadLog) -> None:
    _warn_of_hidden([described(row) for row in sorted(rows) if row.number in mapped.hidden_rows], log)


def _warn_of_hidden(names: Sequence[str], log: ReadLog) -> None:
    log.warn_each("Hidden in the workbook, but read all the same: {}.", names)
    log.remedies += ["skip_hidden"] * bool(names)


def with_formatting(mapped: MappedTable, grid: Grid, log: ReadLog) -> MappedTable:
    """What can be settled only once the columns are known."""
    formatting, used = grid.table.formatting, {at: mapped.headers[name] for name, at in mapped.positions.items()}
    numbers = {row.number for row in mapped.rows} if formatting.doubtful else set()
    log.warn_each(
        "These formulas give nothing, and may never have been calculated: {}. "
        "Open the file in a spreadsheet, and save it again.",
        (f"{used[at]!r} in row {number}" for number, at in formatting.doubtful if at in used and number in numbers),
    )
    mapped = _merged_amounts_once(mapped, formatting, log) if formatting.merges else mapped
    mapped = replace(mapped, hidden_rows=formatting.hidden_rows)
    return _counted_from_1900(mapped) if formatting.from_1904 else mapped


def _covered(numbers: Sequence[int], rows: range) -> range:
    return range(bisect_left(numbers, rows.start), bisect_left(numbers, rows.stop))


def _merged_amounts_once(mapped: MappedTable, formatting: Formatting, log: ReadLog) -> MappedTable:
    """A customer's rows add up, so a quantity merged over them must not count again in each."""
    rows, numbers = list(mapped.rows), [row.number for row in mapped.rows]
    amounts = {mapped.positions[name]: name for name in mapped.summed}
    over_rows, over_columns = [], []
    for merge in formatting.merges:
        covered, name = _covered(numbers, merge.rows), amounts.get(merge.columns[0])
        if not (name and covered and mapped.cell(rows[covered[0]], name)):
            continue
        where = f"{mapped.headers[name]!r} in row {merge.rows[0]}"
        over_rows += [where] * (len(covered) > 1)
        over_columns += [where] * any(at in amounts for at in merge.columns[1:])
        seen = set()
        for at in covered:
            if (owner := (mapped.id(rows[at]), mapped.cell(rows[at], "date"))) in seen:
                rows[at] = with_cell(rows[at], merge.columns[0], "")
            seen.add(owner)
    log.warn_each("A quantity merged over several rows counts once for each customer in them: {}.", over_rows)
    log.warn_each("A quantity merged over several columns counts for the first alone: {}.", over_columns)
    return replace(mapped, rows=tuple(rows))


def _counted_from_1900(mapped: MappedTable) -> MappedTable:
    """Cells formatted as dates come as dates. Bare numbers still count from the workbook's own first day."""
    rows = list(mapped.rows)
    for name in filter(mapped.has, ("date", *TIMES, "ready")):
        position = mapped.positions[name]
        days = {
            at: float(cell) for at, row in enumerate(rows) if isinstance(cell := cell_at(row, position), NumberCell)
        }
        is_serial = all(SERIAL_DAYS.start <= day < SERIAL_DAYS.stop for day in days.values())
        if is_serial and (name == "date" or any(day % 1 for day in days.values())):
            for at, day in days.items():
                rows[at] = with_cell(rows[at], position, NumberCell(f"{day + DAYS_TO_1904:.15g}"))
    return replace(mapped, rows=tuple(rows))
