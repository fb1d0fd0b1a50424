"""Two tours exchange their tails (2-opt*), or a stretch each (Taillard's CROSS), with nothing taken out.

A look at four legs rules out most pairs, so many are tried for the price of one reinsertion.
"""

from mtjd_core.solver.kernels.chance import below
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.records import DEPOT, NONE, TIME_SLACK, Search
from mtjd_core.solver.kernels.removal import random_stop
from mtjd_core.solver.kernels.reshaping import drop_second_calls, swap_tails
from mtjd_core.solver.kernels.tours import minutes

CUTS_TRIED, PARTNER_RANKS, LONGEST_STRETCH, REJOINING_RANKS = 24, 8, 25, 3


@kernel
def cross_tours(search: Search, centre: int, allowance: float) -> bool:
    """Make the first exchange near the centre that may be in time and adds less than `allowance` in distance cost."""
    instance, stops = search.instance, search.work.stops
    for _ in range(CUTS_TRIED):
        ours = random_stop(search, instance.nearest[centre, below(search, min(20, instance.nearest.shape[1]))])
        theirs = NONE if ours == NONE else _cut_before_successor(search, ours, below(search, PARTNER_RANKS))
        if theirs == NONE or stops[theirs].tour == stops[ours].tour or not _may_start(search, ours, theirs):
            continue
        left = allowance - _extra_cost(search, ours, theirs)
        if left > 0 and _may_finish(search, ours, theirs) and _may_finish(search, theirs, ours):
            swap_tails(search, ours, theirs)
        elif not (instance.windowed and _cross_back(search, ours, theirs, left)):
            continue
        drop_second_calls(search, stops[ours].tour)
        drop_second_calls(search, stops[theirs].tour)
        return True
    return False


@kernel
def _cross_back(search: Search, ours: int, theirs: int, allowance: float) -> bool:
    """Look for a second cut further along both tours, which only the stops' times can tell."""
    stops, later = search.work.stops, ours
    for _ in range(LONGEST_STRETCH):
        later = stops[later].next
        if stops[later].site == DEPOT:
            return False
        for rank in range(REJOINING_RANKS):
            other = _cut_before_successor(search, later, rank)
            if other == NONE or stops[other].tour != stops[theirs].tour:
                continue
            is_later = other == theirs or stops[other].ready > stops[theirs].ready
            if is_later and _extra_cost(search, later, other) < allowance and _may_start(search, later, other):
                swap_tails(search, later, other)
                swap_tails(search, ours, theirs)
                return True
    return False


@kernel
def _cut_before_successor(search: Search, stop: int, rank: int) -> int:
    successors = search.instance.successors[search.work.stops[stop].site]
    follower = search.work.stops[search.instance.sites[successors[min(rank, len(successors) - 1)]].first_stop]
    return NONE if follower.tour == NONE else int(follower.previous)


@kernel
def _extra_cost(search: Search, first: int, second: int) -> float:
    stops, distance = search.work.stops, search.instance.distance
    here, there = stops[first], stops[second]
    extra = distance[here.site, stops[there.next].site] + distance[there.site, stops[here.next].site]
    return float((extra - here.leg - there.leg) * search.work.tours[here.tour].distance_cost)


@kernel
def _may_start(search: Search, first: int, second: int) -> bool:
    """Whether each could still be open when the other's truck comes for the stop that follows it."""
    stops, sites = search.work.stops, search.instance.sites
    here, there = stops[first], stops[second]
    ours, theirs = sites[stops[here.next].site], sites[stops[there.next].site]
    return bool(sites[here.site].opens <= theirs.closes and sites[there.site].opens <= ours.closes)


@kernel
def _may_finish(search: Search, stop: int, other: int) -> bool:
    """Whether the tail behind `other` is in time when driven behind `stop`."""
    here, tail = search.work.stops[stop], search.work.stops[search.work.stops[other].next]
    return bool(here.ready + minutes(search, here.site, tail.site) <= tail.latest + TIME_SLACK)
