"""Putting the pool back: each bundle in turn goes to its cheapest place, whole or split, or stays out."""

from mtjd_core.solver.kernels.chance import uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import fits, quantity_of, zones_of, zones_with_room
from mtjd_core.solver.kernels.nearby import cheapest_nearby, note_room_for_part
from mtjd_core.solver.kernels.pricing import cheapest_place, detour
from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, INFINITY, NONE, ZONE_COUNT, Record, Search
from mtjd_core.solver.kernels.splitting import cheapest_split
from mtjd_core.solver.kernels.tours import (
    has_spare_truck,
    is_new_truck,
    put_in,
    refresh,
    settle_cost,
    spread_latest,
    spread_ready,
)
from mtjd_core.solver.kernels.value import out_price, work_value

# Where no place beside its neighbours takes a bundle, all others are tried this often.
FAR_LOOKS = 0.02


@kernel
def sort_pool(search: Search) -> None:
    """Draw an order of insertion. The pool is emptied from its end, so the highest rank goes in first."""
    pool, count, draw = search.pool, search.status[0].pool_count, uniform(search) * 14
    spare = pool[len(pool) - 1]
    for index in range(count):
        pool[index].rank = _rank(search, pool[index], draw)
        pool[len(pool) - 1] = pool[index]
        place = index
        while place and pool[place - 1].rank > spare.rank:
            pool[place] = pool[place - 1]
            place -= 1
        pool[place] = spare


@kernel
def _rank(search: Search, bundle: Record, draw: float) -> float:
    site, from_depot = search.instance.sites[bundle.site], search.instance.distance[DEPOT, bundle.site]
    if draw < 4:
        return uniform(search)
    if draw < 8:
        return quantity_of(bundle, ALL_ZONES) * (1 + 0.2 * uniform(search))
    if draw < 10:
        return float(from_depot)
    if draw < 11:
        return float(-from_depot)
    if draw < 12:
        return float(site.opens - site.closes + uniform(search))
    return float((site.closes if draw < 13 else -site.opens) + uniform(search))


@kernel
def empty_pool(search: Search, ceiling: float) -> bool:
    """Place every bundle. Gives up, returning False, once the plan's value must end above `ceiling`."""
    status = search.status[0]
    allowance = ceiling - work_value(search) if search.instance.cost_only_grows else INFINITY
    while status.pool_count:
        bundle = search.pool[status.pool_count - 1]
        price_out = out_price(search, bundle)
        # Where orders stay out for good, it may pay to place only a part of one.
        must_ride = price_out > allowance and (status.pressure_step > 0 or not search.kept.totals[0].out_count)
        price = _place(search, bundle, allowance if must_ride else INFINITY, ceiling == INFINITY)
        if price == INFINITY:
            price = price_out
            leave_out(search)
        elif not zones_of(bundle):
            status.pool_count -= 1
        allowance -= price
        if allowance < 0:
            return False
    return True


@kernel
def leave_out(search: Search) -> None:
    """Move the pool's last bundle to the unserved."""
    status, totals = search.status[0], search.work.totals[0]
    status.pool_count -= 1
    search.work.out[totals.out_count] = search.pool[status.pool_count]
    totals.out_count += 1


@kernel
def _place(search: Search, bundle: Record, limit: float, patient: bool) -> float:
    """Put the bundle, or the first part of it, in its best place below `limit`. Returns what that added.

    Where nothing nearby takes it, every tour is tried now and then. A `patient` search always tries them before
    it leaves a bundle out.
    """
    _mark_visits(search, bundle.site, True)
    everywhere = not search.instance.large or bundle.target != NONE
    while True:
        mask, after, timing = _choose(search, bundle, everywhere, limit)
        if everywhere or (after != NONE and not is_new_truck(search, search.work.stops[after].tour)):
            break
        if not (patient and after == NONE) and uniform(search) >= FAR_LOOKS:
            break
        everywhere = True
    _mark_visits(search, bundle.site, False)
    return INFINITY if after == NONE else _insert(search, bundle, mask, after, timing)


