"""The neighbourhoods of the search. Each changes the plan, and leaves some orders to be inserted again."""

from mtjd_core.solver.kernels.moves.cross_exchange import cross_exchange, exchange_tails
from mtjd_core.solver.kernels.moves.recutting import deal_zones, recut
from mtjd_core.solver.kernels.moves.trip_exchange import exchange_trips
from mtjd_core.solver.kernels.moves.truck_types import change_truck_type
from mtjd_core.solver.kernels.paper.moves import PAPER_MOVE_COUNT, paper_move
from mtjd_core.solver.kernels.records import ALL_ZONES, NONE, SearchState
from mtjd_core.solver.kernels.recreate.at_random import insert_randomly, scramble, start_new_trip
from mtjd_core.solver.kernels.route.cost import refresh_stale
from mtjd_core.solver.kernels.route.state import random_stop, reverse_stretch, stop_at
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.ruin.removal import empty_trip, recall_unserved, remove_customers
from mtjd_core.solver.kernels.ruin.strings import remove_strings
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform

# The paper's ten come first.
NEIGHBOURHOOD_COUNT = PAPER_MOVE_COUNT + 13
(
    STRINGS,
    ZONE_STRINGS,
    CUSTOMERS,
    WHOLE_TRIP,
    TAILS,
    NEW_TRUCK,
    CHANGE_TYPE,
    SCRAMBLE,
    RECUT,
    CROSS,
    TRIPS,
    NEW_TRIP,
    REVERSE,
) = range(PAPER_MOVE_COUNT, NEIGHBOURHOOD_COUNT)


@kernel
def draw_neighbourhood(search: SearchState) -> int:
    """The weights add up to 1."""
    draw = uniform(search)
    for neighbourhood in range(NEIGHBOURHOOD_COUNT):
        draw -= search.tallies[neighbourhood].weight
        if draw < 0:
            return neighbourhood
    return STRINGS


@kernel
def shake(search: SearchState, neighbourhood: int, allowance: float) -> bool:
    """Unassign some orders, and leave every trip's figures up to date. Returns False where the move does not apply."""
    if neighbourhood in (CROSS, TRIPS, REVERSE):
        rearranged = _rearrange(search, neighbourhood, _draw_centre(search), allowance)
        refresh_stale(search)
        return rearranged
    # Room made near an unserved order is the likeliest to take it.
    count = search.work.totals[0].unserved_count
    unserved = below(search, count) if count and uniform(search) < search.tunables.unserved_centre_rate else NONE
    centre = _draw_centre(search) if unserved == NONE else search.work.unserved[unserved].site
    if not _ruin(search, neighbourhood, centre):
        return False
    recall_unserved(search, unserved)
    refresh_stale(search)
    if neighbourhood == NEW_TRUCK:
        insert_randomly(search, below(search, len(search.instance.truck_types)), False)
    elif neighbourhood == NEW_TRIP:
        return start_new_trip(search)
    elif neighbourhood == SCRAMBLE:
        scramble(search)
    elif neighbourhood == RECUT:
        recut(search, search.instance.cut_sites[below(search, len(search.instance.cut_sites))])
    return True


@kernel
def _rearrange(search: SearchState, neighbourhood: int, centre: int, allowance: float) -> bool:
    if neighbourhood == CROSS:
        return cross_exchange(search, centre, allowance)
    stop = random_stop(search, centre)
    if stop == NONE:
        return False
    trip = search.work.stops[stop].trip
    if neighbourhood == TRIPS:
        return exchange_trips(search, trip, allowance)
    # Reversing a trip mostly costs nothing, and lets it exchange its other end with its neighbours.
    reverse_stretch(search, start_of(search, trip), search.work.stops[start_of(search, trip) + 1].previous)
    return True


@kernel
def _ruin(search: SearchState, neighbourhood: int, centre: int) -> bool:
    stop = random_stop(search, centre)
    if neighbourhood < PAPER_MOVE_COUNT:
        return stop != NONE and paper_move(search, neighbourhood, stop, search.tunables.partner_reach)
    if neighbourhood == SCRAMBLE:
        other = random_stop(search, centre)
        if other != stop and uniform(search) < search.tunables.dealing_rate:
            return deal_zones(search, stop, other)
    if neighbourhood in (CUSTOMERS, SCRAMBLE):
        remove_customers(search, centre)
        return True
    reshapes = stop != NONE and neighbourhood in (WHOLE_TRIP, TAILS, CHANGE_TYPE)
    if reshapes:
        _shake_trip(search, neighbourhood, stop)
    mask = 1 + below(search, ALL_ZONES - 1) if neighbourhood == ZONE_STRINGS else ALL_ZONES
    size = search.tunables.few_removed if reshapes or neighbourhood == RECUT else search.instance.ruin_size
    remove_strings(search, centre, size, mask)
    return True


@kernel
def _draw_centre(search: SearchState) -> int:
    """The centres sweep along the customers, who are in order of place, so that their legs are still in the cache.

    While a truck is being removed, most are on the tours with overtime.
    """
    status, customers = search.status[0], search.instance.customers
    is_squeezing = status.absence_step > 0 and search.kept.totals[0].overloaded_trips
    if is_squeezing and uniform(search) < search.tunables.overtime_centre_rate:
        return _site_with_overtime(search)
    status.sweep += 1
    place = status.sweep // search.tunables.sweep_pace + below(search, search.tunables.sweep_width)
    return int(customers[place % len(customers)])


@kernel
def _site_with_overtime(search: SearchState) -> int:
    trips, trip = search.work.trips, NONE
    for _ in range(1 + below(search, search.kept.totals[0].overloaded_trips)):
        trip += 1
        while not trips[trip].overtime:
            trip += 1
    return int(search.work.stops[stop_at(search, trip, 1 + below(search, trips[trip].calls))].site)


@kernel
def _shake_trip(search: SearchState, neighbourhood: int, stop: int) -> None:
    trip = search.work.stops[stop].trip
    if neighbourhood == WHOLE_TRIP:
        empty_trip(search, trip)
    elif neighbourhood == TAILS:
        exchange_tails(search, stop)
    else:
        change_truck_type(search, trip)
