"""Ways to choose the orders that come off the trucks."""

from mtjd_core.solver.kernels.chance import below, uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import move_zones, zones_of
from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, NONE, Search
from mtjd_core.solver.kernels.tours import pool_bundle, start_of, take_out

MOST_RECALLED = 3


@kernel
def random_stop(search: Search, site: int) -> int:
    """One of the site's stops that is on a truck, or NONE."""
    place = search.instance.sites[site]
    chosen, seen = NONE, 0
    for stop in range(place.first_stop, place.end_stop):
        if search.work.stops[stop].tour != NONE:
            seen += 1
            if seen == 1 or below(search, seen) == 0:
                chosen = stop
    return chosen


@kernel
def remove_strings(search: Search, centre: int, mean_removed: float, mask: int) -> None:
    """Take the masked zones off a string of stops on each of some tours near `centre`.

    This is the ruin of SISR: Christiaens and Vanden Berghe, Transportation Science 54(2), 2020.
    """
    instance, status = search.instance, search.status[0]
    longest = min(instance.ruin_size, max(1.0, len(instance.customers) / max(1, search.work.totals[0].trucks)))
    strings = 1 + int(uniform(search) * (4 * mean_removed / (1 + longest) - 1))
    status.stamp += 1
    for rank in range(instance.nearest.shape[1]):
        stop = random_stop(search, instance.nearest[centre, rank])
        if stop == NONE or search.marks[search.work.stops[stop].tour].seen == status.stamp:
            continue
        tour = search.work.stops[stop].tour
        search.marks[tour].seen = status.stamp
        size = search.work.tours[tour].calls
        _remove_string(search, stop, 1 + int(uniform(search) * min(size, longest)), size, mask)
        strings -= 1
        if strings <= 0:
            return


@kernel
def _remove_string(search: Search, stop: int, length: int, size: int, mask: int) -> None:
    """Half the time, some stops in the middle of the string are spared."""
    stops, spared = search.work.stops, 0
    if 1 < length < size and uniform(search) < 0.5:
        spared = 1
        while length + spared < size and uniform(search) > 0.1:
            spared += 1
    first = last = stop
    wanted_before = below(search, length + spared)
    for step in range(length + spared - 1):
        at_front, at_back = stops[stops[first].previous].site == DEPOT, stops[stops[last].next].site == DEPOT
        if at_back or (step < wanted_before and not at_front):
            first = stops[first].previous
        else:
            last = stops[last].next
    first_spared = 1 + below(search, length - 1) if spared else 0
    for position in range(length + spared):
        following = stops[first].next
        if not first_spared <= position < first_spared + spared:
            take_out(search, first, mask)
        first = following


@kernel
def empty_tour(search: Search, tour: int) -> None:
    while search.work.tours[tour].calls:
        take_out(search, search.work.stops[start_of(search, tour)].next, ALL_ZONES)


@kernel
def recall_unserved(search: Search, first: int) -> None:
    """Give a few of the unserved bundles another try, beginning with the `first` unless that is NONE."""
    out, totals = search.work.out, search.work.totals[0]
    for turn in range(min(totals.out_count, MOST_RECALLED)):
        index = below(search, totals.out_count) if turn or first == NONE else first
        zones = zones_of(out[index])
        move_zones(out[index], pool_bundle(search, out[index].site, zones), zones)
        totals.out_count -= 1
        out[index] = out[totals.out_count]
