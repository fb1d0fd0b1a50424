"""The ten neighbourhoods of the paper's Table 2, N1 to N10 in this order.

Each starts from a stop, unassigns orders, and addresses them: to one other truck, or to any but their own.
It returns False, having changed nothing, where it does not apply. Other trucks are drawn from those of the
`reach` customers nearest to the stop, or from all where `reach` is 0.
"""

from mtjd_core.solver.kernels.records import ALL_ZONES, NONE, ZONE_COUNT, SearchState
from mtjd_core.solver.kernels.route.load import zones_of
from mtjd_core.solver.kernels.route.state import random_stop, unassign
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below

PAPER_MOVE_COUNT = 10
(
    SHIFT_CUSTOMER,
    SHIFT_PART_OF_CUSTOMER,
    SHIFT_COMPARTMENT,
    SHIFT_PART_OF_COMPARTMENT,
    SWAP_CUSTOMERS,
    SWAP_PARTS_OF_CUSTOMERS,
    SWAP_COMPARTMENTS,
    SWAP_PARTS_OF_COMPARTMENTS,
    SPLIT_CUSTOMER,
    SPLIT_COMPARTMENT,
) = range(PAPER_MOVE_COUNT)


@kernel
def paper_move(search: SearchState, move: int, stop: int, reach: int) -> bool:
    # The shifts and the swaps each come in the same four sizes, and the splits in two.
    by_compartment = move % 4 >= 2 or move == SPLIT_COMPARTMENT
    in_part = move % 2 == 1 or move == SPLIT_CUSTOMER
    zones, count = _draw_orders(search, stop, by_compartment, in_part)
    if not count:
        return False
    if move < SWAP_CUSTOMERS:
        _unassign_to(search, stop, zones, count, NONE)
        return True
    partner = _draw_partner(search, stop, reach, NONE)
    if partner == NONE:
        return False
    if move < SPLIT_CUSTOMER:
        return _swap(search, stop, zones, count, partner, by_compartment, in_part)
    return _split(search, stop, zones, count, search.work.stops[partner].trip, by_compartment, reach)


@kernel
def _swap(
    search: SearchState, stop: int, zones: int, count: int, partner: int, by_compartment: bool, in_part: bool
) -> bool:
    their_zones, their_count = _draw_orders(search, partner, by_compartment, in_part)
    if not their_count:
        return False
    ours, theirs = search.work.stops[stop].trip, search.work.stops[partner].trip
    _unassign_to(search, stop, zones, count, theirs)
    _unassign_to(search, partner, their_zones, their_count, ours)
    return True


@kernel
def _split(
    search: SearchState, stop: int, zones: int, count: int, first: int, by_compartment: bool, reach: int
) -> bool:
    """The drawn part goes to the trip `first`, and the rest of the customer or compartment to a third."""
    third = _draw_partner(search, stop, reach, first)
    if third == NONE:
        return False
    trip, second = search.work.stops[stop].trip, search.work.stops[third].trip
    _unassign_to(search, stop, zones, count, first)
    if by_compartment:
        _unassign_to(search, start_of(search, trip), zones, _stops_with(search, trip, zones), second)
    else:
        _unassign_to(search, stop, zones_of(search.work.stops[stop]), 1, second)
    return True


@kernel
def _draw_orders(search: SearchState, stop: int, by_compartment: bool, in_part: bool) -> tuple[int, int]:
    """Which zones to take, and off how many stops from this one on. A part is never all, and never nothing."""
    record = search.work.stops[stop]
    zones = zones_of(record)
    if by_compartment:
        zone = 1 << below(search, ZONE_COUNT)
        while not zone & zones:
            zone = 1 << below(search, ZONE_COUNT)
        count = _stops_with(search, record.trip, zone)
        return zone, min(count - 1, 1 + below(search, count - 1)) if in_part else count
    if not in_part:
        return zones, 1
    if not (zones & (zones - 1) and search.instance.sites[record.site].may_split):
        return zones, 0
    part = zones
    while part in (0, zones):
        part = zones & below(search, ALL_ZONES + 1)
    return part, 1


@kernel
def _stops_with(search: SearchState, trip: int, zones: int) -> int:
    stops, start, count = search.work.stops, start_of(search, trip), 0
    stop = stops[start].next
    while stop != start + 1:
        count += (zones_of(stops[stop]) & zones) > 0
        stop = stops[stop].next
    return count


@kernel
def _draw_partner(search: SearchState, stop: int, reach: int, nor_this_trip: int) -> int:
    instance, stops = search.instance, search.work.stops
    sites = instance.nearest[stops[stop].site] if reach else instance.customers
    for _ in range(search.tunables.partners_tried):
        partner = random_stop(search, sites[below(search, min(reach or len(sites), len(sites)))])
        if partner != NONE and stops[partner].trip != stops[stop].trip and stops[partner].trip != nor_this_trip:
            return partner
    return NONE


@kernel
def _unassign_to(search: SearchState, stop: int, zones: int, count: int, target: int) -> None:
    """Take the zones off `count` stops that have them, from this one on and round past the depot."""
    stops, first = search.work.stops, search.status[0].unassigned_count
    trip = stops[stop].trip
    start = start_of(search, trip)
    while count:
        following = start if stop == start + 1 else stops[stop].next
        if zones_of(stops[stop]) & zones:
            unassign(search, stop, zones)
            count -= 1
        stop = following
    for index in range(first, search.status[0].unassigned_count):
        search.unassigned[index].origin, search.unassigned[index].target = trip, target
