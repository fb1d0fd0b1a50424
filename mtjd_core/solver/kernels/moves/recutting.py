"""Moving goods between the trucks that call at one customer. One with a full part has room for nobody else."""

import math

from mtjd_core.solver.kernels.records import ALL_ZONES, NONE, ZONE_COUNT, Record, SearchState
from mtjd_core.solver.kernels.route.cost import refresh_stale
from mtjd_core.solver.kernels.route.load import room_for, zones_of
from mtjd_core.solver.kernels.route.state import random_stop
from mtjd_core.solver.kernels.route.tours import mark_stale
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def recut(search: SearchState, site: int) -> None:
    """Let one of the site's stops take on more of a cut order, from another stop or from an unassigned bundle."""
    stops, taker = search.work.stops, random_stop(search, site)
    if taker == NONE:
        return
    giver = random_stop(search, site)
    if giver != taker:
        _transfer(search, stops[giver], taker)
        mark_stale(search, stops[giver].trip)
    else:
        for index in range(search.status[0].unassigned_count):
            if search.unassigned[index].site == site:
                _transfer(search, search.unassigned[index], taker)
                break
    refresh_stale(search)


@kernel
def _transfer(search: SearchState, giver: Record, stop: int) -> None:
    """Often all that there is room for. Whole steps only, and the giver keeps some."""
    step, taker, first = search.instance.cut_step, search.work.stops[stop], below(search, ZONE_COUNT)
    for turn in range(ZONE_COUNT):
        zone = (first + turn) % ZONE_COUNT
        if giver.load[zone] > 0 and taker.load[zone] > 0:
            share = min(1.0, search.tunables.recut_scale * uniform(search))
            most = min(room_for(search, stop, zone), giver.load[zone] - 0.5 * step) * share
            amount = math.floor(max(0.0, most) / step) * step
            giver.load[zone] -= amount
            taker.load[zone] += amount
            mark_stale(search, taker.trip)
            return


@kernel
def deal_zones(search: SearchState, first: int, second: int) -> bool:
    """Let two trucks that call at one customer exchange some of its zones, as long as each keeps one."""
    ours, theirs = search.work.stops[first], search.work.stops[second]
    mask = 1 + below(search, ALL_ZONES - 1)
    our_zones, their_zones = zones_of(ours), zones_of(theirs)
    if not (our_zones & ~mask) | (their_zones & mask) or not (their_zones & ~mask) | (our_zones & mask):
        return False
    for zone in range(ZONE_COUNT):
        if mask >> zone & 1:
            ours.load[zone], theirs.load[zone] = theirs.load[zone], ours.load[zone]
    mark_stale(search, ours.trip)
    mark_stale(search, theirs.trip)
    return True
