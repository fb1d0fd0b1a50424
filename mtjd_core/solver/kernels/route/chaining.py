"""What whole trips would cost, driven one after the other. It is exact without penalties and breaks, and else less."""

from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.breaks import least_rest
from mtjd_core.solver.kernels.route.cost import running_cost
from mtjd_core.solver.kernels.route.load import fits, quantity_of
from mtjd_core.solver.kernels.route.state import minutes
from mtjd_core.solver.kernels.route.timing import timing_cost
from mtjd_core.solver.kernels.route.tours import start_of, trips_around
from mtjd_core.solver.kernels.runtime.jit import kernel

# A trip with all before it in its tour, one trip alone, and a trip with all after it. Any may be NONE.
Chain = tuple[int, int, int]


@kernel
def chain_value(search: SearchState, truck_type: int, chain: Chain) -> float:
    """On a truck of this type, with the price of a truck."""
    trips, truck, (head, middle, tail) = search.work.trips, search.instance.truck_types[truck_type], chain
    behind_head = tail if middle == NONE else middle
    trip = behind_head if head == NONE else trips[head].first
    count, distance, busy, back, leaves_by = 0, 0.0, -truck.reload, -INFINITY, INFINITY
    while trip != NONE:
        record = trips[trip]
        count, busy, ready = count + 1, busy + truck.reload, back + truck.reload
        if ready > record.leaves_until + TIME_SLACK or (record.truck_type != truck_type and not fits(truck, record)):
            return INFINITY
        leaves_by, back = min(leaves_by, record.leaves_until - busy), max(ready + record.trip_minutes, record.back_from)
        distance, busy = distance + record.trip_distance, busy + record.trip_minutes
        trip = behind_head if trip == head else tail if trip == middle else record.later
    duration = max(busy + least_rest(truck, busy), back - leaves_by)
    if count > truck.trips or duration > truck.max_duration + TIME_SLACK:
        return INFINITY
    return running_cost(truck, distance, duration) + search.instance.truck_price if count else 0.0


@kernel
def may_add_trip(search: SearchState, trip: Record) -> bool:
    """To this trip's tour."""
    return search.work.trips[trip.first].trip_count < search.instance.truck_types[trip.truck_type].trips


@kernel
def sketch_lone_trip(search: SearchState, truck_type: int, site: int) -> float:
    """Let the type's new truck stand for a trip to this site alone. Returns the least that it can add to a tour."""
    instance, trip, truck = search.instance, search.work.trips[truck_type], search.instance.truck_types[truck_type]
    depot, place, out = instance.sites[DEPOT], instance.sites[site], minutes(search, DEPOT, site)
    trip.trip_distance = instance.distance[DEPOT, site] + instance.distance_to[DEPOT, site]
    trip.trip_minutes = out + place.service + instance.duration_to[DEPOT, site] * instance.pace
    release = max(depot.opens, place.release)
    trip.leaves_until = min(place.closes - out, depot.closes - trip.trip_minutes)
    trip.back_from = max(release, place.opens - out) + trip.trip_minutes
    in_time = release <= trip.leaves_until + TIME_SLACK and trip.back_from <= depot.closes + TIME_SLACK
    return truck.distance_cost * trip.trip_distance if in_time else INFINITY


@kernel
def opening_price(search: SearchState, opening: int) -> float:
    """Of the sketched trip at this opening of a tour."""
    stops, (earlier, later) = search.work.stops, trips_around(search, opening)
    truck_type = search.work.trips[stops[opening].trip].truck_type
    sketch, reload = search.work.trips[truck_type], search.instance.truck_types[truck_type].reload - TIME_SLACK
    if earlier != NONE and stops[start_of(search, earlier) + 1].ready + reload > sketch.leaves_until:
        return INFINITY
    if later != NONE and sketch.back_from + reload > stops[start_of(search, later)].latest:
        return INFINITY
    value = chain_value(search, truck_type, (earlier, truck_type, later))
    return value - chain_value(search, truck_type, (earlier, NONE, later)) if value < INFINITY else INFINITY


@kernel
def full_opening_price(search: SearchState, opening: int, bundle: Record, mask: int) -> float:
    """By the tour's cheapest timetable, for which the sketched trip is linked in for a moment."""
    trips, (earlier, later) = search.work.trips, trips_around(search, opening)
    first = trips[search.work.stops[opening].trip].first
    tour, new = trips[first], trips[first].truck_type
    trips[new].later = later
    if earlier != NONE:
        trips[earlier].later = new
    quantity = quantity_of(bundle, mask)
    timing = timing_cost(search, new if earlier == NONE else first, start_of(search, new), bundle.site, quantity)
    trips[new].later = NONE
    if earlier != NONE:
        trips[earlier].later = later
    truck = search.instance.truck_types[new]
    running = running_cost(truck, trips[new].trip_distance, trips[new].trip_minutes + truck.reload) - truck.fixed_cost
    return running + timing - tour.timing
