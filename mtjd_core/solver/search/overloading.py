"""Where one plan is cooled, its trips may carry a little too much, at a price.

Full trucks can otherwise trade orders only where the quantities happen to match. The price falls while the plan is
legal and rises while it is not, ever faster, so the search keeps coming back to legal plans.
"""

import math
from dataclasses import dataclass

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.scales import Scales


@dataclass(frozen=True)
class Overloading:
    """For a cooling of so many `iterations` on each thread. `unit_cost` is what the plan pays to deliver a unit."""

    limit: float
    unit_cost: float
    iterations: float

    @classmethod
    def for_cooling(cls, annealer: Annealer, scales: Scales, iterations: float) -> "Overloading | None":
        """None with too few iterations to settle a price, or where orders are unserved, as those outbid any."""
        score, customers = annealer.score, len(annealer.search.instance.customers)
        if score.unserved or not score.cost or iterations < parameters.OVERLOAD_EFFORT * customers:
            return None
        quantity = float(annealer.search.kept.trips["load"].sum())
        return cls(parameters.OVERLOAD_LIMIT * scales.mean_quantity, score.cost / quantity, iterations)

    def steer(self, annealer: Annealer, cooled: float) -> None:
        status, (first, last) = annealer.status, parameters.OVERLOAD_RISES
        price = status.overload_price / self.unit_cost or parameters.FIRST_OVERLOAD_PRICE
        least, most = parameters.OVERLOAD_PRICES
        status.overload_limit, status.overload_price = self.limit, self.unit_cost * min(max(price, least), most)
        status.overload_rise = math.exp((first + (last - first) * cooled**4) / self.iterations)
        status.overload_fall = math.exp(-parameters.OVERLOAD_FALL / self.iterations)


def share_full(annealer: Annealer) -> float:
    """Of its trips, those that have no room for a mean customer's orders."""
    trips = annealer.search.kept.trips
    trips = trips[trips["calls"] > 0]
    mean = trips["load"].sum(axis=0) / len(annealer.search.instance.customers)
    return float(np.mean((trips["room"] < mean).any(axis=1))) if len(trips) else 0.0
