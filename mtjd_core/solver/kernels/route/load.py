"""What a trip may carry: by room, by weight, and by the types that its customers admit. A mask has a bit a zone.

Of these, only the room can be exceeded, by a little and at a price, and only while the search allows it.
"""

import numpy as np

from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, SHARE_SLACK, ZONE_COUNT, Record, SearchState
from mtjd_core.solver.kernels.runtime.jit import inlined, kernel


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
def weight_of(search: SearchState, holder: Record, mask: int) -> float:
    """Of a stop or a bundle."""
    site, weight = search.instance.sites[holder.site], 0.0
    for zone in range(ZONE_COUNT):
        weight += holder.load[zone] * site.unit_weight[zone] * (mask >> zone & 1)
    return weight


@kernel
def move_zones(source: Record, target: Record, mask: int) -> None:
    for zone in range(ZONE_COUNT):
        if mask >> zone & 1:
            target.load[zone] += source.load[zone]
            source.load[zone] = 0.0


@inlined
def load_price(search: SearchState, stop: int, bundle: Record, mask: int) -> float:
    """Of also carrying these zones of the bundle on the trip through this stop."""
    instance, trip, load = search.instance, search.work.trips[search.work.stops[stop].trip], bundle.load
    truck_type = instance.truck_types[trip.truck_type]
    if instance.restricted and weight_of(search, bundle, mask) > _spare_payload(search, trip, bundle.site):
        return INFINITY
    frozen, refrigerated = trip.load[0] + load[0] * (mask & 1), trip.load[1] + load[1] * (mask >> 1 & 1)
    overload = _overload(truck_type, frozen, refrigerated, trip.load[2] + load[2] * (mask >> 2 & 1))
    return _overload_price(search, overload) - search.status[0].overload_price * trip.overload


@kernel
def charged_overload(search: SearchState, trip: Record) -> float:
    """The quantity on which the trip pays the price of an overload."""
    return float(trip.overload + overtime_load(search, trip.first, trip.overtime))


@kernel
def overtime_load(search: SearchState, first: int, minutes: float) -> float:
    """The overload that so many minutes of overtime count as, on the tour of this first trip."""
    return float(search.status[0].minute_load * minutes * search.surcharges[first])


@kernel
def load_price_on(search: SearchState, truck_type: Record, trip: Record) -> float:
    """Of carrying the trip's load on a truck of this type."""
    overload = _overload(truck_type, trip.load[0], trip.load[1], trip.load[2])
    return _overload_price(search, overload) if trip.weight <= truck_type.payload else INFINITY


@kernel
def _overload_price(search: SearchState, overload: float) -> float:
    status = search.status[0]
    return status.overload_price * overload if overload <= status.overload_limit else INFINITY


@inlined
def zones_with_room(search: SearchState, stop: int, bundle: Record) -> int:
    """A quick screen: the mask of the zones that would each fit alone on the trip through this stop."""
    load, trip = bundle.load, search.work.trips[search.work.stops[stop].trip]
    zones = int((load[0] <= trip.room[0]) + 2 * (load[1] <= trip.room[1]) + 4 * (load[2] <= trip.room[2]))
    if search.instance.restricted:
        spare, unit = _spare_payload(search, trip, bundle.site), search.instance.sites[bundle.site].unit_weight
        zones &= (load[0] * unit[0] <= spare) + 2 * (load[1] * unit[1] <= spare) + 4 * (load[2] * unit[2] <= spare)
    return zones


@kernel
def room_for(search: SearchState, stop: int, zone: int) -> float:
    """How much more of one zone this stop could bring, with no overload: a part too large could never come off it."""
    site, trip = search.work.stops[stop].site, search.work.trips[search.work.stops[stop].trip]
    unit = search.instance.sites[site].unit_weight[zone]
    room = trip.room[zone] - search.status[0].overload_limit
    return min(room, _spare_payload(search, trip, site) / unit if unit > 0 else INFINITY)


