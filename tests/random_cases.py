"""Seeded problems that mix every rule."""

import math
import random

import numpy as np

from mtjd_core import (
    Customer,
    Depot,
    Doors,
    InputError,
    Matrix,
    Orders,
    Ranges,
    Scenario,
    Travel,
    TruckType,
    Windows,
)
from mtjd_core.model.problem import Problem

LAYOUTS = [
    *"abcdeffff",
    Ranges(frozen=(1, 1)),
    Ranges(refrigerated=(0.3, 0.7), ambient=(0.3, 0.7)),
    Ranges((0.1, 0.6), (0.1, 0.8), (0, 0.6)),
    Doors(12, (0, 5), 2, 2, ("refrigerated", "ambient", "frozen")),
]


def random_problem(seed, customers, most_orders=math.inf, cut_oversize=False):
    rng = random.Random(seed)
    while True:
        orders = _orders(rng, customers)
        if sum(quantity > 0 for customer in orders.customers for quantity in customer.demand) > most_orders:
            continue
        try:
            return Problem(orders, _scenario(rng, orders, cut_oversize))
        except InputError:  # slots that the layout cannot be shared out in
            continue


def _orders(rng, count):
    unit = rng.choice([1, 1, 0.1])
    customers = []
    for number in range(count):
        zones = rng.sample(range(3), rng.choice([1, 1, 2, 2, 3]))
        demand = [round(rng.randint(1, int(6 / unit)) * unit, 1) if zone in zones else 0 for zone in range(3)]
        start = rng.randint(0, 150) if rng.random() < 0.7 else None
        end = (start or 0) + rng.randint(0, 70) if rng.random() < 0.75 else None
        outer = (0, end + 45) if end is not None and rng.random() < 0.1 else (None, None)
        point = rng.randint(-25, 25), rng.randint(-25, 25)
        customers.append(Customer(f"C{number}", point, demand, start, end, rng.choice([None, 0, 10]), *outer))
    return Orders(customers, Depot((0, 0), rng.choice([None, 15]), rng.choice([None, 220, 300])))


def _scenario(rng, orders, cut_oversize):
    windows = Windows(
        mode=rng.choice(["mixed", "mixed", "mixed", "paper", "ignore"]),
        early_tolerance=rng.choice([0, 15, 60]),
        late_tolerance=rng.choice([0, 20, 60]),
        early_rate=rng.choice([0, 0.05, 0.5]),
        late_rate=rng.choice([0, 0.1, 1]),
        reject_rate=rng.choice([1, 20]),
    )
    return Scenario(
        fleet=[_truck(rng, number, len(orders.customers)) for number in range(rng.choice([1, 1, 2, 3]))],
        split=rng.random() < 0.6,
        objective=rng.choice(["cost", "cost", "trucks"]),
        cut_oversize=cut_oversize,
        service=rng.choice([0, 5]),
        travel=_travel(rng, orders),
        windows=windows,
    )


def _truck(rng, number, customers):
    return TruckType(
        name=f"type {number}",
        capacity=rng.choice([8, 12, 20, 40]),
        layout=rng.choice(LAYOUTS),
        fixed_cost=rng.choice([0, 30, 100]),
        distance_cost=rng.choice([1, 1, 0.5, 2, 0]),
        hour_cost=rng.choice([0, 0, 12, 60]),
        count=rng.choice([None, None, 1, max(2, customers // 4)]),
        max_duration=rng.choice([None, None, 90, 140]),
        slots=rng.choice([None, None, None, 4, 10]),
    )


def _travel(rng, orders):
    ids = ("depot", *(customer.id for customer in orders.customers))

    def matrix(missing):
        cells = [[math.inf if rng.random() < missing else rng.randint(1, 45) for _ in ids] for _ in ids]
        return Matrix(ids, np.array(cells))

    form = rng.random()
    if form < 0.6:
        return Travel(speed=rng.choice([None, 45]), rounding=rng.choice(["none", "dimacs", "nearest"]))
    missing = rng.choice([0, 0.15, 0.45])
    return Travel(distances=matrix(missing) if form < 0.95 else None, durations=matrix(0.05) if form > 0.8 else None)
