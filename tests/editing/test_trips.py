"""Moves and a planner's own routes, with several trips. On a line, a trip costs twice the way to its farthest stop."""

from dataclasses import replace

import pytest

from mtjd_core import Customer, InputError, Windows, move_stop, read_routes, write_plan
from mtjd_core.editing.by_hand import costed
from mtjd_core.editing.difference import difference_words
from mtjd_core.editing.own_routes import parse_routes, routes_template
from mtjd_core.model.plan import Drop, Tour
from tests.support import problem_of, shop, truck
from tests.working_day import day_result, drawn_result, tour_by_trips, trips_of

SHOPS = shop("A", 10, 4), shop("B", 20, 4), shop("C", 30, 4), shop("D", 40, 4), shop("E", 35, 4)
PROBLEM = problem_of(*SHOPS, fleet=[truck(trips=3)])


def by_hand(problem, *trucks):
    return costed(problem, [tour_by_trips(problem, *own.split(), name=str(n)) for n, own in enumerate(trucks, start=1)])


def read(text, problem=PROBLEM):
    return parse_routes(text.replace(" / ", "\n").encode(), "routes.csv", problem)


@pytest.mark.parametrize(
    ("move", "options", "expected", "cost"),
    [
        (("E", "1"), {}, ["AB CED"], 100 + 40 + 80),
        (("E", "1"), {"to_trip": 1}, ["AEB CD"], 100 + 70 + 80),
        (("E", "1", 1), {"to_trip": 2}, ["AB ECD"], 100 + 40 + 90),
        (("E", "1"), {"new_trip": True, "to_trip": 1}, ["E AB CD"], 290),
        (("E", "1"), {"new_trip": True, "to_trip": 2}, ["AB E CD"], 290),
        (("E", "1"), {"new_trip": True, "to_trip": 3}, ["AB CD E"], 290),
        (("E", "1"), {"new_trip": True}, ["AB CD E"], 290),
        (("D", "1", 1), {}, ["AB DC", "E"], 200 + 40 + 80 + 70),
        (("B", "1"), {}, ["A BCD", "E"], 200 + 20 + 80 + 70),
        (("A", "2"), {"new_trip": True, "to_trip": 1, "from_trip": 1}, ["B CD", "A E"], 200 + 40 + 80 + 20 + 70),
        (("A", "3"), {"new_trip": True}, ["B CD", "E", "A"], 300 + 40 + 80 + 70 + 20),
    ],
)
def test_a_move_between_trips_is_costed(move, options, expected, cost):
    plan = move_stop(by_hand(PROBLEM, "AB CD", "E"), *move, **options).plan
    assert (list(trips_of(plan).values()), plan.cost, plan.broken_rules) == (expected, cost, ())


def test_trips_keep_their_numbers_until_the_move_is_made():
    start = by_hand(PROBLEM, "A B C")
    assert trips_of(move_stop(start, "A", "1", 1, to_trip=2).plan) == {"1": "AB C"}
    assert trips_of(move_stop(start, "A", "1", to_trip=3, new_trip=True).plan) == {"1": "B A C"}
    assert trips_of(move_stop(start, "B", None).plan) == {"1": "A C"}


@pytest.mark.parametrize("limit", [{"capacity": 8}, {"payload": 80}])
def test_the_best_place_is_on_a_trip_that_can_take_the_load(limit):
    sizes = {"A": 2, "B": 2, "C": 4, "D": 4, "E": 4}
    shops = (replace(each, demand=(0, sizes[each.id], 0), weights=(0, 10 * sizes[each.id], 0)) for each in SHOPS)
    plan = move_stop(by_hand(problem_of(*shops, fleet=[truck(trips=3, **limit)]), "AB CD"), "E", "1").plan
    assert (trips_of(plan), plan.broken_rules) == ({"1": "AEB CD"}, ())


@pytest.mark.parametrize(("trips", "expected", "broken"), [(3, "AB CD E", 0), (2, "AB CED", 1)])
def test_a_trip_is_added_unasked_only_to_keep_the_rules(trips, expected, broken):
    plan = move_stop(by_hand(problem_of(*SHOPS, fleet=[truck(trips=trips, capacity=8)]), "AB CD"), "E", "1").plan
    assert (trips_of(plan), len(plan.broken_rules)) == ({"1": expected}, broken)