@kernel
def _mark_visits(search: Search, site: int, visited: bool) -> None:
    place = search.instance.sites[site]
    for stop in range(place.first_stop, place.end_stop):
        if search.work.stops[stop].tour != NONE:
            search.marks[search.work.stops[stop].tour].visit = stop if visited else NONE


@kernel
def _list_tours(search: Search, bundle: Record, everywhere: bool) -> int:
    """Fill `nearby` with the tours to scan: all, or those that call at the site, and a new truck of each kind."""
    instance, work, count = search.instance, search.work, 0
    if bundle.target != NONE:
        search.nearby[0], target = bundle.target, work.tours[bundle.target]
        return int(target.calls > 0 or has_spare_truck(search, target.kind))
    if everywhere:
        for tour in range(len(instance.kinds), work.totals[0].end_tour):
            search.nearby[count] = tour
            count += (work.tours[tour].calls > 0) & (tour != bundle.origin)
    else:
        place = instance.sites[bundle.site]
        for stop in range(place.first_stop, place.end_stop):
            search.nearby[count] = tour = work.stops[stop].tour
            count += (tour != NONE) & (tour != bundle.origin)
    for kind in range(len(instance.kinds)):
        search.nearby[count] = kind
        count += has_spare_truck(search, kind)
    return count


@kernel
def _choose(search: Search, bundle: Record, everywhere: bool, limit: float) -> tuple[int, int, float]:
    """The zones to place now, the stop to follow or join, and the tour's new timing cost if known."""
    zones, status = zones_of(bundle), search.status[0]
    status.stamp, status.parts_start, status.zones_in_parts = status.stamp + 1, len(search.roomy), 0
    price, after, timing = (INFINITY, NONE, 0.0) if everywhere else cheapest_nearby(search, bundle, limit)
    limit, whole_end = min(limit, price), _sort_by_room(search, bundle, _list_tours(search, bundle, everywhere))
    other = cheapest_place(search, bundle.site, quantity_of(bundle, zones), 0, whole_end, limit)
    if other[1] != NONE:
        limit, after, timing = other
    may_split = zones & (zones - 1) and search.instance.sites[bundle.site].may_split
    if may_split and (status.zones_in_parts == zones or limit == INFINITY):
        mask, stop = cheapest_split(search, bundle, status.parts_start, len(search.roomy), limit, limit == INFINITY)
        if stop != NONE:
            return mask, stop, INFINITY
    return zones, after, timing


@kernel
def _sort_by_room(search: Search, bundle: Record, count: int) -> int:
    """The listed tours that hold all of the bundle fill `roomy` from the front. Returns how many they are."""
    zones, whole_end = zones_of(bundle), 0
    for index in range(count):
        tour = search.nearby[index]
        record = search.work.tours[tour]
        roomy_zones = zones & zones_with_room(record, bundle)
        if roomy_zones == zones and fits(search.instance.kinds[record.kind], record, bundle, zones):
            search.roomy[whole_end] = tour
            whole_end += 1
        elif roomy_zones:
            note_room_for_part(search, tour, roomy_zones)
    return whole_end


@kernel
def _insert(search: Search, bundle: Record, mask: int, after: int, timing: float) -> float:
    """Insert, updating only the figures that change. Returns the rise in the plan's value."""
    instance, stops = search.instance, search.work.stops
    record = search.work.tours[stops[after].tour]
    if not record.calls or not record.legal:
        before = record.cost if record.calls else -instance.truck_price
        tour = stops[put_in(search, bundle, mask, after)].tour
        refresh(search, tour)
        return float(search.work.tours[tour].cost - before)
    distance, busy = detour(search, after, bundle.site)
    record.distance += distance
    record.busy += busy
    for zone in range(ZONE_COUNT):
        record.load[zone] += bundle.load[zone] * (mask >> zone & 1)
    before, stop = record.cost, put_in(search, bundle, mask, after)
    if stop != after and instance.windowed:
        spread_ready(search, after, True)
        spread_latest(search, stops[stop].next, True)
    settle_cost(search, stops[stop].tour, timing)
    return float(record.cost - before)
