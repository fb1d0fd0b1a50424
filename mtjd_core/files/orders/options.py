"""What the planner can tell the reader about a file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from mtjd_core.files.orders.columns import FIELDS, UNUSED
from mtjd_core.files.table.numbers import DECIMAL_MARKS
from mtjd_core.model.errors import InputError, figure, require_choice, require_number, require_whole
from mtjd_core.model.zones import ZONES, Load

DEFAULT_MIX: Load = (0.1, 0.65, 0.25)
DATE_ORDERS = ("dmy", "mdy")


@dataclass(frozen=True)
class ReadOptions:
    mix: Load = DEFAULT_MIX
    """The zones' shares of a quantity that names no zone."""
    customers: int | None = None
    """Keep only so many, from the top of each day."""
    sheet: str | None = None
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Header -> one of FIELDS, or "unused". Other columns are recognised as usual."""
    decimal: str | None = None
    """The decimal mark in a number like 1,250: "." or ","."""
    date_order: str | None = None
    """How to read a date like 03/04/2026: "dmy" or "mdy"."""
    corrections: Mapping[tuple[int, str], str] = field(default_factory=dict)
    """(Row number, header) -> the text to read in place of that cell."""
    swap: Collection[str] = ()
    """The ids whose two coordinates change places."""

    def __post_init__(self) -> None:
        if len(self.mix) != len(ZONES):
            raise InputError(f"mix must be three shares: {', '.join(ZONES)}.")
        for zone, share in zip(ZONES, self.mix, strict=True):
            require_number(f"mix: {zone}", share)
        if abs(sum(self.mix) - 1) > 0.011:  # 0.33 three times is meant as thirds
            raise InputError(f"The shares of mix must add up to 1, not {figure(sum(self.mix))}.")
        if self.customers is not None:
            require_whole("customers", self.customers, 1)
        if self.decimal not in (None, *DECIMAL_MARKS):
            raise InputError(f"decimal must be '.' or ',', not {self.decimal!r}.")
        if self.date_order is not None:
            require_choice("date_order", self.date_order, DATE_ORDERS)
        for header, meaning in self.columns.items():
            require_choice(f"The column {header!r}", meaning, (*FIELDS, UNUSED))
