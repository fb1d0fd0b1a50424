"""Tiny questions of what to buy, and their answers by trying every plan and every fleet. It uses none of our rules."""

import math
from itertools import pairwise, permutations, product
from statistics import fmean

from mtjd_core import Customer, Depot, Orders, Ranges, Scenario, TruckType

BODIES = [
    Ranges((0, 1), (0, 1), (0, 1)),
    Ranges((0.1, 0.6), (0.2, 0.8), (0, 0.6)),
    Ranges(refrigerated=(1, 1)),
    Ranges(refrigerated=(0.2, 1), ambient=(0, 0.8)),
]


def random_question(random):
    """Days, and a scenario without splitting or windows."""
    fleet = []
    for name in ("large", "middle", "small")[: random.randint(1, 3)]:
        capacity, trips = random.choice([6, 10, 14, 20]), random.choice([1, 1, 2])
        own, hire = random.randint(1, 30) * 500, random.randint(2, 30) * 5
        own, hire = random.choice([(own, hire), (own, hire), (own, None), (own, None), (None, hire)])
        running = {"fixed_cost": random.choice([0, 10, 40]), "distance_cost": random.choice([0.5, 1, 2])}
        limits = {"count": random.choice([None, None, None, 1, 2]), "trips": trips}
        fleet.append(
            TruckType(name, capacity, random.choice(BODIES), **running, **limits, own_cost=own, hire_cost=hire)
        )

    def customer(number):
        load = random.choice([(0, 4, 0), (0, 6, 0), (0, 9, 0), (2, 3, 0), (0, 2, 3), (1, 2, 2), (0, 0, 4)])
        admitted = (random.choice(fleet).name,) if random.random() < 0.1 else ()
        return Customer(f"C{number}", (random.randint(-20, 20), random.randint(-20, 20)), load, truck_types=admitted)

    sizes = [random.randint(1, 5) for _ in range(random.randint(1, 4))]
    return [Orders([customer(n) for n in range(size)], Depot((0, 0))) for size in sizes], Scenario(fleet, split=False)


def least_outlay(days, scenario, days_a_year):
    """The quantity unserved on all days together, and the yearly cost."""
    fleet, plans = scenario.fleet, [_plans(orders.customers, scenario.fleet) for orders in days]

    def outlay(own):
        chosen = [min(_with_hiring(each, own, fleet)) for each in plans]
        owning = sum(count * (truck.own_cost or 0) for count, truck in zip(own, fleet, strict=True))
        return sum(left for left, _ in chosen), owning + days_a_year * fmean(cost for _, cost in chosen)

    return min(map(outlay, product(*(range(1 + (t.count or 5) * (t.own_cost is not None)) for t in fleet))))


def _with_hiring(plans, own, fleet):
    for used, (left, cost) in plans.items():
        hired = [(max(0, count - owned), t.hire_cost) for count, owned, t in zip(used, own, fleet, strict=True)]
        if all(rate is not None for count, rate in hired if count):
            yield left, cost + sum(count * rate for count, rate in hired if count)


def _plans(customers, fleet):
    """For each number of trucks of each type, the least that is left unserved, and then the least cost."""
    if not customers:
        return {(0,) * len(fleet): (0, 0)}
    first, best = customers[0], {}

    def keep(used, outcome):
        best[used] = min(best.get(used, outcome), outcome)

    for used, (left, cost) in _plans(customers[1:], fleet).items():
        keep(used, (left + sum(first.demand), cost))
    for taken, rest in _splits(customers[1:]):
        others = _plans(rest, fleet)
        for index, truck in enumerate(fleet):
            distance = _distance([first, *taken], truck, truck.trips)
            for used, (left, cost) in others.items() if distance < math.inf else ():
                if used[index] != truck.count:
                    more = (*used[:index], used[index] + 1, *used[index + 1 :])
                    keep(more, (left, cost + truck.fixed_cost + truck.distance_cost * distance))
    return best


def _splits(customers):
    for marks in product([True, False], repeat=len(customers)):
        yield tuple(
            [each for each, mark in zip(customers, marks, strict=True) if mark == side] for side in (True, False)
        )


def _distance(customers, truck, trips):
    if trips > 1:
        return min(_distance(one, truck, 1) + _distance(other, truck, 1) for one, other in _splits(customers))
    loads = [sum(customer.demand[zone] for customer in customers) / truck.capacity for zone in range(3)]
    zones = list(zip(loads, truck.layout.spans, strict=True))
    fits = (
        all(load <= high + 1e-9 for load, (_, high) in zones) and sum(max(x, low) for x, (low, _) in zones) <= 1 + 1e-9
    )
    if not fits or any(each.truck_types not in ((), (truck.name,)) for each in customers):
        return math.inf
    paths = ([(0, 0), *(each.point for each in order), (0, 0)] for order in permutations(customers))
    return min(sum(math.dist(*leg) for leg in pairwise(path)) for path in paths)
