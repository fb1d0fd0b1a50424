"""Why an order is unserved. An order is called impossible only where that is proved."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from mtjd_core.model.breaks import shortest_day
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Tour
from mtjd_core.model.problem import Problem, Site
from mtjd_core.model.timetable import TIME_TOLERANCE, Call
from mtjd_core.model.zones import ZONES, Load
from mtjd_core.travel.legs import Floats, Legs


def too_large(problem: Problem, site: Site, zone: int) -> str:
    """For an order that no admitted type can carry, alone or with those that it must ride with."""
    rules, order, name = problem.load_rules, site.goods.order(zone), ZONES[zone]
    admitted = [truck for truck in problem.scenario.fleet if order.admits(truck.name)]
    only = f" that it admits ({_names(admitted)})" * (len(admitted) < len(problem.scenario.fleet))
    add, quantity = "admit or add" if only else "add", site.demand[zone]
    room = max(problem.bodies[truck.name].room([zone]) for truck in admitted)
    if only and all(truck.count == 0 for truck in admitted):
        return _no_admitted_truck(site)
    if room == 0 or (problem.scenario.cut_oversize and rules.is_oversize(order)):
        return f"No truck{only or ' in the fleet'} has a {name} compartment. {add.capitalize()} one that has."
    is_alone = rules.is_oversize(order)
    goods, remedy = (order, "oversize orders to be cut") if is_alone else (site.goods, "splitting")
    if payloads := [truck.payload or 0 for truck in admitted if problem.bodies[truck.name].fits(goods.load)]:
        weighs = f"the {name} order weighs" if is_alone else "splitting is off, its orders together weigh"
        return (
            f"Too heavy for every truck{only}: {weighs} {figure(goods.weight)}, and the largest payload of a truck "
            f"with room for that is {figure(max(payloads))}. Allow {remedy}, or {add} a truck with more payload."
        )
    if is_alone:
        return (
            f"Too large for every truck{only}: {figure(quantity)} {name} is ordered, and the largest {name} "
            f"compartment holds {figure(room)}. Allow {remedy}, or {add} a larger truck."
        )
    orders = ", ".join(f"{figure(q)} {z}" for z, q in zip(ZONES, site.demand, strict=True) if q)
    largest = max(truck.capacity for truck in admitted)
    return (
        f"Too large for every truck{only}: splitting is off, and no truck holds {orders} together (the largest holds "
        f"{figure(largest)} in all, within its compartments' limits). Allow {remedy}, or {add} a larger truck."
    )


def _no_admitted_truck(site: Site) -> str:
    return (
        f"No admitted truck: only {' or '.join(site.goods.truck_types)} may call there, and the fleet has none that "
        "can carry it. Add one, or admit another type."
    )


def _names(trucks: Sequence[TruckType]) -> str:
    return ", ".join(truck.name for truck in trucks)


class Reach:
    """Whether a truck can get to a customer and back in time. It may pass by way of `on_the_way`."""

    def __init__(self, problem: Problem, legs: Legs, on_the_way: Collection[str]) -> None:
        self._problem, self._legs = problem, legs
        self._index = {name: index for index, name in enumerate(problem.sites)}
        fleet = problem.scenario.fleet
        self._easy_trip = min(limit or math.inf for truck in fleet for limit in (truck.max_duration, truck.break_after))
        self._dwell = np.array([s.service if s.id in on_the_way else math.inf for s in problem.sites.values()])

    def proved_obstacle(self, site: Site, load: Load) -> str | None:
        if not self.direct_obstacle(site, load):
            return None
        out, back = (float(minutes[self._index[site.id]]) for minutes in self._quickest)
        return self._obstacle(site, load, out, back)

    def direct_obstacle(self, site: Site, load: Load) -> str | None:
        """What stops a truck that goes there and nowhere else."""
        index, durations = self._index[site.id], self._legs.durations
        return self._obstacle(site, load, durations[0, index] * self._legs.pace, durations[index, 0] * self._legs.pace)

    def _obstacle(self, site: Site, load: Load, out: float, back: float) -> str | None:
        if math.inf in (out, back):
            way = "from the depot to this customer" if out == math.inf else "from this customer back to the depot"
            return f"No road leads {way}. {self._road_remedy(site)}"
        if self._problem.scenario.windows.mode == "mixed" and (late := self._too_late(site, out, back)):
            return late
        if out + site.service + back <= self._easy_trip and not site.goods.truck_types:
            return None
        trucks = self._problem.load_rules.carriers(site.goods.part(load))
        if site.goods.truck_types and all(truck.count == 0 for truck in trucks):
            return _no_admitted_truck(site)
        limit = max((truck.max_duration or math.inf for truck in trucks), default=math.inf)
        if out + site.service + back > limit + TIME_TOLERANCE:
            return (
                f"Out of reach: the round trip takes at least {figure(round(out + site.service + back, 1))} min "
                f"with unloading, and the trucks that can carry it may be out for {figure(limit)} min. "
                "Allow a longer day."
            )
        in_time = [t for t in trucks if out + site.service + back <= (t.max_duration or math.inf) + TIME_TOLERANCE]
        obstacles = [self._no_room_for_break(site, truck, out, back) for truck in in_time]
        return obstacles[0] if obstacles and all(obstacles) else None

    def _no_room_for_break(self, site: Site, truck: TruckType, out: float, back: float) -> str | None:
        if not (rule := truck.break_rule):
            return None
        if site.service > rule.after + TIME_TOLERANCE:
            return (
                f"No room for the break: unloading takes {figure(site.service)} min, and a driver must rest after "
                f"{figure(rule.after)} min. Shorten the stop, or allow longer between breaks."
            )
        opens, closes = self._problem.sites[DEPOT_ID].outer
        calls = [
            Call(0.0, (max(opens, site.ready), closes)),
            Call(out, site.outer, service=site.service),
            Call(site.service + back, (opens, closes)),
        ]
        duration = shortest_day(calls, rule)
        if duration < math.inf and duration <= (truck.max_duration or math.inf) + TIME_TOLERANCE:
            return None
        if duration < math.inf:
            miss = f"it takes {figure(round(duration, 1))} min, and the limit is {figure(truck.max_duration or 0)}"
            remedy = "Allow a longer day."
        elif shortest_day([replace(calls[0], allowed=(calls[0].allowed[0], math.inf)), calls[1]], rule) == math.inf:
            miss, remedy = f"unloading cannot start by {clock(site.outer[1])}", "Widen the window, or leave earlier."
        else:
            miss, remedy = f"the truck is not back by {clock(closes)}", "Close the depot later."
        return (
            f"No room for the break: the round trip is at least {figure(round(out + site.service + back, 1))} min of "
            f"work, and with {figure(rule.minutes)} min of rest after every {figure(rule.after)} {miss}. {remedy}"
        )

    def _road_remedy(self, site: Site) -> str:
        travel = self._problem.scenario.travel
        if not travel.road_map:
            return "Fill in the missing cells of the matrix."
        if (gap := travel.road_map.gaps[site.id]) > travel.road_reach:
            return (
                f"It is {figure(round(gap, 1))} km from the nearest road. Check its coordinates, or raise road_reach."
            )
        return "Check its coordinates, and that the map of roads covers the whole way."

    def _too_late(self, site: Site, out: float, back: float) -> str | None:
        opens, closes = self._problem.sites[DEPOT_ID].outer
        if opens + out > site.outer[1] + TIME_TOLERANCE:
            return (
                f"Window out of reach: unloading must start by {clock(site.outer[1])}, and the earliest arrival "
                f"is {_at_least(opens + out)}. "
                "Widen the window, allow lateness, or open the depot earlier."
            )
        returns = max(opens + out, site.outer[0]) + site.service + back
        if returns > closes + TIME_TOLERANCE:
            return (
                f"Window out of reach: a truck is back at {_at_least(returns)} at the "
                f"earliest, and the depot closes at {clock(closes)}. Close the depot later, or move the window."
            )
        arrives = site.ready + out
        if arrives > site.outer[1] + TIME_TOLERANCE:
            miss = (
                f"arrives at {_at_least(arrives)} at the earliest, and unloading must start by {clock(site.outer[1])}"
            )
        elif (returns := arrives + site.service + back) > closes + TIME_TOLERANCE:
            miss = f"is back at {_at_least(returns)} at the earliest, and the depot closes at {clock(closes)}"
        else:
            return None
        return (
            f"Not ready in time: its goods are ready at {clock(site.ready)}, so a truck {miss}. "
            "Have them ready earlier, or allow a later delivery."
        )

    @cached_property
    def _quickest(self) -> tuple[Floats, Floats]:
        return self._legs.quickest_ways(self._dwell)


def _at_least(minute: float) -> str:
    return clock(math.ceil(minute - TIME_TOLERANCE))


def left_over(problem: Problem, reach: Reach, site: Site, load: Load, tours: Sequence[Tour]) -> str:
    """For a load that the search found no place for, though nothing proves that it has none."""
    if obstacle := reach.direct_obstacle(site, load):
        cause = "there is no direct road" if obstacle.startswith("No road") else "the direct trip takes too long"
        return (
            f"No tour was found for it: {cause}, and no way past other customers was found either. "
            "It is not proved impossible. Search for longer, or check its roads and its window."
        )
    used = Counter(tour.truck_type for tour in tours)
    full = [truck for truck in problem.load_rules.carriers(site.goods.part(load)) if used[truck.name] == truck.count]
    if not full:
        return "The search ended before it had found a place for it, though a truck is free. Search for longer."
    in_use = ", ".join(f"{used[truck.name]} of {truck.count} {truck.name}" for truck in full)
    admits = f" It admits only {' or '.join(site.goods.truck_types)}." * bool(site.goods.truck_types)
    lacking = "room, payload or time" if any(truck.payload for truck in full) else "room or time"
    return (
        f"The fleet ran out: every truck that could bring it is in use ({in_use}), and the search found no "
        f"{lacking} for it on them.{admits} Add a truck."
    )
