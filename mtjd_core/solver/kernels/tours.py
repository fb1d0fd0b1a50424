"""Changing the tours of the working plan, and keeping their figures true."""

from mtjd_core.solver.kernels.extremes import larger, smaller
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import fits, measure_room, move_zones, zones_of
from mtjd_core.solver.kernels.records import (
    DEPOT,
    INFINITY,
    NONE,
    TIME_SLACK,
    ZONE_COUNT,
    Record,
    Search,
)
from mtjd_core.solver.kernels.timing import timing_cost


@kernel
def start_of(search: Search, tour: int) -> int:
    """The depot stop that opens a tour. The one that closes it has the next number."""
    return search.instance.first_depot_stop + 2 * tour


@kernel
def is_new_truck(search: Search, tour: int) -> bool:
    return tour < len(search.instance.kinds)


@kernel
def has_spare_truck(search: Search, kind: int) -> bool:
    work = search.work
    within_limit = work.totals[0].trucks < search.status[0].truck_limit
    return bool(within_limit and work.used[kind] < search.kind_limits[kind])


@kernel
def stop_on(search: Search, site: int, tour: int) -> int:
    """The site's stop on this tour, or NONE. With NONE for the tour, a stop that is free."""
    place = search.instance.sites[site]
    for stop in range(place.first_stop, place.end_stop):
        if search.work.stops[stop].tour == tour:
            return stop
    return NONE


@kernel
def touch(search: Search, tour: int) -> None:
    if not search.marks[tour].touched:
        status = search.status[0]
        search.marks[tour].touched = True
        search.touched[status.touched_count] = tour
        status.touched_count += 1


@kernel
def mark_stale(search: Search, tour: int) -> None:
    touch(search, tour)
    search.marks[tour].stale = True


@kernel
def link(search: Search, first: int, second: int) -> None:
    here, there = search.work.stops[first], search.work.stops[second]
    here.next, there.previous = second, first
    here.leg, here.drive = search.instance.distance[here.site, there.site], minutes(search, here.site, there.site)


@kernel
def _note_gap(search: Search, stop: int) -> None:
    """The list is a ring, whose length is a power of two."""
    status, last_place = search.status[0], len(search.gaps) - 1
    if not status.gap_count or search.gaps[(status.gap_count - 1) & last_place] != stop:
        search.gaps[status.gap_count & last_place] = stop
        status.gap_count += 1


@kernel
def _note_in_use(search: Search, site: int, stop: int) -> None:
    """Most customers need one of their stops only, and it is the first."""
    end = stop + 1
    for later in range(end, search.instance.sites[site].end_stop):
        if search.work.stops[later].tour != NONE or search.kept.stops[later].tour != NONE:
            end = later + 1
    search.in_use[site].end_stop = end


@kernel
def resize(search: Search, tour: Record, change: int) -> None:
    trucks = int(tour.calls + change > 0) - int(tour.calls > 0)
    tour.calls += change
    search.work.used[tour.kind] += trucks
    search.work.totals[0].trucks += trucks


@kernel
def set_kind(search: Search, tour: int, kind: int) -> None:
    record = search.work.tours[tour]
    if record.calls:
        search.work.used[record.kind] -= 1
        search.work.used[kind] += 1
    record.kind = kind
    mark_stale(search, tour)


@kernel
def open_tour(search: Search, kind: int) -> int:
    tour, totals = len(search.instance.kinds), search.work.totals[0]
    while search.work.tours[tour].calls:
        tour += 1
    totals.end_tour = max(totals.end_tour, tour + 1)
    set_kind(search, tour, kind)
    return tour


@kernel
def pool_bundle(search: Search, site: int, mask: int) -> Record:
    """A bundle of the pool that can take these zones of the site: one that lacks them, or a new one."""
    status, pool, place = search.status[0], search.pool, search.instance.sites[site]
    if place.end_stop - place.first_stop > 1:
        for index in range(status.pool_count):
            if pool[index].site == site and pool[index].origin == NONE and not zones_of(pool[index]) & mask:
                return pool[index]
    bundle = pool[status.pool_count]
    status.pool_count += 1
    bundle.site, bundle.origin, bundle.target = site, NONE, NONE
    for zone in range(ZONE_COUNT):
        bundle.load[zone] = 0.0
    return bundle


@kernel
def drop_from_pool(search: Search, index: int) -> None:
    search.status[0].pool_count -= 1
    search.pool[index] = search.pool[search.status[0].pool_count]


@kernel
def take_out(search: Search, stop: int, mask: int) -> None:
    """Move some zones of a stop to the pool, or all where it cannot be split. The tour goes stale."""
    record = search.work.stops[stop]
    mask = zones_of(record) & mask
    if not mask:
        return
    if not search.instance.sites[record.site].may_split:
        mask = zones_of(record)
    mark_stale(search, record.tour)
    move_zones(record, pool_bundle(search, record.site, mask), mask)
    if not zones_of(record):
        resize(search, search.work.tours[record.tour], -1)
        link(search, record.previous, record.next)
        record.tour = NONE
        _note_gap(search, record.previous)


