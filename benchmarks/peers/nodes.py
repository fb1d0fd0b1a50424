"""A problem as a plain routing problem: a node for each customer, or for each order where customers may be split.

A layout becomes at most seven linear limits on the load. Service goes on the legs between different customers, so
that it is spent once however many of a customer's nodes follow each other.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.goods import Goods
from mtjd_core.model.plan import Drop, Plan, Tour
from mtjd_core.model.problem import Problem, Site
from mtjd_core.model.zones import ZONES, Load, total_load, zone_load
from mtjd_core.solver.problem.bounds import ZONE_SETS
from mtjd_core.solver.problem.deliveries import deliveries
from mtjd_core.travel.legs import Floats, problem_legs

Whole = NDArray[np.int64]
Routes = list[list[int]]
LOAD_SCALE = 100


@dataclass(frozen=True)
class Nodes:
    """Node 0 is the depot. `trucks` is enough for any good plan."""

    problem: Problem
    sites: list[Site]
    loads: list[Load]
    distances: Floats
    minutes: Floats
    trucks: int

    @classmethod
    def of(cls, problem: Problem, split: bool, trucks: int) -> "Nodes":
        (truck,) = problem.scenario.fleet
        if truck.slots or truck.hour_cost or truck.max_duration or problem.scenario.windows.mode != "mixed":
            raise ValueError("The peers' models cover neither slots, nor hours, nor the paper's windows.")
        if problem.working_day:
            raise ValueError(f"The peers' models do not cover {' or '.join(problem.working_day)}.")
        index, parts = {name: place for place, name in enumerate(problem.sites)}, [(0, total_load([]))]
        for name, delivery in deliveries(problem).items():
            for bundle in delivery.bundles:
                orders = [zone_load(zone, quantity) for zone, quantity in enumerate(bundle) if quantity]
                parts += [
                    (index[name], load)
                    for load in (orders if split or problem.load_rules.is_oversize(Goods(bundle)) else [bundle])
                ]
        places, all_sites, legs = np.array([p for p, _ in parts]), list(problem.sites.values()), problem_legs(problem)
        sites, pairs = [all_sites[place] for place in places], np.ix_(places, places)
        service = np.array([site.service for site in sites])[:, np.newaxis] * (places[:, np.newaxis] != places)
        minutes = legs.durations[pairs] * legs.pace + service
        return cls(problem, sites, [load for _, load in parts], legs.distances[pairs], minutes, trucks)

    @property
    def scale(self) -> int:
        """Just enough to make rounded legs whole, as is usual for the public sets, and else three decimals."""
        return {"nearest": 1, "dimacs": 10}.get(self.problem.scenario.travel.rounding, 1000)

    @property
    def is_timed(self) -> bool:
        return any(site.outer[1] < math.inf for site in self.sites)

    def limits(self) -> tuple[list[list[int]], list[int]]:
        """Each node's size and the truck's room, for those limits that no others imply."""
        (body,), demand = self.problem.bodies.values(), self.problem.orders.demand
        ordered = [zones for zones in ZONE_SETS if all(demand[zone] for zone in zones)]
        rooms = {zones: body.room(zones) for zones in ordered}
        kept = [
            zones
            for zones, room in rooms.items()
            if not any(set(zones) < set(other) and rooms[other] <= room + 1e-9 for other in rooms)
            and (len(zones) == 1 or sum(rooms[(zone,)] for zone in zones) > room + 1e-9)
        ] or [tuple(range(len(ZONES)))]
        scale = 1 if self.scale < 1000 else LOAD_SCALE
        sizes = [[math.ceil(scale * sum(load[z] for z in zones) - 1e-6) for zones in kept] for load in self.loads]
        return sizes, [math.floor(scale * body.room(zones) + 1e-6) for zones in kept]

    def costs(self, scale: int) -> tuple[Whole, int]:
        """Of each leg, and of a truck."""
        truck = self.problem.scenario.fleet[0]
        return np.round(self.distances * truck.distance_cost * scale).astype(np.int64), round(truck.fixed_cost * scale)

    def durations(self, scale: int) -> Whole:
        """Rounded up, so that what is on time for a peer is on time for the evaluator."""
        return np.ceil(self.minutes * scale * self.is_timed - 1e-6).astype(np.int64)

    def windows(self, scale: int, which: str = "preferred") -> list[tuple[int, int]]:
        spans = [getattr(site, which) for site in self.sites]
        horizon = max((end for _, end in spans if end < math.inf), default=1.0)
        return [(math.ceil(start * scale), math.floor(min(end, horizon) * scale)) for start, end in spans]

    def plan(self, routes: Sequence[Sequence[int]]) -> Plan:
        """A customer's nodes on one tour become one call. The evaluator gives each tour its cheapest timetable."""
        tours: list[Tour] = []
        for route in filter(None, routes):
            calls: dict[str, list[Load]] = {}
            for node in route:
                calls.setdefault(self.sites[node].id, []).append(self.loads[node])
            drops = tuple(Drop(name, total_load(loads)) for name, loads in calls.items())
            tours.append(Tour(str(len(tours) + 1), self.problem.scenario.fleet[0].name, drops))
        return evaluate(self.problem, tours)
