"""Which limit keeps an order off a trip."""

import pytest

from mtjd_core import Ranges
from mtjd_core.model.body import Body
from mtjd_core.model.layout import layout_ranges
from mtjd_core.studies.fill import AverageOrder, Fill
from tests.support import truck


def binding(fill):
    return [zone.highest_binds for zone in fill.zones], [zone.lowest_binds for zone in fill.zones]


@pytest.mark.parametrize(
    ("load", "highest", "lowest"),
    [
        ((0, 65, 0), [0, 1, 0], [0, 0, 0]),  # 75 is past refrigerated's 70
        ((0, 55, 32), [0, 0, 1], [1, 0, 0]),  # 65 + 32 would fit, but for the 10 that frozen keeps
        ((10, 60, 25), [0, 0, 0], [0, 0, 0]),  # the body itself is full
        ((5, 20, 5), [0, 0, 0], [0, 0, 0]),
    ],
)
def test_which_limits_bind(load, highest, lowest):
    fill, orders = Fill(), [AverageOrder(zone, 10) for zone in (1, 2) if load[zone]]
    fill.add_trip(truck(), Body(100, layout_ranges("c", load)), load, 0, orders)
    assert binding(fill) == (highest, lowest)
    assert sum(zone.empty for zone in fill.zones) == pytest.approx(100 - sum(load))


@pytest.mark.parametrize(
    ("quantity", "weight", "by_payload", "by_layout"),
    [
        (65, 900, 0, 1),
        (65, 901, 1, 0),  # past refrigerated's 70 too, but no layout would help
        (30, 901, 1, 0),
        (30, 900, 0, 0),
    ],
)
def test_an_order_that_is_too_heavy_counts_against_the_payload_alone(quantity, weight, by_payload, by_layout):
    fill, load = Fill(), (0, quantity, 0)
    fill.add_trip(truck(payload=1000), Body(100, layout_ranges("c", load)), load, weight, [AverageOrder(1, 10, 100)])
    assert (fill.payload_binds, fill.zones[1].highest_binds) == (by_payload, by_layout)
    assert (fill.is_full_by_weight, fill.weight_share) == (bool(by_payload), weight / 1000)


@pytest.mark.parametrize(
    ("ambient", "loads", "highest"),
    [
        (50, [0, 30, 30], [0, 0, 0]),  # 10 more ambient ride refrigerated too
        (55, [0, 35, 30], [0, 1, 0]),  # the two compartments hold 70
    ],
)
def test_ambient_goods_that_ride_refrigerated_fill_that_compartment(ambient, loads, highest):
    fill, body = Fill(), Body(100, Ranges((0.3, 0.3), (0.4, 0.4), (0.3, 0.3)), ambient_in_refrigerated=True)
    fill.add_trip(truck(), body, (0, 10, ambient), 0, [AverageOrder(2, 10)])
    assert ([zone.load for zone in fill.zones], binding(fill)) == (pytest.approx(loads), (highest, [0, 0, 0]))
