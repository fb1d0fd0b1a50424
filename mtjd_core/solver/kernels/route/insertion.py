"""What an insertion would cost, in steps that are ever dearer to work out, so that a scan can stop early.

The trip's `base_price` and `load_price`, plus `detour_price` and `time_price`, are exact unless timing is priced.
Then they are a lower bound, and `full_price` is exact.
"""

from mtjd_core.solver.kernels.records import INFINITY, TIME_SLACK, ZONE_COUNT, Floats, Record, SearchState
from mtjd_core.solver.kernels.route.breaks import least_rest
from mtjd_core.solver.kernels.route.cost import base_price, overtime_of, refresh, settle_cost, tour_value
from mtjd_core.solver.kernels.route.load import load_price, overtime_load, quantity_of
from mtjd_core.solver.kernels.route.schedule import spread_latest, spread_ready
from mtjd_core.solver.kernels.route.state import assign, minutes
from mtjd_core.solver.kernels.route.timetable import least_penalty
from mtjd_core.solver.kernels.route.timing import timing_cost
from mtjd_core.solver.kernels.route.tours import attach, is_new_truck, open_trip, start_of
from mtjd_core.solver.kernels.runtime.jit import kernel

# The distances into a site and out of it, its latest start, and its earliest departure.
Approach = tuple[Floats, Floats, float, float]


@kernel
def approach_to(search: SearchState, site: int) -> Approach:
    """What `detour_price` needs of a site, read once for a whole scan."""
    instance, place = search.instance, search.instance.sites[site]
    first_done = place.opens + place.service - TIME_SLACK
    return instance.distance_to[site], instance.distance[site], place.closes + TIME_SLACK, first_done


@kernel
def is_past(here: Record, approach: Approach) -> bool:
    """Whether this stop, and so every later one, is too late to be followed by the site."""
    return here.ready > approach[2]


@kernel
def detour_price(search: SearchState, here: Record, approach: Approach) -> float:
    """Of the distance that a call at the site behind this stop adds. Infinite where that is plainly late."""
    there, (inward, outward, closes, first_done) = search.work.stops[here.next], approach
    price = search.work.trips[here.trip].distance_cost * (inward[here.site] + outward[there.site] - here.leg)
    return price if (here.ready <= closes) & (there.latest >= first_done) else INFINITY


@kernel
def time_price(search: SearchState, here: Record, bundle: Record, mask: int) -> float:
    """The least that a call behind this stop adds in hours and penalties."""
    return _time_price(search, here, bundle, mask) if search.instance.timed else 0.0


@kernel
def _time_price(search: SearchState, here: Record, bundle: Record, mask: int) -> float:
    instance, site, trip = search.instance, bundle.site, search.work.trips[here.trip]
    there, tour = search.work.stops[here.next], search.work.trips[trip.first]
    place, truck_type, ready = instance.sites[site], instance.truck_types[trip.truck_type], here.ready
    if place.release > trip.release:
        if place.release > search.work.stops[start_of(search, here.trip)].latest + TIME_SLACK:
            return INFINITY
        ready = max(ready, place.release + here.elapsed)
    drive_in = instance.duration_to[site, here.site] * instance.pace
    drive_out = place.service + minutes(search, site, there.site)
    earliest, latest = max(ready + drive_in, place.opens), min(there.latest - drive_out, place.closes)
    if earliest >= latest + TIME_SLACK:
        return INFINITY  # as it is too where both times are infinite
    extra = drive_in + drive_out - here.drive
    duration = busy = tour.busy + extra
    if instance.keeps_spans and trip.legal:
        before = trip.offset + here.elapsed + drive_in
        span = max(tour.back_at, earliest + busy - before) - min(tour.leaves_by, latest - before)
        duration = max(busy + least_rest(truck_type, busy), span)
    overtime, status = overtime_of(truck_type, duration), search.status[0]
    if overtime > status.overtime_limit:
        return INFINITY
    price = truck_type.minute_cost * (duration - busy + extra) * trip.legal
    if overtime:
        price += status.overload_price * overtime_load(search, trip.first, overtime - tour.overtime)
    if instance.never_waits:
        return float(price)
    # The extra minutes may take the place of paid waiting.
    price -= min(price, tour.timing) if instance.priced_timing else tour.timing
    if instance.penalised:
        price += quantity_of(bundle, mask) * least_penalty(search, place, earliest, latest)
    return float(price)


@kernel
def full_price(search: SearchState, after: int, bundle: Record, mask: int) -> tuple[float, float]:
    """By the tour's cheapest timetable. That timetable's cost comes second, for `insert`."""
    trip = search.work.stops[after].trip
    record = search.work.trips[trip]
    truck_type = search.instance.truck_types[record.truck_type]
    distance, busy = _detour(search, after, bundle.site)
    timing = timing_cost(search, record.first, after, bundle.site, quantity_of(bundle, mask))
    price = truck_type.distance_cost * distance + timing
    if not record.legal:
        return price - search.instance.cost_ceiling, timing
    price += truck_type.minute_cost * busy - search.work.trips[record.first].timing
    return price + (0.0 if record.calls else base_price(search, trip)), timing


@kernel
def may_insert(search: SearchState, after: int, bundle: Record, mask: int) -> bool:
    """Whether a new call behind this stop has a finite price."""
    if load_price(search, after, bundle, mask) + time_price(search, search.work.stops[after], bundle, mask) == INFINITY:
        return False
    return not search.instance.priced_timing or full_price(search, after, bundle, mask)[0] < INFINITY


@kernel
def insert(search: SearchState, bundle: Record, mask: int, after: int, timing: float) -> float:
    """Insert, and return the rise in the plan's value. Behind a new truck's last stop means on a new trip.

    On a plain day only the figures that change are worked out again.
    """
    instance, stops, trip = search.instance, search.work.stops, search.work.stops[after].trip
    record = tour = search.work.trips[trip]
    if is_new_truck(search, trip) and after != start_of(search, trip):
        tour, new = search.work.trips[stops[search.openings[trip]].trip], open_trip(search, trip)
        attach(search, new, search.openings[trip])
        after = start_of(search, new)
    if not record.calls or not record.legal or instance.keeps_spans or instance.working_day:
        before = tour_value(search, tour.first) if tour.calls else -instance.truck_price
        timing = timing if record.calls and record.legal and instance.priced_timing else INFINITY
        first = refresh(search, stops[assign(search, bundle, mask, after)].trip, timing)
        return tour_value(search, first) - before
    distance, busy = _detour(search, after, bundle.site)
    record.distance += distance
    record.busy += busy
    for zone in range(ZONE_COUNT):
        record.load[zone] += bundle.load[zone] * (mask >> zone & 1)
    before, stop = tour_value(search, trip), assign(search, bundle, mask, after)
    if stop != after and instance.windowed:
        spread_ready(search, after, True)
        spread_latest(search, stops[stop].next, True)
    settle_cost(search, stops[stop].trip, timing)
    return tour_value(search, trip) - before


@kernel
def _detour(search: SearchState, after: int, site: int) -> tuple[float, float]:
    """The distance and the minutes that a call at `site` behind this stop adds."""
    instance, here = search.instance, search.work.stops[after]
    if here.site == site:
        return 0.0, 0.0
    there = search.work.stops[here.next].site
    distance = instance.distance_to[site, here.site] + instance.distance[site, there] - here.leg
    drive = instance.duration_to[site, here.site] + instance.duration[site, there]
    return distance, drive * instance.pace - here.drive + instance.sites[site].service
