"""Local search by 2-opt, within a tour, and 2-opt*, between two. It takes each improvement as it finds it."""

from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import quantity_of
from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, TIME_SLACK, Record, Search
from mtjd_core.solver.kernels.reshaping import swap_tails
from mtjd_core.solver.kernels.timing import paper_penalty
from mtjd_core.solver.kernels.tours import link, minutes, refresh, start_of, stop_on, touch

_LEAST_GAIN = 1e-7


@kernel
def improve_touched(search: Search) -> None:
    """Descend until neither move improves a tour that this iteration changed, or any pair with one of those."""
    status = search.status[0]
    for index in range(status.touched_count):
        search.marks[search.touched[index]].rough = True
    index = 0
    while index < status.touched_count:
        tour = search.touched[index]
        index += 1
        if search.marks[tour].rough:
            search.marks[tour].rough = False
            if improve(search, tour):
                search.marks[tour].rough, index = True, 0


@kernel
def improve(search: Search, tour: int) -> bool:
    """Sweep this tour with 2-opt, or failing that with 2-opt*. Returns whether it improved."""
    return search.work.tours[tour].calls > 0 and (two_opt(search, tour) or _two_opt_star_with_any(search, tour))


@kernel
def two_opt(search: Search, tour: int) -> bool:
    """One sweep along the tour, reversing each stretch that makes it cheaper. Returns whether any did."""
    before, improved = start_of(search, tour), False
    while before != start_of(search, tour) + 1:
        if _reverse_after(search, before):
            improved = True
        else:
            before = search.work.stops[before].next
    return improved


@kernel
def _reverse_after(search: Search, before: int) -> bool:
    stops, distance = search.work.stops, search.instance.distance
    record, first = search.work.tours[stops[before].tour], stops[before].next
    cost, last, turned = record.cost, first, 0.0  # turned is what driving the stretch backwards adds
    at_stake = _timing_at_stake(search, before)
    while stops[last].site != DEPOT and stops[stops[last].next].site != DEPOT:
        turned += distance[stops[stops[last].next].site, stops[last].site] - stops[last].leg
        last = stops[last].next
        extra = distance[stops[before].site, stops[last].site] - stops[before].leg + turned
        extra += distance[stops[first].site, stops[stops[last].next].site] - stops[last].leg
        gain = at_stake - search.instance.kinds[record.kind].distance_cost * extra - _LEAST_GAIN
        if gain > 0 and _in_time(search, before, last) and _known_penalty(search, before, last, first, gain) < gain:
            _reverse(search, before, first, last)
            if record.legal and record.cost < cost - _LEAST_GAIN * (1 + cost):
                return True
            _reverse(search, before, last, first)
    return False


@kernel
def _reverse(search: Search, before: int, first: int, last: int) -> None:
    stops = search.work.stops
    touch(search, stops[before].tour)
    behind, stop = stops[last].next, first
    while behind != last:
        following = stops[stop].next
        link(search, stop, behind)
        behind, stop = stop, following
    link(search, before, last)
    refresh(search, stops[before].tour)


@kernel
def _two_opt_star_with_any(search: Search, tour: int) -> bool:
    improved = False
    for other in range(search.work.totals[0].end_tour):
        if other != tour and two_opt_star(search, tour, other):
            search.marks[other].rough = improved = True
    return improved


@kernel
def two_opt_star(search: Search, tour: int, other: int) -> bool:
    """One sweep along the tour, exchanging ends with the other wherever that is cheaper. Returns whether it was."""
    stops, ours, our_head, improved = search.work.stops, start_of(search, tour), 0.0, False
    while ours != start_of(search, tour) + 1 and search.work.tours[tour].calls and search.work.tours[other].calls:
        if _exchange_after(search, ours, quantity_of(search.work.tours[tour], ALL_ZONES) - our_head, other):
            improved = True
        else:
            ours = stops[ours].next
            our_head += quantity_of(stops[ours], ALL_ZONES)
    return improved


