"""One thing that looks wrong, and what would put it right."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mtjd_core.model.orders import Point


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

    def __str__(self) -> str:
        return f"{self.finding} {self.remedy}".strip()
