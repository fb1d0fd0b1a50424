"""The one interface of all sources of roads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Point
from mtjd_core.travel.legs import Floats

OnProgress = Callable[[str, float], None]
"""Takes what is being done, and how much of it is done, from 0 to 1."""


class TooManyPlacesError(InputError):
    """The engine wants fewer places in one request."""


class OffRoadError(InputError):
    """The engine finds no road near one of the places. That is `point`, where it is known."""

    def __init__(self, point: Point | None = None) -> None:
        super().__init__("No road is found near one of the places.")
        self.point = point


@dataclass(frozen=True)
class RoadTable:
    """From each origin to each destination, infinity being no road. `gaps` are from each origin to its road."""

    metres: Floats
    seconds: Floats
    gaps: Floats


class Engine(Protocol):
    block: int
    """The most origins, and the most destinations, to ask for at once."""

    def fingerprint(self) -> str:
        """Changes whenever the answers may."""

    def prepare(self, on_progress: OnProgress) -> None:
        """Do any long work that must come before the first answer."""

    def table(self, origins: Sequence[Point], destinations: Sequence[Point]) -> RoadTable: ...

    def route(self, points: Sequence[Point]) -> list[list[Point]] | None:
        """The line of each leg, or None where one of them has no road."""
