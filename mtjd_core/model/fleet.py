"""A type of truck."""

import math
from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.breaks import BreakRule
from mtjd_core.model.errors import (
    LARGEST_VALUE,
    InputError,
    figure,
    require_choice,
    require_number,
    require_positive,
    require_whole,
)
from mtjd_core.model.layout import PRESETS, SHARE_TOLERANCE, Doors, Layout, Ranges, layout_ranges
from mtjd_core.model.zones import NO_LOAD, Load

MAX_SLOTS = 1000
MAX_TRIPS = 100
# Fewer minutes than this are surely meant as hours.
LEAST_BREAK_AFTER = 15
FUEL_FIELDS = ("litres_per_100km", "fridge_litres_per_hour")
BUYING_FIELDS = ("own_cost", "hire_cost", "owned", "price", "years", "resale", "interest", *FUEL_FIELDS)
# In some currencies a truck costs more than the largest cost that a plan may have.
_MOST_MONEY, _LEAST_YEARS = 1e12, 0.1
_HIGHEST = {"hire_cost": LARGEST_VALUE, "years": 100, "interest": 100}


@dataclass(frozen=True)
class TruckType:
    """`count`, `max_duration`, `slots` and `payload` set no limit when None. Times are minutes.

    A truck makes up to `trips` trips, and is loaded for `reload` before each but the first. Its driver rests for
    `break_minutes` after at most `break_after` of work.

    The fields from `own_cost` on count only in deciding what to buy. `own_cost` is for a year, `hire_cost` for a day,
    and `interest` in percent a year. `owned` is how many there are today.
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
    own_cost: float | None = None
    hire_cost: float | None = None
    owned: int | None = None
    price: float | None = None
    years: float | None = None
    resale: float | None = None
    interest: float | None = None
    litres_per_100km: float | None = None
    fridge_litres_per_hour: float | None = None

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
        self._check_buying()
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

    def _check_buying(self) -> None:
        for name in BUYING_FIELDS:
            if (value := getattr(self, name)) is not None:
                require_number(name, value, low=_LEAST_YEARS * (name == "years"), high=_HIGHEST.get(name, _MOST_MONEY))
        if self.owned is not None:
            require_whole("owned", self.owned, low=0)
        if self.price is None or self.years is None:
            if (self.price, self.years, self.resale, self.interest) != (None,) * 4:
                raise InputError("To work out the cost of owning, give both price and years.")
        elif (self.resale or 0) > self.price:
            raise InputError(f"resale ({figure(self.resale or 0)}) cannot be above the price ({figure(self.price)}).")

    @property
    def capital_cost(self) -> float | None:
        """The even yearly payment that covers the price, less the resale, with interest."""
        if self.price is None or self.years is None:
            return None
        rate, resale = (self.interest or 0) / 100, self.resale or 0
        annuity = rate / -math.expm1(-self.years * math.log1p(rate)) if rate else 1 / self.years
        return (self.price - resale) * annuity + resale * rate

    @property
    def cost_of_owning(self) -> float | None:
        """For a year. None where the type cannot be owned."""
        return self.capital_cost if self.own_cost is None else self.own_cost

    @property
    def break_rule(self) -> BreakRule | None:
        return BreakRule(self.break_after, self.break_minutes) if self.break_after and self.break_minutes else None

    def bears(self, weight: float) -> bool:
        return self.payload is None or weight <= self.payload * (1 + SHARE_TOLERANCE)

    def body(self, demand: Load, ambient_in_refrigerated: bool = False) -> Body:
        """The cargo space on a day with this total demand, which only layout b depends on."""
        return Body(self.capacity, layout_ranges(self.layout, demand), self.slots, ambient_in_refrigerated)
