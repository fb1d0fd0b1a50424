"""A whole tour's figures, legality and cost."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, NONE, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.break_choice import cost_with_breaks
from mtjd_core.solver.kernels.route.load import (
    carries_too_much,
    charged_overload,
    load_price_on,
    measure_room,
    weight_of,
)
from mtjd_core.solver.kernels.route.schedule import spread_times
from mtjd_core.solver.kernels.route.timing import timing_cost
from mtjd_core.solver.kernels.route.tours import detach, first_trip, is_new_truck, start_of, touch
from mtjd_core.solver.kernels.runtime.jit import inlined, kernel


@kernel
def refresh_stale(search: SearchState) -> None:
    for index in range(search.status[0].touched_count):
        if search.marks[search.touched[index]].stale:
            refresh(search, search.touched[index], INFINITY)


@kernel
def refresh(search: SearchState, trip: int, known_timing: float) -> int:
    """Work out the figures of a changed trip and of its tour, whose empty trips it drops. Returns the tour's first.

    The tour's timing is worked out unless a finite one is given.
    """
    trips, first = search.work.trips, first_trip(search, trip)
    search.marks[trip].stale, trip = True, first
    while trip != NONE:
        later = trips[trip].later
        if not trips[trip].calls and (later != NONE or trip != first):
            detach(search, trip)
            _refresh_tour(search, trip, INFINITY)
            first = later if trip == first else first
        trip = later
    _refresh_tour(search, first, known_timing)
    return first


@kernel
def _refresh_tour(search: SearchState, first: int, known_timing: float) -> None:
    trips, tour = search.work.trips, search.work.trips[first]
    reload, trip = search.instance.truck_types[tour.truck_type].reload, first
    tour.distance = tour.busy = 0.0
    tour.trip_count = tour.tour_calls = 0
    while trip != NONE:
        record = trips[trip]
        touch(search, trip)
        if search.marks[trip].stale:
            _add_up(search, trip)
        record.first, record.offset = first, tour.busy + reload * (trip != first)
        tour.distance, tour.busy = tour.distance + record.trip_distance, record.offset + record.trip_minutes
        tour.trip_count, tour.tour_calls = tour.trip_count + 1, tour.tour_calls + record.calls
        trip = record.later
    if search.instance.windowed:
        spread_times(search, first)
    settle_cost(search, first, known_timing)


@inlined
def _add_up(search: SearchState, trip: int) -> None:
    """The figures of a trip that do not depend on its tour."""
    instance, stops, record = search.instance, search.work.stops, search.work.trips[trip]
    stop = start = start_of(search, trip)
    distance = busy = frozen = refrigerated = ambient = 0.0
    while stop != start + 1:
        here = stops[stop]
        stop = here.next
        distance += here.leg
        here.elapsed = busy + instance.sites[here.site].service
        busy += instance.sites[here.site].service + here.drive
        frozen += here.load[0]
        refrigerated += here.load[1]
        ambient += here.load[2]
    record.trip_distance, record.trip_minutes = distance, busy
    record.load[0], record.load[1], record.load[2] = frozen, refrigerated, ambient
    if instance.working_day:
        _add_up_working_day(search, record, stops[start].next)
    search.marks[trip].stale = False


@kernel
def _add_up_working_day(search: SearchState, trip: Record, stop: int) -> None:
    instance, here, depot = search.instance, search.work.stops[stop], search.instance.sites[DEPOT]
    weight, is_barred, release, leaves_from = 0.0, False, depot.opens, depot.opens
    leaves_until = depot.closes - trip.trip_minutes
    while here.site != DEPOT:
        site = instance.sites[here.site]
        weight += weight_of(search, here, ALL_ZONES)
        is_barred |= not instance.admits[here.site, trip.truck_type]
        release, starts = max(release, site.release), here.elapsed - site.service
        leaves_from, leaves_until = max(leaves_from, site.opens - starts), min(leaves_until, site.closes - starts)
        here = search.work.stops[here.next]
    trip.weight, trip.is_barred, trip.release = weight, is_barred, release
    trip.leaves_until, trip.back_from = leaves_until, max(release, leaves_from) + trip.trip_minutes


@kernel
def settle_cost(search: SearchState, first: int, known_timing: float) -> None:
    """Set a tour's legality and cost, and each trip's room."""
    instance, stops, trips, tour = search.instance, search.work.stops, search.work.trips, search.work.trips[first]
    truck_type, trip = instance.truck_types[tour.truck_type], first
    legal = tour.trip_count <= truck_type.trips
    while trip != NONE:
        measure_room(search, truck_type, trips[trip])
        legal &= not (carries_too_much(search, trips[trip]) | trips[trip].is_barred)
        tour.back_at, trip = stops[start_of(search, trip) + 1].ready, trips[trip].later
    tour.leaves_by = stops[start_of(search, first)].latest
    duration = max(tour.busy, tour.back_at - tour.leaves_by) if instance.keeps_spans else tour.busy
    overtime = overtime_of(truck_type, duration)
    legal = legal and tour.back_at < INFINITY and overtime <= search.status[0].overtime_limit
    timing = truck_type.minute_cost * (duration - tour.busy) if legal else INFINITY
    if legal and tour.calls and (instance.penalised or duration > truck_type.break_after):
        timing = known_timing if known_timing < INFINITY else timing_cost(search, first, NONE, NONE, 0.0)
    tour.timing, trip = timing if timing < INFINITY else 0.0, first
    while trip != NONE:
        record = trips[trip]
        record.legal, record.cost, record.distance_cost = timing < INFINITY, 0.0, truck_type.distance_cost
        record.overtime = overtime if record.legal and trip == first else 0.0
        record.base_price, trip = base_price(search, trip) if record.calls else INFINITY, record.later
    tour.cost = running_cost(truck_type, tour.distance, tour.busy) + tour.timing if tour.calls else 0.0
    tour.is_bound = instance.penalised and truck_type.break_after < INFINITY


@kernel
def complete_cost(search: SearchState, trip: int) -> None:
    """With both penalties and breaks, `timing` is a lower bound. The rest is dear to find, so it is added last."""
    tour = search.work.trips[trip]
    if tour.is_bound and tour.earlier == NONE and tour.legal and tour.calls:
        tour.cost, tour.is_bound = tour.cost - tour.timing + cost_with_breaks(search, trip), False


@kernel
def base_price(search: SearchState, trip: int) -> float:
    instance, record = search.instance, search.work.trips[trip]
    if is_new_truck(search, trip):
        return float(instance.truck_types[trip].fixed_cost + instance.truck_price)
    if not record.legal:
        return -instance.cost_ceiling
    # Without waiting, a detour can bring later stops into their windows.
    return float(-record.timing) if instance.never_waits else 0.0


@kernel
def type_change_price(search: SearchState, first: int, truck_type: int) -> float:
    """Of another type of truck for the tour, apart from its timetable. Only a saving is checked for fit."""
    tour, trip = search.work.trips[first], first
    old, new = search.instance.truck_types[tour.truck_type], search.instance.truck_types[truck_type]
    price = running_cost(new, tour.distance, tour.busy) - running_cost(old, tour.distance, tour.busy)
    price -= tour_value(search, first) - tour.cost
    while price < 0 and trip != NONE:
        price += load_price_on(search, new, search.work.trips[trip]) if tour.trip_count <= new.trips else INFINITY
        trip = search.work.trips[trip].later
    return float(price)


@kernel
def tour_value(search: SearchState, first: int) -> float:
    """Its cost, and the price of its trips' overloads."""
    value, trip = search.work.trips[first].cost, first
    while trip != NONE:
        value += search.status[0].overload_price * charged_overload(search, search.work.trips[trip])
        trip = search.work.trips[trip].later
    return float(value)


@kernel
def overtime_of(truck_type: Record, duration: float) -> float:
    return float(duration - truck_type.max_duration) if duration > truck_type.max_duration + TIME_SLACK else 0.0


@kernel
def running_cost(truck_type: Record, distance: float, minutes: float) -> float:
    return float(truck_type.fixed_cost + truck_type.distance_cost * distance + truck_type.minute_cost * minutes)
