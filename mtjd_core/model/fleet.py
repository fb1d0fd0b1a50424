"""A type of truck."""

from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.errors import InputError, require_choice, require_number, require_positive, require_whole
from mtjd_core.model.layout import PRESETS, Doors, Layout, Ranges, layout_ranges
from mtjd_core.model.zones import NO_LOAD, Load

MAX_SLOTS = 1000


@dataclass(frozen=True)
class TruckType:
    """`count`, `max_duration` (minutes) and `slots` set no limit when None."""

    name: str
    capacity: float
    layout: Layout
    fixed_cost: float = 0.0
    distance_cost: float = 1.0
    hour_cost: float = 0.0
    count: int | None = None
    max_duration: float | None = None
    slots: int | None = None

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
        if self.layout != "b":  # b can be checked only once the orders are known
            self.body(NO_LOAD)

    def body(self, demand: Load) -> Body:
        """The cargo space on a day with this total demand, which only layout b depends on."""
        return Body(self.capacity, layout_ranges(self.layout, demand), self.slots)
