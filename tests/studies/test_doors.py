from dataclasses import replace
from itertools import permutations

import pytest

from mtjd_core import Depot, Doors, InputError, Orders, Scenario, Windows
from mtjd_core.model.zones import ZONES
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.doors.selection import choosing_days, doors_of
from mtjd_core.studies.doors.wall import Wall
from mtjd_core.studies.kinds import report_on
from tests.studies.studies import day, finished, verdict
from tests.support import shop, truck

# A metre of this body holds 10.
SCENARIO = Scenario([truck(capacity=100, layout=Doors(10, (2, 6), 1, 1))])


def search(days, scenario=SCENARIO, seeds=2, **options):
    """Of bodies with two side doors alone."""
    question = replace(DoorSearch.of(scenario, **options), pairs=())
    study = finished(days, question, scenario, seeds=seeds, iterations=30)
    selection = study.question.selection(study)
    return study, selection, selection.best_finalist


def test_doors_go_hard_against_whatever_limits_them():
    wall = Wall(3, 0.9, 0.45, ((0, 0.25), (1.33, 1.4)))
    assert wall.positions == [0.25, 0.3, 0.4, 0.43, 1.4, 1.5, 1.6, 1.65]
    assert wall.second_positions == [1.4, 1.5, 1.6, 1.65]


@pytest.mark.parametrize(
    ("sizes", "cause"),
    [
        ((2.5,), "Two doors of 0.9 m do not fit in a 2.5 m body"),
        ((7, 0.9, 0.8, ((0.5, 5),)), "outside the blocked stretches"),
        ((7, 0.9, 0.8, ((3, 2),)), "must start before its end"),
        ((-1,), "length cannot be negative"),
    ],
)
def test_a_wall_with_no_room_is_refused(sizes, cause):
    with pytest.raises(InputError, match=cause):
        Wall(*sizes).require_room_for_two()


def test_a_truck_without_doors_needs_a_length():
    with pytest.raises(InputError, match="Give the length"):
        DoorSearch.of(Scenario([truck()]))


def test_every_third_day_is_held_back():
    assert [choosing_days("abcdefg"[:count]) for count in (1, 2, 3, 7)] == [["a"], ["a"], ["a", "b"], list("abdeg")]


def test_the_good_stretch_is_where_the_whole_day_fits_one_truck():
    # The first bulkhead must stand at 3 m and the second at 7, so the second door starts between 3 and 6, and the
    # first by 2.
    study, selection, best = search([day((30, 0, 0), (0, 40, 0), (0, 0, 30))], keep_order=True)
    assert doors_of(best) == Doors(10, (0, 4.5), 1, 1)
    assert (selection.good_stretch(best, 1), selection.good_stretch(best, 0)) == ((3, 6), (0, 2))
    assert len(selection.searched) < len(selection.designs) / 2
    assert study.rows()[0].variant == best


def test_the_order_of_zones_is_searched_and_no_door_goes_where_it_may_not():
    # With the wall blocked past 2.5 m, the front holds 15 at most, and the middle 10 at least.
    days = [day((0, 10, 0), (0, 0, 12), *[(26, 0, 0)] * 3), day((0, 12, 0), (0, 0, 78), (10, 0, 0))]
    _, _, best = search(days * 2, blocked=[(2.5, 10)])
    assert doors_of(best).order[0] == "refrigerated"
    assert doors_of(best).doors[1] <= 1.5


@pytest.mark.parametrize(
    "demands", [[(5, 30, 0), (0, 25, 20), (5, 0, 15)], [(20, 0, 0), (0, 0, 35), (0, 0, 35), (0, 10, 0)]]
)
def test_the_best_design_needs_one_truck_where_enumeration_finds_such_a_design(demands):
    totals = [sum(zone) for zone in zip(*demands, strict=True)]

    def fits(order, second):
        front, middle, rear = (totals[ZONES.index(zone)] / 10 for zone in order)
        first_bulkhead = max(1, front)
        second_bulkhead = max(second + 1, first_bulkhead + middle)
        return first_bulkhead <= second and second_bulkhead + max(1, rear) <= 10

    _, selection, best = search([day(*demands)])
    assert any(fits(order, step / 10) for order in permutations(ZONES) for step in range(10, 81))
    assert fits(doors_of(best).order, doors_of(best).doors[1])
    assert selection.ranks.known(best) == (0, 0, 120)