@kernel
def _exchange_after(search: Search, ours: int, our_tail: float, other: int) -> bool:
    """`our_tail` is the quantity dropped after the stop `ours`."""
    stops, distance, here = search.work.stops, search.instance.distance, search.work.stops[ours]
    first, second = search.work.tours[here.tour], search.work.tours[other]
    value, our_stake = _value(search, first, second), _timing_at_stake(search, ours)
    rate = search.instance.kinds[first.kind].distance_cost
    theirs, their_tail = start_of(search, other), quantity_of(second, ALL_ZONES)
    while theirs != start_of(search, other) + 1:
        there = stops[theirs]
        their_tail -= quantity_of(there, ALL_ZONES)
        our_next, their_next = stops[here.next].site, stops[there.next].site
        extra = distance[here.site, their_next] + distance[there.site, our_next] - here.leg - there.leg
        saves_truck = here.site + their_next == DEPOT or there.site + our_next == DEPOT
        promising = _may_take_over(search, here, there.next, their_tail - our_tail)
        promising = promising and _may_take_over(search, there, here.next, our_tail - their_tail)
        if promising and not saves_truck and first.kind == second.kind:
            gain = our_stake + _timing_at_stake(search, theirs) - rate * extra - _LEAST_GAIN
            gain -= _known_penalty(search, ours, there.next, there.next, gain)
            promising = _known_penalty(search, theirs, here.next, here.next, gain) < gain
        if promising:
            if _exchange(search, ours, theirs) and _value(search, first, second) < value - _LEAST_GAIN * (1 + value):
                return True
            _exchange(search, ours, theirs)
        theirs = there.next
    return False


@kernel
def _exchange(search: Search, ours: int, theirs: int) -> bool:
    """Returns whether both tours are legal. Doing it again undoes it."""
    stops, legal = search.work.stops, True
    swap_tails(search, ours, theirs)
    for tour in (stops[ours].tour, stops[theirs].tour):
        refresh(search, tour)
        legal = legal and search.work.tours[tour].legal != 0
        stop = stops[start_of(search, tour)].next
        while legal and stops[stop].site != DEPOT:
            legal = stop_on(search, stops[stop].site, tour) == stop  # or it calls there twice
            stop = stops[stop].next
    return legal


@kernel
def _value(search: Search, first: Record, second: Record) -> float:
    return first.cost + second.cost + search.instance.truck_price * (int(first.calls > 0) + int(second.calls > 0))


@kernel
def _timing_at_stake(search: Search, stop: int) -> float:
    """The most that a change behind this stop could save other than in distance."""
    tour, following = search.work.tours[search.work.stops[stop].tour], search.work.stops[stop].next
    timing = (
        _known_penalty(search, stop, following, following, INFINITY) if search.instance.never_waits else tour.timing
    )
    return timing + search.instance.kinds[tour.kind].minute_cost * tour.busy


@kernel
def _known_penalty(search: Search, after: int, stop: int, turn: int, enough: float) -> float:
    """The penalties of driving from `after` to `stop`, back along its tour to `turn`, and on from behind `stop`.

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


@kernel
def _may_take_over(search: Search, here: Record, tail: int, extra_quantity: float) -> bool:
    """A quick screen on total load and hard windows, for going on from `here` with another tour's tail."""
    tour, there = search.work.tours[here.tour], search.work.stops[tail]
    holds = quantity_of(tour, ALL_ZONES) + extra_quantity <= search.instance.kinds[tour.kind].capacity * (1 + 1e-9)
    return holds and here.ready + minutes(search, here.site, there.site) <= there.latest + TIME_SLACK


@kernel
def _in_time(search: Search, stop: int, following: int) -> bool:
    """Whether `following` is still open to a truck that comes straight from `stop`."""
    here, site = search.work.stops[stop], search.work.stops[following].site
    return here.ready + minutes(search, here.site, site) <= search.instance.sites[site].closes + TIME_SLACK
