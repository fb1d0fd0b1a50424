"""A problem as a plain routing problem: a node for each customer, or for each order where customers may be split.

A layout becomes at most seven linear limits on the load. Service goes on the legs between different customers, so
that it is spent once however many of a customer's nodes follow each other.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.goods import Goods
from mtjd_core.model.plan import Drop, Plan, Tour
from mtjd_core.model.problem import Problem, Site
from mtjd_core.model.zones import ZONES, Load, total_load, zone_load
from mtjd_core.solver.problem.bounds import ZONE_SETS
from mtjd_core.solver.problem.deliveries import deliveries
from mtjd_core.travel.legs import Floats, problem_legs

Whole = NDArray[np.int64]
LOAD_SCALE = 100
_COVERED_RULES = {"trips", "ready", "truck_types"}


class Route(NamedTuple):
    """Node 0 among the nodes is a return to reload."""

    nodes: list[int]
    truck_type: int = 0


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
        fleet = problem.scenario.fleet
        if any(truck.slots or truck.hour_cost for truck in fleet) or problem.scenario.windows.mode != "mixed":
            raise ValueError("The peers' models cover neither slots, nor paid hours, nor the paper's windows.")
        if rules := [rule for rule in problem.working_day if rule not in _COVERED_RULES]:
            raise ValueError(f"The peers' models do not cover {' or '.join(rules)}.")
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
        has_limit = any(truck.max_duration for truck in self.problem.scenario.fleet)
        return has_limit or any(site.outer[1] < math.inf for site in self.sites)

    def limits(self) -> tuple[list[list[int]], list[list[int]]]:
        """Each node's size and each type's room, for those limits that no others imply."""
        bodies, demand = self.problem.bodies.values(), self.problem.orders.demand
        ordered = [zones for zones in ZONE_SETS if all(demand[zone] for zone in zones)]
        rooms = [{zones: body.room(zones) for zones in ordered} for body in bodies]
        kept = [zones for zones in ordered if not all(_is_implied(zones, own) for own in rooms)]
        kept, scale = kept or [tuple(range(len(ZONES)))], 1 if self.scale < 1000 else LOAD_SCALE
        sizes = [[math.ceil(scale * sum(load[z] for z in zones) - 1e-6) for zones in kept] for load in self.loads]
        return sizes, [[math.floor(scale * body.room(zones) + 1e-6) for zones in kept] for body in bodies]

    @property
    def plain_truck(self) -> TruckType:
        """For a peer that is given one type of truck, and none of the working day's rules."""
        truck, *others = self.problem.scenario.fleet
        if others or truck.max_duration or self.problem.working_day:
            raise ValueError("Only PyVRP is given several types of truck, a longest day or the working day's rules.")
        return truck

    def costs(self, scale: int) -> tuple[Whole, int]:
        """Of each leg, and of a truck."""
        truck = self.plain_truck
        return np.round(self.distances * truck.distance_cost * scale).astype(np.int64), round(truck.fixed_cost * scale)

    def durations(self, scale: int) -> Whole:
        """Rounded up, so that what is on time for a peer is on time for the evaluator."""
        return np.ceil(self.minutes * scale * self.is_timed - 1e-6).astype(np.int64)

    def windows(self, scale: int, which: str = "preferred") -> list[tuple[int, int]]:
        spans = [getattr(site, which) for site in self.sites]
        horizon = max((end for _, end in spans if end < math.inf), default=1.0)
        return [(math.ceil(start * scale), math.floor(min(end, horizon) * scale)) for start, end in spans]

    def plan(self, routes: Sequence[Route]) -> Plan:
        """A customer's nodes on one trip become one call. The evaluator gives each tour its cheapest timetable."""
        tours: list[Tour] = []
        for nodes, truck_type in routes:
            if trips := [self._drops(trip) for is_out, trip in groupby(nodes, bool) if is_out]:
                tours.append(Tour.of_trips(str(len(tours) + 1), self.problem.scenario.fleet[truck_type].name, trips))
        return evaluate(self.problem, tours)

    def _drops(self, trip: Iterable[int]) -> list[Drop]:
        calls: dict[str, list[Load]] = {}
        for node in trip:
            calls.setdefault(self.sites[node].id, []).append(self.loads[node])
        return [Drop(name, total_load(loads)) for name, loads in calls.items()]


def _is_implied(zones: tuple[int, ...], rooms: Mapping[tuple[int, ...], float]) -> bool:
    """By the limit on more zones, or by those on each of its own."""
    if any(set(zones) < set(other) and room <= rooms[zones] + 1e-9 for other, room in rooms.items()):
        return True
    return len(zones) > 1 and sum(rooms[(zone,)] for zone in zones) <= rooms[zones] + 1e-9
