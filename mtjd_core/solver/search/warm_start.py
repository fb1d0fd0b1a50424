"""Tours from elsewhere as a search's starting point. They may be for other trucks, rules or quantities."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from mtjd_core.model.errors import InputError
from mtjd_core.model.evaluate import evaluate, undelivered
from mtjd_core.model.plan import Drop, Plan, Tour
from mtjd_core.model.ranking import Rank
from mtjd_core.model.zones import NO_LOAD, ZONES, Load, as_load, zone_load
from mtjd_core.solver.kernels.records import DEPOT
from mtjd_core.solver.problem.deliveries import Delivery
from mtjd_core.solver.problem.workload import Route, SiteLoad, Workload


class Start(NamedTuple):
    """Every bundle is on a route or unassigned. A route may still be overloaded or late."""

    routes: list[Route]
    unassigned: list[SiteLoad]


def fitted_start(workload: Workload, tours: Sequence[Tour]) -> Start:
    """The tours' order of calls, with this problem's own orders dealt out over them."""
    kept = list(_within_fleet(workload, tours))
    dropped: dict[str, dict[int, Load]] = defaultdict(dict)
    for number, drops in enumerate(drops for _, trips in kept for drops in trips):
        for drop in drops:
            dropped[drop.customer].setdefault(number, drop.load)
    sites = {name: site for site, name in enumerate(workload.problem.sites)}
    dealt: dict[tuple[int, str], Load] = {}
    unassigned: list[SiteLoad] = []
    for name, delivery in workload.deliveries.items():
        loads, rest = _deal(delivery, dropped[name])
        dealt |= {(number, name): load for number, load in loads.items() if any(load)}
        unassigned += [(sites[name], load) for load in rest]
    routes, numbers = list[Route](), count()
    for truck_type, trips in kept:
        calls: list[SiteLoad] = []
        for drops, number in zip(trips, numbers, strict=False):
            names = dict.fromkeys(drop.customer for drop in drops if (number, drop.customer) in dealt)
            calls += [*((sites[name], dealt[number, name]) for name in names), (DEPOT, NO_LOAD)] if names else []
        routes += [(truck_type, calls[:-1])] if calls else []
    return Start(routes, unassigned)


def no_worse_than(start: Sequence[Tour], found: Plan, workload: Workload) -> Plan:
    """The start may cut an oversize order in more parts than the search does, and be the better for it."""
    problem = workload.problem
    try:
        given = evaluate(problem, start, undelivered(problem, start))
    except InputError:  # its trucks or customers are not this problem's
        return found

    def rank(plan: Plan) -> Rank:
        # The start's quantities may have come through a file, which keeps six decimals.
        return Rank.of(round(plan.unserved_quantity, 6), len(plan.trucks), plan.cost, problem.scenario.trucks_first)

    if given.broken_rules or rank(found) <= rank(given):
        return found
    return replace(given, unserved=tuple(workload.explained(start, given.unserved)))


def _within_fleet(workload: Workload, tours: Sequence[Tour]) -> Iterator[tuple[int, list[tuple[Drop, ...]]]]:
    """Each truck's type and trips. Where a truck has too many, the later go to another.

    Where there are too few trucks, the tours that carry least are given up.
    """
    fleet, used = workload.problem.scenario.fleet, Counter[int]()
    truck_types, days = {truck.name: truck_type for truck_type, truck in enumerate(fleet)}, []
    for tour in tours:
        trips, truck_type = tour.trips, truck_types.get(tour.truck_type, 0)
        most = fleet[truck_type].trips
        days += [(truck_type, trips[first : first + most]) for first in range(0, len(trips), most)]
    for truck_type, trips in sorted(days, key=lambda day: -sum(sum(drop.load) for trip in day[1] for drop in trip)):
        if used[truck_type] != fleet[truck_type].count:
            used[truck_type] += 1
            yield truck_type, trips


def _deal(delivery: Delivery, dropped: dict[int, Load]) -> tuple[dict[int, Load], list[Load]]:
    """What each of the trips that called at a customer now brings, and the bundles that none brings."""
    if not dropped or not delivery.bundles:
        return {}, list(delivery.bundles)
    largest = max(dropped, key=lambda number: sum(dropped[number]))
    if not delivery.may_split:
        return {largest: delivery.bundles[0]}, []
    loads, rest = {number: [0.0] * len(ZONES) for number in dropped}, []
    for zone in range(len(ZONES)):
        parts = [bundle[zone] for bundle in delivery.bundles if bundle[zone]]
        carriers = sorted((n for n in dropped if dropped[n][zone]), key=lambda number: -dropped[number][zone])
        parts = _with_own_cut([dropped[number][zone] for number in carriers], parts)
        for number in carriers[: len(parts)]:
            loads[number][zone] = min((abs(part - dropped[number][zone]), part) for part in parts)[1]
            parts.remove(loads[number][zone])
        rest += [zone_load(zone, part) for part in parts]
    return {number: as_load(load) for number, load in loads.items()}, rest


def _with_own_cut(own: list[float], parts: list[float]) -> list[float]:
    """The start's own parts of an oversize order, where they fit and leave no more parts in all than `parts`."""
    room, missing, left = max(parts, default=0.0), len(parts) - len(own), sum(parts) - sum(own)
    rounding = 1e-9 * sum(parts)
    if len(parts) < 2 or missing < 0 or max(own, default=0.0) > room + rounding:
        return parts
    if not missing:
        return own if abs(left) <= rounding else parts
    return [*own, left - (missing - 1) * room, *[room] * (missing - 1)] if left <= missing * room + rounding else parts
