"""The cheapest timetable of one tour.

Take from each start time the driving and service that come before it. What is left, the *shift*, can only
grow along the tour, by waiting. Each stop's cost is convex in its shift, so this is isotonic regression,
which pooling adjacent violators solves. The kernels use another method, so each checks the other.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from mtjd_core.model.layout import Span

TIME_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Call:
    """A point of the timetable: leaving the depot, a stop, reloading, or returning."""

    minutes_since_last: float  # the service at the call before, and the drive here
    allowed: Span
    preferred: Span = (0.0, math.inf)
    early_cost: float = 0.0  # a minute
    late_cost: float = 0.0
    service: float = 0.0  # which no break may interrupt

    @property
    def has_penalty(self) -> bool:
        early, late = self.preferred[0] > self.allowed[0], self.preferred[1] < self.allowed[1]
        return bool((self.early_cost and early) or (self.late_cost and late))


@dataclass(frozen=True)
class _Block:
    """Calls with no waiting between them, and their convex cost as a function of their one shift."""

    size: int
    low: float
    high: float
    first_slope: float
    bends: tuple[tuple[float, float], ...]  # (shift, rise in slope)
    hours_slope: float = 0.0  # leaving's and returning's cancel in `first_slope`, and leave their rounding

    def best_shift(self) -> float:
        slope, shift = self.first_slope, -math.inf
        noise = 1e-13 * (self.hours_slope + sum(rise for _, rise in self.bends))
        for bend, rise in (*sorted(self.bends), (math.inf, 0.0)):
            if slope >= -noise:
                break
            slope, shift = slope + rise, bend
        return max(self.low, min(shift, self.high))

    def joined(self, other: "_Block") -> "_Block":
        low, high = max(self.low, other.low), min(self.high, other.high)
        slope = self.first_slope + other.first_slope
        hours_slope = max(self.hours_slope, other.hours_slope)
        return _Block(self.size + other.size, low, high, slope, self.bends + other.bends, hours_slope)


def earliest_times(calls: Sequence[Call]) -> list[float]:
    """Each call as soon as the truck is there and its window has opened."""
    times = [calls[0].allowed[0]]
    for call in calls[1:]:
        times.append(max(times[-1] + call.minutes_since_last, call.allowed[0]))
    return times


def cheapest_times(calls: Sequence[Call], minute_cost: float, max_duration: float) -> list[float]:
    """The cheapest timetable, and among equals the shortest and then the earliest.

    Where no timetable keeps the rules, the result is one that shows which it must break.
    """
    earliest = earliest_times(calls)
    if any(time > call.allowed[1] + TIME_TOLERANCE for time, call in zip(earliest, calls, strict=True)):
        return earliest
    offsets = list(accumulate(call.minutes_since_last for call in calls))
    blocks = _blocks(calls, offsets, minute_cost)
    shifts = _pool(blocks)
    least_wait = max(block.low for block in blocks) - min(block.high for block in blocks)
    most_wait = max(max_duration - offsets[-1], least_wait, 0.0)
    if shifts[-1] - shifts[0] > most_wait:
        shifts = _squeeze(blocks, shifts, most_wait)
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def _blocks(calls: Sequence[Call], offsets: Sequence[float], minute_cost: float) -> list[_Block]:
    # A price on time out that is too small to outweigh any real cost settles ties for the shortest day.
    minute_cost += 1e-11 * (minute_cost + sum(call.early_cost + call.late_cost for call in calls)) or 1.0
    out_slopes = [-minute_cost, *[0.0] * (len(calls) - 2), minute_cost]
    blocks = []
    for call, offset, slope in zip(calls, offsets, out_slopes, strict=True):
        bends = ((call.preferred[0] - offset, call.early_cost), (call.preferred[1] - offset, call.late_cost))
        low, high = call.allowed[0] - offset, call.allowed[1] - offset
        bending = tuple(bend for bend in bends if bend[1])
        blocks.append(_Block(1, low, high, slope - call.early_cost, bending, abs(slope)))
    return blocks


def _pool(blocks: Sequence[_Block]) -> list[float]:
    pooled: list[tuple[_Block, float]] = []
    for block in blocks:
        shift = block.best_shift()
        while pooled and pooled[-1][1] > shift:
            block = pooled.pop()[0].joined(block)
            shift = block.best_shift()
        pooled.append((block, shift))
    return [shift for block, shift in pooled for _ in range(block.size)]


def _squeeze(blocks: Sequence[_Block], shifts: Sequence[float], wait: float) -> list[float]:
    """The cheapest shifts with only `wait` minutes of waiting: the free ones, clipped to a band that wide."""
    # As the band's start moves, a call moves with it while the band is past or short of the call's own shift.
    slope, bends = 0.0, []
    for block, shift in zip(blocks, shifts, strict=True):
        before = [(bend, rise) for bend, rise in block.bends if bend <= shift]
        slope_there = block.first_slope + sum(rise for _, rise in before)
        slope += block.first_slope
        bends += [(bend - wait, rise) for bend, rise in before]
        bends += [(shift - wait, -slope_there), (shift, slope_there)]
        bends += [(bend, rise) for bend, rise in block.bends if bend > shift]
    low = max(shifts[0], max(block.low for block in blocks) - wait)
    high = min(shifts[-1] - wait, min(block.high for block in blocks))
    rises: dict[float, float] = {}
    for bend, rise in bends:
        rises[max(bend, low)] = rises.get(max(bend, low), 0.0) + rise
    start = _Block(len(blocks), low, high, slope, tuple(rises.items())).best_shift()
    return [min(max(shift, start), start + wait) for shift in shifts]
