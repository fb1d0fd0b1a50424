"""A day that uses every rule of the working day, with its plan worked out by hand.

All lie on the x axis, where a unit of distance takes a minute, and every stop takes 10.

    truck 1, trip 1: leaves 06:00, A 06:20, B 06:40, back 07:20, and reloads for 30 minutes
    truck 1, trip 2: leaves 07:50, rests 08:00 to 08:20, C 08:50, D 09:10, back 10:10
    truck 2: leaves 07:00, when its goods are ready, E 07:10, back 07:30

Truck 1 costs 100 + 60 + 100, and truck 2 costs 30 + 20. Of the 7 ambient on trip 2, 4 must ride refrigerated.
"""

import random
from dataclasses import replace

from mtjd_core import Customer, Doors, Ranges
from mtjd_core.editing.by_hand import costed
from mtjd_core.model.plan import Drop, Tour
from tests.support import problem_of, truck

RIGID = truck(name="rigid", capacity=10, layout=Ranges((0, 0.5), (0.2, 0.7), (0, 0.3)), slots=10, payload=1000)
RIGID = replace(RIGID, trips=3, reload=30, break_after=120, break_minutes=20)
# The bulkhead can only stand at 1 m.
ONE_DOOR = Doors(4, (0,), door_width=1, min_rear=3, order=("frozen", "refrigerated"))
VAN = truck(name="van", capacity=4, layout=ONE_DOOR, fixed_cost=30, payload=300)
STORES = (
    Customer("A", (20, 0), (5, 3, 0), weights=(500, 300, 0)),
    Customer("B", (30, 0), (0, 2, 0), weights=(0, 100, 0)),
    Customer("C", (40, 0), (0, 3, 5), weights=(0, 150, 250)),
    Customer("D", (50, 0), (0, 0, 2), weights=(0, 0, 50)),
    Customer("E", (-10, 0), (1, 1, 1), weights=(50, 50, 50), ready=420, truck_types=("van",)),
)
DAY = problem_of(*STORES, fleet=[RIGID, VAN], hours=(360, 1080), service=10, ambient_in_refrigerated=True)


def tour_by_trips(problem, *trips, name="1", truck_type=None):
    """Each trip is a sequence of customers, who get all their orders."""
    drops = ([Drop(customer, problem.sites[customer].demand) for customer in trip] for trip in trips)
    return Tour.of_trips(name, truck_type or problem.scenario.fleet[0].name, drops)


def day_result():
    return costed(DAY, [tour_by_trips(DAY, "AB", "CD"), tour_by_trips(DAY, "E", name="2", truck_type="van")])


def trips_of(plan):
    """As {"1": "AB CD"}, for customers with names of one letter."""
    return {t.name: " ".join("".join(stop.customer for stop in trip.stops) for trip in t.trips) for t in plan.trucks}


def drawn_result(seed):
    """Tours drawn by lot, under rules drawn by lot. Some break rules."""
    chance = random.Random(seed)
    customers = [
        Customer(
            f"S{number}",
            (chance.uniform(-50, 50), chance.uniform(-50, 50)),
            tuple(round(chance.uniform(0.1, most), 2) for most in (0.5, 1, 2)),
            window_start=chance.choice([None, None, chance.randrange(360, 720)]),
            service=chance.uniform(0, 30),
            weights=tuple(chance.uniform(0, 100) for _ in range(3)),
            ready=chance.choice([None, None, 500]),
        )
        for number in range(8)
    ]
    kind = replace(RIGID, trips=chance.choice([1, 4, 4]), slots=chance.choice([None, 10]), hour_cost=20)
    problem = problem_of(*customers, fleet=[kind], hours=(360, None), ambient_in_refrigerated=chance.random() < 0.8)
    trips = {name: [[] for _ in range(3)] for name in "12"}
    for customer in customers:
        chance.choice(trips[chance.choice("12")]).append(customer.id)
    return costed(problem, [tour_by_trips(problem, *own, name=name) for name, own in trips.items() if any(own)])
