"""Local search by 2-opt, within a trip, and 2-opt*, between two. It takes each improvement as it finds it."""

from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, Record, SearchState
from mtjd_core.solver.kernels.route.cost import refresh
from mtjd_core.solver.kernels.route.joining import arrival_price, known_penalty, takeover_price, timing_at_stake
from mtjd_core.solver.kernels.route.load import quantity_of, trip_quantity
from mtjd_core.solver.kernels.route.state import reverse_stretch, stop_on, swap_tails
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel

_LEAST_GAIN = 1e-7


@kernel
def improve_touched(search: SearchState) -> None:
    """Descend until neither move improves a trip that this iteration changed, or any pair with one of those."""
    status = search.status[0]
    for index in range(status.touched_count):
        search.marks[search.touched[index]].unsearched = True
    index = 0
    while index < status.touched_count:
        trip = search.touched[index]
        index += 1
        if search.marks[trip].unsearched:
            search.marks[trip].unsearched = False
            if improve(search, trip):
                search.marks[trip].unsearched, index = True, 0


@kernel
def improve(search: SearchState, trip: int) -> bool:
    """Sweep this trip with 2-opt, or failing that with 2-opt*. Returns whether it improved."""
    return search.work.trips[trip].calls > 0 and (two_opt(search, trip) or _two_opt_star_with_any(search, trip))


@kernel
def two_opt(search: SearchState, trip: int) -> bool:
    """One sweep along the trip, reversing each stretch that makes it cheaper. Returns whether any did."""
    before, improved = start_of(search, trip), False
    while before != start_of(search, trip) + 1:
        if _reverse_after(search, before):
            improved = True
        else:
            before = search.work.stops[before].next
    return improved


@kernel
def _reverse_after(search: SearchState, before: int) -> bool:
    stops, distance = search.work.stops, search.instance.distance
    record, first = search.work.trips[stops[before].trip], stops[before].next
    cost, last, turned = record.cost, first, 0.0  # turned is what driving the stretch backwards adds
    at_stake = timing_at_stake(search, before)
    while stops[last].site != DEPOT and stops[stops[last].next].site != DEPOT:
        turned += distance[stops[stops[last].next].site, stops[last].site] - stops[last].leg
        last = stops[last].next
        extra = distance[stops[before].site, stops[last].site] - stops[before].leg + turned
        extra += distance[stops[first].site, stops[stops[last].next].site] - stops[last].leg
        gain = at_stake - record.distance_cost * extra - _LEAST_GAIN
        promising = gain > 0 and arrival_price(search, stops[before], stops[last].site) < gain
        if promising and known_penalty(search, before, last, first, gain) < gain:
            _reverse(search, before, last)
            if record.legal and record.cost < cost - _LEAST_GAIN * (1 + cost):
                return True
            _reverse(search, before, first)
    return False


@kernel
def _reverse(search: SearchState, before: int, last: int) -> None:
    reverse_stretch(search, before, last)
    refresh(search, search.work.stops[before].trip, INFINITY)


@kernel
def _two_opt_star_with_any(search: SearchState, trip: int) -> bool:
    improved = False
    for other in range(search.work.totals[0].end_trip):
        if other != trip and two_opt_star(search, trip, other):
            search.marks[other].unsearched = improved = True
    return improved


@kernel
def two_opt_star(search: SearchState, trip: int, other: int) -> bool:
    """One sweep along the trip, exchanging ends with the other wherever that is cheaper. Returns whether it was."""
    stops, ours, our_head, improved = search.work.stops, start_of(search, trip), 0.0, False
    while ours != start_of(search, trip) + 1 and search.work.trips[trip].calls and search.work.trips[other].calls:
        if _exchange_after(search, ours, trip_quantity(search, ours) - our_head, other):
            improved = True
        else:
            ours = stops[ours].next
            our_head += quantity_of(stops[ours], ALL_ZONES)
    return improved


@kernel
def _exchange_after(search: SearchState, ours: int, our_tail: float, other: int) -> bool:
    """`our_tail` is the quantity dropped after the stop `ours`."""
    stops, distance, here = search.work.stops, search.instance.distance, search.work.stops[ours]
    first, second = search.work.trips[here.trip], search.work.trips[other]
    value, our_stake = _value(search, first, second), timing_at_stake(search, ours)
    theirs, their_tail = start_of(search, other), trip_quantity(search, start_of(search, other))
    while theirs != start_of(search, other) + 1:
        there = stops[theirs]
        their_tail -= quantity_of(there, ALL_ZONES)
        our_next, their_next = stops[here.next].site, stops[there.next].site
        extra = distance[here.site, their_next] + distance[there.site, our_next] - here.leg - there.leg
        saves_truck = here.site + their_next == DEPOT or there.site + our_next == DEPOT
        promising = takeover_price(search, here, there.next, their_tail - our_tail) < INFINITY
        promising = promising and takeover_price(search, there, here.next, our_tail - their_tail) < INFINITY
        if promising and not saves_truck and first.truck_type == second.truck_type:
            gain = our_stake + timing_at_stake(search, theirs) - first.distance_cost * extra - _LEAST_GAIN
            gain -= known_penalty(search, ours, there.next, there.next, gain)
            promising = known_penalty(search, theirs, here.next, here.next, gain) < gain
        if promising:
            if _exchange(search, ours, theirs) and _value(search, first, second) < value - _LEAST_GAIN * (1 + value):
                return True
            _exchange(search, ours, theirs)
        theirs = there.next
    return False


@kernel
def _exchange(search: SearchState, ours: int, theirs: int) -> bool:
    """Returns whether both trips are legal. Doing it again undoes it."""
    stops, legal = search.work.stops, True
    swap_tails(search, ours, theirs)
    for trip in (stops[ours].trip, stops[theirs].trip):
        refresh(search, trip, INFINITY)
        legal = legal and search.work.trips[trip].legal != 0
        stop = stops[start_of(search, trip)].next
        while legal and stops[stop].site != DEPOT:
            legal = stop_on(search, stops[stop].site, trip) == stop  # or it calls there twice
            stop = stops[stop].next
    return legal


@kernel
def _value(search: SearchState, first: Record, second: Record) -> float:
    return first.cost + second.cost + search.instance.truck_price * (int(first.calls > 0) + int(second.calls > 0))
