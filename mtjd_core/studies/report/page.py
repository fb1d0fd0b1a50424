"""The report for a manager: one HTML file that needs no network."""

from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from mtjd_core.model.words import scenario_words
from mtjd_core.studies.doors.charts import door_charts
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.report.charts import Chart, fleet_charts, variant_charts
from mtjd_core.studies.report.tables import in_order, rows_table, standings_note, standings_table, zones_table
from mtjd_core.studies.report.verdict import layout_key, method, reasons, verdict
from mtjd_core.studies.study import Study

HEADINGS = {"compare": "Comparison of layouts", "doors": "Door design", "fleet": "Fleet size"}
ZONES_NOTE = (
    "A limit binds on a truck when it keeps off an average order that the body has room for. 'At most' counts the "
    "trucks, over all days, on which a zone's highest size does so, and 'at least' those on which its lowest size "
    "stands part empty and does so. 'Empty' is unused room on the mean day."
)


def study_charts(study: Study) -> list[Chart]:
    question, group = study.question, in_order(study)
    if isinstance(question, DoorSearch):
        return door_charts(study, question) + (variant_charts(study, group) if group else [])
    if isinstance(question, FleetSizing):
        return fleet_charts(group, question.smallest_fleet(study)) if len(group) > 1 else []
    return variant_charts(study, group) if group else []


def report_html(study: Study) -> str:
    template = jinja2.Template(Path(__file__).with_name("report.html").read_text(encoding="utf-8"), autoescape=True)
    charts = [(chart, _figure_html(chart)) for chart in study_charts(study)]
    return str(
        template.render(
            heading=HEADINGS[study.question.kind],
            title=study.title,
            verdict=verdict(study),
            reasons=reasons(study),
            layouts=layout_key(study),
            method=method(study),
            scenario=scenario_words(study.scenario),
            standings=standings_table(study),
            standings_note=standings_note(study),
            zones=zones_table(study),
            zones_note=ZONES_NOTE,
            rows=rows_table(study),
            charts=charts,
            plotly=get_plotlyjs() if charts else "",
        )
    )


def _figure_html(chart: Chart) -> str:
    chart.figure.update_layout(template="plotly_white", font_family="system-ui, sans-serif")
    return str(chart.figure.to_html(config={"displayModeBar": False}, include_plotlyjs=False, full_html=False))
