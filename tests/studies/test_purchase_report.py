"""What to buy: the money, the fuel and the risks, by hand arithmetic. A truck that goes out costs 120 a day."""

from dataclasses import replace

import pytest

from mtjd_core import Doors, Ranges
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.purchase.what_ifs import mix_shifts
from mtjd_core.studies.report.page import report_html
from mtjd_core.studies.report.verdict import reasons, verdict
from tests.studies.studies import day
from tests.studies.test_purchase import PEAK, RIGID, bought
from tests.support import truck

REEFER = truck(capacity=100, own_cost=10_000, hire_cost=150)


def report_of(*arguments, **settings):
    return report_on(bought(*arguments, **settings))


def table(report, title):
    """Each row by its first cell, without its empty cells."""
    found = next(section.table for section in report.sections() if section.title == title)
    names = list(found.decimals)[1:]
    return {row[0]: {n: cell for n, cell in zip(names, row[1:], strict=True) if cell is not None} for row in found.rows}


def words(report):
    return " ".join([*verdict(report), *reasons(report)])


@pytest.fixture(scope="module")
def peak():
    return report_of(PEAK, replace(RIGID, owned=6), currency="€")


def test_the_answer_is_set_against_todays_fleet(peak):
    assert verdict(peak)[:3] == [
        "Own 3 × rigid, and hire the rest as needed. That costs €67,500 a year, which is €7,500 (10%) less than "
        "today's fleet of 6 × rigid.",
        "Hire 3 × rigid on about 50 days a year.",
        "That means giving up 3 × rigid.",
    ]
    assert peak.summary_table().rows == [
        ["Owning", 30_000, 60_000, 30_000],
        ["Hiring", 22_500, 0, -22_500],
        ["Distance driven", 15_000, 15_000, 0],
        ["Total", 67_500, 75_000, 7_500],
    ]


def test_one_truck_more_or_fewer(peak):
    # The third is needed on 100 days, and the fourth on 50.
    dearer = {name: row["Dearer by (€)"] for name, row in table(peak, "One truck more or fewer").items()}
    assert dearer == {"One rigid fewer": 15_000 - 10_000, "One rigid more": 10_000 - 7_500}


def test_dearer_hiring_changes_the_answer_where_50_days_of_it_pass_a_year_of_owning(peak):
    assert "Once hiring is 34% dearer, it is cheaper to own 6 × rigid." in reasons(peak)
    row = table(peak, "What if it is wrong?")["Hiring 50% dearer"]
    assert (row["Recommended (€)"], row["It would save (€)"]) == (67_500 + 11_250, 3_750)


def test_orders_that_outgrow_every_truck_are_not_taken_for_a_saving(peak):
    assert table(peak, "What if it is wrong?")["Demand 10% higher"]["Deliveries missed"] == 750
    assert "With demand 10% higher and demand 20% higher, no fleet of these types serves as many" in words(peak)


def test_resampling_agrees_with_the_odds(peak):
    # Three trucks are the best when two of five draws are busy days, and at most one of those is the peak.
    # With no peak: 0.8^5 - 0.6^5 - 5 * 0.2 * 0.6^4. With one: 5 * 0.2 * (0.8^4 - 0.6^4).
    share = int(words(peak).partition("was the cheapest in ")[2].partition("%")[0])
    assert share == pytest.approx(100 * (0.12032 + 0.28), abs=4)
    assert "the cheapest fleet has 2 to 6 × rigid" in words(peak)


def test_demand_changes_the_answer_once_two_orders_no_longer_share_a_truck():
    report = report_of([day(45, 45, 45, 45)], REEFER)
    cases = table(report, "What if it is wrong?")
    assert cases["Demand 10% higher"] == {"Recommended": 80_000, "Best fleet to own then": "the same"}
    assert cases["Demand 20% higher"] == {
        "Recommended": 20_000 + 250 * (480 + 300),
        "Best fleet to own then": "4 × reefer",
        "It would save": 2 * (250 * 150 - 10_000),
    }
    assert "The best fleet changes once demand rises by 20%, and stays the same if demand falls by up to 20%." in words(
        report
    )
    assert "1 day cannot show how days vary" in words(report)


def test_without_hiring_a_fleet_that_falls_short_says_so():
    report = report_of([day(45, 45, 45, 45)], replace(REEFER, hire_cost=None))
    higher = table(report, "What if it is wrong?")["Demand 20% higher"]
    assert (higher["Deliveries missed"], higher["Best fleet to own then"]) == (500, "4 × reefer")
    assert table(report, "One truck more or fewer")["One reefer fewer"]["Deliveries missed"] == 500
    assert "about one day in 2 may be harder" in words(report)


