"""The frame that all reports share: plain words, money and units, names, and the appendix."""

import html
import re
from dataclasses import replace

import numpy as np
import pytest

from mtjd_core import Depot, Doors, Matrix, Orders, Ranges, Scenario, Travel, Windows
from mtjd_core.studies.comparison.question import Comparison, named_layouts
from mtjd_core.studies.days import problems_of
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.purchase.question import Purchase
from mtjd_core.studies.report.appendix import appendix
from mtjd_core.studies.report.export import study_csv
from mtjd_core.studies.report.layouts import body_words, variant_name
from mtjd_core.studies.report.naming import file_stem, orders_words, report_name
from mtjd_core.studies.report.page import report_html
from mtjd_core.studies.report.verdict import method, reasons, verdict
from mtjd_core.studies.search import Effort
from mtjd_core.studies.study import Outlook, Study
from mtjd_core.studies.variant import Variant
from tests.studies.studies import JARGON, chilled, day, finished, study_of, weighing
from tests.support import shop, truck

SCENARIO = Scenario(
    [truck(capacity=100, layout="c", payload=100, own_cost=9000, hire_cost=90, owned=1)], currency="€", unit="cages"
)
# An example of each kind. Every one has its words checked.
QUESTIONS = [
    Comparison.of(named_layouts("abcdef"), [True, False]),
    Comparison.of(named_layouts("bf"), [True], "capacity", [100, 200]),
    Comparison.of(named_layouts("c"), [True], "growth", [0, 20]),
    DoorSearch.of(SCENARIO, body={"length": 3.2}, keep_order=True, fixed="b"),
    FleetSizing("reefer", True),
    Purchase.of(SCENARIO, 250),
]
FLEET = FleetSizing("reefer", True)


def chart_words(value):
    if isinstance(value, dict):
        for key, each in value.items():
            if key in ("text", "name", "ticktext"):
                yield from [each] if isinstance(each, str) else each
            elif key != "template":
                yield from chart_words(each)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from chart_words(each)


def words_before_the_appendix(report):
    """Of the page, of its charts, and of what only the app shows."""
    page = re.sub(r"<(script|style).*?</\1>|<section id=.appendix.*?</section>", "", report_html(report), flags=re.S)
    yield from (html.unescape(text).strip() for text in re.split(r"<[^>]*>", page))
    yield method(report.study)
    for section in report.sections() + report.live_sections():
        for chart in section.charts:
            yield from (re.sub(r"</?b>", "", text) for text in chart_words(chart.figure.to_dict()))
        for row in section.table.texts() if section.table else ():
            yield from row


@pytest.mark.parametrize(
    "text", ["2 seeds", "Spread", "it binds", "Layout c wins", "against layout a.", "a", "e, split"]
)
def test_the_check_of_words_finds_jargon(text):
    assert JARGON.search(text)


@pytest.mark.parametrize("seeds", [1, 2])
@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question.kind)
def test_only_the_appendix_has_jargon_and_all_money_has_its_currency(question, seeds):
    report = report_on(finished([weighing(40, 10, 10, 10), day(*[30] * 6, 900)], question, SCENARIO, seeds, 5))
    words = list(words_before_the_appendix(report))
    assert [text for text in words if JARGON.search(text)] == []
    assert "€" in " ".join(words) and "cages" in " ".join(words)
    sentences = " ".join([*verdict(report), *reasons(report)])
    assert re.findall(r"(?<![€\d,.])\d[\d,]*(?:\.\d\d\b(?! m\b)| a year)", sentences) == []