@kernel
def _spare_payload(search: SearchState, trip: Record, site: int) -> float:
    """Less than none where the site does not admit the truck."""
    spare = search.instance.truck_types[trip.truck_type].payload - trip.weight
    return spare if search.instance.admits[site, trip.truck_type] else -1.0


@kernel
def trip_quantity(search: SearchState, stop: int) -> float:
    return quantity_of(search.work.trips[search.work.stops[stop].trip], ALL_ZONES)


@kernel
def fits(truck_type: Record, trip: Record) -> bool:
    """Whether a truck of this type holds the trip's load."""
    return not _overload(truck_type, trip.load[0], trip.load[1], trip.load[2]) and trip.weight <= truck_type.payload


@kernel
def fits_with(search: SearchState, truck_type: int, trip: Record, bundle: Record) -> bool:
    """Whether a truck of this type has room for the trip's load and all of the bundle, and may call at its site."""
    record, ours, more = search.instance.truck_types[truck_type], trip.load, bundle.load
    overload = _overload(record, ours[0] + more[0], ours[1] + more[1], ours[2] + more[2])
    return not overload and bool(search.instance.admits[bundle.site, truck_type])


@kernel
def carries_too_much(search: SearchState, trip: Record) -> bool:
    """It is over its payload, or overloaded by more than the search allows."""
    is_too_heavy = trip.weight > search.instance.truck_types[trip.truck_type].payload
    return bool(is_too_heavy | (trip.overload > search.status[0].overload_limit))


@inlined
def measure_room(search: SearchState, truck_type: Record, trip: Record) -> None:
    """The room is generous by a rounding error: it only screens, and `load_price` decides."""
    load, high = trip.load, truck_type.high
    frozen, refrigerated, ambient = _spaces(truck_type, load[0], load[1], load[2])
    free = truck_type.capacity - frozen - refrigerated - ambient
    slack = 4 * SHARE_SLACK * truck_type.capacity + search.status[0].overload_limit
    trip.overload = _overload(truck_type, load[0], load[1], load[2])
    trip.room[0] = min(high[0], frozen + free) + slack - load[0]
    trip.room[1] = min(high[1], refrigerated + free) + slack - load[1]
    trip.room[2] = min(high[2], ambient + free) + slack - load[2]
    if truck_type.shares_room:
        behind = truck_type.capacity - frozen
        trip.room[2] = min(high[1] + high[2], behind) + slack - load[1] - load[2]
        trip.room[1] = min(trip.room[2], min(high[1], behind - truck_type.low[2]) + slack - load[1])


@inlined
def _overload(truck_type: Record, frozen: float, refrigerated: float, ambient: float) -> float:
    """The most by which a compartment or the whole body is too small. A rounding error counts as none."""
    high = truck_type.high
    frozen, refrigerated, ambient = _spaces(truck_type, frozen, refrigerated, ambient)
    in_all = frozen + refrigerated + ambient - truck_type.capacity
    overload = max(frozen - high[0], refrigerated - high[1], ambient - high[2], in_all)
    return float(overload) if overload > SHARE_SLACK * truck_type.capacity else 0.0


@inlined
def _spaces(truck_type: Record, frozen: float, refrigerated: float, ambient: float) -> tuple[float, float, float]:
    """The least size of each compartment."""
    low = truck_type.low
    middle = max(_in_whole_slots(truck_type, refrigerated), low[1])
    if truck_type.shares_room:
        together = _in_whole_slots(truck_type, refrigerated + ambient)
        middle = max(middle, together - truck_type.high[2])
        ambient = together - middle
    else:
        ambient = _in_whole_slots(truck_type, ambient)
    return max(_in_whole_slots(truck_type, frozen), low[0]), middle, max(ambient, low[2])


@kernel
def _in_whole_slots(truck_type: Record, quantity: float) -> float:
    if truck_type.slot > 0:
        return float(np.ceil(quantity / truck_type.slot - SHARE_SLACK) * truck_type.slot)
    return quantity
