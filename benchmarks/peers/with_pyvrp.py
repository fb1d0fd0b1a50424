"""PyVRP with its default settings. It has no soft windows, so the preferred ones are hard."""

import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.peers.nodes import Nodes, Routes


def routes(nodes: Nodes, seconds: float, seed: int) -> Routes | None:
    (sizes, room), (costs, fixed), windows = nodes.limits(), nodes.costs(nodes.scale), nodes.windows(nodes.scale)
    hours = [{"tw_early": start, "tw_late": end} if nodes.is_timed else {} for start, end in windows]
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*site.point) for site in nodes.sites],
        clients=[pyvrp.Client(node, delivery=sizes[node], **hours[node]) for node in range(1, len(sizes))],
        depots=[pyvrp.Depot(0, **hours[0])],
        vehicle_types=[pyvrp.VehicleType(nodes.trucks, room, fixed_cost=fixed, **hours[0])],
        distance_matrices=[costs],
        duration_matrices=[nodes.durations(nodes.scale)],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False).best
    if not best.is_feasible():
        return None
    return [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]
