"""The report for a manager: one HTML file that needs no network."""

from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from mtjd_core.model.words import scenario_words
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.charts import Chart
from mtjd_core.studies.report.tables import rows_table
from mtjd_core.studies.report.verdict import method, verdict


def report_html(report: Report) -> str:
    template = jinja2.Template(Path(__file__).with_name("report.html").read_text(encoding="utf-8"), autoescape=True)
    study, sections = report.study, report.sections()
    return str(
        template.render(
            heading=report.heading,
            title=study.title,
            verdict=verdict(report),
            sections=sections,
            figure_html=_figure_html,
            assumptions=report.assumptions(),
            method=method(study),
            scenario=scenario_words(study.scenario, next(iter(study.days.values())).orders),
            rows=rows_table(study),
            plotly=get_plotlyjs() if any(section.charts for section in sections) else "",
        )
    )


def _figure_html(chart: Chart) -> str:
    chart.figure.update_layout(template="plotly_white", font_family="system-ui, sans-serif")
    return str(chart.figure.to_html(config={"displayModeBar": False}, include_plotlyjs=False, full_html=False))
