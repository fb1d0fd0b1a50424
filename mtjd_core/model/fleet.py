"""A type of truck."""

from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.breaks import BreakRule
from mtjd_core.model.errors import InputError, require_choice, require_number, require_positive, require_whole
from mtjd_core.model.layout import PRESETS, SHARE_TOLERANCE, Doors, Layout, Ranges, layout_ranges
from mtjd_core.model.zones import NO_LOAD, Load

MAX_SLOTS = 1000
MAX_TRIPS = 100
# Fewer minutes than this are surely meant as hours.
LEAST_BREAK_AFTER = 15


@dataclass(frozen=True)
class TruckType:
    """`count`, `max_duration`, `slots` and `payload` set no limit when None. Times are minutes.

    A truck makes up to `trips` trips, and is loaded for `reload` before each but the first. Its driver rests for
    `break_minutes` after at most `break_after` of work.
    """

    name: str
    capacity: float
    layout: Layout
    fixed_cost: float = 0.0
    distance_cost: float = 1.0
    hour_cost: float = 0.0
    count: int | None = None
    max_duration: float | None = None
    slots: int | None = None
    trips: int = 1
    reload: float = 0.0
    payload: float | None = None
    break_after: float | None = None
    break_minutes: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError(f"A truck type's name must be some text, not {self.name!r}.")
        require_positive("capacity", self.capacity)
        if not isinstance(self.layout, Ranges | Doors):
            require_choice("layout", self.layout, PRESETS)
        for name in ("fixed_cost", "distance_cost", "hour_cost"):
            require_number(name, getattr(self, name))
        if self.count is not None:
            require_whole("count", self.count, low=0)
        if self.max_duration is not None:
            require_positive("max_duration", self.max_duration)
        if self.slots is not None:
            require_whole("slots", self.slots, low=1, high=MAX_SLOTS)
        self._check_working_day()
        if self.layout != "b":  # b can be checked only once the orders are known
            self.body(NO_LOAD)

    def _check_working_day(self) -> None:
        require_whole("trips", self.trips, low=1, high=MAX_TRIPS)
        require_number("reload", self.reload)
        if self.payload is not None:
            require_positive("payload", self.payload)
        if self.break_after is not None and self.break_minutes is not None:
            require_number("break_after, which is in minutes,", self.break_after, low=LEAST_BREAK_AFTER)
            require_number("break_minutes", self.break_minutes, low=1)
        elif (self.break_after, self.break_minutes) != (None, None):
            raise InputError("Give both break_after and break_minutes, or neither.")

    @property
    def break_rule(self) -> BreakRule | None:
        return BreakRule(self.break_after, self.break_minutes) if self.break_after and self.break_minutes else None

    def bears(self, weight: float) -> bool:
        return self.payload is None or weight <= self.payload * (1 + SHARE_TOLERANCE)

    def body(self, demand: Load, ambient_in_refrigerated: bool = False) -> Body:
        """The cargo space on a day with this total demand, which only layout b depends on."""
        return Body(self.capacity, layout_ranges(self.layout, demand), self.slots, ambient_in_refrigerated)
