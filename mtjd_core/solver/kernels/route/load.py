"""What fits in a truck. A mask has one bit for each zone."""

import numpy as np

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, SHARE_SLACK, ZONE_COUNT, Record, SearchState
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def zones_of(holder: Record) -> int:
    """The mask of the zones in which a stop, bundle or trip has something."""
    return (holder.load[0] > 0) + 2 * (holder.load[1] > 0) + 4 * (holder.load[2] > 0)


@kernel
def quantity_of(holder: Record, mask: int) -> float:
    quantity = 0.0
    for zone in range(ZONE_COUNT):
        quantity += holder.load[zone] * (mask >> zone & 1)
    return quantity


@kernel
def move_zones(source: Record, target: Record, mask: int) -> None:
    for zone in range(ZONE_COUNT):
        if mask >> zone & 1:
            target.load[zone] += source.load[zone]
            source.load[zone] = 0.0


@kernel
def load_price(search: SearchState, stop: int, bundle: Record, mask: int) -> float:
    """Of also carrying these zones of the bundle on the trip through this stop."""
    trip = search.work.trips[search.work.stops[stop].trip]
    return 0.0 if fits(search.instance.truck_types[trip.truck_type], trip, bundle, mask) else INFINITY


@kernel
def zones_with_room(search: SearchState, stop: int, bundle: Record) -> int:
    """A quick screen: the mask of the zones that would each fit alone on the trip through this stop."""
    load, room = bundle.load, search.work.trips[search.work.stops[stop].trip].room
    return int((load[0] <= room[0]) + 2 * (load[1] <= room[1]) + 4 * (load[2] <= room[2]))


@kernel
def room_for(search: SearchState, stop: int, zone: int) -> float:
    """How much more of one zone the trip through this stop could carry."""
    return search.work.trips[search.work.stops[stop].trip].room[zone]


@kernel
def trip_quantity(search: SearchState, stop: int) -> float:
    return quantity_of(search.work.trips[search.work.stops[stop].trip], ALL_ZONES)


@kernel
def _space_taken(truck_type: Record, zone: int, quantity: float) -> float:
    if truck_type.slot > 0:
        quantity = np.ceil(quantity / truck_type.slot - SHARE_SLACK) * truck_type.slot
    return float(max(quantity, truck_type.low[zone]))


@kernel
def fits(truck_type: Record, trip: Record, extra: Record, mask: int) -> bool:
    """Whether a truck of this type holds the trip's load and the masked zones of `extra`."""
    slack, total, within = SHARE_SLACK * truck_type.capacity, 0.0, True
    for zone in range(ZONE_COUNT):
        space = _space_taken(truck_type, zone, trip.load[zone] + extra.load[zone] * (mask >> zone & 1))
        within &= space <= truck_type.high[zone] + slack
        total += space
    return within & (total <= truck_type.capacity + slack)


@kernel
def measure_room(truck_type: Record, trip: Record) -> None:
    """The room is generous by a rounding error: it only screens, and `fits` decides."""
    free = truck_type.capacity
    for zone in range(ZONE_COUNT):
        trip.room[zone] = _space_taken(truck_type, zone, trip.load[zone])
        free -= trip.room[zone]
    for zone in range(ZONE_COUNT):
        most = min(truck_type.high[zone], trip.room[zone] + free) + 4 * SHARE_SLACK * truck_type.capacity
        trip.room[zone] = most - trip.load[zone]
