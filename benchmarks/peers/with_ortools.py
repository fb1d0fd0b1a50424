"""OR-Tools with guided local search, from parallel cheapest insertion. It has soft windows, and no seed."""

from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from benchmarks.peers.nodes import Nodes, Route

# Costs are finer than times, so that the penalty for one step of time is a whole number.
TIME_SCALE, COST_SCALE = 100, 10_000


def routes(nodes: Nodes, seconds: float, seed: int) -> list[Route] | None:
    manager = pywrapcp.RoutingIndexManager(len(nodes.sites), nodes.trucks, 0)
    model, (costs, fixed), (sizes, (room,)) = pywrapcp.RoutingModel(manager), nodes.costs(COST_SCALE), nodes.limits()
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs.tolist()))
    model.SetFixedCostOfAllVehicles(fixed)
    for limit, most in enumerate(room):
        model.AddVectorDimension([size[limit] for size in sizes], most, True, f"load {limit}")
    if nodes.is_timed:
        _add_windows(model, manager, nodes)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    if not (solution := model.SolveWithParameters(settings)):
        return None
    found = [Route([]) for _ in range(nodes.trucks)]
    for truck, route in enumerate(found):
        index = model.Start(truck)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            route.nodes.append(manager.IndexToNode(index))
    return found


def _add_windows(model: Any, manager: Any, nodes: Nodes) -> None:
    rates, outer, preferred = (
        nodes.problem.scenario.windows,
        nodes.windows(TIME_SCALE, "outer"),
        nodes.windows(TIME_SCALE),
    )
    opens, closes = outer[0]
    model.AddDimension(model.RegisterTransitMatrix(nodes.durations(TIME_SCALE).tolist()), closes, closes, False, "time")
    time = model.GetDimensionOrDie("time")
    for truck in range(nodes.trucks):
        time.CumulVar(model.Start(truck)).SetMin(opens)
    for node in range(1, len(nodes.sites)):
        index, weight = manager.NodeToIndex(node), sum(nodes.loads[node]) * COST_SCALE / TIME_SCALE
        time.CumulVar(index).SetRange(outer[node][0], min(outer[node][1], closes))
        if outer[node] != preferred[node]:
            time.SetCumulVarSoftLowerBound(index, preferred[node][0], round(weight * rates.early_rate))
            time.SetCumulVarSoftUpperBound(index, preferred[node][1], round(weight * rates.late_rate))
