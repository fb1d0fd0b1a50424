"""Refusing a file of too many customers before all of it is read."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from mtjd_core.files.orders.columns import COORDINATES, TIMES
from mtjd_core.files.orders.dates import split_date
from mtjd_core.files.orders.mapped_table import MappedTable
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.table import Row, cell_at, tidy
from mtjd_core.model.orders import MAX_CUSTOMERS

SURELY_TOO_MANY = MAX_CUSTOMERS + 100  # a few rows are no customers; the exact count comes later
TOO_MANY = f"There are more than {MAX_CUSTOMERS:,} customers, and the limit is {MAX_CUSTOMERS:,} a day."


def refuse_too_many(opening: MappedTable, rows: Iterable[Row], log: ReadLog) -> None:
    """Count each day's ids in `rows`, whose columns are those of the file's `opening`, and stop at the limit."""
    at = opening.positions
    ids, places = at.get("id"), next(at[name] for name in COORDINATES if name in at)
    dates = next((at[name] for name in ("date", "window", *TIMES) if name in at), None)

    @lru_cache(maxsize=4096)
    def day_of(cell: str) -> str:
        return split_date(tidy(cell))[0] or (cell if "date" in at else "")

    cells: dict[str, set[object]] = defaultdict(set)
    names: dict[str, set[object]] = defaultdict(set)
    for row in rows:
        day, cell = day_of(cell_at(row, dates)), row.number if ids is None else cell_at(row, ids)
        if cell not in cells[day] and any(map(str.isdigit, cell_at(row, places))):  # a subtotal has no place
            cells[day].add(cell)
            names[day].add(tidy(str(cell)))
            if len(names[day]) > SURELY_TOO_MANY:
                log.file_fault(TOO_MANY)
                log.raise_faults()