def test_todays_fleet_is_not_called_cheaper_when_it_serves_less():
    report = report_of([day(45, 45, 45, 45)], replace(REEFER, hire_cost=None, owned=1))
    assert "With today's fleet of 1 × reefer, the cost is 40,000, but that leaves orders of 2" in verdict(report)[0]
    assert "Saving" not in report.summary_table().decimals


def test_todays_fleet_is_kept_where_it_is_the_best():
    assert verdict(report_of([day(45)], replace(REEFER, owned=1)))[0].startswith("Keep today's fleet of 1 × reefer.")


def test_sliding_bulkheads_are_set_beside_fixed_ones_sized_to_all_the_days():
    # Half and half, so that each day takes two trucks. With frozen goods at 60%, an order no longer fits in a half.
    report = report_of([day((50, 0, 0), (50, 0, 0)), day(50, 50)], REEFER)
    assert "the best fleet owns 2 × reefer and costs 40,000 (100%) more a year." in words(report)
    shifted = table(report, "What if it is wrong?")["Frozen goods up from 50% to 60%"]
    assert (shifted["Recommended"], shifted["Missed if fixed"]) == (10_000 + 125 * (240 + 150 + 120), 250)
    assert "Fixed compartments leave orders unserved that sliding bulkheads serve, with demand 10% higher" in words(
        report
    )
    assert "Fixed compartments cost up to 100% more than sliding bulkheads" in words(report)


@pytest.mark.parametrize("load", [(3, 30, 67), (50, 50, 0), (1, 99, 0)])
def test_a_shift_of_the_mix_keeps_the_total(load):
    shifts = dict(mix_shifts(load))
    assert list(shifts) == [zone for zone in range(3) if load[zone]]
    for zone, factors in shifts.items():
        assert factors[zone] > 1 and sum(a * b for a, b in zip(load, factors, strict=True)) == pytest.approx(
            100, abs=1e-3
        )


@pytest.mark.parametrize(
    ("own_cost", "answer", "note"),
    [(10_000, "1 × reefer", "28,000 (70%) more"), (50_000, "1 × freezer and 1 × fridge", "about the same")],
)
def test_whether_multi_temperature_trucks_pay(own_cost, answer, note):
    single = [
        replace(REEFER, name="freezer", layout=Ranges(frozen=(1, 1)), own_cost=4_000),
        replace(REEFER, name="fridge", layout=Ranges(refrigerated=(1, 1)), own_cost=4_000),
    ]
    report = report_of([day((50, 0, 0), 50)], replace(REEFER, own_cost=own_cost, hire_cost=None), *single)
    assert verdict(report)[0].startswith(f"Own {answer}.")
    assert f"single-temperature trucks only, the best fleet owns 1 × freezer and 1 × fridge and costs {note}" in words(
        report
    )


def test_payback_and_fuel():
    # Two trucks cost 100,000, and save 75,000 of hire a year. They drive 10,000 km, in 166.7 hours.
    facts = {"price": 50_000, "years": 5, "owned": 0, "litres_per_100km": 30, "fridge_litres_per_hour": 3}
    report = report_of([day(60, 60)], replace(REEFER, own_cost=None, **facts), co2e_per_litre=3.18)
    assert "55,000 (41%) less than hiring every truck" in verdict(report)[0]
    assert "The purchase costs 100,000, and pays for itself in 16 months." in words(report)
    row = table(report, "The trucks in a year")["reefer"]
    assert (row["Litres of fuel"], row["CO2e (tonnes)"]) == pytest.approx((3_500, 11.13))
    assert "Fuel is estimated at 3,500 litres and 11 tonnes of CO2e a year" in words(report)
    assert "3.18 kg of CO2e, the UK government's factor for diesel in 2025, with its supply" in " ".join(
        report.assumptions()
    )


def test_a_builder_gets_the_measurements_and_a_name_stays_text():
    body = replace(REEFER, name="<u>x", layout=Doors(7.2, (0.2, 2.4)), payload=9000)
    report = report_of([day((10, 10, 10))], body, unit="cages", iterations=5)
    assert (
        "<u>x: holds 100 cages, with a payload of 9,000. It is 7.2 m long inside, with frozen, refrigerated, ambient "
        "from the front. Measured from the front wall, the side doors open from 0.2 to 1.1 m and from 2.4 to 3.3 m, "
        "and the bulkheads slide from 1.10 m to 2.40 m and from 3.30 m to 6.40 m."
    ) in reasons(report)
    assert "<u>x" not in report_html(report)
