"""What fits in a truck. A mask has one bit for each zone."""

import numpy as np

from mtjd_core.solver.kernels.extremes import larger, smaller
from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.records import SHARE_SLACK, ZONE_COUNT, Record


@kernel
def zones_of(holder: Record) -> int:
    """The mask of the zones in which a stop, bundle or tour has something."""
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
def space_taken(kind: Record, zone: int, quantity: float) -> float:
    if kind.slot > 0:
        quantity = np.ceil(quantity / kind.slot - SHARE_SLACK) * kind.slot
    return float(larger(quantity, kind.low[zone]))


@kernel
def fits(kind: Record, tour: Record, extra: Record, mask: int) -> bool:
    """Whether a truck of this kind holds the tour's load and the masked zones of `extra`."""
    slack, total, within = SHARE_SLACK * kind.capacity, 0.0, True
    for zone in range(ZONE_COUNT):
        space = space_taken(kind, zone, tour.load[zone] + extra.load[zone] * (mask >> zone & 1))
        within &= space <= kind.high[zone] + slack
        total += space
    return within & (total <= kind.capacity + slack)


@kernel
def zones_with_room(tour: Record, bundle: Record) -> int:
    """The mask of the zones that would each fit alone."""
    load, room = bundle.load, tour.room
    return int((load[0] <= room[0]) + 2 * (load[1] <= room[1]) + 4 * (load[2] <= room[2]))


@kernel
def measure_room(kind: Record, tour: Record) -> None:
    """The room is generous by a rounding error: it only screens, and `fits` decides."""
    free = kind.capacity
    for zone in range(ZONE_COUNT):
        tour.room[zone] = space_taken(kind, zone, tour.load[zone])
        free -= tour.room[zone]
    for zone in range(ZONE_COUNT):
        most = smaller(kind.high[zone], tour.room[zone] + free) + 4 * SHARE_SLACK * kind.capacity
        tour.room[zone] = most - tour.load[zone]
