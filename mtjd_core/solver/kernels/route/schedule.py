"""Hard windows, by each stop's earliest departure and latest start."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, NONE, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.state import minutes, unassign
from mtjd_core.solver.kernels.route.tours import start_of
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
def spread_times(search: SearchState, first: int) -> None:
    """Through all the trips of a tour."""
    stops, trips, depot = search.work.stops, search.work.trips, search.instance.sites[DEPOT]
    reload, ready, latest = search.instance.truck_types[trips[first].truck_type].reload, depot.opens, depot.closes
    trip = last = first
    while trip != NONE:
        start = start_of(search, trip)
        stops[start].ready = max(ready, trips[trip].release)
        spread_ready(search, start, False)
        ready, last, trip = stops[start + 1].ready + reload, trip, trips[trip].later
    while last != NONE:
        start = start_of(search, last)
        stops[start + 1].latest = latest
        spread_latest(search, start + 1, False)
        latest, last = stops[start].latest - reload, trips[last].earlier


@kernel
def drop_plain_misfits(search: SearchState, first: int) -> None:
    """Unassign the stops that a tour reaches too late, that do not admit its truck, or that are on a trip too many."""
    instance, stops, trips = search.instance, search.work.stops, search.work.trips
    trip, made, ready, truck_type = first, 0, instance.sites[DEPOT].opens, trips[first].truck_type
    truck = instance.truck_types[truck_type]
    while trip != NONE:
        last, ready = start_of(search, trip), max(ready, trips[trip].release)
        while stops[stops[last].next].site != DEPOT:
            stop = stops[last].next
            site = instance.sites[stops[stop].site]
            start = max(ready + minutes(search, stops[last].site, stops[stop].site), site.opens)
            is_barred = not instance.admits[stops[stop].site, truck_type] or made == truck.trips
            if is_barred or start > site.closes + TIME_SLACK:
                unassign(search, stop, ALL_ZONES)
            else:
                last, ready = stop, start + site.service
        if trips[trip].calls:
            made, ready = made + 1, ready + stops[last].drive + truck.reload
        trip = trips[trip].later


@kernel
def leaves_later(stop: Record, other: Record) -> bool:
    return stop.ready > other.ready


@kernel
def window_keys(search: SearchState, site: int) -> tuple[float, float, float]:
    """Keys to sort by, which are highest for a narrow window, a late end and an early start."""
    place = search.instance.sites[site]
    return place.opens - place.closes, place.closes, -place.opens
