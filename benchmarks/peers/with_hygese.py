"""Vidal's HGS-CVRP with its default settings, through hygese. It knows only one limit on the load, and distance."""

import hygese
import numpy as np

from benchmarks.peers.nodes import Nodes, Route


def routes(nodes: Nodes, seconds: float, seed: int) -> list[Route] | None:
    (costs, fixed), (sizes, (room,)) = nodes.costs(nodes.scale), nodes.limits()
    if fixed or nodes.is_timed or len(room) > 1:
        raise ValueError("HGS-CVRP covers neither fixed costs, nor windows, nor compartments.")
    points = np.array([site.point for site in nodes.sites])
    x, y = (points - points.min(axis=0)).T  # it refuses negative ones
    data = {
        "x_coordinates": x,
        "y_coordinates": y,
        "distance_matrix": costs,
        "demands": [size for (size,) in sizes],
        "vehicle_capacity": room[0],
    }
    solver = hygese.Solver(hygese.AlgorithmParameters(timeLimit=seconds, seed=seed), verbose=False)
    return [Route(list(route)) for route in solver.solve_cvrp(data).routes] or None
