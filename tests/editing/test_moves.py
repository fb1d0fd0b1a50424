"""Customers lie on a line, so that each cost is 100 a truck and twice the way to its farthest stop."""

import random
from itertools import permutations

import pytest

from mtjd_core import InputError, Ranges, Windows, check_plan, solve, write_plan
from mtjd_core.editing.by_hand import costed
from mtjd_core.editing.difference import difference_words
from mtjd_core.editing.moves import move_stop
from mtjd_core.model.plan import Drop, Tour
from tests.random_cases import random_day
from tests.support import problem_of, shop, tour_of, truck


def routes(result):
    return {each.name: "".join(stop.customer for stop in each.stops) for each in result.plan.trucks}


def by_hand(problem, *tours):
    return costed(problem, [tour_of(problem, *names, name=str(n)) for n, names in enumerate(tours, start=1)])


@pytest.fixture
def start():
    fleet = [truck(), truck(name="van", capacity=4, fixed_cost=30, count=1)]
    return by_hand(
        problem_of(shop("A", 10, 4), shop("B", 20, 4), shop("C", 30, 3), shop("D", 40, 3), fleet=fleet), "AC", "BD"
    )


@pytest.mark.parametrize(
    ("move", "options", "expected", "cost"),
    [
        (("C", "2", 2), {}, {"1": "A", "2": "BCD"}, 200 + 20 + 80),
        (("C", "2", 1), {}, {"1": "A", "2": "CBD"}, 200 + 20 + 100),
        (("A", "1", 2), {}, {"1": "CA", "2": "BD"}, 200 + 60 + 80),
        (("C", "spare"), {}, {"1": "A", "2": "BD", "spare": "C"}, 300 + 20 + 80 + 60),
        (("C", "3"), {"truck_type": "van"}, {"1": "A", "2": "BD", "3": "C"}, 230 + 20 + 80 + 60),
        (("D", None), {}, {"1": "AC", "2": "B"}, 200 + 60 + 40),
    ],
)
def test_a_move_is_costed(start, move, options, expected, cost):
    moved = move_stop(start, *move, **options)
    assert (routes(moved), moved.plan.cost, moved.plan.broken_rules) == (expected, cost, ())
    assert (routes(start), start.plan.cost) == ({"1": "AC", "2": "BD"}, 340)


def test_an_emptied_truck_goes_and_the_overload_is_named(start):
    moved = move_stop(move_stop(start, "C", "2"), "A", "2")
    assert (len(moved.plan.trucks), moved.plan.cost) == (1, 180)
    assert moved.plan.broken_rules == ("Truck 2 carries 14 refrigerated, and that zone holds 12.",)
    assert (moved.trucks_lower_bound, moved.plan.trucks[0].shares) == (2, (0, 1, 0))


def test_the_best_position_keeps_the_windows_before_it_saves_distance():
    # B lies on the way to C, but its 5 minutes there would make C late.
    problem = problem_of(shop("A", 10, 1, 0, 10), shop("B", 20, service=5), shop("C", 30, 1, 0, 30), shop("D", 40))
    moved = move_stop(by_hand(problem, "ACD", "B"), "B", "1")
    assert (routes(moved), moved.plan.cost, moved.plan.broken_rules) == ({"1": "ACDB"}, 180, ())


def test_a_split_customer_is_joined_and_unserved_orders_are_put_on():
    start = by_hand(problem_of(shop("A", 10, (1, 2, 3)), shop("B", 20)), "B")
    assert [(order.customer, order.quantity) for order in start.plan.unserved] == [("A", 1), ("A", 2), ("A", 3)]
    served = move_stop(start, "A", "1", 1)
    assert (routes(served), served.plan.unserved, served.plan.trucks[0].load) == ({"1": "AB"}, (), (1, 3, 3))
    problem = problem_of(shop("A", 10, (5, 5, 5)))
    split = solve(problem.orders, problem.scenario, iterations=50, threads=1)
    with pytest.raises(InputError, match="Trucks 1 and 2 call at A"):
        move_stop(split, "A", "1")
    (joined,) = move_stop(split, "A", "1", from_truck="2").plan.trucks
    assert [stop.load for stop in joined.stops] == [(5, 5, 5)]


