"""Moving quantity between the parts of an oversize order. A truck that carries a full part has room for nobody else."""

import math

from mtjd_core.solver.kernels.chance import below, uniform
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.records import NONE, ZONE_COUNT, Record, Search
from mtjd_core.solver.kernels.removal import random_stop
from mtjd_core.solver.kernels.tours import mark_stale, refresh_stale


@kernel
def recut(search: Search, site: int) -> None:
    """Let one of the site's stops take on more of a cut order, from another stop or from the pool."""
    stops, taker = search.work.stops, random_stop(search, site)
    if taker == NONE:
        return
    giver = random_stop(search, site)
    if giver != taker:
        _pour(search, stops[giver], stops[taker])
        mark_stale(search, stops[giver].tour)
    else:
        for index in range(search.status[0].pool_count):
            if search.pool[index].site == site:
                _pour(search, search.pool[index], stops[taker])
                break
    refresh_stale(search)


@kernel
def _pour(search: Search, giver: Record, taker: Record) -> None:
    """Half the time, all that there is room for. Whole steps only, and the giver keeps some."""
    step, room, first = search.instance.cut_step, search.work.tours[taker.tour].room, below(search, ZONE_COUNT)
    for turn in range(ZONE_COUNT):
        zone = (first + turn) % ZONE_COUNT
        if giver.load[zone] > 0 and taker.load[zone] > 0:
            most = min(room[zone], giver.load[zone] - 0.5 * step) * min(1.0, 2 * uniform(search))
            amount = math.floor(max(0.0, most) / step) * step
            giver.load[zone] -= amount
            taker.load[zone] += amount
            mark_stale(search, taker.tour)
            return
