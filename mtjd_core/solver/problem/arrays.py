"""A problem as the arrays that the kernels read."""

import math
from collections.abc import Mapping

import numpy as np

from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.problem import Problem
from mtjd_core.model.windows import ANY_TIME
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.records import (
    DEPOT,
    SHARE_SLACK,
    SITE,
    TRUCK_TYPE,
    TUNABLES,
    Floats,
    Instance,
    Integers,
    Record,
    Records,
    records,
)
from mtjd_core.solver.problem.bounds import common_divisor
from mtjd_core.solver.problem.deliveries import Delivery
from mtjd_core.travel.legs import Legs

UNLIMITED = 2**40


def build_instance(problem: Problem, legs: Legs, deliveries: Mapping[str, Delivery]) -> Instance:
    windows = problem.scenario.windows
    sites, types = _sites(problem, deliveries), _truck_types(problem)
    customers = np.flatnonzero(sites["end_stop"] > sites["first_stop"]).astype(np.int64)
    nearest = _nearest(legs.distances, customers)
    distance, duration, missing_roads = legs.distances, legs.durations, False
    if legs.from_matrix and (no_road := np.isinf(distance)).any():
        distance, duration, missing_roads = (
            np.where(no_road, 0.0, distance),
            np.where(no_road, 0.0, duration),
            True,
        )
    last_opening = float(max(sites[name].max() for name in ("opens", "wanted_from", "outer_from", "release")))
    horizon = last_opening + _longest_work(sites, types, float(duration.max()) * legs.pace) + 1
    if missing_roads:
        # A missing road takes longer than any legal tour, so the checks on time rule it out too.
        duration[no_road] = 2 * horizon / legs.pace
        sites["closes"][DEPOT] = min(sites["closes"][DEPOT], horizon)
    counts_hours = bool((types["minute_cost"] > 0).any() or (types["max_duration"] < math.inf).any())
    rules, penalised = set(problem.working_day), _has_penalties(problem, sites)
    waiting_counts = counts_hours and _may_wait(sites)
    keeps_spans = bool(rules & {"trips", "ready", "break_after"}) or (waiting_counts and not penalised)
    cost_ceiling = _cost_ceiling(problem, types, int(sites["end_stop"].max()), float(distance.max()), horizon)
    timed = bool(counts_hours or penalised or keeps_spans or (sites["closes"] < math.inf).any())
    has_windows = _may_wait(sites) or bool((sites["closes"][1:] < math.inf).any())
    windowed = penalised or keeps_spans or missing_roads or has_windows
    if not windowed:
        _make_hours_a_limit_on_duration(sites, types)
    predecessors, successors = _likely_neighbours(sites, legs, nearest)
    rings = np.minimum(np.take_along_axis(distance.T, predecessors, 1), np.take_along_axis(distance, successors, 1))
    large = len(customers) >= parameters.LARGE_FROM
    costs_differ = len(np.unique(types[["fixed_cost", "distance_cost", "minute_cost"]])) > 1
    return Instance(
        sites=sites,
        truck_types=types,
        admits=np.array([[site.goods.admits(name) for name in problem.truck_types] for site in problem.sites.values()]),
        distance=distance,
        distance_to=np.ascontiguousarray(distance.T) if legs.from_matrix else distance,
        duration=duration,
        duration_to=np.ascontiguousarray(duration.T) if legs.from_matrix else duration,
        pace=float(legs.pace),
        nearest=nearest,
        predecessors=predecessors,
        successors=successors,
        rings=rings * types["distance_cost"].min(),
        customers=customers,
        cut_sites=np.flatnonzero([name in deliveries and deliveries[name].is_cut for name in problem.sites]).astype(
            np.int64
        ),
        cut_step=_cut_step(problem),
        ruin_size=float(np.interp(len(customers), list(parameters.RUIN_SIZES), list(parameters.RUIN_SIZES.values()))),
        first_depot_stop=int(sites["end_stop"].max()),
        timed=timed,
        windowed=windowed,
        large=large,
        restricted=bool(rules & {"payload", "truck_types"}),
        reloads="trips" in rules,
        working_day=bool(rules - {"ambient_in_refrigerated", "doors"}),
        keeps_spans=keeps_spans,
        penalised=penalised,
        priced_timing=penalised or "break_after" in rules,
        never_waits=windows.mode == "paper",
        cost_only_grows=not (windows.mode == "paper" or costs_differ or (legs.from_matrix and not large)),
        early_rate=float(windows.early_rate),
        late_rate=float(windows.late_rate),
        reject_rate=float(windows.reject_rate),
        last_opening=last_opening,
        truck_price=cost_ceiling if problem.scenario.trucks_first else 0.0,
        cost_ceiling=cost_ceiling,
    )


def build_tunables() -> Record:
    """As one record, whose type no setting's value can change."""
    tunables = records(1, TUNABLES)[0]
    tunables.sort_bounds = np.cumsum(list(parameters.SORT_WEIGHTS.values()))
    for name in set(TUNABLES.names or ()) - {"sort_bounds"}:
        tunables[name] = getattr(parameters, name.upper())
    return tunables