def test_money_and_quantities_carry_their_units():
    # Layout a holds one order of 30 and c two, and a truck costs 120.
    scenario = replace(SCENARIO, currency="COP")
    report = report_on(finished([day(*[30] * 6, 500)], Comparison.of(named_layouts("ac"), [True]), scenario))
    assert "costs 360.00 COP a day more (100.0%), or 90,000 COP a year" in verdict(report)[0]
    assert verdict(report)[0].endswith("unserved (500 cages in all).")
    assert {"Cost a day (COP)", "Saves a year (COP)", "Quantity unserved (cages)"} < set(
        report.summary_table().decimals
    )
    assert [chart.title for chart in report.charts()] == ["Cost a day (COP)", "Trucks", "How full each zone is (cages)"]
    assert "COP" not in study_csv(report.study) and ",a,a," in study_csv(report.study)


def test_a_currency_a_unit_and_a_trucks_name_stay_text():
    scenario = Scenario([truck(name="<u>x", capacity=100)], currency="<i>c", unit="<i>u")
    question = DoorSearch.of(scenario, body={"length": 3.2}, keep_order=True)
    report = report_on(finished([chilled(2)], question, scenario, seeds=1, iterations=5))
    assert not re.search("<i>[cu]|<u>x", report_html(report))
    drawn = " ".join(text for chart in report.charts() for text in chart_words(chart.figure.to_dict()))
    assert "(&lt;i&gt;c)" in drawn and "Room is in &lt;i&gt;u" in drawn and "<i>" not in drawn


@pytest.mark.parametrize(
    ("variant", "name"),
    [
        (Variant("c, no split", "c", False), "large-fridge, no split"),
        (Variant("own", None, True), "your own"),
        (Variant("mine, split", "c", True), "mine, split"),
        (Variant("demand +20%", "c", True, sweep="growth", level=20), "demand +20%"),
        (Variant("no limit", None, True), "no limit"),
    ],
)
def test_only_a_presets_letter_gives_way_to_a_name(variant, name):
    assert variant_name(variant) == name


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        (Ranges(frozen=(1, 1)), "frozen only"),
        (Ranges(frozen=(0.25, 0.25), ambient=(0.75, 0.75)), "fixed, 25% frozen, 75% ambient"),
        ("c", "sliding, 10–30% frozen, 50–70% refrigerated, 20–40% ambient"),
        (
            Doors(5, (0,), order=("ambient", "frozen")),
            "5 m long, with a side door at 0 m; ambient, frozen from the front",
        ),
    ],
)
def test_a_body_in_words(layout, words):
    assert body_words(layout) == words


def titled(title, question):
    days = problems_of({"2026-03-09": chilled(5), "2026-03-02": chilled(2)}, SCENARIO)
    return report_on(Study(title, days, question, Effort(1, None, 5), Outlook()))


def test_reports_of_the_same_orders_have_names_of_their_own():
    reports = [titled("madrid-week.csv", question) for question in QUESTIONS]
    assert list(map(report_name, reports)) == [
        "Comparison of layouts: 6 layouts, split or not",
        "Comparison of layouts: daily-resized and no-limits by capacity",
        "Comparison of layouts: large-fridge by growth",
        "Door design: reefer, 3.2 m",
        "Fleet size: reefer",
        "What to buy: reefer",
    ]
    assert file_stem(reports[3], "2026-12-24") == "door-design-reefer-3.2-m-madrid-week-2026-12-24"
    assert "<title>Door design: reefer, 3.2 m · madrid-week.csv</title>" in report_html(reports[3])
    assert orders_words(reports[3].study) == (
        "madrid-week.csv · 2 days, 2 March 2026 to 9 March 2026 · 2 to 5 customers a day"
    )


@pytest.mark.parametrize(("title", "part"), [('../"a"\\b:\n', "a-b-"), ("?", ""), ("北" * 99, "北" * 20 + "-")])
def test_any_title_makes_a_files_name(title, part):
    assert file_stem(titled(title, FLEET), "2026-12-24") == f"fleet-size-reefer-{part}2026-12-24"


