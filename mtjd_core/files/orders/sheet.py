"""A table whose columns are known, read by field."""

from collections.abc import Iterator
from dataclasses import dataclass

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.orders.findings import Fault
from mtjd_core.files.table import Row, tidy
from mtjd_core.files.table.numbers import is_blank
from mtjd_core.model.orders import DEPOT_ID, clean_id


@dataclass(frozen=True)
class Sheet:
    """The rows of orders. `literal` marks the canonical form, in which nothing is guessed."""

    rows: tuple[Row, ...]
    headers: dict[str, str]
    positions: dict[str, int]
    units: dict[str, str]
    separator: str | None
    literal: bool
    depot_name: str | None = None
    """The depot's id in the file, where that is not "depot"."""

    def has(self, *names: str) -> bool:
        return not self.positions.keys().isdisjoint(names)

    @property
    def geographic(self) -> bool:
        return not self.has("x")

    def cell(self, row: Row, name: str) -> str:
        """The field's tidied text; empty where it is blank or has no column."""
        if name not in self.positions:
            return ""
        cell = tidy(cell_at(row, self.positions[name]))
        return "" if is_blank(cell) else cell

    def id(self, row: Row) -> str:
        if not self.has("id"):
            return f"Row {row.number}"
        cell = cell_at(row, self.positions["id"])
        if cell.startswith('="') and cell.endswith('"') and len(cell) > 2:  # how exports keep a spreadsheet off 0042
            cell = cell[2:-1]
        text = unguard_text(clean_id(cell) if self.literal else str(tidy(cell)))
        return DEPOT_ID if text.lower() == DEPOT_ID else text

    def values(self, *names: str) -> Iterator[tuple[Row, str, str]]:
        """Each distinct cell of these fields that is not blank, with the first row to hold it."""
        for name in filter(self.has, names):
            position = self.positions[name]
            firsts = {cell_at(row, position): row for row in reversed(self.rows)}
            for row in sorted(firsts.values()):
                if cell := self.cell(row, name):
                    yield row, name, cell

    def fault(self, row: Row, name: str, cause: str) -> Fault:
        value = tidy(cell_at(row, self.positions.get(name)))
        return Fault(row.number, self.headers.get(name), self.id(row) or None, str(value), cause)


def cell_at(row: Row, position: int | None) -> str:
    return row.cells[position] if position is not None and position < len(row.cells) else ""


def with_cell(row: Row, position: int, text: str) -> Row:
    cells = [*row.cells, *[""] * (position + 1 - len(row.cells))]
    cells[position] = text
    return Row(row.number, tuple(cells))


def described(row: Row) -> str:
    return f"row {row.number} ({' '.join(filter(None, map(tidy, row.cells[:10])))[:50]})"
