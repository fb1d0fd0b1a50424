"""What reading an orders file gives."""

from dataclasses import dataclass, field, replace

from mtjd_core.files.orders.read_log import listing
from mtjd_core.files.orders.remarks import RemarksByDay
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
    remedies: tuple[str, ...] = ()
    """The fields of ReadOptions that answer a warning."""
    remarks: RemarksByDay | None = field(default=None, repr=False, compare=False)

    def only(self, date: str | None) -> "OrderFile":
        """With this day alone, and nothing that was said of another. None keeps them all."""
        if date is None:
            return self
        one_day = replace(self, days={date: self.day(date)})
        return replace(one_day, **self.remarks.of_day(date)._asdict()) if self.remarks else one_day

    def days_warned_of(self, besides: str) -> list[str]:
        """The days with a warning that this one lacks."""
        days = self.remarks.days if self.remarks else {}
        known = set(days[besides].warnings if besides in days else ())
        return [date for date, remarks in days.items() if not known.issuperset(remarks.warnings)]

    def day(self, date: str | None = None) -> Orders:
        if date is None and len(self.days) == 1:
            return next(iter(self.days.values()))
        if date is not None and date in self.days:
            return self.days[date]
        if "" in self.days:
            raise InputError(f"There are no orders for {date}: the file has no dates.")
        trouble = f"The file holds {len(self.days)} days" if date is None else f"There are no orders for {date}"
        raise InputError(f"{trouble}. Choose one of {listing(self.days, 31)}.")
