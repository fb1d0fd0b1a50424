"""Writing CSV, and orders in their canonical form."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from mtjd_core.model.clock import clock
from mtjd_core.model.orders import DEPOT_ID, Orders
from mtjd_core.model.zones import ZONES

Cell = str | float | None
_FORMULA_STARTS = ("=", "+", "-", "@")


def guard_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.lstrip("'").startswith(_FORMULA_STARTS) else text


def unguard_text(text: str) -> str:
    return text[1:] if text.startswith("'") and text.lstrip("'").startswith(_FORMULA_STARTS) else text


def number_text(value: float) -> str:
    """The shortest decimals that read back as the same number, never with an exponent."""
    text = repr(float(value) + 0.0)  # several times as quick as numpy, which matters in a large matrix
    return np.format_float_positional(float(value), trim="-") if "e" in text else text.removesuffix(".0")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Every CSV that we write goes through here, so that users' text stays text."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in (header, *rows):
        writer.writerow(_cell_text(cell) for cell in row)
    return text.getvalue()


def time_cell(minutes: float | None) -> Cell:
    """HH:MM where that loses nothing, and minutes otherwise."""
    return clock(minutes) if minutes is not None and minutes == round(minutes) else minutes


def orders_csv(orders: Orders) -> str:
    return days_csv({"": orders})


def days_csv(days: Mapping[str, Orders]) -> str:
    """One file for several days has a date column. A single day needs none."""
    header = order_columns(*days.values())
    rows = ((date, *row[: len(header)]) for date, orders in days.items() for row in order_rows(orders))
    skipped = 0 if len(days) > 1 else 1
    return csv_text(["date", *header][skipped:], (row[skipped:] for row in rows))


def order_columns(*days: Orders) -> list[str]:
    customers = (customer for orders in days for customer in orders.customers)
    has_outer = any(customer.earliest is not None or customer.latest is not None for customer in customers)
    columns = ["id", *axes(days[0].geographic), *ZONES, "window_start", "window_end", "service"]
    return [*columns, "earliest", "latest"] if has_outer else columns


def order_rows(orders: Orders) -> Iterator[list[Cell]]:
    """In the order of `order_columns`, with the two optional cells always there."""
    if depot := orders.depot:
        yield [
            DEPOT_ID,
            *depot.point,
            0,
            0,
            0,
            time_cell(depot.opens),
            time_cell(depot.closes),
            0,
            None,
            None,
        ]
    for customer in orders.customers:
        window = time_cell(customer.window_start), time_cell(customer.window_end)
        outer = time_cell(customer.earliest), time_cell(customer.latest)
        yield [customer.id, *customer.point, *customer.demand, *window, customer.service, *outer]


def axes(geographic: bool) -> tuple[str, str]:
    return ("lat", "lon") if geographic else ("x", "y")


def _cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return guard_text(cell) if isinstance(cell, str) else number_text(cell)
