"""A table's rows below its header, with a name for each column."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from mtjd_core.files.table import Row, Table, cell_at, tidy
from mtjd_core.files.table.numbers import is_blank

Guesses = dict[str, tuple[str, int]]
"""Header -> the field that it seems to name, and a rank that is lower for a surer guess."""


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

    def written(self, name: str) -> set[str]:
        """The distinct cells as they stand, with their line breaks."""
        return {cell_at(row, self.positions[name]) for row in self.rows}

    def has_figures(self, name: str) -> bool:
        return any(letter.isdigit() for cell in self.values(name) for letter in cell)


@dataclass
class SetAside:
    """The columns of weights, ready times and access limits, which are settled before all others."""

    with_weights: bool
    fields: dict[str, str] = field(default_factory=dict)
    """Header -> field."""
    reasons: dict[str, str] = field(default_factory=dict)
    """Why a column is unused."""
    doubtful: set[str] = field(default_factory=set)
    """Those of the unused that the planner should look at."""
    quantities: Guesses = field(default_factory=dict)
    """The columns of room, which stand for the quantity once the weights are gone."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    remedies: list[str] = field(default_factory=list)

    def header_of(self, name: str) -> str | None:
        return next((header for header, own in self.fields.items() if own == name), None)

    def leave_out(self, headers: Iterable[str], reason: str) -> None:
        self.reasons |= dict.fromkeys(headers, reason)

    def doubt(self, header: str, reason: str) -> None:
        self.reasons[header] = reason
        self.doubtful.add(header)