def test_the_appendix_of_a_plain_scenario_says_what_is_not_set():
    section = appendix(report_on(study_of([chilled(1)], FLEET)))
    assert section.lines[:-1] == [
        "The orders are those of 1 day. They are taken as typical of a year of 250 delivery days.",
        "No currency is set: money is in that of the trucks' costs. No unit is set: quantities are in that of the "
        "orders.",
        "The depot is taken as open at all hours. A stop takes no time.",
        "Distances are straight lines between the coordinates. Trucks drive at 60 units an hour all day.",
        "The orders have no delivery windows.",
        "A customer's zones may come on different trucks. An order too large for any truck is left unserved. Ambient "
        "goods never ride in the refrigerated compartment.",
        "A day's plan delivers as much as it can, at the lowest cost.",
    ]
    assert list(section.table.decimals) == ["Truck", "Capacity", "Body", "Cost a day out", "Cost a unit of distance"]


def test_the_appendix_has_every_rule_that_is_in_use():
    working_day = {"trips": 2, "reload": 30, "break_after": 270, "break_minutes": 45, "max_duration": 100}
    rigid = truck(capacity=2700, layout="a", payload=7500, distance_cost=0.125, hour_cost=20, count=3, **working_day)
    scenario = Scenario(
        [rigid, truck(name="van", layout=Ranges(ambient=(1, 1)), own_cost=7777)],
        *(False, "trucks", True, 25),
        travel=Travel(speed=30, detour=1.4),
        windows=Windows(late_tolerance=60, late_rate=0.005),
        ambient_in_refrigerated=True,
        currency="€",
        unit="kg",
    )
    customers = [replace(shop("A", 1, 5, 600, 660, 10), ready=420, truck_types=("van",)), shop("B", 1, 5)]
    orders = Orders(customers, Depot((0, 0), 360, 960, geographic=True), geographic=True)
    section = appendix(report_on(study_of([orders], FLEET, scenario, days_a_year=300)))
    text = " ".join(section.lines)
    for fact in (
        "a year of 300 delivery days",
        "Money is in €. Quantities are in kg.",
        "open from 06:00 until 16:00. A stop takes 10 min, as the orders say, or else 25 min.",
        "the straight line times 1.4. Trucks drive at 30 km/h",
        "up to 0 min early and 60 min late",
        "€0.005 a minute late",
        "all come on one truck. An order too large for any truck is cut into parts. Ambient goods may ride",
        "until its goods are ready",
        "may call at 1 customer.",
        "the payloads limit nothing",
        "with the fewest trucks, and then",
        "2 seeds",
    ):
        assert fact in text
    assert dict(zip(section.table.decimals, section.table.rows[0], strict=True)) == {
        **{"Truck": "reefer", "Capacity (kg)": "2,700", "Payload": "7,500", "Body": "fixed, in equal thirds"},
        **{"Cost a day out (€)": "100", "Cost a km (€)": "0.125", "Cost an hour (€)": "20", "Number": "3"},
        **{"Most trips": "2", "Reload": "30 min", "Breaks": "45 min after 4.5 h", "Longest day": "100 min"},
    }
    assert "not a legal check" in section.note


def test_the_appendix_says_where_tables_of_distances_and_times_were_used():
    matrix = Matrix(("depot", "C0"), np.array([[0, 1], [1, 0]]))
    scenario = replace(SCENARIO, travel=Travel(distances=matrix, durations=matrix), windows=Windows("ignore"))
    text = " ".join(appendix(report_on(study_of([chilled(1)], FLEET, scenario))).lines)
    assert "Distances come from a table" in text and "Driving times come from a table" in text
    assert "windows are ignored" in text and "units an hour" not in text


def test_a_kinds_own_assumptions_come_first():
    question = DoorSearch.of(SCENARIO, body={"length": 7}, blocked=[(4.5, 5.7)])
    body, held_back, letters, *_ = appendix(report_on(study_of([chilled(1)] * 3, question, SCENARIO))).lines
    assert body.startswith("The body of reefer is 7 m long.") and "but not from 4.5 to 5.7 m" in body
    assert "without day 3" in held_back
    assert letters.endswith("fixed-thirds is a and no-limits is f.")
