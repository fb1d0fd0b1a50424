"""A plan cut into regions of whole tours, so that several threads can work on one large plan."""

from collections.abc import Sequence

import numpy as np

from mtjd_core.model.ranking import Rank
from mtjd_core.solver.kernels.records import NONE, Instance, Integers, Routes
from mtjd_core.solver.search.annealer import Annealer, Score


def cut_into_regions(annealer: Annealer, count: int, random: np.random.Generator) -> list[Annealer]:
    """Each is an annealer of its own, with its share of the spare trucks. The borders differ from call to call."""
    search, plan, regions = annealer.search, annealer.search.kept, []
    spare_trucks, spare_types = annealer.status.truck_limit - plan.totals[0].trucks, search.type_limits - plan.used
    groups = _groups(search.instance, plan, np.flatnonzero(plan.tours["calls"]), count, random)
    for place, tours in enumerate(groups):
        sites = np.unique(plan.stops["site"][np.isin(plan.stops["tour"], tours)])[1:]
        region = _assembled(annealer, search.instance._replace(customers=sites), [(plan, tours)], place == 0, random)
        share = len(groups) - 1 - place
        region.status.truck_limit = len(tours) + (spare_trucks + share) // len(groups)
        region.search.type_limits[:] = region.search.kept.used + (spare_types + share) // len(groups)
        regions.append(region)
    return regions


def joined(whole: Annealer, plans: Sequence[Routes], random: np.random.Generator) -> Annealer:
    """One plan from each region, under the limits of the annealer that they were cut from."""
    pieces = [(plan, np.flatnonzero(plan.tours["calls"])) for plan in plans]
    annealer = _assembled(whole, whole.search.instance, pieces, True, random)
    annealer.status.truck_limit, annealer.search.type_limits[:] = whole.status.truck_limit, whole.search.type_limits
    return annealer


def total_score(regions: Sequence[Annealer]) -> Score:
    ranks, trucks = zip(*(region.best_score for region in regions), strict=True)
    return Score(Rank._make(map(sum, zip(*ranks, strict=True))), sum(trucks))


def _groups(
    instance: Instance, plan: Routes, tours: Integers, count: int, random: np.random.Generator
) -> list[Integers]:
    """Divide the tours again and again into those near a random customer and the rest, by their number of stops."""
    if min(count, len(tours)) == 1:
        return [tours]
    stops = plan.stops[: instance.first_depot_stop]
    stops = stops[np.isin(stops["tour"], tours)]
    away = np.bincount(stops["tour"], instance.distance[random.choice(stops["site"]), stops["site"]], len(plan.tours))
    tours = tours[np.argsort(away[tours] / plan.tours["calls"][tours], kind="stable")]
    near = np.searchsorted(np.cumsum(plan.tours["calls"][tours]), len(stops) * (count // 2) / count)
    near_tours, far_tours = np.split(tours, [min(max(1, int(near)), len(tours) - 1)])
    halves = (near_tours, count // 2), (far_tours, count - count // 2)
    return [group for half in halves for group in _groups(instance, plan, *half, random)]


def _assembled(
    like: Annealer,
    instance: Instance,
    pieces: Sequence[tuple[Routes, Integers]],
    with_unserved: bool,
    random: np.random.Generator,
) -> Annealer:
    """An annealer with these tours of these plans. Tours and stops are numbered anew, since their numbers clash."""
    annealer = Annealer.empty(instance, like.search.tallies["weight"].tolist(), random)
    work, free_stops, end_tour = annealer.search.work, instance.sites["first_stop"].copy(), len(instance.truck_types)
    for plan, tours in pieces:
        new_tour = np.full(len(plan.tours), NONE)
        new_tour[tours] = range(end_tour, end_tour := end_tour + len(tours))
        old = np.flatnonzero(np.isin(plan.stops["tour"], tours))
        new_stop = np.zeros(len(plan.stops), np.int64)
        new_stop[old] = _new_stops(instance, plan, old, new_tour, free_stops)
        stops = plan.stops[old]
        stops["next"], stops["previous"] = new_stop[stops["next"]], new_stop[stops["previous"]]
        stops["tour"] = new_tour[stops["tour"]]
        work.stops[new_stop[old]] = stops
        for name in ("truck_type", "calls"):
            work.tours[name][new_tour[tours]] = plan.tours[name][tours]
    annealer.recompute(end_tour, [bundle for plan, _ in pieces if with_unserved for bundle in like.unserved(plan)])
    return annealer


def _new_stops(instance: Instance, plan: Routes, old: Integers, new_tour: Integers, free_stops: Integers) -> Integers:
    """A site's stops are neighbours in number, and get its next free ones, which `free_stops` counts."""
    calls, ends = np.split(old, [np.searchsorted(old, instance.first_depot_stop)])
    sites = plan.stops["site"][calls]
    numbers = free_stops[sites] + np.arange(len(calls)) - np.searchsorted(sites, sites)
    free_stops += np.bincount(sites, minlength=len(free_stops))
    closes = (ends - instance.first_depot_stop) % 2
    return np.concatenate([numbers, instance.first_depot_stop + 2 * new_tour[plan.stops["tour"][ends]] + closes])
