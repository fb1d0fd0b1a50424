"""PyVRP with its default settings. It has no soft windows, so the preferred ones are hard."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pyvrp
from pyvrp.constants import MAX_VALUE
from pyvrp.stop import MaxRuntime

from benchmarks.peers.nodes import Nodes, Route, Whole

# Where the types' costs of a distance differ, those are given in hundredths, and so are the distances.
RATE_SCALE = 100
# A type without a count gets enough trucks to carry all orders this many times.
SPARE_ROOM = 1.2


def routes(nodes: Nodes, seconds: float, seed: int) -> list[Route] | None:
    fleet, scale, (sizes, rooms) = nodes.problem.scenario.fleet, nodes.scale, nodes.limits()
    hours = [{"tw_early": start, "tw_late": end} if nodes.is_timed else {} for start, end in nodes.windows(scale)]
    barred = [tuple(not site.goods.admits(truck.name) for site in nodes.sites) for truck in fleet]
    profiles = list(dict.fromkeys(barred))
    legs, rates, cost_scale = _costs(nodes)
    types = [
        pyvrp.VehicleType(
            _enough(nodes, truck.capacity) if truck.count is None else truck.count,
            rooms[place],
            fixed_cost=round(truck.fixed_cost * cost_scale),
            unit_distance_cost=rates[place],
            shift_duration=math.floor(truck.max_duration * scale) if truck.max_duration else np.iinfo(np.int64).max,
            profile=profiles.index(barred[place]),
            reload_depots=[1 + place] * (truck.trips > 1),
            max_reloads=truck.trips - 1,
            **hours[0],
        )
        for place, truck in enumerate(fleet)
    ]
    # PyVRP spends a depot's service before every trip from it, so each type reloads at a depot of its own.
    reloads = [math.ceil(truck.reload * scale) for truck in fleet] if "trips" in nodes.problem.working_day else []
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*site.point) for site in nodes.sites],
        clients=list(_clients(nodes, sizes, hours)),
        depots=[pyvrp.Depot(0, service_duration=minutes, **hours[0]) for minutes in (0, *reloads)],
        vehicle_types=types,
        distance_matrices=[_closed(legs, profile) for profile in profiles],
        duration_matrices=[nodes.durations(scale)] * len(profiles),
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False).best
    if not best.is_feasible():
        return None
    return [
        Route([visit.idx + 1 if visit.is_client() else 0 for visit in route], route.vehicle_type())
        for route in best.routes()
    ]


def _clients(nodes: Nodes, sizes: Sequence[list[int]], hours: Sequence[Mapping[str, int]]) -> Iterator[pyvrp.Client]:
    for node, site in enumerate(nodes.sites[1:], 1):
        yield pyvrp.Client(node, sizes[node], release_time=math.ceil((site.ready or 0) * nodes.scale), **hours[node])


def _costs(nodes: Nodes) -> tuple[Whole, list[int], int]:
    """The legs, what each type multiplies them by, and the scale of the products."""
    rates = [truck.distance_cost for truck in nodes.problem.scenario.fleet]
    if len(set(rates)) == 1:
        return np.round(nodes.distances * rates[0] * nodes.scale).astype(np.int64), [1] * len(rates), nodes.scale
    legs = np.round(nodes.distances * RATE_SCALE).astype(np.int64)
    return legs, [round(rate * RATE_SCALE) for rate in rates], RATE_SCALE**2


def _enough(nodes: Nodes, capacity: float) -> int:
    by_room = math.ceil(SPARE_ROOM * sum(nodes.problem.orders.demand) / capacity)
    return max(nodes.trucks, min(by_room, len(nodes.sites) - 1))


def _closed(legs: Whole, barred: Sequence[bool]) -> Whole:
    """A leg to a node that is barred costs more than any plan."""
    closed = np.where(barred, MAX_VALUE, legs)
    np.fill_diagonal(closed, 0)
    return closed
