"""A problem as the peers get it, and their routes as plans. The peers themselves are not needed."""

import pytest

from benchmarks.peers.nodes import Nodes, Route
from tests.support import problem_of, shop, truck

FLEET = [truck(name="van", capacity=10, layout="e"), truck(name="rigid", capacity=20, trips=2, distance_cost=2)]
NODES = Nodes.of(problem_of(shop("A", 10, (1, 4, 0)), shop("B", 20, 15), shop("C", 30, 15), fleet=FLEET), False, 3)


def test_each_type_has_the_limits_that_any_type_needs():
    # In hundredths: frozen, refrigerated, and both. The van keeps at least 20% for ambient.
    sizes, rooms = NODES.limits()
    assert (sizes[1], rooms) == ([100, 400, 500], [[500, 500, 800], [2000, 2000, 2000]])


def test_the_depot_within_a_route_starts_another_trip():
    plan = NODES.plan([Route([1]), Route([0, 2, 0, 3, 0], 1), Route([])])
    assert (plan.broken_rules, plan.cost) == ((), 100 + 20 + 100 + 2 * (40 + 60))


def test_a_peer_that_knows_one_type_refuses_more():
    with pytest.raises(ValueError, match="Only PyVRP"):
        NODES.costs(1)
