"""A table with a column for each date, and turning it into a row for each."""

from collections import defaultdict
from dataclasses import replace

from mtjd_core.files.orders.date_headers import date_column
from mtjd_core.files.orders.mapped_table import MappedTable, Origin, field_of, moved, numbered
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.table import Row, cell_at
from mtjd_core.files.table.rows import MAX_ROWS
from mtjd_core.model.orders import DEPOT_ID


def has_date_columns(mapped: MappedTable) -> bool:
    return not mapped.has("date") and all(date_column(mapped.headers[name]) for name in mapped.amounts)


def row_for_each_date(mapped: MappedTable, log: ReadLog) -> MappedTable:
    by_date: dict[str, list[str]] = defaultdict(list)
    for name in mapped.summed:
        if column := date_column(mapped.headers[name]):
            by_date[column[0]].append(name)
    log.notes.append("Each date's column was read as a day. Whoever has nothing in it has no order that day.")
    slots = {
        name: slot
        for names in by_date.values()
        for name, slot in zip(names, numbered(map(field_of, names)), strict=True)
    }
    kept = [name for name in mapped.positions if name not in slots]
    amounts = list(dict.fromkeys(slots.values()))
    dates = {
        text: moved(text, Origin(None, mapped.header_row, mapped.headers[names[0]])) for text, names in by_date.items()
    }
    rows: list[Row] = []
    ordering = {DEPOT_ID}
    for row in mapped.rows:
        cells = [cell_at(row, mapped.positions[name]) for name in kept]
        if mapped.id(row) == DEPOT_ID:
            rows.append(Row(row.number, tuple(cells)))
            continue
        for text, names in by_date.items():
            ordered = {
                slots[name]: moved(cell, Origin(None, row.number, mapped.headers[name]))
                for name in names
                if (cell := mapped.cell(row, name)).strip("0.,")
            }
            if ordered:
                rows.append(Row(row.number, (*cells, dates[text], *(ordered.get(slot, "") for slot in amounts))))
                ordering.add(mapped.id(row))
        if len(rows) > MAX_ROWS:
            log.file_fault(f"There are more orders than the limit of {MAX_ROWS:,}.")
            log.raise_faults()
    log.note_each(
        "Nothing is ordered on any day by {}.", (name for name in map(mapped.id, mapped.rows) if name not in ordering)
    )
    headers = {slot: mapped.headers[name] for name, slot in reversed(slots.items())}
    names = [*kept, "date", *amounts]
    return replace(
        mapped,
        rows=tuple(rows),
        headers={name: mapped.headers[name] for name in kept} | {"date": headers[amounts[0]]} | headers,
        units=mapped.units | {slot: mapped.units[name] for name, slot in reversed(slots.items())},
        positions={name: at for at, name in enumerate(names)},
    )
