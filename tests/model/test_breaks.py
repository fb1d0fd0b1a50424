"""Timetables with breaks, against a driver's day played minute by minute."""

import math
import random
from functools import cache

import pytest

from mtjd_core.model.breaks import BreakRule, break_starts, cheapest_times_with_breaks
from mtjd_core.model.timetable import Call

LAST_MINUTE = 34


def random_calls(rng, soft):
    depot = (rng.randint(0, 3), LAST_MINUTE)
    calls = [Call(0, depot)]
    for number in range(count := rng.randint(1, 4)):
        start = rng.randint(0, 8) + 20 * number // count
        end = start + rng.randint(0, 4)
        allowed = (max(0, start - rng.randint(0, 7)), end + rng.randint(0, 9))
        rates = (rng.choice([0, 1, 2, 5]), rng.choice([0, 1, 3])) if soft else (0, 0)
        calls.append(Call(calls[-1].service + rng.randint(0, 4), allowed, (start, end), *rates, rng.randint(0, 3)))
    return (*calls, Call(calls[-1].service + rng.randint(0, 4), depot))


def penalty(call, time):
    return call.early_cost * max(0, call.preferred[0] - time) + call.late_cost * max(0, time - call.preferred[1])


def best_by_the_minute(calls, minute_cost, max_duration, rule):
    """(cost, time out). In each minute the driver drives or waits, or begins a break or the next call."""

    @cache
    def best(index, time, to_drive, worked, deadline):
        if worked > rule.after or time > min(calls[index].allowed[1], deadline):
            return math.inf, math.inf
        call = calls[index]
        options = [
            best(index, time + 1, max(0, to_drive - 1), worked + 1, deadline),
            best(index, time + rule.minutes, to_drive, 0, deadline),
        ]
        if not to_drive and time >= call.allowed[0] and index == len(calls) - 1:
            options.append((minute_cost * time, time))
        elif not to_drive and time >= call.allowed[0]:
            drive = calls[index + 1].minutes_since_last - call.service
            cost, back = best(index + 1, time + call.service, drive, worked + call.service, deadline)
            options.append((cost + penalty(call, time), back))
        return min(options)

    days = (
        (leaves, best(1, leaves, calls[1].minutes_since_last, 0, min(LAST_MINUTE, leaves + max_duration)))
        for leaves in range(calls[0].allowed[0], LAST_MINUTE)
    )
    return min((cost - minute_cost * leaves, back - leaves) for leaves, (cost, back) in days)


@pytest.mark.parametrize(("soft", "draws"), [(False, 900), (True, 350)], ids=["hard windows", "penalties"])
def test_the_timetable_is_the_cheapest_and_then_the_shortest_that_holds_its_breaks(soft, draws):
    rng, dearer, impossible = random.Random(1), 0, 0
    for _ in range(draws):
        calls, minute_cost = random_calls(rng, soft), rng.choice([0, 1, 2])
        rule, longest = BreakRule(rng.randint(3, 10), rng.randint(1, 4)), rng.choice([math.inf, rng.randint(12, 28)])
        expected, times = (
            best_by_the_minute(calls, minute_cost, longest, rule),
            cheapest_times_with_breaks(calls, minute_cost, longest, rule),
        )
        without = best_by_the_minute(calls, minute_cost, longest, BreakRule(99, 99))
        if expected[0] == math.inf:
            assert times is None, (calls, rule)
            impossible += without[0] < math.inf
            continue
        out = times[-1] - times[0]
        assert (sum(map(penalty, calls, times)) + minute_cost * out, out) == pytest.approx(expected, abs=1e-6), calls
        assert all(call.allowed[0] <= time <= call.allowed[1] for call, time in zip(calls, times, strict=True))
        assert break_starts(calls, times, rule) is not None
        dearer += expected != without
    assert dearer > draws / 4
    assert impossible > draws / 20


def test_a_long_wait_holds_no_more_breaks_than_it_must():
    """A day of 600 minutes, of which 500 are a wait: one break of 30 leaves stretches of 360 and 210."""
    calls = [Call(0, (0, 0)), Call(50, (550, 550)), Call(50, (0, 600))]
    assert break_starts(calls, [0, 550, 600], BreakRule(360, 30)) == [[], [360], []]
