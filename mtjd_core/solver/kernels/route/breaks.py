"""The shortest day that holds its breaks, for the tour in `calls`.

A label is all that matters of the breaks up to the end of one call: the earliest time, the least work since the last
break and since leaving, and the latest that the last break can end and the truck can leave. Labels are carried along
the tour, with and without a break on each leg, for as long as a further break might shorten the day.
"""

import math

from mtjd_core.solver.kernels.records import INFINITY, LABELS_KEPT, TIME_SLACK, Record, Records, SearchState
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def shortest_day(search: SearchState, truck_type: Record, count: int) -> float:
    """Infinite where there is none. It leaves the label of leaving the depot in `path[0]`."""
    calls, latest, back_from = search.calls, INFINITY, -INFINITY
    for index in range(count - 1, -1, -1):
        call, rest = calls[index], search.rests[index]
        latest = min(latest, search.instance.sites[call.site].closes - call.offset)
        back_from = max(back_from, call.opens - call.offset)
        rest.latest, rest.back_from = latest + call.offset, back_from + calls[count - 1].offset
    label = search.path[0]
    label.earliest, label.worked, label.busy = calls[0].opens, 0.0, 0.0
    label.rested_by = label.leaves_by = latest
    return shortest_from(search, truck_type, 0, count)


@kernel
def shortest_from(search: SearchState, truck_type: Record, start: int, count: int) -> float:
    """Of the days that go on from the label `path[start]`."""
    labels, limit = search.labels, truck_type.max_duration + TIME_SLACK
    labels[0], first, end, best = search.path[start], 0, 1, INFINITY
    for index in range(start, count):
        new_first = new_end = LABELS_KEPT - first
        for place in range(first, end):
            label = labels[place]
            without, with_more = _finished(search, truck_type, label, index, count)
            best = min(best, without)
            if with_more < best - TIME_SLACK and with_more <= limit and index + 1 < count:
                fewest = fewest_breaks(search, truck_type, label, index + 1)
                for breaks in range(fewest, fewest + 2):
                    if extend(search, truck_type, label, labels[new_end], index + 1, breaks):
                        new_end = _without_dominated(labels, new_first, new_end)
        if new_end == new_first:
            break
        first, end = new_first, new_end
    return best if best <= limit else INFINITY


@kernel
def _finished(search: SearchState, truck_type: Record, label: Record, index: int, count: int) -> tuple[float, float]:
    """The day's length with no further break, and a lower bound on it with some."""
    call, after = search.calls[index], truck_type.break_after
    left = search.calls[count - 1].offset - call.offset - call.service
    back, without = max(label.earliest + left, search.rests[index].back_from), INFINITY
    busy, worked = label.busy + left, label.worked + left
    if max(worked, back - label.rested_by) <= after + TIME_SLACK:
        without = max(busy, back - min(label.leaves_by, label.rested_by + after - busy))
    resting = max(truck_type.break_minutes, least_rest(truck_type, worked))
    return without, max(busy + resting, back - label.leaves_by)


@kernel
def least_rest(truck_type: Record, work: float) -> float:
    """The minutes of break that so many of work must have between them."""
    if work <= truck_type.break_after:
        return 0.0
    return float(truck_type.break_minutes * (math.ceil((work - TIME_SLACK) / truck_type.break_after) - 1))


@kernel
def fewest_breaks(search: SearchState, truck_type: Record, label: Record, index: int) -> int:
    """On the way to a call, to last until its end."""
    call, before, after = search.calls[index], search.calls[index - 1], truck_type.break_after + TIME_SLACK
    work = call.offset + call.service - before.offset - before.service
    by_work = max(label.worked, label.earliest - label.rested_by) + work - after
    by_wait = call.opens + call.service - label.rested_by - after
    if max(by_work, by_wait) <= 0:
        return 0
    return math.ceil(max(by_work / after, by_wait / (after + truck_type.break_minutes)))


@kernel
def extend(search: SearchState, truck_type: Record, label: Record, new: Record, index: int, breaks: int) -> bool:
    """Go on to the end of a call, with so many breaks on the way. Returns whether that is legal."""
    call, before, latest = search.calls[index], search.calls[index - 1], search.rests[index].latest
    after, drive = truck_type.break_after, call.offset - before.offset - before.service
    on_the_way, worked = drive + breaks * truck_type.break_minutes, max(0.0, label.worked + drive - breaks * after)
    start, busy = max(label.earliest + on_the_way, call.opens), label.busy + on_the_way
    new.rested_by = min(label.rested_by + breaks * (after + truck_type.break_minutes), latest - worked)
    new.earliest, new.worked, new.busy = start + call.service, worked + call.service, busy + call.service
    new.leaves_by = min(min(label.leaves_by, latest - busy), new.rested_by + after - new.busy)
    return start <= latest + TIME_SLACK and max(new.worked, new.earliest - new.rested_by) <= after + TIME_SLACK


@kernel
def _without_dominated(labels: Records, first: int, last: int) -> int:
    """Let `labels[last]` join those before it. Returns their new end, which leaves room for one more."""
    end = first
    for place in range(first, last):
        if _dominates(labels[place], labels[last]):
            return last
    for place in range(first, last + 1):
        if place == last or not _dominates(labels[last], labels[place]):
            if place != end:
                labels[end] = labels[place]
            end += 1
    return min(end, first + LABELS_KEPT - 1)


@kernel
def _dominates(one: Record, other: Record) -> bool:
    sooner = (one.earliest <= other.earliest) & (one.worked <= other.worked) & (one.busy <= other.busy + TIME_SLACK)
    return sooner & (one.rested_by >= other.rested_by) & (one.leaves_by >= other.leaves_by)
