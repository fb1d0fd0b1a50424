"""A report on paper."""

import re

import pytest

from mtjd_core import Doors, Scenario
from mtjd_core.figures.body import measured_drawing
from mtjd_core.studies.comparison.question import Comparison, named_layouts
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.charts import Chart
from mtjd_core.studies.report.page import report_html
from mtjd_core.studies.report.sections import ReportTable, Section
from tests.studies.studies import day, finished
from tests.support import truck

RIGID = truck(capacity=100, layout=Doors(3.2, (0, 1.2)))
SCENARIO = Scenario([RIGID], currency="€", unit="cages")
QUESTIONS = {
    "compare": Comparison.of(named_layouts([*"abcdef", "own"]), [True, False]),
    "doors": DoorSearch.of(SCENARIO),
    "fleet": FleetSizing("reefer", True),
}
# 210 mm less two margins of 12, in CSS pixels.
A4_WIDTH = 703
LINE = "This sentence stands for a note of the usual length, which fills a line and a half of the printed page. " * 2


class FullReport(Report):
    """As much as a report is meant to hold."""

    heading = "Full"

    def sentences(self):
        return iter([LINE * 2, *[LINE] * 5])

    def sections(self):
        columns = {"Case": None, "Fleet": None, "A year": 0, "More": 0, "Days": 0}
        tables = [ReportTable(columns, [["Demand +20%", "18 rigid", 1234567, 1234, 12]] * n) for n in (10, 10, 8, 4)]
        tables.append(ReportTable({f"Column {n}": 2 for n in range(12)}, [[12345678] * 12]))  # too wide for usual type
        drawing = Chart("Rigid", measured_drawing(RIGID, RIGID.body((0, 0, 0)), "cages"))
        return [
            *(Section("A table", [LINE], table=table, note=LINE) for table in tables),
            Section("Bodies", charts=[drawing] * 2),
        ]

    def assumptions(self):
        return [LINE] * 4


@pytest.mark.parametrize(
    ("kind", "report"), [*((kind, report_on) for kind in QUESTIONS), ("fleet", FullReport)], ids=[*QUESTIONS, "full"]
)
def test_a_report_needs_no_network_and_fits_three_pages(browser, kind, report):
    study = finished([day(*[(5, 10, 10)] * count) for count in (4, 6)], QUESTIONS[kind], SCENARIO, 1, 5)
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        asked = []
        context.route("**/*", lambda route: (asked.append(route.request.url), route.abort()))
        page = context.new_page()
        page.set_content(report_html(report(study)))
        page.wait_for_function("[...document.querySelectorAll('.plot')].every(plot => plot.querySelector('svg'))")
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) <= 3
        page.set_viewport_size({"width": A4_WIDTH, "height": 900})
        page.emulate_media(media="print")
        right_edges = "shapes => shapes.map(shape => shape.getBoundingClientRect().right)"
        assert 0 < max(page.locator("table, svg.main-svg").evaluate_all(right_edges)) <= A4_WIDTH
        assert not page.locator("details").is_visible()
        assert asked == []
