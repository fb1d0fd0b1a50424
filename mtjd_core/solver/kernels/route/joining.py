"""What pieces of trips would cost, joined. These are screens: `refresh` has the last word once they are."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.load import quantity_of
from mtjd_core.solver.kernels.route.state import minutes
from mtjd_core.solver.kernels.route.timetable import paper_penalty
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def joining_price(search: SearchState, here: Record, tail: int) -> float:
    """Of the time of going on from this stop with `tail` and all that follows it."""
    there = search.work.stops[tail]
    return 0.0 if here.ready + minutes(search, here.site, there.site) <= there.latest + TIME_SLACK else INFINITY


@kernel
def takeover_price(search: SearchState, here: Record, tail: int, extra_quantity: float) -> float:
    """As `joining_price`, for a tail that brings so much more than the one that it replaces."""
    trip = search.work.trips[here.trip]
    capacity = search.instance.truck_types[trip.truck_type].capacity
    holds = quantity_of(trip, ALL_ZONES) + extra_quantity <= capacity * (1 + 1e-9)
    return joining_price(search, here, tail) if holds else INFINITY


@kernel
def arrival_price(search: SearchState, here: Record, site: int) -> float:
    """Of the time of going straight on from this stop to a site, whatever follows."""
    closes = search.instance.sites[site].closes
    return 0.0 if here.ready + minutes(search, here.site, site) <= closes + TIME_SLACK else INFINITY


@kernel
def crossing_price(search: SearchState, first: int, second: int) -> float:
    """Of the distance added when two stops exchange successors. Infinite where one closes before the other opens."""
    stops, sites, distance = search.work.stops, search.instance.sites, search.instance.distance
    here, there = stops[first], stops[second]
    ours, theirs = stops[here.next].site, stops[there.next].site
    if sites[here.site].opens > sites[theirs].closes or sites[there.site].opens > sites[ours].closes:
        return INFINITY
    extra = distance[here.site, theirs] + distance[there.site, ours]
    return float((extra - here.leg - there.leg) * search.work.trips[here.trip].distance_cost)


@kernel
def timing_at_stake(search: SearchState, stop: int) -> float:
    """The most that a change behind this stop could save other than in distance."""
    trip, following = search.work.trips[search.work.stops[stop].trip], search.work.stops[stop].next
    timing = known_penalty(search, stop, following, following, INFINITY) if search.instance.never_waits else trip.timing
    return timing + search.instance.truck_types[trip.truck_type].minute_cost * trip.busy


@kernel
def known_penalty(search: SearchState, after: int, stop: int, turn: int, enough: float) -> float:
    """The penalties of driving from `after` to `stop`, back along its trip to `turn`, and on from behind `stop`.

    They are known only where trucks never wait, and are 0 elsewhere. Counting ends once there are `enough`.
    """
    if not search.instance.never_waits:
        return 0.0
    stops, sites = search.work.stops, search.instance.sites
    time, here, onward, backwards, penalty = stops[after].ready, stops[after].site, stops[stop].next, True, 0.0
    while stops[stop].site != DEPOT and penalty < enough:
        time += minutes(search, here, stops[stop].site)
        here = stops[stop].site
        penalty += quantity_of(stops[stop], ALL_ZONES) * paper_penalty(search, sites[here], time)
        time += sites[here].service
        if stop == turn:
            stop, backwards = onward, False
        else:
            stop = stops[stop].previous if backwards else stops[stop].next
    return penalty
