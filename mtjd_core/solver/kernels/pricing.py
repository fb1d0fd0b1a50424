"""The cheapest place for a customer among some tours."""

from mtjd_core.solver.kernels.chance import uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, TIME_SLACK, Record, Search
from mtjd_core.solver.kernels.timing import least_penalty, timing_cost
from mtjd_core.solver.kernels.tours import is_new_truck, minutes, start_of

# Overlooking a position now and then varies the greedy choice at no cost (Christiaens and Vanden Berghe).
BLINK_RATE = 0.01


@kernel
def cheapest_place(
    search: Search, site: int, quantity: float, first: int, end: int, limit: float
) -> tuple[float, int, float]:
    """The best place below `limit` on the tours `roomy[first:end]`.

    Returns its price, the stop to follow or join (or NONE), and that tour's timing cost with the change.
    """
    count = 0
    for index in range(first, end):
        count = _list_places(search, search.roomy[index], site, quantity, count, limit)
        if count and not search.instance.priced_timing:
            limit = search.places[count - 1].price
    if not count:
        return INFINITY, NONE, 0.0
    if not search.instance.priced_timing:
        return limit, search.places[count - 1].stop, 0.0
    return _price_in_full(search, site, quantity, count, limit)


@kernel
def _list_places(search: Search, tour: int, site: int, quantity: float, count: int, limit: float) -> int:
    """Add to `places` the tour's positions that keep the hard windows and may cost less than `limit`.

    Where timing is priced, each price is a lower bound. Elsewhere it is exact, and lower than the last.
    """
    instance, stops, record = search.instance, search.work.stops, search.work.tours[tour]
    kind, place = instance.kinds[record.kind], instance.sites[site]
    base = _base_price(search, tour)
    if search.marks[tour].visit != NONE:
        return _add_place(search, count, search.marks[tour].visit, base) if base < limit else count
    outward, inward = instance.distance[site], instance.distance_to[site]
    closes, rate = place.closes + TIME_SLACK, kind.distance_cost
    following = start_of(search, tour)
    while True:
        stop, here = following, stops[following]
        following = here.next
        there = stops[following]
        if here.ready > closes:
            return count
        price = base + rate * (inward[here.site] + outward[there.site] - here.leg)
        if (price < limit) & (there.latest + TIME_SLACK >= place.opens + place.service):
            if instance.timed:
                price += _time_price(search, record, here, site, there, quantity)
            if price < limit and (not record.calls or uniform(search) >= BLINK_RATE):
                count = _add_place(search, count, stop, price)
                limit = limit if instance.priced_timing else price
        if there.site == DEPOT:
            return count


@kernel
def _base_price(search: Search, tour: int) -> float:
    instance, record = search.instance, search.work.tours[tour]
    if is_new_truck(search, tour):
        return float(instance.kinds[tour].fixed_cost + instance.truck_price)
    if not record.legal:
        return -instance.cost_ceiling
    # Without waiting, a detour can bring later stops into their windows.
    return float(-record.timing) if instance.never_waits else 0.0


@kernel
def _add_place(search: Search, count: int, stop: int, price: float) -> int:
    search.places[count].stop, search.places[count].price = stop, price
    return count + 1


@kernel
def _time_price(search: Search, tour: Record, here: Record, site: int, there: Record, quantity: float) -> float:
    """The least that calling at `site` between two stops adds in hours and penalties. Infinite if late."""
    instance, place = search.instance, search.instance.sites[site]
    drive_in = instance.duration_to[site, here.site] * instance.pace
    drive_out = place.service + minutes(search, site, there.site)
    earliest, latest = max(here.ready + drive_in, place.opens), min(there.latest - drive_out, place.closes)
    if earliest >= latest + TIME_SLACK:  # as it is too where both are infinite
        return INFINITY
    kind, extra = instance.kinds[tour.kind], drive_in + drive_out - minutes(search, here.site, there.site)
    if tour.busy + extra > kind.max_duration + TIME_SLACK:
        return INFINITY
    hours = kind.minute_cost * extra if tour.legal else 0.0
    if not instance.priced_timing or instance.never_waits:
        return float(hours)
    # The extra minutes may take the place of paid waiting.
    return float(hours - min(hours, tour.timing) + quantity * least_penalty(search, place, earliest, latest))


@kernel
def _price_in_full(search: Search, site: int, quantity: float, count: int, limit: float) -> tuple[float, int, float]:
    """Work out timetables for the listed places, best bound first, until no bound beats the best price."""
    places, best_stop, best_timing = search.places, NONE, 0.0
    while True:
        lowest, remaining = 0, 0
        for index in range(count):
            stop, bound = places[index].stop, places[index].price
            if bound < limit:
                _add_place(search, remaining, stop, bound)
                lowest = remaining if bound < places[lowest].price else lowest
                remaining += 1
        if not remaining:
            return (limit if best_stop != NONE else INFINITY), best_stop, best_timing
        count, stop = remaining, places[lowest].stop
        places[lowest].price = INFINITY
        price, timing = _full_price(search, stop, site, quantity)
        if price < limit:
            limit, best_stop, best_timing = price, stop, timing


@kernel
def _full_price(search: Search, after: int, site: int, quantity: float) -> tuple[float, float]:
    tour = search.work.stops[after].tour
    record = search.work.tours[tour]
    kind = search.instance.kinds[record.kind]
    distance, busy = detour(search, after, site)
    timing = timing_cost(search, tour, record.busy + busy, after, site, quantity)
    price = kind.distance_cost * distance + timing
    if not record.legal:
        return price - search.instance.cost_ceiling, timing
    price += kind.minute_cost * busy - record.timing
    return price + (0.0 if record.calls else _base_price(search, tour)), timing


@kernel
def detour(search: Search, after: int, site: int) -> tuple[float, float]:
    """The distance and the minutes that a call at `site` behind this stop adds."""
    instance, here = search.instance, search.work.stops[after]
    if here.site == site:
        return 0.0, 0.0
    there = search.work.stops[here.next].site
    distance = instance.distance_to[site, here.site] + instance.distance[site, there] - here.leg
    drive = instance.duration_to[site, here.site] + instance.duration[site, there]
    return distance, (drive - instance.duration[here.site, there]) * instance.pace + instance.sites[site].service


@kernel
def may_follow(search: Search, after: int, site: int, quantity: float) -> bool:
    """Whether a new call behind this stop keeps every rule of time."""
    here = search.work.stops[after]
    if (
        _time_price(search, search.work.tours[here.tour], here, site, search.work.stops[here.next], quantity)
        == INFINITY
    ):
        return False
    return not search.instance.priced_timing or _full_price(search, after, site, quantity)[1] < INFINITY
