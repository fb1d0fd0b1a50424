"""A truck's side wall, and where doors can go in it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from mtjd_core.model.errors import InputError, figure, require_number, require_positive
from mtjd_core.model.layout import Doors, Span
from mtjd_core.model.zones import ZONES

ZoneOrder = tuple[str, ...]
"""From the front: three zones for two side doors, and two for one."""
_SLACK = 1e-9
_MOST_STEPS = 150


@dataclass(frozen=True)
class Wall:
    """In metres from the front wall. No door may overlap a `blocked` stretch, though a bulkhead may stand there."""

    length: float
    door_width: float = Doors.door_width
    min_rear: float = Doors.min_rear
    blocked: tuple[Span, ...] = ()

    def __post_init__(self) -> None:
        require_positive("length", self.length)
        require_number("door_width", self.door_width)
        require_number("min_rear", self.min_rear)
        for stretch in self.blocked:
            if not isinstance(stretch, tuple | list) or len(stretch) != 2:
                raise InputError(f"A blocked stretch must be its start and its end, not {stretch!r}.")
            for end in stretch:
                require_number("An end of a blocked stretch", end)
            if not stretch[0] < min(stretch[1], self.length):
                raise InputError(
                    f"The blocked stretch from {figure(stretch[0])} to {figure(stretch[1])} m must start before its "
                    f"end, and within the {figure(self.length)} m body."
                )
        object.__setattr__(self, "blocked", tuple((float(start), float(end)) for start, end in self.blocked))

    def require_room_for_two(self) -> None:
        if not self.second_positions:
            where = " outside the blocked stretches" if self.blocked else ""
            raise InputError(
                f"Two doors of {figure(self.door_width)} m do not fit{where} in a {figure(self.length)} m body "
                f"that keeps {figure(self.min_rear)} m for the rear compartment."
                + " One would, but its two compartments cannot serve these orders."
                * bool(self.positions)
            )

    @property
    def step(self) -> float:
        """10 cm, or more on a body so long that it must be in another unit."""
        return 0.1 * math.ceil(self.length / 0.1 / _MOST_STEPS)

    @property
    def positions(self) -> list[float]:
        """Where a door can start: every step, and hard against whatever limits it."""
        last = self.length - self.min_rear - self.door_width
        edges = [0.0, *(end for _, end in self.blocked)]
        starts = [step * self.step for step in range(int(self.length / self.step) + 1)]
        starts += [last, *edges, *(edge + self.door_width for edge in edges)]
        starts += [start - self.door_width for start, _ in self.blocked]
        return sorted(
            {round(start, 10) for start in starts if -_SLACK <= start <= last + _SLACK and self._is_free(start)}
        )

    @property
    def second_positions(self) -> list[float]:
        """With the first door as far forward as it goes, which only ever widens the first bulkhead's travel."""
        positions = self.positions
        return [start for start in positions if start >= positions[0] + self.door_width - _SLACK]

    def first_positions(self, second: float = math.inf) -> list[float]:
        return [start for start in self.positions if start + self.door_width <= second + _SLACK]

    def designs(self, order: ZoneOrder) -> list[Doors]:
        """With the first door as far forward as it goes."""
        seconds = [(second,) for second in self.second_positions] if len(order) == len(ZONES) else [()]
        return [self.doors((first, *second), order) for first in self.positions[:1] for second in seconds]

    def doors(self, starts: Iterable[float], order: ZoneOrder) -> Doors:
        return Doors(self.length, tuple(start + 0.0 for start in starts), self.door_width, self.min_rear, order)

    def _is_free(self, start: float) -> bool:
        return not any(start + self.door_width > low + _SLACK and start < high - _SLACK for low, high in self.blocked)
