"""What a truck costs to own, and the labels of money and quantity."""

import pytest

from mtjd_core import InputError, Scenario, TruckType
from mtjd_core.files.scenario import parse_uploaded_scenario, scenario_files
from mtjd_core.model.units import Units


def truck(**fields):
    return TruckType("rigid", 10, "c", **fields)


@pytest.mark.parametrize(
    ("fields", "yearly"),
    [
        ({}, None),
        ({"price": 90_000, "years": 8, "resale": 10_000}, 10_000),
        # 12,100 at the end of each of two years is worth 11,000 + 10,000 today.
        ({"price": 21_000, "years": 2, "interest": 10}, 12_100),
        # And a resale of 1,210 after them is worth 1,000 more.
        ({"price": 22_000, "years": 2, "interest": 10, "resale": 1_210}, 12_100),
        ({"price": 90_000, "years": 9, "own_cost": 14_000}, 14_000),
        ({"own_cost": 0}, 0),
    ],
)
def test_the_cost_of_owning(fields, yearly):
    assert truck(**fields).cost_of_owning == pytest.approx(yearly)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"price": 5}, "give both price and years"),
        ({"interest": 5}, "give both price and years"),
        ({"price": 5, "years": 0}, "years must be at least 0.1"),
        ({"price": 5, "years": 1, "resale": 6}, "cannot be above the price"),
        ({"owned": 2.5}, "owned must be a whole number"),
        ({"hire_cost": -1}, "hire_cost cannot be negative"),
        ({"own_cost": "much"}, "own_cost must be a number"),
    ],
)
def test_bad_costs_are_refused(fields, words):
    with pytest.raises(InputError, match=words):
        truck(**fields)


@pytest.mark.parametrize(
    ("currency", "amount", "words"),
    [
        ("", 1234.4, "1,234"),
        ("€", -1234.4, "-€1,234"),
        ("R$", 5, "R$5"),
        ("COP", 5, "5 COP"),
        ("kr.", 5, "5 kr."),
        ("£", -0.2, "£0"),
    ],
)
def test_money(currency, amount, words):
    assert Units(currency).money(amount, 0) == words


@pytest.mark.parametrize("text", [5, "a\nb", "x" * 21])
def test_a_unit_is_short_text(text):
    with pytest.raises(InputError, match="unit must be text"):
        Scenario((truck(),), unit=text)


def test_the_keys_read_back_and_are_not_written_unasked():
    costs = {"own_cost": 0, "hire_cost": 60, "owned": 0, "price": 9, "years": 2, "litres_per_100km": 21.5}
    scenario = Scenario((truck(**costs),), currency="€", unit="cages", co2e_per_litre=3.18)
    assert parse_uploaded_scenario({"s.toml": scenario_files(scenario)["scenario.toml"].encode()}) == scenario
    plain = scenario_files(Scenario((truck(),)))["scenario.toml"]
    assert not [key for key in ("currency", "unit =", "co2e", "own") if key in plain]
