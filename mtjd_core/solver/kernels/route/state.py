"""Which stop is on which trip, and which orders are on none. A change marks its trips for the undo log."""

import numpy as np

from mtjd_core.solver.kernels.records import (
    BUNDLE,
    DEPOT,
    INFINITY,
    NONE,
    STOP,
    TOTALS,
    TRIP,
    ZONE_COUNT,
    Instance,
    Record,
    Records,
    Routes,
    SearchState,
    records,
)
from mtjd_core.solver.kernels.route.load import move_zones, zones_of
from mtjd_core.solver.kernels.route.tours import is_new_truck, mark_stale, open_trip, resize, start_of, touch
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below


def empty_routes(instance: Instance) -> Routes:
    sites, types, first = instance.sites, len(instance.truck_types), instance.first_depot_stop
    trip_count = types + min(first, sum(int(row.count) * int(row.trips) for row in instance.truck_types)) + 1
    stops = records(first + 2 * trip_count, STOP)
    stops["site"][:first] = np.repeat(np.arange(len(sites)), sites["end_stop"] - sites["first_stop"])
    stops["trip"][:first] = NONE
    stops["trip"][first:] = np.repeat(np.arange(trip_count), 2)
    starts = np.arange(first, len(stops), 2)
    stops["next"][starts], stops["previous"][starts + 1] = starts + 1, starts
    stops["next"][starts + 1] = starts  # never followed, but it gives that stop a leg of no length
    stops["ready"], stops["latest"] = sites["opens"][DEPOT], INFINITY
    stops["latest"][starts + 1] = sites["closes"][DEPOT]
    trips, totals = records(trip_count, TRIP), records(1, TOTALS)
    trips["truck_type"][:types], totals["end_trip"] = range(types), types
    trips["earlier"], trips["later"], trips["first"] = NONE, NONE, range(trip_count)
    return Routes(stops, trips, records(first, BUNDLE), np.zeros(types, np.int64), totals)


def measure_legs(instance: Instance, stops: Records) -> None:
    """For stops that were not joined by `link`."""
    legs = stops["site"], stops["site"][stops["next"]]
    stops["leg"], stops["drive"] = instance.distance[legs], instance.duration[legs] * instance.pace


@kernel
def stop_on(search: SearchState, site: int, trip: int) -> int:
    """The site's stop on this trip, or NONE. With NONE for the trip, a stop that is free."""
    place = search.instance.sites[site]
    for stop in range(place.first_stop, place.end_stop):
        if search.work.stops[stop].trip == trip:
            return stop
    return NONE


@kernel
def random_stop(search: SearchState, site: int) -> int:
    """One of the site's stops that is on a truck, or NONE."""
    place = search.instance.sites[site]
    chosen, seen = NONE, 0
    for stop in range(place.first_stop, place.end_stop):
        if search.work.stops[stop].trip != NONE:
            seen += 1
            if seen == 1 or below(search, seen) == 0:
                chosen = stop
    return chosen


@kernel
def stop_at(search: SearchState, trip: int, position: int) -> int:
    stop = start_of(search, trip)
    for _ in range(position):
        stop = search.work.stops[stop].next
    return stop


@kernel
def minutes(search: SearchState, origin: int, destination: int) -> float:
    return float(search.instance.duration[origin, destination] * search.instance.pace)


@kernel
def link(search: SearchState, first: int, second: int) -> None:
    here, there = search.work.stops[first], search.work.stops[second]
    here.next, there.previous = second, first
    here.leg, here.drive = search.instance.distance[here.site, there.site], minutes(search, here.site, there.site)


@kernel
def _note_gap(search: SearchState, stop: int) -> None:
    """The list is a ring, whose length is a power of two."""
    status, last_place = search.status[0], len(search.gaps) - 1
    if not status.gap_count or search.gaps[(status.gap_count - 1) & last_place] != stop:
        search.gaps[status.gap_count & last_place] = stop
        status.gap_count += 1