def _sites(problem: Problem, deliveries: Mapping[str, Delivery]) -> Records:
    sites, places = records(len(problem.sites), SITE), problem.sites.values()
    stops = [deliveries[name].most_stops if name in deliveries else 0 for name in problem.sites]
    sites["end_stop"] = np.cumsum(stops)
    sites["first_stop"] = sites["end_stop"] - stops
    sites["may_split"] = [name in deliveries and deliveries[name].may_split for name in problem.sites]
    sites["service"] = [site.service for site in places]
    sites["release"] = [site.ready for site in places]
    if "payload" in problem.working_day:
        sites["unit_weight"] = [site.goods.unit_weights for site in places]
    sites["wanted_from"], sites["wanted_until"] = np.transpose([site.preferred for site in places])
    sites["outer_from"], sites["outer_until"] = outer = np.transpose([site.outer for site in places])
    sites["opens"], sites["closes"] = outer if problem.scenario.windows.mode == "mixed" else ANY_TIME
    sites["opens"][DEPOT] = problem.sites[DEPOT_ID].outer[0]
    return sites


def _truck_types(problem: Problem) -> Records:
    types = records(len(problem.scenario.fleet), TRUCK_TYPE)
    for row, truck in zip(types, problem.scenario.fleet, strict=True):
        body = problem.bodies[truck.name]
        row.count = UNLIMITED if truck.count is None else truck.count
        row.capacity, row.slot = truck.capacity, truck.capacity / truck.slots if truck.slots else 0.0
        row.low, row.high = np.multiply(body.lows, truck.capacity), np.multiply(body.highs, truck.capacity)
        row.fixed_cost, row.distance_cost = truck.fixed_cost, truck.distance_cost
        row.minute_cost, row.max_duration = truck.hour_cost / 60, truck.max_duration or math.inf
        row.trips, row.reload, row.shares_room = truck.trips, truck.reload, body.ambient_in_refrigerated
        row.payload = (truck.payload or math.inf) * (1 + SHARE_SLACK)
        row.break_after, row.break_minutes = truck.break_rule or (math.inf, 0.0)
    return types


def _nearest(distances: Floats, customers: Integers) -> Integers:
    kept = min(parameters.NEAREST_KEPT, len(customers))
    nearest = np.zeros((len(distances), kept), np.int64)
    for position, site in enumerate(customers):
        away = distances[site, customers]
        away[position] = -1.0
        # A stable sort of all within the cut-off breaks ties alike on every processor.
        close = np.flatnonzero(away <= np.partition(away, kept - 1)[kept - 1])
        nearest[site] = customers[close[np.argsort(away[close], kind="stable")[:kept]]]
    return nearest


def _likely_neighbours(sites: Records, legs: Legs, nearest: Integers) -> tuple[Integers, Integers]:
    """Of each site's nearest, those that best precede it and those that best follow it.

    Beside distance, the least wait between their windows counts (Vidal et al. 2013), and one too late comes last.
    """
    own, others = np.arange(len(sites))[:, np.newaxis], nearest[:, 1:]

    def ranked(first: Integers, second: Integers) -> Integers:
        minutes = legs.durations[first, second] * legs.pace
        arrival = sites["service"][first] + minutes
        with np.errstate(invalid="ignore"):  # no road and no end of a window
            wait = np.nan_to_num(np.maximum(0, sites["opens"][second] - sites["closes"][first] - arrival))
        is_late = sites["opens"][first] + arrival > sites["closes"][second]
        if sites["release"].any():  # both must wait for the later goods
            release = np.maximum(sites["release"][first], sites["release"][second])
            start = release + legs.durations[DEPOT, first] * legs.pace
            is_late |= (start > sites["closes"][first]) | (start + arrival > sites["closes"][second])
        order = np.lexsort((minutes + parameters.WAIT_WEIGHT * wait, is_late))[:, : parameters.NEIGHBOURS_TRIED]
        return np.ascontiguousarray(np.take_along_axis(others, order, axis=1))

    return ranked(others, own), ranked(own, others)


def _longest_work(sites: Records, types: Records, longest_leg: float) -> float:
    """More minutes than any tour takes without waiting."""
    calls = len(sites) if types["trips"].max() == 1 else 2 * int(sites["end_stop"].max()) + 1
    each = longest_leg + sites["service"].max() + (types["reload"] * (types["trips"] > 1)).max()
    return float(calls * (each + ((2 + each / types["break_after"]) * types["break_minutes"]).max()))


def _make_hours_a_limit_on_duration(sites: Records, types: Records) -> None:
    """Where no truck ever waits, that says the same, and spares keeping each stop's times."""
    types["max_duration"] = np.minimum(types["max_duration"], sites["closes"][DEPOT] - sites["opens"][DEPOT])
    sites["closes"][DEPOT] = math.inf


def _cut_step(problem: Problem) -> float:
    """Orders in whole pieces are cut in whole pieces."""
    return min(1.0, common_divisor(np.array([site.demand for site in problem.sites.values()])) or 1e-6)


def _has_penalties(problem: Problem, sites: Records) -> bool:
    windows, customers = problem.scenario.windows, sites[1:]
    early = windows.early_rate > 0 and (customers["wanted_from"] > customers["opens"]).any()
    late = windows.late_rate > 0 and (customers["wanted_until"] < customers["closes"]).any()
    return bool(early or late or windows.mode == "paper")


def _may_wait(sites: Records) -> bool:
    return bool((sites["opens"] > sites["opens"][DEPOT]).any())


def _cost_ceiling(problem: Problem, types: Records, stops: int, longest_leg: float, horizon: float) -> float:
    """More than any plan worth having costs: a truck for each stop, and all quantity at its dearest."""
    windows = problem.scenario.windows
    truck = types["fixed_cost"].max() + 2 * longest_leg * types["distance_cost"].max()
    hours = types["minute_cost"].max() * horizon
    rate = max(windows.early_rate, windows.late_rate) * horizon + windows.reject_rate * (windows.mode == "paper")
    return float(1 + stops * (truck + hours) + sum(problem.orders.demand) * rate)
