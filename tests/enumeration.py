"""The optimum of a tiny problem, by trying every way to share out its orders and every order of stops."""

import math
from functools import cache
from itertools import combinations, permutations

from mtjd_core.model.drive import drive
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.zones import total_load, zone_load


def standing(plan):
    ranks_trucks = plan.problem.scenario.objective == "trucks"
    return plan.unserved_quantity, len(plan.trucks) * ranks_trucks, plan.cost


def optimum(problem):
    """The best plan's `standing`."""
    fleet, ranks_trucks = problem.scenario.fleet, problem.scenario.objective == "trucks"

    @cache
    def cheapest_tour(truck_type, units):
        loads = {name: total_load(load for other, load in units if other == name) for name, _ in units}
        if not problem.bodies[truck_type].fits(total_load(loads.values())):
            return math.inf
        tours = (Tour("1", truck_type, tuple(Drop(*call) for call in calls)) for calls in permutations(loads.items()))
        drives = (drive(problem, tour) for tour in tours)
        return min((truck.cost for truck, faults in drives if not faults), default=math.inf)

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


def _units(problem):
    sites = [site for site in problem.sites.values() if any(site.demand)]
    if not problem.scenario.split:
        return tuple((site.id, site.demand) for site in sites)
    return tuple((site.id, zone_load(z, q)) for site in sites for z, q in enumerate(site.demand) if q)
