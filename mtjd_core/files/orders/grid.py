"""A table's rows below its header, with a name for each column."""

from dataclasses import dataclass, field

from mtjd_core.files.table import Row, Table, cell_at, tidy
from mtjd_core.files.table.numbers import is_blank


@dataclass(frozen=True)
class Grid:
    """`positions` has the columns that have a name or a cell. `units` is the row of units, which may be empty."""

    table: Table
    header: Row
    units: Row
    rows: tuple[Row, ...]
    positions: dict[str, int]
    _columns: dict[str, list[str]] = field(default_factory=dict, init=False, repr=False)

    def column(self, name: str) -> list[str]:
        """Each row's tidied cell; empty where it is blank."""
        if name not in self._columns:
            position = self.positions[name]
            cells = [cell_at(row, position) for row in self.rows]
            tidied = {cell: "" if is_blank(text := tidy(cell)) else text for cell in set(cells)}
            self._columns[name] = [tidied[cell] for cell in cells]
        return self._columns[name]

    def values(self, name: str) -> set[str]:
        """The distinct cells under a header, without the blank ones."""
        return set(self.column(name)) - {""}
