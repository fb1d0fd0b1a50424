"""The neighbourhoods of the search. Each is a way to take orders out before the pool is put back."""

from mtjd_core.solver.kernels.chance import below, uniform
from mtjd_core.solver.kernels.crossing import cross_tours
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.paper_moves import PAPER_MOVE_COUNT, paper_move
from mtjd_core.solver.kernels.records import ALL_ZONES, NONE, Search
from mtjd_core.solver.kernels.recutting import recut
from mtjd_core.solver.kernels.removal import empty_tour, random_stop, recall_unserved, remove_strings
from mtjd_core.solver.kernels.reshaping import change_kind, deal_zones, exchange_tails, place_blindly
from mtjd_core.solver.kernels.tours import refresh_stale, take_out

# The paper's ten come first.
NEIGHBOURHOOD_COUNT = PAPER_MOVE_COUNT + 10
STRINGS, ZONE_STRINGS, CUSTOMERS, TOUR, TAILS, NEW_TRUCK, TRUCK_TYPE, SCRAMBLE, RECUT, CROSS = range(
    PAPER_MOVE_COUNT, NEIGHBOURHOOD_COUNT
)

SWEEP_WIDTH = 48
PARTNER_REACH = 12
FEW_REMOVED = 4.0


@kernel
def draw_neighbourhood(search: Search) -> int:
    """The weights add up to 1."""
    draw = uniform(search)
    for neighbourhood in range(NEIGHBOURHOOD_COUNT):
        draw -= search.tallies[neighbourhood].weight
        if draw < 0:
            return neighbourhood
    return STRINGS


@kernel
def shake(search: Search, neighbourhood: int, allowance: float) -> bool:
    """Fill the pool, and leave every tour's figures up to date. Returns False where the move does not apply."""
    if neighbourhood == CROSS:
        crossed = cross_tours(search, _draw_centre(search), allowance)
        refresh_stale(search)
        return crossed
    # Room made near an unserved order is the likeliest to take it.
    out_count = search.work.totals[0].out_count
    unserved = below(search, out_count) if out_count and uniform(search) < 0.5 else NONE
    centre = _draw_centre(search) if unserved == NONE else search.work.out[unserved].site
    if not _take_orders_out(search, neighbourhood, centre):
        return False
    recall_unserved(search, unserved)
    refresh_stale(search)
    if neighbourhood == NEW_TRUCK:
        place_blindly(search, below(search, len(search.instance.kinds)), False)
    elif neighbourhood == SCRAMBLE:
        _scramble(search)
    elif neighbourhood == RECUT:
        recut(search, search.instance.cut_sites[below(search, len(search.instance.cut_sites))])
    return True


@kernel
def _take_orders_out(search: Search, neighbourhood: int, centre: int) -> bool:
    stop = random_stop(search, centre)
    if neighbourhood < PAPER_MOVE_COUNT:
        return stop != NONE and paper_move(search, neighbourhood, stop, PARTNER_REACH)
    if neighbourhood == SCRAMBLE:
        other = random_stop(search, centre)
        if other != stop and uniform(search) < 0.5:
            return deal_zones(search, stop, other)
    if neighbourhood in (CUSTOMERS, SCRAMBLE):
        _remove_customers(search, centre)
        return True
    reshapes = stop != NONE and neighbourhood in (TOUR, TAILS, TRUCK_TYPE)
    if reshapes:
        _shake_tour(search, neighbourhood, stop)
    mask = 1 + below(search, ALL_ZONES - 1) if neighbourhood == ZONE_STRINGS else ALL_ZONES
    remove_strings(
        search, centre, FEW_REMOVED if reshapes or neighbourhood == RECUT else search.instance.ruin_size, mask
    )
    return True


@kernel
def _draw_centre(search: Search) -> int:
    """The centres sweep along the customers, who are in order of place, so that their legs are still in the cache."""
    status, customers = search.status[0], search.instance.customers
    status.sweep += 1
    return int(customers[(status.sweep // 2 + below(search, SWEEP_WIDTH)) % len(customers)])


@kernel
def _shake_tour(search: Search, neighbourhood: int, stop: int) -> None:
    tour = search.work.stops[stop].tour
    if neighbourhood == TOUR:
        empty_tour(search, tour)
    elif neighbourhood == TAILS:
        exchange_tails(search, stop)
    else:
        change_kind(search, tour)


@kernel
def _remove_customers(search: Search, centre: int) -> None:
    """Take a few customers near the centre off every truck that calls at them."""
    instance = search.instance
    wanted = 2 + below(search, 2 + int(instance.ruin_size))
    for rank in range(min(2 * wanted, instance.nearest.shape[1])):
        if rank == 0 or uniform(search) < 0.6:
            site = instance.sites[instance.nearest[centre, rank]]
            for stop in range(site.first_stop, site.end_stop):
                if search.work.stops[stop].tour != NONE:
                    take_out(search, stop, ALL_ZONES)


@kernel
def _scramble(search: Search) -> None:
    """Reaches the plans that no greedy insertion builds, such as a tour along one-way roads."""
    tour = NONE
    for _ in range(1 + below(search, 2 * search.status[0].pool_count)):
        if tour == NONE or uniform(search) < 0.3:
            tour = below(search, search.work.totals[0].end_tour)
        tour = place_blindly(search, tour, True)
