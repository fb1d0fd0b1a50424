import itertools

import pytest

from mtjd_core import Doors, InputError, Ranges
from mtjd_core.model.body import Body
from mtjd_core.model.layout import bulkhead_positions, layout_ranges
from tests.support import truck

C = layout_ranges("c", (0, 0, 0))


def test_doors_give_the_ranges():
    # The first bulkhead travels from 3 to 5 m, and the second from 7 to 9 m.
    ranges = Doors(10, (1, 5), door_width=2, min_rear=1, order=("ambient", "frozen", "refrigerated")).ranges
    assert ranges.ambient == pytest.approx((0.3, 0.5))
    assert ranges.frozen == pytest.approx((0.2, 0.6))
    assert ranges.refrigerated == pytest.approx((0.1, 0.3))


def test_bulkheads_never_stand_in_a_doorway():
    doors = Doors(10, (1, 5), door_width=2, min_rear=1, order=("ambient", "frozen", "refrigerated"))
    body = Body(10, doors.ranges)
    loads = [load for load in itertools.product(range(8), repeat=3) if body.fits(load)]
    assert (6, 1, 3) in loads
    for load in loads:
        first, second = bulkhead_positions(doors, body.shares(load))
        assert 3 - 1e-9 <= 10 * first <= 5 + 1e-9
        assert 7 - 1e-9 <= 10 * second <= 9 + 1e-9


def test_layout_b_follows_the_demand():
    assert layout_ranges("b", (10, 30, 60)).spans == ((0.1, 0.1), (0.3, 0.3), (0.6, 0.6))


@pytest.mark.parametrize(
    ("load", "fits"),
    [
        ((10, 70, 20), True),
        ((0, 70, 0), True),
        ((0, 71, 0), False),  # past its own highest share
        ((30, 0, 21), False),  # the empty refrigerated zone still takes 50
        ((30, 0, 20), True),
    ],
)
def test_what_fits_layout_c(load, fits):
    assert Body(100, C).fits(load) is fits


def test_decimals_that_add_up_exactly_fit():
    assert Body(0.3, layout_ranges("f", (0, 0, 0))).fits((0.1, 0.2, 0))


@pytest.mark.parametrize("slots", [4, 7, 10])
def test_a_load_fits_slots_exactly_when_some_way_to_share_them_holds_it(slots):
    ranges = Ranges((0.1, 0.55), (0.2, 0.8), (0, 0.45))
    body = Body(20, ranges, slots)
    ways = [
        way
        for way in itertools.product(range(slots + 1), repeat=3)
        if sum(way) == slots and all(low <= n / slots <= high for n, (low, high) in zip(way, ranges.spans, strict=True))
    ]
    for load in itertools.product(range(0, 18), repeat=3):
        holding = [way for way in ways if all(q * slots <= 20 * n for q, n in zip(load, way, strict=True))]
        assert body.fits(load) == bool(holding)
        if holding:
            assert tuple(round(share * slots, 9) for share in body.shares(load)) in holding


def test_room_and_travel_allow_for_the_other_zones():
    body = Body(100, Ranges((0, 1), (0.5, 0.6), (0.1, 0.2)))
    assert body.room([0]) == pytest.approx(40)
    assert body.room([0, 2]) == pytest.approx(50)
    first, second = body.bulkhead_travel(("frozen", "refrigerated", "ambient"))
    assert (first, second) == (pytest.approx((0.2, 0.4)), pytest.approx((0.8, 0.9)))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Ranges((0.6, 1), (0.6, 1)), "add up to 120%"),
        (lambda: Ranges((0, 0.3), (0, 0.3)), "only 60%"),
        (lambda: Ranges((0.5, 0.2), (0, 1)), "above the highest"),
        (lambda: Doors(7, (1, 1.5)), "first door ends at 1.9 m"),
        (lambda: Doors(7, (1, 5.5)), "second door ends at 6.4 m"),
        (lambda: Doors(7, (1, 3), order=("frozen", "frozen", "ambient")), "once each"),
        (lambda: truck(layout="a", slots=10), "frozen zone 33.0%"),
        (lambda: truck(layout=Ranges((0.3, 1), (0.3, 1), (0.3, 1)), slots=4), "4 slots cannot be shared"),
        (lambda: truck(capacity=0), "capacity must be above 0"),
        (lambda: truck(capacity=float("nan")), "capacity must be a number"),
        (lambda: truck(count=1.5), "count must be a whole number"),
    ],
)
def test_a_truck_that_cannot_be_built_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
