"""Hard windows, by each stop's earliest departure and latest start."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.state import minutes, start_of, unassign
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def spread_ready(search: SearchState, stop: int, until_unchanged: bool) -> None:
    """Set the earliest departures of the stops after this one."""
    stops, sites = search.work.stops, search.instance.sites
    here, first = stops[stop], True
    ready = here.ready
    while True:
        arrival, here = ready + here.drive, stops[here.next]
        site = sites[here.site]
        start = max(arrival, site.opens)
        ready = start + site.service if start <= site.closes + TIME_SLACK else INFINITY
        if until_unchanged and not first and ready == here.ready:
            return
        here.ready, first = ready, False
        if here.site == DEPOT:
            return


@kernel
def spread_latest(search: SearchState, stop: int, until_unchanged: bool) -> None:
    """Set the latest starts of the stops before this one."""
    stops, sites = search.work.stops, search.instance.sites
    here, first = stops[stop], True
    latest = here.latest
    while True:
        here = stops[here.previous]
        site = sites[here.site]
        latest = min(latest - (here.drive + site.service), site.closes)
        if latest < site.opens - TIME_SLACK:
            latest = -INFINITY
        if until_unchanged and not first and latest == here.latest:
            return
        here.latest, first = latest, False
        if here.site == DEPOT:
            return


@kernel
def drop_late_stops(search: SearchState, trip: int) -> None:
    stops, sites, last = search.work.stops, search.instance.sites, start_of(search, trip)
    ready = stops[last].ready
    while stops[stops[last].next].site != DEPOT:
        stop = stops[last].next
        site = sites[stops[stop].site]
        start = max(ready + minutes(search, stops[last].site, stops[stop].site), site.opens)
        if start > site.closes + TIME_SLACK:
            unassign(search, stop, ALL_ZONES)
        else:
            last, ready = stop, start + site.service


@kernel
def leaves_later(stop: Record, other: Record) -> bool:
    return stop.ready > other.ready


@kernel
def window_keys(search: SearchState, site: int) -> tuple[float, float, float]:
    """Keys to sort by, which are highest for a narrow window, a late end and an early start."""
    place = search.instance.sites[site]
    return place.opens - place.closes, place.closes, -place.opens