@kernel
def _note_in_use(search: SearchState, site: int, stop: int) -> None:
    """Most customers need one of their stops only, and it is the first."""
    end = stop + 1
    for later in range(end, search.instance.sites[site].end_stop):
        if search.work.stops[later].trip != NONE or search.kept.stops[later].trip != NONE:
            end = later + 1
    search.in_use[site].end_stop = end


@kernel
def unassigned_bundle(search: SearchState, site: int, mask: int) -> Record:
    """An unassigned bundle that can take these zones of the site: one that lacks them, or a new one."""
    status, unassigned, place = search.status[0], search.unassigned, search.instance.sites[site]
    if place.end_stop - place.first_stop > 1:
        for index in range(status.unassigned_count):
            if (
                unassigned[index].site == site
                and unassigned[index].origin == NONE
                and not zones_of(unassigned[index]) & mask
            ):
                return unassigned[index]
    bundle = unassigned[status.unassigned_count]
    status.unassigned_count += 1
    bundle.site, bundle.origin, bundle.target = site, NONE, NONE
    for zone in range(ZONE_COUNT):
        bundle.load[zone] = 0.0
    return bundle


@kernel
def drop_unassigned(search: SearchState, index: int) -> None:
    search.status[0].unassigned_count -= 1
    search.unassigned[index] = search.unassigned[search.status[0].unassigned_count]


@kernel
def unassign(search: SearchState, stop: int, mask: int) -> None:
    """Unassign some zones of a stop, or all where it cannot be split. The trip goes stale."""
    record = search.work.stops[stop]
    mask = zones_of(record) & mask
    if not mask:
        return
    if not search.instance.sites[record.site].may_split:
        mask = zones_of(record)
    mark_stale(search, record.trip)
    move_zones(record, unassigned_bundle(search, record.site, mask), mask)
    if not zones_of(record):
        resize(search, search.work.trips[record.trip], -1)
        link(search, record.previous, record.next)
        record.trip = NONE
        _note_gap(search, record.previous)


@kernel
def assign(search: SearchState, bundle: Record, mask: int, after: int) -> int:
    """Move zones of a bundle to a new stop behind `after`, or to `after` itself if that is the same site.

    Returns the stop. The trip's figures are left to the caller.
    """
    stops = search.work.stops
    trip, stop = stops[after].trip, after
    if is_new_truck(search, trip):
        trip = open_trip(search, trip)
        after = start_of(search, trip)
    touch(search, trip)
    if stops[after].site != bundle.site:
        stop = stop_on(search, bundle.site, NONE)
        stops[stop].trip = trip
        for zone in range(ZONE_COUNT):
            stops[stop].load[zone] = 0.0
        link(search, stop, stops[after].next)
        link(search, after, stop)
        resize(search, search.work.trips[trip], 1)
        _note_gap(search, stop)
        _note_in_use(search, bundle.site, stop)
    move_zones(bundle, stops[stop], mask)
    return stop


@kernel
def reverse_stretch(search: SearchState, before: int, last: int) -> None:
    """Drive the stops behind `before`, up to `last`, the other way round. The trip goes stale."""
    stops = search.work.stops
    mark_stale(search, stops[before].trip)
    behind, stop = stops[last].next, stops[before].next
    while behind != last:
        following = stops[stop].next
        link(search, stop, behind)
        behind, stop = stop, following
    link(search, before, last)


@kernel
def swap_tails(search: SearchState, first: int, second: int) -> None:
    """Exchange all that follows two stops on different trips. Both trips go stale."""
    stops = search.work.stops
    first_tail = stops[first].next
    _append_tail(search, stops[first].trip, first, stops[second].next)
    _append_tail(search, stops[second].trip, second, first_tail)


@kernel
def _append_tail(search: SearchState, trip: int, last: int, tail: int) -> None:
    stops = search.work.stops
    mark_stale(search, trip)
    while stops[tail].site != DEPOT:
        resize(search, search.work.trips[stops[tail].trip], -1)
        resize(search, search.work.trips[trip], 1)
        stops[tail].trip = trip
        link(search, last, tail)
        last, tail = tail, stops[tail].next
    link(search, last, start_of(search, trip) + 1)
