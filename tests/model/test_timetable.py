import math
import random

import pytest

from mtjd_core.model.timetable import Call, cheapest_times

LAST_MINUTE = 24


def random_calls(rng):
    depot = (rng.randint(0, 3), LAST_MINUTE)
    calls = [Call(0, depot)]
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, 18)
        end = start + rng.randint(0, 4)
        allowed = (max(0, start - rng.randint(0, 12)), end + rng.randint(0, 12))
        calls.append(Call(rng.randint(0, 3), allowed, (start, end), rng.choice([0, 1, 2, 5]), rng.choice([0, 1, 3])))
    return [*calls, Call(rng.randint(0, 3), depot)]


def penalty(call, time):
    return call.early_cost * max(0, call.preferred[0] - time) + call.late_cost * max(0, time - call.preferred[1])


def best_by_the_minute(calls, minute_cost, max_duration):
    """(cost, time out), trying every whole minute. With whole-number data, some best timetable is whole."""
    outcomes = []
    for leaves in range(calls[0].allowed[0], LAST_MINUTE + 1):
        costs = {leaves: 0}
        for call in calls[1:]:
            costs = {
                time: penalty(call, time) + min(reachable)
                for time in range(call.allowed[0], call.allowed[1] + 1)
                if (reachable := [cost for last, cost in costs.items() if last + call.minutes_since_last <= time])
            }
        outcomes += [(cost + minute_cost * (back - leaves), back - leaves) for back, cost in costs.items()]
    return min((outcome for outcome in outcomes if outcome[1] <= max_duration), default=None)


def test_the_timetable_is_the_cheapest_and_then_the_shortest():
    rng, compared, limited = random.Random(1), 0, 0
    for _ in range(1600):
        calls, minute_cost = random_calls(rng), rng.choice([0, 0, 1, 2])
        max_duration = rng.choice([math.inf, sum(call.minutes_since_last for call in calls) + rng.randint(0, 5)])
        if not (expected := best_by_the_minute(calls, minute_cost, max_duration)):
            continue
        times = cheapest_times(calls, minute_cost, max_duration)
        out = times[-1] - times[0]
        assert (sum(map(penalty, calls, times)) + minute_cost * out, out) == pytest.approx(expected), calls
        assert all(call.allowed[0] <= time <= call.allowed[1] for call, time in zip(calls, times, strict=True))
        assert all(times[i] - times[i - 1] >= calls[i].minutes_since_last for i in range(1, len(calls)))
        compared += 1
        limited += expected != best_by_the_minute(calls, minute_cost, math.inf)
    assert compared > 600
    assert limited > 60


def test_among_equal_timetables_the_truck_leaves_first():
    calls = [Call(0, (360, 1080)), Call(30, (600, 660)), Call(40, (360, 1080))]
    assert cheapest_times(calls, 0, math.inf) == [570, 600, 640]


@pytest.mark.parametrize("early_cost", [tenths / 1e5 for tenths in range(1, 40)])
def test_a_tiny_penalty_beside_a_large_hour_cost_is_not_lost_in_rounding(early_cost):
    # Five minutes each way, and no reason to be early or to wait.
    calls = [Call(0, (0, math.inf)), Call(5, (30, math.inf), (60, math.inf), early_cost), Call(5, (0, math.inf))]
    assert cheapest_times(calls, 1.0, math.inf) == pytest.approx([55, 60, 65])