def test_a_new_trip_goes_where_the_windows_let_it():
    problem = problem_of(
        shop("A", 10, 1, 0, 10), shop("B", 10, 1, 100, 110), shop("C", 10, 1, 50, 60), fleet=[truck(trips=3)]
    )
    assert trips_of(move_stop(by_hand(problem, "A B"), "C", "1", new_trip=True).plan) == {"1": "A C B"}


def test_a_customer_on_two_trips_of_one_truck():
    problem = problem_of(shop("A", 10, (1, 2, 0)), fleet=[truck(trips=2)])
    start = costed(problem, [Tour.of_trips("1", "reefer", [[Drop("A", (1, 0, 0))], [Drop("A", (0, 2, 0))]])])
    with pytest.raises(InputError, match="Truck 1 calls at A on trips 1 and 2"):
        move_stop(start, "A", "2", from_truck="1")
    assert [each.load for each in move_stop(start, "A", "2", from_trip=2).plan.trucks] == [(1, 0, 0), (0, 2, 0)]
    joined = move_stop(start, "A", "1", from_trip=2).plan
    assert [stop.load for stop in joined.trucks[0].stops] == [(1, 2, 0)]
    assert difference_words(start.plan, joined).endswith("from 140.00 to 120.00. It has 1 trip in place of 2.")


@pytest.mark.parametrize(
    ("move", "options", "message"),
    [
        (("E", "1", 1), {}, "Truck 1 has 2 trips. Say in which"),
        (("E", "1"), {"to_trip": 3}, "there is no trip 3"),
        (("E", "1"), {"to_trip": 0}, "must be at least 1"),
        (("E", "1"), {"to_trip": "2"}, "must be a whole number"),
        (("E", "1"), {"to_trip": 4, "new_trip": True}, "must be at most 3"),
        (("E", "1", 2), {"new_trip": True}, "no position 2"),
        (("E", "1", 4), {"to_trip": 2}, "position in trip 2 of truck 1 must be at most 3"),
        (("E", None), {"new_trip": True}, "goes on no trip"),
        (("A", "2"), {"from_trip": 2}, "No truck calls at A on trip 2"),
        (("A", "2"), {"from_trip": 2, "from_truck": "1"}, "Truck 1 does not call at A on trip 2"),
    ],
)
def test_a_move_that_means_nothing_is_refused(move, options, message):
    with pytest.raises(InputError, match=message):
        move_stop(by_hand(PROBLEM, "AB CD", "E"), *move, **options)


FORMS = {
    "trip": "truck,trip,customer / V,1,A / V,1,B / V,2,C / V,2,D",
    "shuffled": "Vehicle,Run No.,Seq,Store / V,10,2,D / V,9,2,B / V,10,1,C / V,9,1,A",
    "waves": "van,wave,customer / V,Wave 2,C / V,Wave 2,D / V,Wave 1,A / V,Wave 1,B",
    "am and pm": "van,run,customer / V,PM,C / V,PM,D / V,AM,A / V,AM,B",
    "route and trip": "route,trip,customer / V,2,C / V,1,A / V,2,D / V,1,B",
    "numbered tours": "Fahrzeug,Tour,Kunde / V,2,C / V,2,D / V,1,A / V,1,B",
    "route codes with trips": "truck,route,trip,customer / V,R3,2,C / V,R3,2,D / V,R9,1,A / V,R9,1,B",
    "report": "truck,trip,customer / V,1,A / ,,B / ,2,C / ,,D",
    "report by trip": "truck,trip,customer / V,1,A / ,,B / V,2,C / ,,D",
    "only later trips named": "truck,trip,customer / V,2,C / V,,A / V,,B / V,2,D",
    "depot": "truck,customer / V,A / V,B / V,Depot / V,C / V,D",
    "numbers run on": "truck,seq,customer / V,1,A / V,2,B / V,4,C / V,5,D / V,0,depot / V,3,depot",
    "numbers restart": "truck,seq,customer / V,0,depot / V,2,B / V,1,A / V,3,depot / V,0,depot / V,1,C / V,2,D",
    "unnumbered depot": "truck,seq,customer / V,1,A / V,2,B / V,,depot / V,3,C / V,4,D",
    "both": "truck,trip,customer / V,,depot / V,1,A / V,1,B / V,,depot / V,2,C / V,2,D / V,,depot",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_table_gives_the_same_trips(form):
    routes = read(FORMS[form])
    assert (trips_of(routes.result.plan), routes.result.plan.cost, routes.warnings) == ({"V": "AB CD"}, 220, ())
    assert "Trucks with several trips: V (2)." in routes.notes


@pytest.mark.parametrize(("title", "first", "second"), [("route", "R17", "R03"), ("wave", "11:30", "1:15")])
def test_trips_without_numbers_go_by_their_rows_and_that_is_said(title, first, second):
    routes = read(f"truck,{title},customer / V,{first},B / V,{second},A")
    assert trips_of(routes.result.plan) == {"V": "B A"}
    assert routes.warnings == ("Trips that are not numbered were taken in the order of their first rows.",)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("trip,customer / 1,A / 2,B", {"1": "A", "2": "B"}),
        ("truck,seq,customer / V,3,C / V,1,A / V,0,depot / V,0,depot / V,2,B", {"V": "ABC"}),
    ],
)
def test_no_trips_are_made_up(text, expected):
    assert trips_of(read(text).result.plan) == expected


