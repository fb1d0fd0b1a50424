"""A plan cut into regions of whole tours, so that several threads can work on one large plan."""

from collections.abc import Sequence

import numpy as np

from mtjd_core.model.ranking import Rank
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.objective import fleet_cost
from mtjd_core.solver.kernels.records import NONE, Instance, Integers, Routes
from mtjd_core.solver.search.annealer import Annealer, Score


def cut_into_regions(annealer: Annealer, count: int, random: np.random.Generator) -> list[Annealer]:
    """Each is an annealer of its own, with its share of the spare trucks. The borders differ from call to call."""
    search, plan, regions = annealer.search, annealer.search.kept, []
    spare_trucks, spare_types = annealer.status.truck_limit - plan.totals[0].trucks, search.type_limits - plan.used
    is_used = plan.trips["calls"] > 0
    groups = _groups(search.instance, plan, count, random)
    for place, tours in enumerate(groups):
        trips = np.flatnonzero(is_used & np.isin(plan.trips["first"], tours))
        sites = np.unique(plan.stops["site"][np.isin(plan.stops["trip"], trips)])[1:]
        region = _assembled(annealer, search.instance._replace(customers=sites), [(plan, trips)], place == 0, random)
        share = len(groups) - 1 - place
        region.status.truck_limit = len(tours) + (spare_trucks + share) // len(groups)
        region.search.type_limits[:] = region.search.kept.used + (spare_types + share) // len(groups)
        regions.append(region)
    return regions


def joined(whole: Annealer, regions: Sequence[Annealer], random: np.random.Generator, best: bool = False) -> Annealer:
    """The plans that the regions stand at, or their `best`, under the limits of the annealer that they were cut from.

    An overload keeps the highest price that a region came to.
    """
    plans = [region.search.best if best else region.search.kept for region in regions]
    pieces = [(plan, np.flatnonzero(plan.trips["calls"])) for plan in plans]
    hardest = max(regions, key=lambda region: float(region.status.overload_price))
    annealer = _assembled(hardest, whole.search.instance, pieces, True, random)
    annealer.status.truck_limit, annealer.search.type_limits[:] = whole.status.truck_limit, whole.search.type_limits
    return annealer


def total_score(regions: Sequence[Annealer]) -> Score:
    ranks, trucks = zip(*(region.best_score for region in regions), strict=True)
    return Score(Rank._make(map(sum, zip(*ranks, strict=True))), sum(trucks))


def _groups(instance: Instance, plan: Routes, count: int, random: np.random.Generator) -> list[Integers]:
    """Groups of tours with about as many stops each. A tour goes by its first trip's number.

    Each grows from a random tour, by the one with most of its neighbours inside, since moves at a border are wasted.
    """
    tours, neighbours = _neighbouring_tours(instance, plan)
    calls, groups = plan.trips["tour_calls"][tours], []
    pull, is_left = random.uniform(1, parameters.REGION_NOISE, len(tours)) / calls, np.ones(len(tours), bool)
    for later_groups in range(min(count, len(tours)) - 1, 0, -1):
        group, wanted = list[np.intp](), calls[is_left].sum() / (later_groups + 1)
        links, tour = np.where(is_left, 0.0, -np.inf), random.choice(np.flatnonzero(is_left))
        while not group or (wanted > calls[tour] / 2 and is_left.sum() > later_groups):
            group.append(tour)
            wanted, is_left[tour], links[tour] = wanted - calls[tour], False, -np.inf
            links += np.bincount(neighbours[tour], minlength=len(tours))
            tour = (links * pull).argmax()
        groups.append(tours[group])
    return [*groups, tours[is_left]]


def _neighbouring_tours(instance: Instance, plan: Routes) -> tuple[Integers, list[Integers]]:
    """The tours, and for each the places in that list of those that call at its customers' likeliest neighbours."""
    stops = plan.stops[: instance.first_depot_stop]
    sites, trips = (stops[name][stops["trip"] != NONE] for name in ("site", "trip"))
    tours, owners = np.unique(plan.trips["first"][trips], return_inverse=True)
    owner_of = np.full(len(instance.sites), NONE)
    owner_of[sites], ranks = owners, parameters.REGION_NEIGHBOURS
    near = owner_of[np.hstack([instance.predecessors[sites, :ranks], instance.successors[sites, :ranks]])]
    by_tour = np.split(near[np.argsort(owners, kind="stable")], np.cumsum(np.bincount(owners))[:-1])
    return tours, [places[places != NONE] for places in by_tour]


def _assembled(
    like: Annealer,
    instance: Instance,
    pieces: Sequence[tuple[Routes, Integers]],
    with_unserved: bool,
    random: np.random.Generator,
) -> Annealer:
    """An annealer with these trips of these plans. Trips and stops are numbered anew, since their numbers clash."""
    annealer = Annealer.empty(instance, like.search.tallies["weight"].tolist(), random)
    work, free_stops, end_trip = annealer.search.work, instance.sites["first_stop"].copy(), len(instance.truck_types)
    for plan, trips in pieces:
        new_trip = np.full(len(plan.trips), NONE)
        new_trip[trips] = range(end_trip, end_trip := end_trip + len(trips))
        old = np.flatnonzero(np.isin(plan.stops["trip"], trips))
        new_stop = np.zeros(len(plan.stops), np.int64)
        new_stop[old] = _new_stops(instance, plan, old, new_trip, free_stops)
        stops = plan.stops[old]
        stops["next"], stops["previous"] = new_stop[stops["next"]], new_stop[stops["previous"]]
        stops["trip"] = new_trip[stops["trip"]]
        work.stops[new_stop[old]] = stops
        for name in ("truck_type", "calls"):
            work.trips[name][new_trip[trips]] = plan.trips[name][trips]
        for name in ("earlier", "later"):
            linked = trips[plan.trips[name][trips] != NONE]
            work.trips[name][new_trip[linked]] = new_trip[plan.trips[name][linked]]
    status, given = annealer.status, like.status
    status.overload_limit, status.overload_price = given.overload_limit, given.overload_price
    annealer.recompute(end_trip, [bundle for plan, _ in pieces if with_unserved for bundle in like.unserved(plan)])
    status.legal_fleet_cost = fleet_cost(annealer.search, work)
    return annealer


def _new_stops(instance: Instance, plan: Routes, old: Integers, new_trip: Integers, free_stops: Integers) -> Integers:
    """A site's stops are neighbours in number, and get its next free ones, which `free_stops` counts."""
    calls, ends = np.split(old, [np.searchsorted(old, instance.first_depot_stop)])
    sites = plan.stops["site"][calls]
    numbers = free_stops[sites] + np.arange(len(calls)) - np.searchsorted(sites, sites)
    free_stops += np.bincount(sites, minlength=len(free_stops))
    closes = (ends - instance.first_depot_stop) % 2
    return np.concatenate([numbers, instance.first_depot_stop + 2 * new_trip[plan.stops["trip"][ends]] + closes])
