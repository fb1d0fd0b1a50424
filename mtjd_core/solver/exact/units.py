"""What the program decides about: which truck, if any, carries each unit."""

import math
from dataclasses import dataclass

from mtjd_core.model.fleet import TruckType
from mtjd_core.model.goods import Goods
from mtjd_core.model.plan import Plan
from mtjd_core.model.zones import Load
from mtjd_core.solver.problem.workload import Workload


@dataclass(frozen=True)
class Unit:
    """An order, or all of a customer's orders where they must ride together."""

    site: int
    goods: Goods

    @property
    def load(self) -> Load:
        return self.goods.load

    @property
    def quantity(self) -> float:
        return sum(self.load)


def units_of(workload: Workload) -> list[Unit]:
    """The largest first, since the first units settle which of two like trucks is which."""
    ids, units = list(workload.problem.sites), []
    for site, load in workload.bundles:
        goods = workload.problem.sites[ids[site]].goods.part(load)
        if workload.deliveries[ids[site]].may_split:
            units += [Unit(site, goods.order(zone)) for zone, quantity in enumerate(load) if quantity]
        else:
            units.append(Unit(site, goods))
    return sorted(units, key=lambda unit: -unit.quantity)


def trucks_worth_having(workload: Workload, units: list[Unit], start: Plan, truck: TruckType) -> int:
    """No plan that is as good as `start` has more trucks of this type."""
    problem = workload.problem
    carried = sum(problem.load_rules.can_carry(truck.name, unit.goods) for unit in units)
    most = min(carried, math.inf if truck.count is None else truck.count)
    if len(start.unserved) > len(workload.impossible):
        return int(most)
    if problem.scenario.trucks_first:
        return int(min(most, len(start.trucks)))
    # Each customer has a leg into it, and each truck its fixed cost and a leg home.
    sites, distances = sorted({unit.site for unit in units}), workload.legs.distances
    legs_in = sum(min(distances[origin, site] for origin in (0, *sites) if origin != site) for site in sites)
    least_rate = min(other.distance_cost for other in problem.scenario.fleet)
    each = truck.fixed_cost + truck.distance_cost * distances[sites, 0].min()
    affordable = (start.cost - least_rate * legs_in) / each + 1e-6 if each else math.inf
    return int(min(most, affordable))
