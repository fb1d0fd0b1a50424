"""How delivery windows bind, and what missing them costs."""

import math
from dataclasses import dataclass

from mtjd_core.model.errors import require_choice, require_number
from mtjd_core.model.layout import Span
from mtjd_core.model.orders import Customer

WINDOW_MODES = ("mixed", "paper", "ignore")
ANY_TIME: Span = (0.0, math.inf)
# Paper mode's charge jumps at the outer window's ends, so rounding must not tip a start over them.
EDGE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Windows:
    """Tolerances are minutes. Early and late rates are costs for a unit of quantity and a minute."""

    mode: str = "mixed"
    early_tolerance: float = 0.0
    late_tolerance: float = 0.0
    early_rate: float = 0.0
    late_rate: float = 0.0
    reject_rate: float = 1.0

    def __post_init__(self) -> None:
        require_choice("mode", self.mode, WINDOW_MODES)
        for name in ("early_tolerance", "late_tolerance", "early_rate", "late_rate", "reject_rate"):
            require_number(name, getattr(self, name))

    def preferred(self, customer: Customer) -> Span:
        if self.mode == "ignore":
            return ANY_TIME
        return customer.window_start or 0.0, math.inf if customer.window_end is None else customer.window_end

    def outer(self, customer: Customer) -> Span:
        if self.mode == "ignore":
            return ANY_TIME
        start, end = self.preferred(customer)
        return (
            max(0.0, start - self.early_tolerance) if customer.earliest is None else customer.earliest,
            end + self.late_tolerance if customer.latest is None else customer.latest,
        )

    def penalty(self, preferred: Span, outer: Span, start: float, quantity: float) -> float:
        """What it costs to start unloading `quantity` at `start`."""
        if self.mode == "ignore":
            return 0.0
        if self.mode == "paper" and not outer[0] - EDGE_TOLERANCE <= start <= outer[1] + EDGE_TOLERANCE:
            return quantity * self.reject_rate
        early, late = max(0.0, preferred[0] - start), max(0.0, start - preferred[1])
        return quantity * (early * self.early_rate + late * self.late_rate)
