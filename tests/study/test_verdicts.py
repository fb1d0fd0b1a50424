"""Each truck costs 120 here, so every figure follows from a count of trucks."""

import pytest

from mtjd_core import Depot, Orders, Ranges, Scenario, Windows
from mtjd_core.model.body import Body
from mtjd_core.model.layout import layout_ranges
from mtjd_core.report.tables import standings_table
from mtjd_core.report.verdict import layout_key, reasons, verdict
from mtjd_core.study.comparison import Comparison, named_layouts
from mtjd_core.study.fill import Fill
from mtjd_core.study.fleet_size import FleetSizing
from mtjd_core.study.standings import Difference, t_quantile
from mtjd_core.study.variant import Variant
from tests.study.studies import chilled, day, finished
from tests.support import shop, truck


def layouts(letters, *rest):
    return Comparison.of(named_layouts(letters), *rest or [[True]])


def column(study, name):
    table = standings_table(study)
    return [row[list(table.decimals).index(name)] for row in table.rows]


def test_a_clear_winner_is_named_with_its_saving_and_its_trucks():
    # a needs 12, 12, 18 and 18 trucks, c half as many, and f a third.
    study = finished([chilled(n) for n in (12, 12, 18, 18)], layouts("acf"), days_a_year=300)
    assert verdict(study) == [
        "Layout f wins: it saves 1,200.00 a day (66.7%), or 360,000 a year, against layout a. "
        "It needs 5 trucks on the mean day and 6 on the peak day."
    ]
    assert column(study, "Variant") == ["f", "c", "a"]
    assert column(study, "Saves a day") == [1200, 900, None]
    assert reasons(study)[1] == (
        "Layout a: of 60 trucks sent out, the refrigerated zone's highest size binds on 60. Each day, room stands "
        "empty for 495 frozen (100% of that zone), 60 refrigerated (12% of that zone) and 495 ambient "
        "(100% of that zone)."
    )


def test_the_layouts_letters_are_explained():
    assert layout_key(finished([chilled(1)], layouts(["a", "c", "own"], [True, False]), stages=0)) == [
        "a: fixed, in equal thirds",
        "c: frozen 10–30%, refrigerated 50–70%, ambient 20–40%",
        "own: f",
    ]


def test_the_planner_chooses_the_baseline():
    study = finished([chilled(6)], layouts("acf"), baseline="c")
    assert "saves 120.00 a day (33.3%), or 30,000 a year, against layout c. It needs 2 trucks." in verdict(study)[0]


def test_an_interval_that_includes_zero_gives_no_winner():
    # f saves one truck on one day of three: 40 on average, give or take 4.303 * 40.
    text = verdict(finished([chilled(n) for n in (2, 2, 3)], layouts("cf")))[0]
    assert text.startswith("There is no clear winner.")
    assert "the 95% interval over days (-132.12 to 212.12) includes zero" in text


def test_one_seed_on_one_day_gives_no_winner():
    assert "no clear winner" in verdict(finished([chilled(6)], layouts("af"), seeds=1))[0]
    assert "Layout f wins" in verdict(finished([chilled(6)], layouts("af"), seeds=2))[0]


def test_a_tie_between_splitting_and_not_does_not_hide_the_layout_that_wins():
    text = verdict(finished([chilled(6)], layouts("af", [True, False])))[0]
    assert text.startswith("Layout f wins, but there is no clear winner between splitting and not.")


@pytest.mark.parametrize(("spread", "clear"), [(9.9, True), (10, False)])
def test_a_difference_must_exceed_the_spread(spread, clear):
    assert Difference((10, 10, 10), spread, 2).is_clear is clear


@pytest.mark.parametrize(("freedom", "published"), [(1, 12.706), (9, 2.262), (11, 2.201), (17, 2.110), (60, 2.000)])
def test_students_t(freedom, published):
    assert t_quantile(freedom) == pytest.approx(published, abs=1e-3)


def test_a_variant_that_leaves_orders_is_marked_and_not_ranked_though_it_is_cheaper():
    study = finished([day(60, 60, 10)], layouts("af"))  # a holds 34 refrigerated
    assert column(study, "Cost a day") == [240, 120]
    assert column(study, "Rank") == [1, None]
    assert column(study, "Finding") == ["Serves every order", "Baseline, with orders unserved"]
    assert verdict(study) == [
        "Layout f wins, as it alone serves every order. It costs 240.00 a day. It needs 2 trucks.",
        "Not ranked, for what they leave unserved on the mean day: 120 with layout a.",
    ]


def test_variants_that_leave_the_same_orders_are_still_compared():
    answer, note = verdict(finished([day(*[30] * 6, 500)], layouts("af")))
    assert answer.startswith("Layout f wins: it saves 480.00 a day")
    assert note.startswith("No variant serves every order. The first leaves 500 a day unserved")


def test_layouts_compete_within_each_level_of_a_sweep():
    # Of orders of 30, c holds two and f three. Of 36, c holds one and f two.
    present, grown = verdict(finished([chilled(6)], layouts("cf", [True], "growth", [20, 0])))
    assert present.startswith("With present demand: Layout f wins: it saves 120.00 a day")
    assert grown.startswith("With demand +20%: Layout f wins: it saves 360.00 a day")


def test_the_fewest_trucks_win_where_they_are_the_aim():
    scenario = Scenario([truck(capacity=100, fixed_cost=0, distance_cost=0)], objective="trucks")
    assert verdict(finished([chilled(6)], layouts("af"), scenario))[0].startswith("Layout f wins")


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
    fill = Fill()
    fill.add_truck(Body(100, layout_ranges("c", load)), load, (0, 10, 10 if load[2] else 0))
    assert ([z.highest_binds for z in fill.zones], [z.lowest_binds for z in fill.zones]) == (highest, lowest)
    assert sum(zone.empty for zone in fill.zones) == pytest.approx(100 - sum(load))


def test_fixed_layouts_stand_at_the_nearest_slots():
    changed = Variant("a", "a", True).scenario(Scenario([truck(slots=10)]), (1, 1, 1))
    assert changed.fleet[0].layout == Ranges((0.3, 0.3), (0.4, 0.4), (0.3, 0.3))


def test_the_smallest_fleet_is_that_of_the_heaviest_day():
    study = finished([chilled(n) for n in (6, 13, 9)], FleetSizing("reefer", True))
    assert verdict(study)[:4] == [
        "The smallest fleet that serves every day is 5 trucks. It costs 400.00 a day, and sends out 3.3 trucks on the "
        "mean day and 5 on the peak day.",
        "No smaller fleet can do it: that is proved by the lower bound.",
        "One truck fewer leaves 30 unserved in all, on 1 day of 3.",
        "More trucks bring no clear saving.",
    ]


def test_fewer_trucks_than_are_cheapest_can_serve_at_the_price_of_lateness():
    # All twelve want 10:00 and take 10 minutes. An hour's lateness lets one truck serve seven.
    orders = Orders([shop(f"C{n}", 10, 1, 600, 600, 10) for n in range(12)], Depot((0, 0)))
    scenario = Scenario([truck(fixed_cost=0)], windows=Windows(late_tolerance=60, late_rate=5))
    study = finished([orders], FleetSizing("reefer", True), scenario, iterations=300)
    assert study.question.smallest_fleet(study) == 2
    late = {row.variant.name: row.offer.figures.late_minutes for row in study.rows()}
    assert (late["2 trucks"], late["no limit"]) == (pytest.approx(2 * (10 + 20 + 30 + 40 + 50)), 0)
