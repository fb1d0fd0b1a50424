"""Whole trips change trucks: one moves, two are swapped, or two trucks exchange the rest of their days."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.route.chaining import Chain, chain_value
from mtjd_core.solver.kernels.route.tours import (
    attach,
    detach,
    has_spare_truck,
    is_new_truck,
    link_trips,
    set_truck_type,
    start_of,
)
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def exchange_trips(search: SearchState, ours: int, allowance: float) -> bool:
    """Make the first change of this trip with another that may cost less than `allowance`."""
    trips, own = search.work.trips, search.work.trips[ours]
    for _ in range(search.tunables.trip_partners_tried):
        theirs = below(search, search.work.totals[0].end_trip)
        other = trips[theirs]
        if theirs == ours or not (has_spare_truck(search, theirs) if is_new_truck(search, theirs) else other.calls > 0):
            continue
        if other.first == own.first:
            if uniform(search) >= search.tunables.reordering_rate:
                continue
            detach(search, ours)
            attach(search, ours, start_of(search, theirs) + below(search, 2))
            return True
        our_chain, their_chain = _draw_chains(search, ours, theirs)
        value = chain_value(search, other.truck_type, their_chain)
        if value < INFINITY:
            value += chain_value(search, own.truck_type, our_chain) - trips[own.first].cost - trips[other.first].cost
            if value - search.instance.truck_price * (1 + (other.calls > 0)) < allowance:
                our_type, their_type = own.truck_type, other.truck_type
                _link(search, our_chain)
                _link(search, their_chain)
                _set_type(search, our_chain, our_type)
                _set_type(search, their_chain, their_type)
                return True
    return False


@kernel
def _draw_chains(search: SearchState, ours: int, theirs: int) -> tuple[Chain, Chain]:
    """The two new tours. `ours` is always in the second."""
    own, other, shape = search.work.trips[ours], search.work.trips[theirs], below(search, 4)
    head, tail = (other.earlier, theirs) if below(search, 2) else (theirs, other.later)
    if is_new_truck(search, theirs):
        head = tail = NONE
    elif shape == 0:
        return (own.earlier, theirs, own.later), (other.earlier, ours, other.later)
    if shape == 1:
        return (own.earlier, NONE, tail), (head, ours, own.later)
    if shape == 2:
        return (head, NONE, own.later), (own.earlier, ours, tail)
    return (own.earlier, NONE, own.later), (head, ours, tail)


@kernel
def _link(search: SearchState, chain: Chain) -> None:
    head, middle, tail = chain
    if middle != NONE:
        link_trips(search, head, middle)
    link_trips(search, head if middle == NONE else middle, tail)


@kernel
def _set_type(search: SearchState, chain: Chain, truck_type: int) -> None:
    for trip in chain:
        if trip != NONE:
            set_truck_type(search, trip, truck_type)
            return
