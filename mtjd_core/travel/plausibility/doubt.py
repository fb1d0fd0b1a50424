"""One thing that looks wrong, and what would put it right."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from mtjd_core.model.orders import Point
from mtjd_core.model.scenario import Scenario


@dataclass(frozen=True)
class Remedy:
    """A button's words, and the change that it makes to the scenario."""

    label: str
    apply: Callable[[Scenario], Scenario] = field(compare=False)


@dataclass(frozen=True)
class Doubt:
    """`remedy` speaks of files and flags. The fields after it say the same to the app, which offers buttons."""

    finding: str
    remedy: str = ""
    units: Mapping[str, str] = field(default_factory=dict)
    """The likely values of `distance_unit` and `duration_unit`."""
    exchange_matrices: bool = False
    swap_orders: bool = False
    depot_point: Point | None = None
    """Where the depot may have been meant to be."""
    of_depot: bool = False
    """It is about how far the depot in use lies from the customers."""
    of_weights: bool = False
    day: str | None = None
    """The day of a study on which the places, matrices or weights were found wrong."""
    days_to_leave_out: tuple[str, ...] = ()
    """The few days of a study that it spoils."""
    is_minor: bool = False
    """It touches only a side of the study's answer."""
    change: Remedy | None = None

    def __str__(self) -> str:
        return f"{self.finding} {self.remedy}".strip()
