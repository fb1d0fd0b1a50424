"""Local search by 2-opt, within a tour, and 2-opt*, between two. It takes each improvement as it finds it."""

from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import quantity_of
from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, TIME_SLACK, Record, Search
from mtjd_core.solver.kernels.reshaping import swap_tails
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
    """Make one improving move on this tour, if there is one."""
    return search.work.tours[tour].calls > 0 and (two_opt(search, tour) or _two_opt_star_with_any(search, tour))


@kernel
def two_opt(search: Search, tour: int) -> bool:
    """Reverse one stretch of the tour, if that makes it cheaper."""
    stops, distance, record = search.work.stops, search.instance.distance, search.work.tours[tour]
    cost, before, end = record.cost, start_of(search, tour), start_of(search, tour) + 1
    while stops[before].next != end:
        first = last = stops[before].next
        turned = 0.0  # what driving the stretch backwards adds
        while stops[last].next != end:
            turned += distance[stops[stops[last].next].site, stops[last].site] - stops[last].leg
            last = stops[last].next
            extra = distance[stops[before].site, stops[last].site] - stops[before].leg + turned
            extra += distance[stops[first].site, stops[stops[last].next].site] - stops[last].leg
            if _may_gain(search, record, extra, _timing_at_stake(search, record)) and _in_time(search, before, last):
                _reverse(search, before, first, last)
                if record.legal and record.cost < cost - _LEAST_GAIN * (1 + cost):
                    return True
                _reverse(search, before, last, first)
        before = first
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
    for other in range(search.work.totals[0].end_tour):
        if other != tour and search.work.tours[other].calls and two_opt_star(search, tour, other):
            search.marks[other].rough = True
            return True
    return False


@kernel
def two_opt_star(search: Search, tour: int, other: int) -> bool:
    """Exchange the ends of two tours at one pair of places, if that makes them cheaper."""
    stops, distance = search.work.stops, search.instance.distance
    first, second = search.work.tours[tour], search.work.tours[other]
    value, at_stake = _value(search, first, second), _timing_at_stake(search, first) + _timing_at_stake(search, second)
    ours, our_tail = start_of(search, tour), quantity_of(first, ALL_ZONES)
    while ours != start_of(search, tour) + 1:
        our_tail -= quantity_of(stops[ours], ALL_ZONES)
        theirs, their_tail = start_of(search, other), quantity_of(second, ALL_ZONES)
        while theirs != start_of(search, other) + 1:
            here, there = stops[ours], stops[theirs]
            their_tail -= quantity_of(there, ALL_ZONES)
            our_next, their_next = stops[here.next].site, stops[there.next].site
            extra = distance[here.site, their_next] + distance[there.site, our_next] - here.leg - there.leg
            saves_truck = here.site + their_next == DEPOT or there.site + our_next == DEPOT
            promising = saves_truck or first.kind != second.kind or _may_gain(search, first, extra, at_stake)
            if (
                promising
                and _may_take_over(search, here, there.next, their_tail - our_tail)
                and _may_take_over(search, there, here.next, our_tail - their_tail)
            ):
                if _exchange(search, ours, theirs) and _value(search, first, second) < value - _LEAST_GAIN * (
                    1 + value
                ):
                    return True
                _exchange(search, ours, theirs)
            theirs = stops[theirs].next
        ours = stops[ours].next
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
def _timing_at_stake(search: Search, tour: Record) -> float:
    """The most that a change could save other than in distance."""
    return tour.timing + search.instance.kinds[tour.kind].minute_cost * tour.busy


@kernel
def _may_gain(search: Search, tour: Record, extra_distance: float, at_stake: float) -> bool:
    return search.instance.kinds[tour.kind].distance_cost * extra_distance < at_stake - _LEAST_GAIN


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
