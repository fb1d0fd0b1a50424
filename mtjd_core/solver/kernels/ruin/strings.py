"""The ruin of SISR: Christiaens and Vanden Berghe, Transportation Science 54(2), 2020."""

from mtjd_core.solver.kernels.records import DEPOT, NONE, SearchState
from mtjd_core.solver.kernels.route.state import random_stop, unassign
from mtjd_core.solver.kernels.runtime.jit import kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform


@kernel
def remove_strings(search: SearchState, centre: int, mean_removed: float, mask: int) -> None:
    """Take the masked zones off a string of stops on each of some trips near `centre`."""
    instance, status = search.instance, search.status[0]
    longest = min(instance.ruin_size, max(1.0, len(instance.customers) / max(1, search.work.totals[0].trips)))
    strings = 1 + int(uniform(search) * (4 * mean_removed / (1 + longest) - 1))
    status.stamp += 1
    for rank in range(instance.nearest.shape[1]):
        stop = random_stop(search, instance.nearest[centre, rank])
        if stop == NONE or search.marks[search.work.stops[stop].trip].seen == status.stamp:
            continue
        trip = search.work.stops[stop].trip
        search.marks[trip].seen = status.stamp
        size = search.work.trips[trip].calls
        _remove_string(search, stop, 1 + int(uniform(search) * min(size, longest)), size, mask)
        strings -= 1
        if strings <= 0:
            return


@kernel
def _remove_string(search: SearchState, stop: int, length: int, size: int, mask: int) -> None:
    """Now and then, some stops in the middle of the string are spared."""
    stops, spared = search.work.stops, 0
    if 1 < length < size and uniform(search) < search.tunables.split_string_rate:
        spared = 1
        while length + spared < size and uniform(search) > search.tunables.sparing_end_rate:
            spared += 1
    first = last = stop
    wanted_before = below(search, length + spared)
    for step in range(length + spared - 1):
        at_front, at_back = stops[stops[first].previous].site == DEPOT, stops[stops[last].next].site == DEPOT
        if at_back or (step < wanted_before and not at_front):
            first = stops[first].previous
        else:
            last = stops[last].next
    first_spared = 1 + below(search, length - 1) if spared else 0
    for position in range(length + spared):
        following = stops[first].next
        if not first_spared <= position < first_spared + spared:
            unassign(search, first, mask)
        first = following
