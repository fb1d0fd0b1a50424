"""The same quantities, spread over the zones differently from one customer to the next."""

import random
from dataclasses import replace

import numpy as np

from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import PRESETS
from mtjd_core.model.orders import Orders
from mtjd_core.model.zones import ZONES, as_load
from mtjd_core.solver.kernels.records import Floats

# Of the Dirichlet draw around the overall mix. It is the generator's at its default variation.
CONCENTRATION = 3
_MOST_DRAWS, _SCALINGS = 200, 200


def with_varied_mix(orders: Orders, capacity: float, seed: str) -> Orders:
    """Each customer's total and each zone's total stay, and every order fits a truck of every preset."""
    demand = np.array([customer.demand for customer in orders.customers])
    ordering = demand.any(axis=1)
    demand[ordering] = _varied(demand[ordering], _smallest_rooms(orders, capacity), random.Random(seed))
    customers = (replace(c, demand=as_load(load)) for c, load in zip(orders.customers, demand, strict=True))
    return Orders(tuple(customers), orders.depot, orders.geographic)


def _smallest_rooms(orders: Orders, capacity: float) -> list[float]:
    bodies = [TruckType("truck", capacity, layout).body(orders.demand) for layout in PRESETS]
    return [min(body.room([zone]) for body in bodies) for zone in range(len(ZONES))]


def _varied(even: Floats, rooms: list[float], chance: random.Random) -> Floats:
    shapes = CONCENTRATION * even.sum(axis=0) / even.sum()
    draws, misfits = np.zeros_like(even), np.arange(len(even))
    for _ in range(_MOST_DRAWS):
        for customer in misfits:
            draws[customer] = [chance.gammavariate(shape, 1) for shape in shapes]
        varied = _with_totals_of(even, draws)
        misfits = np.flatnonzero(((varied < 0) | (varied > rooms)).any(axis=1))
        if not misfits.size:
            return varied
    raise InputError(
        "The layouts cannot be compared, since some orders are too large for one of them. Use Solomon's own capacities."
    )


def _with_totals_of(even: Floats, draws: Floats) -> Floats:
    """Iterative proportional fitting, to hundredths."""
    of_customers, of_zones, table = even.sum(axis=1), even.sum(axis=0), draws.copy()
    for _ in range(_SCALINGS):
        table *= (of_customers / table.sum(axis=1))[:, np.newaxis]
        table *= of_zones / table.sum(axis=0)
    # Rounding running totals keeps each zone's sum. The largest zone takes the rest, which keeps each customer's.
    table = np.diff(table.cumsum(axis=0).round(2), axis=0, prepend=0)
    table[:, of_zones.argmax()] += of_customers - table.sum(axis=1)
    return table.round(9) + 0.0