@pytest.mark.parametrize(
    ("move", "options", "message"),
    [
        (("Z", "1"), {}, "'Z' is not a customer"),
        (("depot", "1"), {}, "'depot' is not a customer"),
        (("A", "2", 4), {}, "position in truck 2 must be at most 3"),
        (("A", "2", 0), {}, "must be at least 1"),
        (("A", " "), {}, "name must be some text"),
        (("A", "2"), {"from_truck": "2"}, "Truck 2 does not call at A"),
        (("A", "2"), {"truck_type": "van"}, "Only a new truck"),
        (("A", "3"), {"truck_type": "vam"}, "Did you mean 'van'"),
    ],
)
def test_a_move_that_means_nothing_is_refused(start, move, options, message):
    with pytest.raises(InputError, match=message):
        move_stop(start, *move, **options)


def test_a_missed_window_adds_no_idle_hours():
    # Leaving at 590 reaches A as it opens, and B at 610. Leaving at midnight would cost ten hours more.
    shops = shop("A", 10, 1, 600, 700), shop("B", 20, 1, 0, 605)
    plan = by_hand(problem_of(*shops, fleet=[truck(hour_cost=60, max_duration=100)], windows=Windows()), "AB").plan
    assert plan.broken_rules == ("Truck 1 starts at B at 10:10, 5 min after 10:05, too late.",)
    assert (plan.trucks[0].leaves, plan.cost) == (590, 100 + 40 + 40)


@pytest.mark.parametrize("load", set(permutations((0, 9, 30))) | {(6, 6, 6)})
@pytest.mark.parametrize("slots", [None, 10])
def test_an_overloaded_truck_gets_bulkheads_that_can_be_set(load, slots):
    layout = Ranges((0.1, 0.5), (0.2, 0.7), (0.0, 0.4))
    (loaded,) = by_hand(problem_of(shop("A", 1, load), fleet=[truck(layout=layout, slots=slots)]), "A").plan.trucks
    assert loaded.broken_rules
    assert sum(loaded.shares) == pytest.approx(1)
    assert all(
        low - 1e-9 <= share <= high + 1e-9 for share, (low, high) in zip(loaded.shares, layout.spans, strict=True)
    )


def test_the_lower_bound_allows_for_other_cuts_of_an_oversize_order():
    # Three parts of 8 need three trucks of 12, and two parts of 12 need two.
    problem = problem_of(shop("A", 10, 24), cut_oversize=True)
    tours = [Tour(name, "reefer", (Drop("A", (0, 8, 0)),)) for name in "123"]
    assert costed(problem, tours).trucks_lower_bound == 2


def test_only_a_legal_plan_that_serves_as_much_saves(start):
    cheaper = move_stop(start, "C", "2")
    assert difference_words(start.plan, cheaper.plan) == "It saves 40.00 (11.8%), from 340.00 to 300.00."
    assert difference_words(start.plan, move_stop(start, "D", None).plan) == (
        "The cost falls by 40.00 (11.8%), from 340.00 to 300.00. It delivers 3 less."
    )
    assert difference_words(cheaper.plan, move_stop(cheaper, "A", "2").plan) == (
        "The cost falls by 120.00 (40.0%), from 300.00 to 180.00, with 1 truck in place of 2. "
        "Broken rules: none before, 1 now."
    )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.filterwarnings("ignore:The orders have")
def test_any_edited_plan_is_written_read_back_and_mended(tmp_path, seed):
    problem, chance = random_day(seed, 10, cut_oversize=seed % 2 == 0), random.Random(seed)
    result = solve(problem.orders, problem.scenario, iterations=100, threads=1)
    for _ in range(5):
        if calls := [(each.name, stop.trip, stop.customer) for each in result.plan.trucks for stop in each.stops]:
            source, trip, customer = chance.choice(calls)
            result = move_stop(
                result, customer, chance.choice(["1", "2", "new", None]), from_truck=source, from_trip=trip
            )
    plan = result.plan
    delivered = sum(sum(each.load) for each in plan.trucks)
    assert delivered + plan.unserved_quantity == pytest.approx(sum(problem.orders.demand))
    write_plan(result, tmp_path)
    checked = check_plan(tmp_path)
    assert (checked.cost, len(checked.broken_rules)) == (pytest.approx(plan.cost, abs=1e-3), len(plan.broken_rules))
    assert solve(problem.orders, problem.scenario, start=plan, iterations=50, threads=1).plan.broken_rules == ()
