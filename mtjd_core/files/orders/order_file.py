"""What reading an orders file gives."""

from dataclasses import dataclass, field

from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.model.travel import Travel


@dataclass(frozen=True)
class OrderFile:
    days: dict[str, Orders]
    """By ISO date, in order. A file with no dates has the one key ""."""
    notes: tuple[str, ...] = ()
    """Every guess, and everything left out."""
    warnings: tuple[str, ...] = ()
    """What the planner should check."""
    swapped: tuple[str, ...] = ()
    """The ids whose coordinates look swapped."""
    columns: dict[str, str] = field(default_factory=dict)
    """Header -> field, or "unused"."""
    capacity: float | None = None
    vehicles: int | None = None
    sheet: str | None = None
    travel: Travel | None = None
    """A benchmark file's own matrix or rounding."""

    def day(self, date: str | None = None) -> Orders:
        if date is None and len(self.days) == 1:
            return next(iter(self.days.values()))
        if date is not None and date in self.days:
            return self.days[date]
        if "" in self.days:
            raise InputError(f"There are no orders for {date}: the file has no dates.")
        trouble = f"The file holds {len(self.days)} days" if date is None else f"There are no orders for {date}"
        raise InputError(f"{trouble}. Choose one of {', '.join(self.days)}.")
