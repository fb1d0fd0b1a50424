"""A whole trip's figures, legality and cost."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, TIME_SLACK, Record, SearchState
from mtjd_core.solver.kernels.route.load import fits, measure_room
from mtjd_core.solver.kernels.route.schedule import spread_latest, spread_ready
from mtjd_core.solver.kernels.route.state import is_new_truck, start_of
from mtjd_core.solver.kernels.route.timetable import timing_cost
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def refresh_stale(search: SearchState) -> None:
    for index in range(search.status[0].touched_count):
        if search.marks[search.touched[index]].stale:
            refresh(search, search.touched[index])


@kernel
def refresh(search: SearchState, trip: int) -> None:
    """Work out all of a trip's figures from its stops."""
    instance, stops, record = search.instance, search.work.stops, search.work.trips[trip]
    start = start_of(search, trip)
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
    search.marks[trip].stale = False
    settle_cost(search, trip, INFINITY)


@kernel
def settle_cost(search: SearchState, trip: int, known_timing: float) -> None:
    """Set a trip's room, legality and cost. Its timing is worked out unless a finite one is given."""
    instance, record = search.instance, search.work.trips[trip]
    truck_type = instance.truck_types[record.truck_type]
    measure_room(truck_type, record)
    legal = fits(truck_type, record, record, 0) and record.busy <= truck_type.max_duration + TIME_SLACK
    legal = legal and search.work.stops[start_of(search, trip) + 1].ready < INFINITY
    timing = 0.0
    if instance.priced_timing and legal and record.calls:
        timing = known_timing
        if timing == INFINITY:
            timing = timing_cost(search, trip, record.busy, NONE, NONE, 0.0)
    record.legal = legal and timing < INFINITY
    record.timing = timing if record.legal else 0.0
    record.cost = _running_cost(truck_type, record) + record.timing if record.calls else 0.0
    record.base_price, record.distance_cost = (
        base_price(search, trip) if record.calls else INFINITY,
        truck_type.distance_cost,
    )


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
def type_change_price(search: SearchState, trip: int, truck_type: int) -> float:
    """Of another type of truck for the trip, apart from its timetable. Only a saving is checked for fit."""
    types, record = search.instance.truck_types, search.work.trips[trip]
    price = _running_cost(types[truck_type], record) - _running_cost(types[record.truck_type], record)
    return price if price >= 0 or fits(types[truck_type], record, record, 0) else INFINITY


@kernel
def _running_cost(truck_type: Record, trip: Record) -> float:
    return float(truck_type.fixed_cost + truck_type.distance_cost * trip.distance + truck_type.minute_cost * trip.busy)