@kernel
def put_in(search: Search, bundle: Record, mask: int, after: int) -> int:
    """Move zones of a bundle to a new stop behind `after`, or to `after` itself if that is the same site.

    Returns the stop. The tour's figures are left to the caller.
    """
    stops = search.work.stops
    tour, stop = stops[after].tour, after
    if is_new_truck(search, tour):
        tour = open_tour(search, tour)
        after = start_of(search, tour)
    touch(search, tour)
    if stops[after].site != bundle.site:
        stop = stop_on(search, bundle.site, NONE)
        stops[stop].tour = tour
        for zone in range(ZONE_COUNT):
            stops[stop].load[zone] = 0.0
        link(search, stop, stops[after].next)
        link(search, after, stop)
        resize(search, search.work.tours[tour], 1)
        _note_gap(search, stop)
        _note_in_use(search, bundle.site, stop)
    move_zones(bundle, stops[stop], mask)
    return stop


@kernel
def refresh_stale(search: Search) -> None:
    for index in range(search.status[0].touched_count):
        if search.marks[search.touched[index]].stale:
            refresh(search, search.touched[index])


@kernel
def refresh(search: Search, tour: int) -> None:
    """Work out all of a tour's figures from its stops."""
    instance, stops, record = search.instance, search.work.stops, search.work.tours[tour]
    start = start_of(search, tour)
    distance = busy = frozen = refrigerated = ambient = 0.0
    stop = start
    while stop != start + 1:
        here = stops[stop]
        stop = here.next
        distance += here.leg
        busy += instance.sites[here.site].service + here.drive
        frozen += here.load[0]
        refrigerated += here.load[1]
        ambient += here.load[2]
    record.distance, record.busy = distance, busy
    record.load[0], record.load[1], record.load[2] = frozen, refrigerated, ambient
    if instance.windowed:
        spread_ready(search, start, False)
        spread_latest(search, start + 1, False)
    search.marks[tour].stale = False
    settle_cost(search, tour, INFINITY)


@kernel
def settle_cost(search: Search, tour: int, known_timing: float) -> None:
    """Set a tour's room, legality and cost. Its timing is worked out unless a finite one is given."""
    instance, record = search.instance, search.work.tours[tour]
    kind = instance.kinds[record.kind]
    measure_room(kind, record)
    legal = fits(kind, record, record, 0) and record.busy <= kind.max_duration + TIME_SLACK
    legal = legal and search.work.stops[start_of(search, tour) + 1].ready < INFINITY
    timing = 0.0
    if instance.priced_timing and legal and record.calls:
        timing = known_timing
        if timing == INFINITY:
            timing = timing_cost(search, tour, record.busy, NONE, NONE, 0.0)
    record.legal = legal and timing < INFINITY
    record.timing = timing if record.legal else 0.0
    record.cost = running_cost(kind, record) + record.timing if record.calls else 0.0
    record.base_price, record.distance_cost = base_price(search, tour) if record.calls else INFINITY, kind.distance_cost


@kernel
def base_price(search: Search, tour: int) -> float:
    instance, record = search.instance, search.work.tours[tour]
    if is_new_truck(search, tour):
        return float(instance.kinds[tour].fixed_cost + instance.truck_price)
    if not record.legal:
        return -instance.cost_ceiling
    # Without waiting, a detour can bring later stops into their windows.
    return float(-record.timing) if instance.never_waits else 0.0


@kernel
def running_cost(kind: Record, tour: Record) -> float:
    return float(kind.fixed_cost + kind.distance_cost * tour.distance + kind.minute_cost * tour.busy)


@kernel
def minutes(search: Search, origin: int, destination: int) -> float:
    return float(search.instance.duration[origin, destination] * search.instance.pace)


@kernel
def spread_ready(search: Search, stop: int, until_unchanged: bool) -> None:
    """Set the earliest departures of the stops after this one."""
    stops, sites = search.work.stops, search.instance.sites
    here, first = stops[stop], True
    ready = here.ready
    while True:
        arrival, here = ready + here.drive, stops[here.next]
        site = sites[here.site]
        start = larger(arrival, site.opens)
        ready = start + site.service if start <= site.closes + TIME_SLACK else INFINITY
        if until_unchanged and not first and ready == here.ready:
            return
        here.ready, first = ready, False
        if here.site == DEPOT:
            return


@kernel
def spread_latest(search: Search, stop: int, until_unchanged: bool) -> None:
    """Set the latest starts of the stops before this one."""
    stops, sites = search.work.stops, search.instance.sites
    here, first = stops[stop], True
    latest = here.latest
    while True:
        here = stops[here.previous]
        site = sites[here.site]
        latest = smaller(latest - (here.drive + site.service), site.closes)
        if latest < site.opens - TIME_SLACK:
            latest = -INFINITY
        if until_unchanged and not first and latest == here.latest:
            return
        here.latest, first = latest, False
        if here.site == DEPOT:
            return
