"""The optimum of a tiny problem, by trying every way to share out its orders over trucks and trips."""

import math
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations, product

from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import total_load, zone_load


def standing(plan):
    ranks_trucks = plan.problem.scenario.objective == "trucks"
    return plan.unserved_quantity, len(plan.trucks) * ranks_trucks, plan.cost


def optimum(problem):
    """The best plan's `standing`."""
    fleet, ranks_trucks = problem.scenario.fleet, problem.scenario.objective == "trucks"

    unbroken = [replace(truck, break_after=None, break_minutes=None) for truck in fleet]
    without_breaks = Problem(problem.orders, replace(problem.scenario, fleet=unbroken))

    @cache
    def trips_for(truck_type, units):
        """Every order of stops for one trip."""
        loads = {name: total_load(load for other, load in units if other == name) for name, _ in units}
        if not problem.bodies[truck_type].fits(total_load(loads.values())):
            return []
        return [tuple(Drop(*call) for call in calls) for calls in permutations(loads.items())]

    def days_for(truck_type, units, trips):
        yield from ([trip] for trip in trips_for(truck_type, units))
        for size in range(1, len(units) if trips > 1 else 0):
            for first in combinations(units, size):
                rest = tuple(unit for unit in units if unit not in first)
                for trip, later in product(trips_for(truck_type, first), days_for(truck_type, rest, trips - 1)):
                    yield [trip, *later]

    @cache
    def cheapest_tour(truck_type, units):
        """Breaks are slow to place and only add to a cost, so the tours are taken in order of their cost without."""
        days = days_for(truck_type, units, problem.truck_types[truck_type].trips)
        bounds = [(_cost(without_breaks, tour), tour) for tour in (Tour.of_trips("1", truck_type, d) for d in days)]
        cheapest = math.inf
        for bound, tour in sorted(bounds, key=lambda pair: pair[0]):
            if bound < cheapest:
                cheapest = min(cheapest, _cost(problem, tour))
        return cheapest

    @cache
    def best(units, spare):
        if not units:
            return 0.0, 0, 0.0
        first, others = units[0], units[1:]
        unserved, trucks, cost = best(others, spare)
        options = [(round(unserved + sum(first[1]), 9), trucks, cost)]
        for size in range(len(others) + 1):
            for company in combinations(others, size):
                rest = tuple(unit for unit in others if unit not in company)
                for kind, truck in enumerate(fleet):
                    if spare[kind] and (price := cheapest_tour(truck.name, (first, *company))) < math.inf:
                        left = tuple(count - (other == kind) for other, count in enumerate(spare))
                        unserved, trucks, cost = best(rest, left)
                        options.append((unserved, trucks + ranks_trucks, cost + price))
        return min(options)

    return best(_units(problem), tuple(math.inf if truck.count is None else truck.count for truck in fleet))


def _cost(problem, tour):
    truck, faults = drive(problem, tour)
    return math.inf if faults else truck.cost


def _units(problem):
    sites = [site for site in problem.sites.values() if any(site.demand)]
    if not problem.scenario.split:
        return tuple((site.id, site.demand) for site in sites)
    return tuple((site.id, zone_load(z, q)) for site in sites for z, q in enumerate(site.demand) if q)
