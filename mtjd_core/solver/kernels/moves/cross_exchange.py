"""Two trips exchange their tails (2-opt*), or a stretch each (Taillard's CROSS-exchange)."""

from mtjd_core.solver.kernels.moves.repair import drop_second_calls, repair
from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.joining import crossing_price, joining_price
from mtjd_core.solver.kernels.route.schedule import leaves_later
from mtjd_core.solver.kernels.route.state import random_stop, swap_tails
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


@kernel
def exchange_tails(search: SearchState, stop: int) -> None:
    """Go on from `stop` with the rest of a trip that passes nearby, at any cost. What no longer fits is unassigned."""
    stops = search.work.stops
    for _ in range(search.tunables.tail_partners_tried):
        other = _stop_near(search, stops[stop].site)
        if other == NONE or stops[other].trip == stops[stop].trip:
            continue
        if joining_price(search, stops[stop], other) < INFINITY:
            ours, theirs = stops[stop].trip, stops[other].trip
            swap_tails(search, stop, stops[other].previous)
            for trip in (ours, theirs):
                drop_second_calls(search, trip)
                repair(search, trip)
            return


@kernel
def cross_exchange(search: SearchState, centre: int, allowance: float) -> bool:
    """Make the first exchange near the centre that may cost less than `allowance`.

    A look at four legs rules out most pairs, so many are tried for the price of one reinsertion.
    """
    stops, ranks = search.work.stops, search.tunables.partner_ranks
    for _ in range(search.tunables.cuts_tried):
        ours = _stop_near(search, centre)
        theirs = NONE if ours == NONE else _cut_before_successor(search, ours, below(search, ranks))
        if theirs == NONE or stops[theirs].trip == stops[ours].trip:
            continue
        here, there, left = stops[ours], stops[theirs], allowance - crossing_price(search, ours, theirs)
        if left > 0 and left > joining_price(search, here, there.next) + joining_price(search, there, here.next):
            swap_tails(search, ours, theirs)
        elif not (search.instance.windowed and left > -INFINITY and _cross_back(search, ours, theirs, left)):
            continue
        drop_second_calls(search, here.trip)
        drop_second_calls(search, there.trip)
        return True
    return False


@kernel
def _cross_back(search: SearchState, ours: int, theirs: int, allowance: float) -> bool:
    """Look for a second cut further along both trips, which only the stops' times can tell."""
    stops, later = search.work.stops, ours
    for _ in range(search.tunables.longest_stretch):
        later = stops[later].next
        if stops[later].site == DEPOT:
            return False
        for rank in range(search.tunables.rejoining_ranks):
            other = _cut_before_successor(search, later, rank)
            if other == NONE or stops[other].trip != stops[theirs].trip:
                continue
            is_later = other == theirs or leaves_later(stops[other], stops[theirs])
            if is_later and crossing_price(search, later, other) < allowance:
                swap_tails(search, later, other)
                swap_tails(search, ours, theirs)
                return True
    return False


@kernel
def _cut_before_successor(search: SearchState, stop: int, rank: int) -> int:
    successors = search.instance.successors[search.work.stops[stop].site]
    follower = search.work.stops[search.instance.sites[successors[min(rank, len(successors) - 1)]].first_stop]
    return NONE if follower.trip == NONE else int(follower.previous)


@kernel
def _stop_near(search: SearchState, site: int) -> int:
    nearest = search.instance.nearest[site]
    return random_stop(search, nearest[below(search, min(search.tunables.near_ranks, len(nearest)))])
