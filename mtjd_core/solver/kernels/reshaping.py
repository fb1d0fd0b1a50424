"""Changes to whole tours, which removing and inserting a few stops would rarely reach."""

from mtjd_core.solver.kernels.chance import below, uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import fits, zones_of
from mtjd_core.solver.kernels.records import ALL_ZONES, DEPOT, NONE, TIME_SLACK, ZONE_COUNT, Search
from mtjd_core.solver.kernels.removal import random_stop
from mtjd_core.solver.kernels.tours import (
    drop_from_pool,
    has_spare_truck,
    link,
    mark_stale,
    minutes,
    put_in,
    refresh,
    resize,
    running_cost,
    set_kind,
    start_of,
    stop_on,
    take_out,
)

TAIL_PARTNERS_TRIED = 12


@kernel
def exchange_tails(search: Search, stop: int) -> None:
    """2-opt*: go on from `stop` with the rest of a tour that passes nearby, and give it the rest of ours."""
    stops, nearest = search.work.stops, search.instance.nearest
    here = stops[stop]
    for _ in range(TAIL_PARTNERS_TRIED):
        other = random_stop(search, nearest[here.site, below(search, min(20, nearest.shape[1]))])
        if other == NONE or stops[other].tour == here.tour:
            continue
        if here.ready + minutes(search, here.site, stops[other].site) <= stops[other].latest + TIME_SLACK:
            ours, theirs = here.tour, stops[other].tour
            swap_tails(search, stop, stops[other].previous)
            for tour in (ours, theirs):
                drop_second_calls(search, tour)
                make_legal(search, tour)
            return


@kernel
def swap_tails(search: Search, first: int, second: int) -> None:
    """Exchange all that follows two stops on different tours. Both tours go stale."""
    stops = search.work.stops
    first_tail = stops[first].next
    _append_tail(search, stops[first].tour, first, stops[second].next)
    _append_tail(search, stops[second].tour, second, first_tail)


@kernel
def _append_tail(search: Search, tour: int, last: int, tail: int) -> None:
    stops = search.work.stops
    mark_stale(search, tour)
    while stops[tail].site != DEPOT:
        resize(search, search.work.tours[stops[tail].tour], -1)
        resize(search, search.work.tours[tour], 1)
        stops[tail].tour = tour
        link(search, last, tail)
        last, tail = tail, stops[tail].next
    link(search, last, start_of(search, tour) + 1)


@kernel
def drop_second_calls(search: Search, tour: int) -> None:
    stops = search.work.stops
    stop = stops[start_of(search, tour)].next
    while stops[stop].site != DEPOT:
        following = stops[stop].next
        if stop_on(search, stops[stop].site, tour) != stop:
            take_out(search, stop, ALL_ZONES)
        stop = following


@kernel
def make_legal(search: Search, tour: int) -> None:
    """Take out the stops that a tour reaches too late, and then others at random until it is legal."""
    stops, sites, record = search.work.stops, search.instance.sites, search.work.tours[tour]
    last = start_of(search, tour)
    ready = stops[last].ready
    while stops[stops[last].next].site != DEPOT:
        stop = stops[last].next
        site = sites[stops[stop].site]
        start = max(ready + minutes(search, stops[last].site, stops[stop].site), site.opens)
        if start > site.closes + TIME_SLACK:
            take_out(search, stop, ALL_ZONES)
        else:
            last, ready = stop, start + site.service
    refresh(search, tour)
    while not record.legal:
        take_out(search, _stop_at(search, tour, 1 + below(search, record.calls)), ALL_ZONES)
        refresh(search, tour)


@kernel
def _stop_at(search: Search, tour: int, position: int) -> int:
    stop = start_of(search, tour)
    for _ in range(position):
        stop = search.work.stops[stop].next
    return stop


@kernel
def change_kind(search: Search, tour: int) -> None:
    """Give a tour another kind of truck: a spare one, or that of another tour in exchange."""
    kinds, tours = search.instance.kinds, search.work.tours
    old = tours[tour].kind
    new = (old + 1 + below(search, len(kinds) - 1)) % len(kinds)
    if search.work.used[new] >= search.kind_limits[new]:
        other = below(search, search.work.totals[0].end_tour)
        if not tours[other].calls:
            return
        new = tours[other].kind
        set_kind(search, other, old)
        make_legal(search, other)
    set_kind(search, tour, new)
    make_legal(search, tour)


@kernel
def choose_cheapest_kind(search: Search, tour: int) -> None:
    kinds, record = search.instance.kinds, search.work.tours[tour]
    for kind in range(len(kinds)):
        cheaper = running_cost(kinds[kind], record) < running_cost(kinds[record.kind], record)
        if cheaper and search.work.used[kind] < search.kind_limits[kind] and fits(kinds[kind], record, record, 0):
            old, old_cost = record.kind, record.cost
            set_kind(search, tour, kind)
            refresh(search, tour)
            if not record.legal or record.cost > old_cost:
                set_kind(search, tour, old)
                refresh(search, tour)


@kernel
def deal_zones(search: Search, first: int, second: int) -> bool:
    """Let two trucks that call at one customer exchange some of its zones, as long as each keeps one."""
    ours, theirs = search.work.stops[first], search.work.stops[second]
    mask = 1 + below(search, ALL_ZONES - 1)
    our_zones, their_zones = zones_of(ours), zones_of(theirs)
    if not (our_zones & ~mask) | (their_zones & mask) or not (their_zones & ~mask) | (our_zones & mask):
        return False
    for zone in range(ZONE_COUNT):
        if mask >> zone & 1:
            ours.load[zone], theirs.load[zone] = theirs.load[zone], ours.load[zone]
    mark_stale(search, ours.tour)
    mark_stale(search, theirs.tour)
    return True


@kernel
def place_blindly(search: Search, tour: int, may_split: bool) -> int:
    """Put a random bundle of the pool anywhere on a tour with room for it, even where that is too late.

    Returns the tour that took it, or NONE.
    """
    status, record = search.status[0], search.work.tours[tour]
    if not status.pool_count or not (record.calls or (tour == record.kind and has_spare_truck(search, tour))):
        return NONE
    index = below(search, status.pool_count)
    bundle = search.pool[index]
    mask = zones_of(bundle)
    if may_split and search.instance.sites[bundle.site].may_split and uniform(search) < 0.5:
        mask &= 1 + below(search, ALL_ZONES)
    if not mask or not fits(search.instance.kinds[record.kind], record, bundle, mask):
        return NONE
    after = stop_on(search, bundle.site, tour)
    if after == NONE:
        after = _stop_at(search, tour, below(search, record.calls + 1))
    tour = search.work.stops[put_in(search, bundle, mask, after)].tour
    refresh(search, tour)
    if not zones_of(bundle):
        drop_from_pool(search, index)
    return tour
