"""Sorting rows into days and customers."""

from collections.abc import Callable
from datetime import date
from itertools import islice

from mtjd_core.files.orders.columns import TIMES
from mtjd_core.files.orders.dates import split_date
from mtjd_core.files.orders.lines import UNCALCULATED, LineReader
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.orders.times import DAY
from mtjd_core.files.table import Row
from mtjd_core.files.table.rows import NO_RESULT
from mtjd_core.model.orders import DEPOT_ID, MAX_CUSTOMERS

Day = dict[str, list[Row]]
"""Each id's rows, the depot's among them."""


def group_rows(reader: LineReader) -> dict[date | None, Day]:
    """Days in order. A file with no dates has the one day None."""
    mapped, log = reader.mapped, reader.log
    day_of = _day_finder(reader)
    days: dict[date | None, Day] = {}
    for row in mapped.rows:
        if not (name := mapped.id(row)):
            log.faults.append(mapped.fault(row, "id", "The customer has no id."))
        elif name == NO_RESULT and not mapped.literal:
            log.faults.append(mapped.fault(row, "id", UNCALCULATED))
            name = ""
        days.setdefault(day_of(row), {}).setdefault(name or f"Row {row.number}", []).append(row)
    if len(days) > 1 and None in days:
        _share_undated(reader, days)
    if len(days) > 1:  # a depot open on a day with no orders makes no day
        days = {day: rows for day, rows in days.items() if set(rows) != {DEPOT_ID}}
    days = {day: days[day] for day in sorted(days, key=lambda d: d or date.min)}
    if not any(set(rows) - {DEPOT_ID} for rows in days.values()) and not (mapped.literal and days):
        log.file_fault("There are no customers below the header.")
    return days


def _day_finder(reader: LineReader) -> Callable[[Row], date | None]:
    mapped = reader.mapped
    if mapped.has("date"):
        return reader.date
    is_serial = "serial" in reader.conventions.time_styles.values()
    if not is_serial and not any(split_date(cell)[0] for _, _, cell in mapped.values("window", *TIMES)):
        return lambda _: None
    starts = {row.number: start for row in mapped.rows if (start := _dated_start(reader, row))}
    minutes = [day.toordinal() * DAY + start for day, start in starts.values()]
    # Date-times that begin within one night and the next morning are one shift.
    if not starts or max(minutes) - min(minutes) < 0.75 * DAY or len({day for day, _ in starts.values()}) == 1:
        return lambda _: None
    reader.log.notes.append("The orders were sorted into days by the dates on which their windows start.")
    dated = {number: day for number, (day, _) in starts.items()}
    lone_depot = sum(mapped.id(row) == DEPOT_ID for row in mapped.rows) == 1
    return lambda row: None if lone_depot and mapped.id(row) == DEPOT_ID else dated.get(row.number)


def _dated_start(reader: LineReader, row: Row) -> tuple[date, float] | None:
    cells = reader.time_cells(row) or {}
    for column, text in (cells[name] for name in TIMES if name in cells):
        moment = reader.moment(text, column)
        return (moment.day, moment.minutes) if moment and moment.day else None
    return None


def _share_undated(reader: LineReader, days: dict[date | None, Day]) -> None:
    """A depot row with no date serves every day. A customer's row needs one, unless there is but one day."""
    mapped, undated = reader.mapped, days.pop(None)
    if depot := undated.pop(DEPOT_ID, None):
        for rows in days.values():
            rows.setdefault(DEPOT_ID, depot)
    if len(days) == 1:
        [(day, dated)] = days.items()
        reader.log.warn_each(f"Taken to be for {day}, though they have no date: {{}}.", undated)
        for name, own in undated.items():
            dated.setdefault(name, []).extend(own)
        return
    for row in (row for rows in undated.values() for row in rows):
        if not mapped.cell(row, "date"):
            column = next(filter(mapped.has, ("date", "window", *TIMES)))
            reader.log.faults.append(mapped.fault(row, column, "The date is missing."))


def first_customers(rows: Day, keep: int | None, day: date | None, log: ReadLog) -> Day:
    count, when = len(rows) - (DEPOT_ID in rows), f" on {day}" if day else ""
    if min(count, keep or count) > MAX_CUSTOMERS:
        log.file_fault(f"There are {count:,} customers{when}, and the limit is {MAX_CUSTOMERS:,} a day.")
        log.raise_faults()
    if keep is None or count <= keep:
        return rows
    log.notes.append(f"Only the first {keep:,} of the {count:,} customers were kept.")
    kept = {DEPOT_ID, *islice((name for name in rows if name != DEPOT_ID), keep)}
    return {name: lines for name, lines in rows.items() if name in kept}
