"""VROOM at its highest exploration level. It has no seed and no soft windows, so the preferred ones are hard."""

from datetime import timedelta

import numpy as np
import vroom

from benchmarks.peers.nodes import Nodes, Route


def routes(nodes: Nodes, seconds: float, seed: int) -> list[Route] | None:
    (costs, fixed), (sizes, (room,)), windows = nodes.costs(nodes.scale), nodes.limits(), nodes.windows(nodes.scale)
    problem = vroom.Input()
    problem.set_durations_matrix("car", nodes.durations(nodes.scale).astype(np.uint32))
    problem.set_costs_matrix("car", costs.astype(np.uint32))
    hours = [vroom.TimeWindow(*window) for window in windows]
    for truck in range(nodes.trucks):
        day = hours[0] if nodes.is_timed else None
        problem.add_vehicle(vroom.Vehicle(truck, 0, 0, capacity=room, time_window=day, costs=vroom.VehicleCosts(fixed)))
    for node in range(1, len(sizes)):
        window = [hours[node]] if nodes.is_timed else []
        problem.add_job(vroom.Job(node, node, delivery=vroom.Amount(sizes[node]), time_windows=window))
    solution = problem.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds))
    if solution.summary.unassigned:
        return None
    jobs = solution.routes[solution.routes["type"] == "job"]
    return [Route([int(node) for node in steps["id"]]) for _, steps in jobs.groupby("vehicle_id")]
