"""The report for a manager: one HTML file that needs no network, and prints on a few pages."""

from pathlib import Path

import jinja2
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from mtjd_core.studies.report.appendix import appendix
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.charts import Chart
from mtjd_core.studies.report.naming import orders_words, report_name
from mtjd_core.studies.report.sections import ReportTable
from mtjd_core.studies.report.tables import rows_table
from mtjd_core.studies.report.verdict import verdict

# A browser lays a page out for paper without letting plotly draw again. So a chart has one width, and is scaled.
_WIDTH, _HALF_WIDTH = 960, 470
# In pixels. A letter's width is a share of the type's size, and is that of a wide typeface.
_PAPER_WIDTH, _TABLE_TYPE, _LETTER = 698, 10.5, 0.64
_LONG_CELL = 14


def report_html(report: Report) -> str:
    template = jinja2.Template(Path(__file__).with_name("report.html").read_text(encoding="utf-8"), autoescape=True)
    study, sections = report.study, report.sections()
    return str(
        template.render(
            name=report_name(report),
            title=study.title,
            orders=orders_words(study),
            verdict=verdict(report),
            sections=sections,
            appendix=appendix(report),
            rows=rows_table(study),
            figure_html=_figure_html,
            printed_size=_printed_size,
            width=_WIDTH,
            paper_width=_PAPER_WIDTH,
            long_cell=_LONG_CELL,
            plotly=get_plotlyjs() if any(section.charts for section in sections) else "",
        )
    )


def _printed_size(table: ReportTable) -> float:
    """Paper cannot scroll, so the type shrinks until each column has room for its longest word."""
    letters = 0.0
    for heading, *cells in zip(table.decimals, *table.texts(), strict=True):
        words = (word for text in (heading, *cells) for word in text.split())
        is_long = any(len(cell) > _LONG_CELL for cell in cells)
        letters += max([_LONG_CELL * is_long, *map(len, words)]) + 1.5
    return round(min(_TABLE_TYPE, _PAPER_WIDTH / (_LETTER * letters)), 1)


def _figure_html(chart: Chart) -> str:
    figure = go.Figure(chart.figure).update_layout(
        template="plotly_white", font_family="system-ui, sans-serif", width=_WIDTH if chart.wide else _HALF_WIDTH
    )
    config = {"displayModeBar": False, "responsive": False}
    return str(figure.to_html(config=config, include_plotlyjs=False, full_html=False))