def test_a_design_is_not_dropped_for_a_truck_that_costs_less_than_its_fixed_cost():
    # Three shops of 10 stand on each side of the depot, 20 minutes apart. Two trucks cost 240, and one 140 and its
    # lateness: 170 on the frozen day and 200 on the ambient one. A second door at 3 m puts the ambient day on one
    # truck, for a mean of 220, and at 6 m the frozen day, for 205. Counting 100 for the other truck gives both 235.
    def two_sides(demand, second_window):
        sides = [(10, 600), (-10, second_window)] * 3
        return Orders([shop(f"C{n}", x, demand, start, start) for n, (x, start) in enumerate(sides)], Depot((0, 0)))

    days = [two_sides((10, 0, 0), 610), two_sides((0, 0, 10), 600)]
    scenario = Scenario([truck(capacity=100)], windows=Windows(late_tolerance=60, late_rate=0.1))
    body = {"length": 10, "door_width": 1, "min_rear": 1}
    study, selection, best = search([*days, days[0]], scenario, body=body, keep_order=True, fixed="b")
    assert (doors_of(best).doors[1], selection.ranks.known(best)) == (6, (0, 0, 205))
    designs = {row[2]: row for row in report_on(study).design_rows()}
    assert (designs[6][5], designs[4.5][5]) == ((100 + 200) / 2, 200)


def test_the_answer_counts_only_the_days_held_back_and_is_against_the_planners_own_doors():
    # Of orders of 25 refrigerated, a holds one, the own doors two, f four, and the best doors three.
    study, _, _ = search([day(*[25] * count) for count in (12, 12, 24)])
    answer, gap, chosen_on, *_ = verdict(study)
    assert [row.offer.trucks for row in study.rows()[:3]] == [4, 4, 8]
    assert answer.startswith("On the day held back, the best design, with doors at 0 m and ")
    assert "saves 480.00 a day (33.3%), or 120,000 a year, against your own layout." in answer
    assert answer.endswith("Over all 3 days it needs 5.3 trucks on the mean day and 8 on the peak day.")
    assert "it closes 89% of the gap between the fixed-thirds layout (2,880.00 a day) and the no-limits layout" in gap
    assert "It saves 1,920.00 a day (66.7%), or 480,000 a year, against the fixed-thirds layout." in gap
    assert chosen_on.startswith("On the 2 days that it was chosen on, it saves 240.00 a day")
    table = report_on(study).summary_table()
    assert table.rows[0][list(table.decimals).index("Saves a day")] == 480


def test_doors_that_fail_on_the_day_held_back_do_not_beat_the_planners_own():
    # The own doors hold 60 frozen or 30 ambient. Those that hold 80 ambient have room for 10 frozen.
    study, _, best = search([day(*[(0, 0, 20)] * 4)] * 2 + [day((50, 0, 0))], keep_order=True)
    answer = verdict(study)[0]
    assert doors_of(best).doors[1] == 1
    assert answer.startswith("No design beats your own layout: on the day held back, the best")
    assert "leaves orders unserved on 1 of 3 days (1 customer and a quantity of 50 in all)" in answer


def test_orders_that_the_planners_own_doors_leave_count_whichever_day_they_are_on():
    study, _, _ = search([day((0, 0, 80)), day((0, 0, 20))], keep_order=True)
    assert "delivers more than your own layout, which leaves orders unserved on 1 of 2 days" in verdict(study)[0]
    assert "no clear winner" not in verdict(study)[0]


def test_with_slots_only_designs_that_have_a_slot_for_each_bulkhead_are_tried():
    scenario = Scenario([truck(capacity=100, layout=Doors(10, (1, 6), 1, 1), slots=4)])
    _, selection, _ = search([day(25, 25)], scenario, keep_order=True)
    assert (doors_of(selection.designs[0]).doors[1], doors_of(selection.designs[-1]).doors[1]) == (2.5, 6.5)
