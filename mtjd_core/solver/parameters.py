"""The search's settings, and the scales that it takes from the data."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mtjd_core.solver.kernels import neighbourhoods as kinds
from mtjd_core.solver.kernels import paper_moves as paper
from mtjd_core.solver.kernels.records import DEPOT, Instance
from mtjd_core.solver.problem.bounds import common_divisor
from mtjd_core.solver.search.annealer import SiteLoad

# Temperatures, as multiples of the mean cost of driving to one of the ten nearest customers.
HOT, COLD = 2.0, 0.05
# Fractions of the budget: a quick first anneal ends at the one, and removing trucks at the other.
SCOUTING_ENDS, PRESSING_ENDS = 0.04, 0.2
# Where a given start had fewer trucks, so few may well do, and removing trucks goes on until this.
HOPEFUL_PRESSING_ENDS = 0.7
SCOUTING_COOLS = 0.5
# A given start that beats the quick anneal is cooled from this point on, so that it is not melted.
WARM_START_COOLED = 0.35
# While a truck is being removed: the temperature, an order's price for staying out, and its rise an iteration.
PRESSING_HEAT, PRESSING_PRICE, PRESSING_STEP = 0.5, 5.0, 0.02
# With several types of truck: how many times another mix is tried, in what part of the budget, over what cooling.
MIX_TRIALS, MIXING_SHARE, MIXING_COOLS = 5, 0.3, (0.15, 0.7)

# Breeding needs this many iterations for 100 customers, and more with the fourth power of their number.
BREEDING_EFFORT = 25_000
# With just that many. Each grows with this power of the time.
FEWEST_PARENTS, PARENTS_GROWTH, MOST_PARENTS = 2.6, 0.45, 40
FEWEST_GENERATIONS, GENERATIONS_GROWTH = 9, 0.3
# The first parents take this share of the time that is left.
FOUNDING_SHARE = 0.5
# The point of the cooling at which a plan starts, by its iterations a customer, and that at which it ends.
FOUNDER_STARTS, FOUNDER_ENDS = {60: 0.1, 300: -0.2}, 0.88
CHILD_STARTS, CHILD_ENDS = {15: 0.65, 80: 0.0}, 1.15
# A child gets up to this share of its donor's tours. In the end only this share of the parents have children.
GRAFTED_SHARE, LAST_BROOD = 0.6, 0.4
# With fewer iterations than this, starting a chain would cost more than its turn.
SHORTEST_TURN = 200

# Without breeding, two starts share this much of the time that is left, and of the cooling, before one is dropped.
RIVALRY_SHARE, RIVALRY_COOLS = 0.25, 0.25
# Threads share one plan in regions of at least so many tours and customers.
REGION_TOURS, REGION_CUSTOMERS = 4, 100
# They join their work after this many iterations a customer, but within these numbers of times.
ROUND_EFFORT, ROUNDS = 25, (6, 150)
# So far through the cooling, the search goes back to its best plan if it has left that behind.
CHAMPION_RETURNS = 0.8

# New best plans in 10,000 tries, from benchmarks/neighbourhoods.py. Each is drawn in proportion to this.
EARNINGS = {
    paper.SHIFT_CUSTOMER: 2.8,
    paper.SHIFT_PART_OF_CUSTOMER: 0.0,
    paper.SHIFT_COMPARTMENT: 0.3,
    paper.SHIFT_PART_OF_COMPARTMENT: 0.3,
    paper.SWAP_CUSTOMERS: 0.9,
    paper.SWAP_PARTS_OF_CUSTOMERS: 0.0,
    paper.SWAP_COMPARTMENTS: 0.2,
    paper.SWAP_PARTS_OF_COMPARTMENTS: 0.0,
    paper.SPLIT_CUSTOMER: 0.0,
    paper.SPLIT_COMPARTMENT: 0.0,
    kinds.STRINGS: 20.4,
    kinds.ZONE_STRINGS: 7.5,
    kinds.CUSTOMERS: 27.7,
    kinds.TOUR: 6.4,
    kinds.TAILS: 11.4,
    kinds.NEW_TRUCK: 7.4,
    kinds.TRUCK_TYPE: 7.4,  # not measured, as the cases have one type of truck; taken to be like a new truck
    kinds.SCRAMBLE: 1.1,
    kinds.CROSS: 50.0,  # set by trial, since most of its tries cost next to nothing
    kinds.RECUT: 4.0,  # not measured either
}
LEAST_WEIGHT = 0.2
# On ten customers or fewer, greedy insertion is what hides the optimum, so scrambling gets this much more.
TINY_DAY_SCRAMBLING = 80.0
_NEED_SPLITTING = (
    kinds.ZONE_STRINGS,
    paper.SHIFT_PART_OF_CUSTOMER,
    paper.SWAP_PARTS_OF_CUSTOMERS,
    paper.SPLIT_CUSTOMER,
)


def neighbourhood_weights(instance: Instance) -> list[float]:
    weights = [max(LEAST_WEIGHT, EARNINGS[neighbourhood]) for neighbourhood in range(kinds.NEIGHBOURHOOD_COUNT)]
    if len(instance.customers) < 2:
        weights[kinds.CROSS] = 0.0
    weights[kinds.SCRAMBLE] += TINY_DAY_SCRAMBLING * min(1.0, (10 / len(instance.customers)) ** 2)
    if (instance.sites["end_stop"] - instance.sites["first_stop"]).max() == 1:
        for neighbourhood in _NEED_SPLITTING:
            weights[neighbourhood] = 0.0
    if len(instance.kinds) == 1:
        weights[kinds.TRUCK_TYPE] = 0.0
    if not len(instance.cut_sites):
        weights[kinds.RECUT] = 0.0
    return weights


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
        customers, trucks = instance.customers, instance.kinds
        lone_trips = instance.distance[DEPOT, customers] + instance.distance[customers, DEPOT]
        lone_trip = trucks["fixed_cost"].max() + lone_trips.max() * trucks["distance_cost"].max()
        step_cost = _step_cost(instance, mean_quantity)
        first = 2 * (lone_trip + instance.truck_price + 10 * step_cost) / mean_quantity
        last = (instance.cost_ceiling + instance.truck_price) / finest
        truck_cost = float(instance.truck_price + trucks["fixed_cost"].max())
        return cls(step_cost, truck_cost, mean_quantity, float(first), float(max(first, last)))

    def temperature(self, cooled: float) -> float:
        return float(self.step_cost * HOT * (COLD / HOT) ** cooled)

    def unserved_price(self, cooled: float) -> float:
        """Orders trade places freely at first. By the end, no saving is worth the least quantity."""
        rise = self.last_unserved_price / self.first_unserved_price
        return float(self.first_unserved_price * rise ** min(1.0, max(0.0, cooled / 0.8) ** 3))


def _step_cost(instance: Instance, mean_quantity: float) -> float:
    customers, trucks = instance.customers, instance.kinds
    near = instance.nearest[customers, 1:11] if len(customers) > 1 else np.full((1, 1), DEPOT)
    distances = instance.distance[customers[:, np.newaxis], near]
    minutes = instance.duration[customers[:, np.newaxis], near] * instance.pace
    driven = distances > 0  # not a missing road, nor the same address
    distance, time = (float(legs[driven].mean()) if driven.any() else 0.0 for legs in (distances, minutes))
    cost = distance * trucks["distance_cost"].mean() + time * trucks["minute_cost"].mean()
    lateness = mean_quantity * max(time, 1.0) * instance.late_rate * instance.priced_timing
    return float(cost or lateness or 0.01 * trucks["fixed_cost"].mean() or 1.0)