def test_the_template_has_a_column_for_the_trip():
    template = routes_template(PROBLEM.orders, PROBLEM.scenario)
    assert template.startswith("truck,trip,sequence,customer,frozen,refrigerated,ambient\n,,,A,0,4,0\n")
    assert trips_of(read(template.replace(",,,A", "V,2,,A").replace(",,,C", "V,,,C")).result.plan) == {"V": "C A"}


def test_types_are_chosen_by_weight_access_and_trips():
    fleet = [
        truck(payload=900),
        truck(name="van", fixed_cost=30, payload=100, count=1),
        truck(name="shuttle", fixed_cost=200, trips=2),
    ]
    heavy, narrow = (
        Customer("A", (10, 0), (0, 1, 0), weights=(0, 500, 0)),
        Customer("C", (30, 0), (0, 1, 0), truck_types=("van",)),
    )
    problem = problem_of(heavy, SHOPS[1], narrow, *SHOPS[3:], fleet=fleet)
    plan = read("truck,trip,customer / 1,1,A / 2,1,B / 3,1,C / 4,1,D / 4,2,E", problem).result.plan
    assert ([each.truck_type for each in plan.trucks], plan.broken_rules) == (
        ["reefer", "reefer", "van", "shuttle"],
        (),
    )


@pytest.mark.parametrize("seed", [None, *range(4)])
@pytest.mark.filterwarnings("error")
def test_our_own_files_read_back_as_the_same_plan(tmp_path, seed):
    result = day_result() if seed is None else drawn_result(seed)
    problem = result.plan.problem
    write_plan(result, tmp_path)
    for name in ("plan.csv", "plan.xlsx") if "trips" in problem.working_day else ("plan.csv",):
        assert read_routes(tmp_path / name, problem.orders, problem.scenario).plan == result.plan


def test_in_our_own_plan_the_depots_rows_part_the_trips():
    routes = read("truck,trip,customer,start_minute / V,1,A, / V,1,depot, / V,1,B, / V,2,C,")
    assert trips_of(routes.result.plan) == {"V": "A BC"}
    assert "the trips' numbers do not" in routes.warnings[0]


@pytest.mark.parametrize("late_rate", [0, 1])
def test_the_best_place_leaves_time_for_the_break(late_rate):
    # After Z's 40 minutes, the break comes before G and makes it late. So Z waits for the way back.
    others = [shop(name, x, 1, 0, 60) for x, name in enumerate("ABCDEF", start=1)]
    stops = *others, shop("G", 20, 1, 0, 60), shop("Y", -1, 1, 100), shop("Z", 6, service=40)
    problem = problem_of(*stops, fleet=[truck(break_after=50, break_minutes=30)], windows=Windows(late_rate=late_rate))
    plan = move_stop(by_hand(problem, "ABCDEFGY"), "Z", "1").plan
    assert (trips_of(plan), plan.cost, plan.broken_rules) == ({"1": "ABCDEFGZY"}, 142, ())
