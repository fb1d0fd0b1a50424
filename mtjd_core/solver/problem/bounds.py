"""Proven lower bounds on the number of trucks."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

import numpy as np

from mtjd_core.model.body import Body
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import SHARE_TOLERANCE
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES, Load
from mtjd_core.travel.legs import Floats, Legs

ZONE_SETS = [zones for size in (1, 2, 3) for zones in combinations(range(len(ZONES)), size)]
_DECIMALS = 10**6


def trucks_to_hold(loads: Iterable[Load], fleet: Sequence[TruckType], bodies: Mapping[str, Body]) -> int | None:
    """The fewest trucks with room for these loads, or None where the whole fleet has too little."""
    quantities = np.array(list(loads)).reshape(-1, len(ZONES))
    largest_orders = [max(body.room([zone]) for body in bodies.values()) for zone in range(len(ZONES))]
    needs = []
    for zones in ZONE_SETS:
        orders = quantities[:, zones]
        # Whole orders fill a truck only to a multiple of their common divisor. A cut one fills it to the brim.
        step = 0.0 if (orders > np.take(largest_orders, zones)).any() else common_divisor(orders)
        rooms = [(_usable_room(bodies[truck.name], zones, step), truck.count) for truck in fleet]
        needs.append(_fewest(float(orders.sum()), rooms))
    return None if None in needs else max(need or 0 for need in needs)


def trucks_lower_bound(problem: Problem, legs: Legs, served: Mapping[str, Load]) -> int:
    """No legal plan delivers `served`, each customer's load, with fewer trucks."""
    by_room = trucks_to_hold(served.values(), problem.scenario.fleet, problem.bodies)
    return max(by_room or 0, _trucks_for_hours(problem, legs, served) or 0)


def common_divisor(quantities: Floats) -> float:
    """The largest step of which every quantity is a multiple, or 0 where they have too many decimals."""
    scaled = np.round(quantities * _DECIMALS)
    if not np.allclose(scaled / _DECIMALS, quantities, rtol=1e-14, atol=0):
        return 0.0
    return int(np.gcd.reduce(scaled.astype(np.int64), axis=None)) / _DECIMALS


def _usable_room(body: Body, zones: Sequence[int], step: float) -> float:
    room = body.room(zones)
    if room:
        room += len(ZONES) * SHARE_TOLERANCE * body.capacity
    return math.floor(room / step) * step if step else room


def _trucks_for_hours(problem: Problem, legs: Legs, served: Mapping[str, Load]) -> int | None:
    """Each customer takes at least its service and the shortest drive that leads to it."""
    opens, closes = problem.sites[DEPOT_ID].outer
    day = closes - opens if problem.scenario.windows.mode == "mixed" else math.inf
    days = [(min(day, truck.max_duration or math.inf) + 1e-3, truck.count) for truck in problem.scenario.fleet]
    if all(length == math.inf for length, _ in days):
        return None
    sites = zip(problem.sites.values(), legs.shortest_arrivals, strict=True)
    return _fewest(sum(site.service + minutes for site, minutes in sites if site.id in served), days)


def _fewest(amount: float, sizes: Sequence[tuple[float, int | None]]) -> int | None:
    """How many trucks, the largest first, it takes to cover an amount. `sizes` pairs each size with its count."""
    trucks, noise = 0, 1e-11 * amount
    for size, count in sorted(sizes, key=lambda pair: -pair[0]):
        if amount > noise and size > 0 and count != 0:
            taken = min(max(1, math.ceil((amount - noise) / size)), math.inf if count is None else count)
            trucks, amount = trucks + int(taken), amount - taken * size
    return trucks if amount <= noise else None
