"""The rules as a mixed-integer program, with a set of variables for each truck that might go out."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import highspy

from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.timetable import TIME_TOLERANCE
from mtjd_core.model.zones import AMBIENT, REFRIGERATED, ZONES, total_load
from mtjd_core.solver.exact.units import Unit
from mtjd_core.solver.problem.workload import SiteLoad, Workload

DEPOT = 0
_DUST = 1e-7  # of a quantity as the program counts it
_LARGEST_ROOM = 1e5
Variable = Any
Arc = tuple[int, int]
Call = tuple[int, int | None]
"""A site and a truck. A site with one unit has one call whichever truck makes it, so its truck is None."""


@dataclass
class Vehicle:
    """One truck's binary variables."""

    number: int
    kind: int
    used: Variable
    carries: dict[int, Variable]
    visits: dict[int, Variable] = field(default_factory=dict)
    drives: dict[Arc, Variable] = field(default_factory=dict)


class Program:
    def __init__(self, workload: Workload, units: Sequence[Unit], counts: Sequence[int]) -> None:
        """`counts` is how many trucks of each type to provide."""
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.silent()
        self._problem, self._units = workload.problem, units
        self._sites = list(self._problem.sites.values())
        self._distance, self._minutes = workload.legs.distances, workload.legs.durations * workload.legs.pace
        self._units_at = Counter(unit.site for unit in units)
        self._costs: list[Any] = []
        kinds = [kind for kind, count in enumerate(counts) for _ in range(count)]
        self.vehicles = [self._vehicle(number, kind) for number, kind in enumerate(kinds)]
        self.left_out = [self.highs.addVariable(0, 1) for _ in units]
        for index, left_out in enumerate(self.left_out):
            self.require(left_out + self._sum(v.carries[index] for v in self.vehicles if index in v.carries) == 1)
        self._break_symmetry()
        self._forbid_subtours()
        self._add_load_flow()
        self._add_timetables()
        self.unserved_scale = _scale(max(unit.quantity for unit in units))
        quantities = (_counted(unit.quantity, self.unserved_scale) for unit in units)
        self.unserved = self._sum(quantity * out for quantity, out in zip(quantities, self.left_out, strict=True))
        self.units_left_out = self._sum(self.left_out)
        self.trucks = self._sum(vehicle.used for vehicle in self.vehicles)
        self.cost = self._sum(self._costs)

    def values_of(self, plan: Plan) -> dict[int, float]:
        """A plan as the binary variables' values, by column. HiGHS works out the rest."""
        position, free = {site.id: index for index, site in enumerate(self._sites)}, dict(enumerate(self._units))
        tours = sorted(((self._claim_units(t, position, free), t) for t in plan.trucks), key=lambda pair: pair[0])
        values = {}
        for vehicle in self.vehicles:
            name = self._type(vehicle).name
            ours = next((pair for pair in tours if pair[1].truck_type == name), None)
            carried, calls = (ours[0], [position[stop.customer] for stop in ours[1].stops]) if ours else ([], [])
            tours = [pair for pair in tours if pair is not ours]
            driven = set(pairwise([DEPOT, *calls, DEPOT]))
            values[vehicle.used.index] = float(bool(calls))
            values |= {variable.index: float(unit in carried) for unit, variable in vehicle.carries.items()}
            values |= {variable.index: float(site in calls) for site, variable in vehicle.visits.items()}
            values |= {variable.index: float(arc in driven) for arc, variable in vehicle.drives.items()}
        return values

    def routes(self, values: Sequence[float]) -> tuple[list[tuple[int, list[SiteLoad]]], list[SiteLoad]]:
        """A solution's tours, and what it leaves out."""
        routes = []
        for vehicle in self.vehicles:
            following = dict(arc for arc, variable in vehicle.drives.items() if values[variable.index] > 0.5)
            units = [self._units[index] for index, carries in vehicle.carries.items() if values[carries.index] > 0.5]
            calls, site = [], DEPOT
            while (site := following.pop(site, DEPOT)) != DEPOT:
                calls.append((site, total_load(unit.load for unit in units if unit.site == site)))
            if calls:
                routes.append((vehicle.kind, calls))
        left = zip(self._units, self.left_out, strict=True)
        return routes, [(unit.site, unit.load) for unit, out in left if values[out.index] > 0.5]

    @staticmethod
    def _claim_units(truck: Truck, position: dict[str, int], free: dict[int, Unit]) -> list[int]:
        claimed = []
        for stop in truck.stops:
            wanted = list(stop.load)
            for index, unit in list(free.items()):
                if unit.site == position[stop.customer] and all(
                    q in (0, w) for q, w in zip(unit.load, wanted, strict=True)
                ):
                    wanted = [want - quantity for want, quantity in zip(wanted, unit.load, strict=True)]
                    claimed.append(index)
                    del free[index]
        return sorted(claimed)

    def _vehicle(self, number: int, kind: int) -> Vehicle:
        truck, rules = self._problem.scenario.fleet[kind], self._problem.load_rules
        fitting = [index for index, unit in enumerate(self._units) if rules.can_carry(truck.name, unit.goods)]
        vehicle = Vehicle(number, kind, self.highs.addBinary(), {index: self.highs.addBinary() for index in fitting})
        self._add_visits(vehicle)
        self._add_tour(vehicle)
        self._add_compartments(vehicle)
        if truck.payload:
            weights = (
                _counted(self._units[i].goods.weight, 100 / truck.payload) * on for i, on in vehicle.carries.items()
            )
            self.require(self._sum(weights) <= 100 * vehicle.used)
        return vehicle

    def _add_visits(self, vehicle: Vehicle) -> None:
        """A truck calls at a site exactly when it carries something for it."""
        by_site = defaultdict(list)
        for index, carries in vehicle.carries.items():
            by_site[self._units[index].site].append(carries)
        for site, carried in by_site.items():
            visits = vehicle.visits[site] = carried[0] if len(carried) == 1 else self.highs.addBinary()
            self.require(visits <= vehicle.used)
            if len(carried) > 1:
                self.require(visits <= self._sum(carried))
                for carries in carried:
                    self.require(carries <= visits)

    def _add_tour(self, vehicle: Vehicle) -> None:
        truck, stops = self._type(vehicle), {DEPOT: vehicle.used, **vehicle.visits}
        vehicle.drives = {
            (a, b): self.highs.addBinary() for a in stops for b in stops if a != b and self._may_drive(a, b)
        }
        for site, visits in stops.items():
            for end in (0, 1):
                self.require(self._sum(drives for arc, drives in vehicle.drives.items() if arc[end] == site) == visits)
        self._costs.append(truck.fixed_cost * vehicle.used)
        self._costs += [truck.distance_cost * self._distance[arc] * drives for arc, drives in vehicle.drives.items()]

    def _add_compartments(self, vehicle: Vehicle) -> None:
        """Each zone's size is counted in slots, or where there are none in whole bodies."""
        body = self._problem.bodies[self._type(vehicle).name]
        slots, add_size = (body.slots, self.highs.addIntegral) if body.slots else (1, self.highs.addVariable)
        sizes = [add_size(0, slots) for _ in ZONES]
        self.require(self._sum(sizes) <= slots * vehicle.used)
        scale = _scale(body.capacity)
        for zone, size in enumerate(sizes):
            zones = [REFRIGERATED, AMBIENT] if zone == AMBIENT and body.ambient_in_refrigerated else [zone]
            loads = (_counted(self._units[i].load[z], scale) * on for i, on in vehicle.carries.items() for z in zones)
            self.require(self._sum(loads) <= scale * body.capacity / slots * self._sum(sizes[z] for z in zones))
            self.require(size >= body.lows[zone] * slots * vehicle.used)
            self.require(size <= body.highs[zone] * slots * vehicle.used)

    def _break_symmetry(self) -> None:
        """Trucks of one type go out in order, each with a later first unit than the one before."""
        for first, second in pairwise(self.vehicles):
            if first.kind == second.kind:
                self.require(second.used <= first.used)
                for index, carries in second.carries.items():
                    self.require(carries <= self._sum(v for earlier, v in first.carries.items() if earlier < index))

    def _forbid_subtours(self) -> None:
        """Miller, Tucker and Zemlin's ranks, lifted as by Desrochers and Laporte."""
        count, driven = len(self._units_at), self._driven_between_calls()
        ranks: dict[Call, Variable] = defaultdict(lambda: self.highs.addVariable(1, count))
        for (a, b), drives in driven.items():
            back = max(0, count - 2) * driven[b, a] if (b, a) in driven else 0
            self.require(ranks[a] - ranks[b] + count * drives + back <= count - 1)

    def _add_load_flow(self) -> None:
        """What is on board along each leg. The rules do not need it, but it makes the bound far tighter."""
        room, net = defaultdict(list), defaultdict(list)
        scale = _scale(sum(unit.quantity for unit in self._units))
        for vehicle in self.vehicles:
            for arc, drives in vehicle.drives.items():
                if arc[1] != DEPOT:
                    room[arc].append(min(scale * self._type(vehicle).capacity, _LARGEST_ROOM) * drives)
        for (origin, destination), capacities in room.items():
            on_board = self.highs.addVariable(0)
            self.require(on_board <= self._sum(capacities))
            net[origin].append(-1 * on_board)
            net[destination].append(on_board)
        for site in self._units_at:
            units = zip(self._units, self.left_out, strict=True)
            here = [(_counted(unit.quantity, scale), out) for unit, out in units if unit.site == site]
            left_out = self._sum(quantity * out for quantity, out in here)
            self.require(self._sum(net[site]) + left_out == sum(quantity for quantity, _ in here))

    def _add_timetables(self) -> None:
        sites, fleet = [self._sites[site] for site in (DEPOT, *self._units_at)], self._problem.scenario.fleet
        hours_count = any(truck.hour_cost or truck.max_duration for truck in fleet)
        if not hours_count and all(min(site.preferred[1], site.outer[1]) == math.inf for site in sites):
            return  # waiting for each window is then free, and always possible
        longest_leg = self._minutes[self._minutes < math.inf].max()
        last_opening = max(max(site.outer[0], site.preferred[0]) for site in sites)
        self._horizon = last_opening + sum(site.service + longest_leg for site in sites)
        self._starts: dict[Call, Variable] = {}
        for (a, b), drives in self._driven_between_calls().items():
            self._follow(self._start(a), a[0], self._start(b), b[0], drives)
        for vehicle in self.vehicles:
            self._add_day(vehicle)
            self._add_penalties(vehicle)

    def _add_day(self, vehicle: Vehicle) -> None:
        truck = self._type(vehicle)
        leaves, returns = (self.highs.addVariable(*self._allowed(DEPOT)) for _ in range(2))
        for (a, b), drives in vehicle.drives.items():
            if a == DEPOT:
                self._follow(leaves, a, self._start(self._call(b, vehicle)), b, drives)
            elif b == DEPOT:
                self._follow(self._start(self._call(a, vehicle)), a, returns, b, drives)
        self.require(returns - leaves >= self._sum(self._busy(*arc) * drives for arc, drives in vehicle.drives.items()))
        if truck.max_duration:
            self.require(returns - leaves <= truck.max_duration * vehicle.used)
        self._costs.append(truck.hour_cost / 60 * (returns - leaves))

    def _add_penalties(self, vehicle: Vehicle) -> None:
        windows = self._problem.scenario.windows
        for index, carries in vehicle.carries.items():
            unit = self._units[index]
            start, (first, last) = self._start(self._call(unit.site, vehicle)), self._allowed(unit.site)
            opens, closes = self._sites[unit.site].preferred
            for rate, sign, edge, most in (
                (windows.early_rate, -1, opens, opens - first),
                (windows.late_rate, 1, closes, last - closes),
            ):
                if rate and most > 0:
                    minutes = self.highs.addVariable(0)
                    self.require(minutes >= sign * (start - edge) - most * (1 - carries))
                    self._costs.append(rate * unit.quantity * minutes)

    def _follow(self, earlier: Variable, origin: int, later: Variable, destination: int, drives: Variable) -> None:
        """Where the leg is driven, the later time is at least the earlier plus the service and the drive."""
        busy = self._busy(origin, destination)
        if (slack := self._allowed(origin)[1] + busy - self._allowed(destination)[0]) > 0:
            self.require(later - earlier >= busy - slack * (1 - drives))

    def _driven_between_calls(self) -> dict[tuple[Call, Call], Any]:
        driven = defaultdict(list)
        for vehicle in self.vehicles:
            for (a, b), drives in vehicle.drives.items():
                if DEPOT not in (a, b):
                    driven[self._call(a, vehicle), self._call(b, vehicle)].append(drives)
        return {calls: self._sum(variables) for calls, variables in driven.items()}

    def _call(self, site: int, vehicle: Vehicle) -> Call:
        return site, vehicle.number if self._units_at[site] > 1 else None

    def _start(self, call: Call) -> Variable:
        if call not in self._starts:
            self._starts[call] = self.highs.addVariable(*self._allowed(call[0]))
        return self._starts[call]

    def _allowed(self, site: int) -> tuple[float, float]:
        opens, closes = self._sites[site].outer
        return opens, min(closes, self._horizon)

    def _may_drive(self, origin: int, destination: int) -> bool:
        arrival = self._sites[origin].outer[0] + self._busy(origin, destination)
        return arrival < math.inf and arrival <= self._sites[destination].outer[1] + TIME_TOLERANCE

    def _busy(self, origin: int, destination: int) -> float:
        return float(self._sites[origin].service + self._minutes[origin, destination])

    def _type(self, vehicle: Vehicle) -> TruckType:
        return self._problem.scenario.fleet[vehicle.kind]

    def _sum(self, terms: Iterable[Any]) -> Any:
        return self.highs.qsum(terms, highspy.highs.highs_linear_expression())

    def require(self, constraint: Any) -> None:
        """HiGHS drops a coefficient that is next to nothing, with a warning that `addConstr` takes for an error."""
        columns, values = constraint.unique_elements()
        if self.highs.addRow(*constraint.bounds, len(columns), columns, values) == highspy.HighsStatus.kError:
            raise InputError(
                "The exact method cannot take times, distances or quantities as large as these. "
                "Check their units and the speed, or use another algorithm."
            )


def _scale(size: float) -> float:
    """A factor that brings quantities of this size to where HiGHS's fixed tolerances suit them."""
    return 1.0 if 1 <= size <= _LARGEST_ROOM else 100 / max(size, 1e-300)


def _counted(quantity: float, scale: float) -> float:
    """Dust counts as nothing. That only loosens the program, so its bounds hold."""
    return quantity * scale if quantity * scale >= _DUST else 0.0
