"""The scales of cost that the search takes from the data."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.records import DEPOT, Instance
from mtjd_core.solver.problem.bounds import common_divisor
from mtjd_core.solver.problem.workload import SiteLoad


@dataclass(frozen=True)
class Scales:
    """What a step, a truck, an order and a unit of unserved quantity are worth in this instance."""

    step_cost: float
    truck_cost: float
    mean_quantity: float
    first_unserved_price: float
    last_unserved_price: float

    @classmethod
    def of(cls, instance: Instance, bundles: Sequence[SiteLoad]) -> "Scales":
        loads = np.array([load for _, load in bundles])
        mean_quantity = float(loads.sum(axis=1).mean())
        finest = common_divisor(loads) or 1e-4 * float(loads[loads > 0].min())
        customers, trucks = instance.customers, instance.truck_types
        lone_trips = instance.distance[DEPOT, customers] + instance.distance[customers, DEPOT]
        lone_trip = trucks["fixed_cost"].max() + lone_trips.max() * trucks["distance_cost"].max()
        step_cost = _step_cost(instance, mean_quantity)
        first = 2 * (lone_trip + instance.truck_price + 10 * step_cost) / mean_quantity
        last = (instance.cost_ceiling + instance.truck_price) / finest
        truck_cost = float(instance.truck_price + trucks["fixed_cost"].max())
        return cls(step_cost, truck_cost, mean_quantity, float(first), float(max(first, last)))

    def temperature(self, cooled: float) -> float:
        return float(self.step_cost * parameters.HOT * (parameters.COLD / parameters.HOT) ** cooled)

    def unserved_price(self, cooled: float) -> float:
        """Orders trade places freely at first. By the end, no saving is worth the least quantity."""
        rise = self.last_unserved_price / self.first_unserved_price
        return float(
            self.first_unserved_price * rise ** min(1.0, max(0.0, cooled / parameters.UNSERVED_PRICE_PEAKS) ** 3)
        )


def _step_cost(instance: Instance, mean_quantity: float) -> float:
    customers, trucks = instance.customers, instance.truck_types
    near = instance.nearest[customers, 1:11] if len(customers) > 1 else np.full((1, 1), DEPOT)
    distances = instance.distance[customers[:, np.newaxis], near]
    minutes = instance.duration[customers[:, np.newaxis], near] * instance.pace
    driven = distances > 0  # not a missing road, nor the same address
    distance, time = (float(legs[driven].mean()) if driven.any() else 0.0 for legs in (distances, minutes))
    cost = distance * trucks["distance_cost"].mean() + time * trucks["minute_cost"].mean()
    lateness = mean_quantity * max(time, 1.0) * instance.late_rate * instance.penalised
    return float(cost or lateness or 0.01 * trucks["fixed_cost"].mean() or 1.0)
