"""The cheapest place for a customer among some tours."""

from mtjd_core.solver.kernels.chance import uniform
from mtjd_core.solver.kernels.extremes import larger, smaller
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, TIME_SLACK, Record, Search
from mtjd_core.solver.kernels.timing import least_penalty, timing_cost
from mtjd_core.solver.kernels.tours import base_price, minutes, start_of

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
    return best_listed(search, site, quantity, count, limit)


@kernel
def best_listed(search: Search, site: int, quantity: float, count: int, limit: float) -> tuple[float, int, float]:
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
    base = base_price(search, tour)
    if search.marks[tour].visit != NONE:
        return add_place(search, count, search.marks[tour].visit, base) if base < limit else count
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
                price += time_price(search, record, here, site, there, quantity)
            if price < limit and (not record.calls or uniform(search) >= BLINK_RATE):
                count = add_place(search, count, stop, price)
                limit = limit if instance.priced_timing else price
        if there.site == DEPOT:
            return count


@kernel
def add_place(search: Search, count: int, stop: int, price: float) -> int:
    search.places[count].stop, search.places[count].price = stop, price
    return count + 1


@kernel
def time_price(search: Search, tour: Record, here: Record, site: int, there: Record, quantity: float) -> float:
    """The least that calling at `site` between two stops adds in hours and penalties. Infinite if late."""
    instance, place, kind = search.instance, search.instance.sites[site], search.instance.kinds[tour.kind]
    drive_in = instance.duration_to[site, here.site] * instance.pace
    drive_out = place.service + minutes(search, site, there.site)
    earliest, latest = larger(here.ready + drive_in, place.opens), smaller(there.latest - drive_out, place.closes)
    extra = drive_in + drive_out - here.drive
    if earliest >= latest + TIME_SLACK or tour.busy + extra > kind.max_duration + TIME_SLACK:
        return INFINITY  # as it is too where both times are infinite
    price = kind.minute_cost * extra * tour.legal
    if instance.priced_timing and not instance.never_waits:
        # The extra minutes may take the place of paid waiting.
        price += quantity * least_penalty(search, place, earliest, latest) - smaller(price, tour.timing)
    return float(price)


@kernel
def _price_in_full(search: Search, site: int, quantity: float, count: int, limit: float) -> tuple[float, int, float]:
    """Work out timetables for the listed places, best bound first, until no bound beats the best price."""
    stop, best = NONE, (INFINITY, NONE, 0.0)
    while True:
        count, stop = _lowest_place(search, count, limit, stop)
        if not count:
            return best
        price, timing = _full_price(search, stop, site, quantity)
        if price < limit:
            limit, best = price, (price, stop, timing)


@kernel
def _lowest_place(search: Search, count: int, limit: float, tried: int) -> tuple[int, int]:
    """Drop from `places` the one tried and those not below the limit. Returns how many are left, and the lowest."""
    places, left, lowest_stop, lowest = search.places, 0, NONE, INFINITY
    for index in range(count):
        stop, price = places[index].stop, places[index].price
        if price < limit and stop != tried:
            left = add_place(search, left, stop, price)
            if price < lowest:
                lowest_stop, lowest = stop, price
    return left, lowest_stop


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
    return price + (0.0 if record.calls else base_price(search, tour)), timing


@kernel
def detour(search: Search, after: int, site: int) -> tuple[float, float]:
    """The distance and the minutes that a call at `site` behind this stop adds."""
    instance, here = search.instance, search.work.stops[after]
    if here.site == site:
        return 0.0, 0.0
    there = search.work.stops[here.next].site
    distance = instance.distance_to[site, here.site] + instance.distance[site, there] - here.leg
    drive = instance.duration_to[site, here.site] + instance.duration[site, there]
    return distance, drive * instance.pace - here.drive + instance.sites[site].service


@kernel
def may_follow(search: Search, after: int, site: int, quantity: float) -> bool:
    """Whether a new call behind this stop keeps every rule of time."""
    here = search.work.stops[after]
    if time_price(search, search.work.tours[here.tour], here, site, search.work.stops[here.next], quantity) == INFINITY:
        return False
    return not search.instance.priced_timing or _full_price(search, after, site, quantity)[1] < INFINITY
