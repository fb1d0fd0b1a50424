"""The orders that a planner has loaded, with any edits, and the upload that they came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pandas as pd

from mtjd_core.files.canonical import guard_text, number_text, order_columns, order_rows
from mtjd_core.files.orders import OrderFile, OrderFileError, ReadOptions, read_order_file, read_order_rows, sheet_names
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.ui.forms import DepotForm, time_text

TEXT_COLUMNS = ("id", "window_start", "window_end", "earliest", "latest")


@dataclass(frozen=True)
class Upload:
    """A file and the planner's answers about it. It gives either `read` or `error`."""

    name: str
    data: bytes = field(repr=False)
    options: ReadOptions
    read: OrderFile | None
    error: OrderFileError | None

    @classmethod
    def of(cls, name: str, data: bytes, options: ReadOptions) -> "Upload":
        try:
            return cls(name, data, options, read_order_file(data, name, options), None)
        except OrderFileError as error:
            return cls(name, data, options, None, error)

    def again(self, **changes: Any) -> "Upload":
        return Upload.of(self.name, self.data, replace(self.options, **changes))

    @cached_property
    def sheets(self) -> tuple[str, ...]:
        """Of a workbook that can be opened."""
        try:
            return sheet_names(self.data)
        except InputError:
            return ()

    @property
    def outcome(self) -> OrderFile | OrderFileError:
        outcome = self.read or self.error
        assert outcome is not None
        return outcome


@dataclass(frozen=True)
class Day:
    """`orders` has no depot, which is kept as a form. While `table` has an error, `orders` is its last good state."""

    orders: Orders
    table: pd.DataFrame | None = None
    error: str | None = None


@dataclass
class OrderBook:
    label: str
    days: dict[str, Day]
    date: str
    depots: dict[str, DepotForm]
    """For the days whose orders name their depot. Days with the same depot share one form."""

    @classmethod
    def of(cls, label: str, days: dict[str, Orders]) -> "OrderBook":
        forms = {orders.depot: DepotForm.of(orders.depot) for orders in days.values() if orders.depot}
        depots = {date: forms[orders.depot] for date, orders in days.items() if orders.depot}
        without_depots = {date: Day(replace(orders, depot=None)) for date, orders in days.items()}
        return cls(label, without_depots, next(iter(days)), depots)

    @property
    def day(self) -> Day:
        return self.days[self.date]

    @property
    def title(self) -> str:
        return f"{self.label}, {self.date}" if len(self.days) > 1 else self.label

    def table(self) -> pd.DataFrame:
        if self.day.table is None:
            self.days[self.date] = replace(self.day, table=_as_table(self.day.orders))
        assert self.day.table is not None
        return self.day.table

    def edit(self, table: pd.DataFrame) -> None:
        table = table.reset_index(drop=True)
        if table.equals(self.table()):
            return
        try:
            self.days[self.date] = Day(_as_orders(table), table)
        except InputError as error:
            self.days[self.date] = Day(self.day.orders, table, str(error))


def _as_table(orders: Orders) -> pd.DataFrame:
    columns = order_columns(orders)
    table = pd.DataFrame([row[: len(columns)] for row in order_rows(orders)], columns=columns, dtype=object)
    for column in columns:
        if column in TEXT_COLUMNS:
            table[column] = [cell if isinstance(cell, str) else time_text(cell) for cell in table[column]]
    return table.astype({column: "string" if column in TEXT_COLUMNS else "float64" for column in columns})


def _as_orders(table: pd.DataFrame) -> Orders:
    rows = [_as_text(row) for row in table.itertuples(index=False)]
    orders = read_order_rows(list(table.columns), rows, "The table").day()
    if orders.depot:
        raise InputError("The table has a row for the depot. Set the depot under Fleet and rules instead.")
    return orders


def _as_text(cells: Sequence[Any]) -> list[str]:
    return ["" if pd.isna(cell) else guard_text(cell) if isinstance(cell, str) else number_text(cell) for cell in cells]
