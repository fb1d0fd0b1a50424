"""What a comparison says: layouts ranked within each level, and a chart of the levels."""

from collections.abc import Iterator, Sequence

import plotly.graph_objects as go

from mtjd_core.figures.style import chart
from mtjd_core.figures.text import for_plotly
from mtjd_core.model.errors import counted
from mtjd_core.studies.comparison.question import Comparison
from mtjd_core.studies.comparison.verdict import comparison_verdict, leader, level_groups, only_levels_vary
from mtjd_core.studies.report.charts import SIDE_LEGEND, Chart, add_line, cost_axis_title, line_style, with_cross_note
from mtjd_core.studies.report.layouts import layout_name, variant_name
from mtjd_core.studies.report.standings_report import StandingsReport
from mtjd_core.studies.standings import GroupWithBaseline, Standing
from mtjd_core.studies.study import Study
from mtjd_core.studies.sweep import CAPACITY, OFF_AND_ON, SHARED_ROOM, SWEEPS

_LONGEST_NAME = 20


class ComparisonReport(StandingsReport):
    question_type = Comparison
    heading = "Comparison of layouts"

    def subject(self) -> str:
        variants = self.study.variants
        first, layouts = variants[0], list(dict.fromkeys(map(layout_name, variants)))
        is_few = len(layouts) <= 2 and all(len(name) <= _LONGEST_NAME for name in layouts)
        words = " and ".join(layouts) if is_few else counted(len(layouts), "layout")
        words += f" by {first.sweep.replace('_', ' ')}" if first.sweep else ""
        splitting = "split or not" * (len({variant.split for variant in variants}) > 1)
        return ", ".join(filter(None, [first.truck, words, splitting]))

    def conclusions(self) -> Iterator[str]:
        return comparison_verdict(self.study)

    def groups(self) -> list[GroupWithBaseline]:
        return level_groups(self.study)

    def is_ranked(self) -> bool:
        return not only_levels_vary(self.study)

    def explained(self) -> list[Standing]:
        if not self.is_ranked():
            return [baseline for _, baseline in self.groups()]
        return [each for group, baseline in self.groups()[:1] for each in (leader(group, baseline), baseline)]

    def charts(self) -> list[Chart]:
        group = self.in_order()
        if len({standing.variant.level for standing in group}) < 2:
            return super().charts()
        return [Chart("Cost at each level", _levels(self.study, group), wide=True), *super().charts()]


def _levels(study: Study, group: Sequence[Standing]) -> go.Figure:
    """A line for each layout and way of splitting."""
    lines: dict[str, list[Standing]] = {}
    for standing in sorted(group, key=lambda standing: standing.variant.level):
        lines.setdefault(variant_name(standing.variant).rpartition(", ")[0], []).append(standing)
    title = SWEEPS[sweep := str(group[0].variant.sweep)]
    title = for_plotly(study.scenario.units.quantity_label(title)) if sweep == CAPACITY else title
    axis = {"title": title, "tickvals": sorted({s.variant.level for s in group})}
    if sweep == SHARED_ROOM:
        axis["ticktext"] = list(OFF_AND_ON)
    figure = chart(340, xaxis=axis, yaxis={"title": cost_axis_title(study), "tickformat": ",~f"}, legend=SIDE_LEGEND)
    layouts = list(dict.fromkeys(standing.variant.layout for standing in group))
    for name, line in lines.items():
        style = line_style(group, line[0], layouts.index(line[0].variant.layout))
        points = [each.variant.level for each in line], [each.cost for each in line]
        add_line(figure, name or "Cost", *points, [bool(each.unserved) for each in line], style)
    return with_cross_note(figure, group)
