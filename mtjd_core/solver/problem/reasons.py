"""Why an order is unserved. An order is called impossible only where that is proved."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from mtjd_core.model.clock import clock
from mtjd_core.model.errors import figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Tour
from mtjd_core.model.problem import Problem, Site
from mtjd_core.model.timetable import TIME_TOLERANCE
from mtjd_core.model.zones import ZONES, Load
from mtjd_core.travel.legs import Floats, Legs


def too_large(problem: Problem, site: Site, zone: int) -> str:
    quantity, name = site.demand[zone], ZONES[zone]
    room = max(body.room([zone]) for body in problem.bodies.values())
    if room == 0 or (problem.scenario.cut_oversize and quantity > room):
        return f"No truck in the fleet has a {name} compartment. Add one that has."
    if quantity > room:
        return (
            f"Too large for every truck: {figure(quantity)} {name} is ordered, and the largest {name} "
            f"compartment holds {figure(room)}. Allow oversize orders to be cut, or add a larger truck."
        )
    orders = ", ".join(f"{figure(q)} {z}" for z, q in zip(ZONES, site.demand, strict=True) if q)
    largest = max(body.capacity for body in problem.bodies.values())
    return (
        f"Too large for every truck: splitting is off, and no truck holds {orders} together (the largest holds "
        f"{figure(largest)} in all, within its compartments' limits). Allow splitting, or add a larger truck."
    )


class Reach:
    """Whether a truck can get to a customer and back in time. It may pass by way of `on_the_way`."""

    def __init__(self, problem: Problem, legs: Legs, on_the_way: Collection[str]) -> None:
        self._problem, self._legs = problem, legs
        self._index = {name: index for index, name in enumerate(problem.sites)}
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
        limit = max((truck.max_duration or math.inf for truck in carriers(self._problem, load)), default=math.inf)
        if out + site.service + back > limit + TIME_TOLERANCE:
            return (
                f"Out of reach: the round trip takes at least {figure(round(out + site.service + back, 1))} min "
                f"with unloading, and the trucks that can carry it may be out for {figure(limit)} min. "
                "Allow a longer day."
            )
        return None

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
                f"is {clock(math.ceil(opens + out - TIME_TOLERANCE))}. "
                "Widen the window, allow lateness, or open the depot earlier."
            )
        returns = max(opens + out, site.outer[0]) + site.service + back
        if returns > closes + TIME_TOLERANCE:
            return (
                f"Window out of reach: a truck is back at {clock(math.ceil(returns - TIME_TOLERANCE))} at the "
                f"earliest, and the depot closes at {clock(closes)}. Close the depot later, or move the window."
            )
        return None

    @cached_property
    def _quickest(self) -> tuple[Floats, Floats]:
        return self._legs.quickest_ways(self._dwell)


def carriers(problem: Problem, load: Load) -> list[TruckType]:
    return [truck for truck in problem.scenario.fleet if problem.bodies[truck.name].fits(load)]


def left_over(problem: Problem, reach: Reach, site: Site, load: Load, tours: Sequence[Tour]) -> str:
    """For a load that the search found no place for, though nothing proves that it has none."""
    if obstacle := reach.direct_obstacle(site, load):
        cause = "there is no direct road" if obstacle.startswith("No road") else "the direct trip takes too long"
        return (
            f"No tour was found for it: {cause}, and no way past other customers was found either. "
            "It is not proved impossible. Search for longer, or check its roads and its window."
        )
    used = Counter(tour.truck_type for tour in tours)
    full = [truck for truck in carriers(problem, load) if used[truck.name] == truck.count]
    if not full:
        return "The search ended before it had found a place for it, though a truck is free. Search for longer."
    in_use = ", ".join(f"{used[truck.name]} of {truck.count} {truck.name}" for truck in full)
    return (
        f"The fleet ran out: every truck that could bring it is in use ({in_use}), and the search found no "
        "room or time for it on them. Add a truck."
    )
