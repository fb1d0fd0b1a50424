"""Seeded problems that mix every rule."""

import math
import random
from dataclasses import replace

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


def random_day(seed, customers, cut_oversize=False):
    """Every other pair of seeds has the working day's rules."""
    return (random_working_day if seed // 2 % 2 else random_problem)(seed, customers, cut_oversize=cut_oversize)


def random_working_day(seed, customers, most_orders=math.inf, cut_oversize=False, times=True):
    """With some of the working day's rules too. Without `times`, only those about loads."""
    rng, plain = random.Random(-seed), random_problem(seed, customers, most_orders, cut_oversize)
    trips, ready, breaks = (times and rng.random() < chance for chance in (0.7, 0.35, 0.55))
    weights, access, shared, one_door = (rng.random() < chance for chance in (0.5, 0.35, 0.35, 0.2))
    fleet, windows = [], plain.scenario.windows
    for truck in plain.scenario.fleet:
        if trips:
            longer = truck.max_duration and truck.max_duration * rng.choice([1, 2])
            truck = replace(truck, trips=rng.choice([1, 2, 2, 3]), reload=rng.choice([0, 10, 25]), max_duration=longer)
            truck = replace(truck, capacity=min(truck.capacity, rng.choice([8, 12, 40])))
        if breaks and rng.random() < 0.85:
            truck = replace(truck, break_after=rng.choice([30, 45, 60, 100]), break_minutes=rng.choice([5, 10, 20]))
        if weights:
            truck = replace(truck, payload=rng.choice([None, 60, 100, 150]))
        if one_door and rng.random() < 0.7:
            order = rng.sample(["frozen", "refrigerated", "ambient"], 2)
            truck = replace(truck, layout=Doors(10, (rng.choice([0, 2]),), 1, 2, order))
        fleet.append(truck)
    names, weights = [truck.name for truck in fleet], any(truck.payload for truck in fleet)
    customers = [
        replace(
            customer,
            weights=tuple(round(quantity * rng.randint(2, 22), 1) * weights for quantity in customer.demand),
            ready=rng.randint(0, 100) if ready and rng.random() < 0.5 else None,
            truck_types=rng.sample(names, rng.randint(1, len(names))) if access and rng.random() < 0.5 else (),
        )
        for customer in plain.orders.customers
    ]
    if windows.mode == "paper" and (trips or ready or breaks):
        windows = replace(windows, mode="mixed")
    scenario = replace(plain.scenario, fleet=fleet, windows=windows, ambient_in_refrigerated=shared)
    return Problem(replace(plain.orders, customers=customers), scenario)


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
