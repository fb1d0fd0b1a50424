"""What the sizing of a fleet says: the smallest fleet, and charts against the number of trucks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from mtjd_core.figures.style import ACCENT, MUTED, chart
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.fleet_size.verdict import fleet_verdict
from mtjd_core.studies.report.charts import Chart, add_line, cost_by_day, with_cross_note
from mtjd_core.studies.report.standings_report import StandingsReport
from mtjd_core.studies.standings import Standing, ranked
from mtjd_core.studies.variant import Variant


class FleetSizeReport(StandingsReport):
    question_type = FleetSizing
    question: FleetSizing
    heading = "Fleet size"

    def subject(self) -> str:
        return self.question.truck

    def conclusions(self) -> Iterator[str]:
        return fleet_verdict(self.study, self.question)

    def findings(self) -> Mapping[str, Any]:
        return {"smallest_fleet": self.question.smallest_fleet(self.study)}

    def explained(self) -> list[Standing]:
        return ranked(self.in_order())[0][:1]

    def contenders(self) -> list[Standing]:
        """The fleets that are large enough share their plans, so one speaks for all."""
        return self.explained()

    def charts(self) -> list[Chart]:
        if len(group := self.in_order()) < 2:
            return []
        smallest, units = self.question.smallest_fleet(self.study), self.study.scenario.units
        measures: dict[str, Callable[[Standing], float]] = {
            units.money_label("Cost a day"): lambda standing: standing.cost,
            "Customers unserved a day": lambda standing: standing.unserved_customers,
            units.quantity_label("Quantity unserved a day"): lambda standing: standing.unserved,
            "Minutes late a day": lambda standing: standing.mean("late_minutes"),
        }
        charts = [
            Chart(title, _by_count(group, smallest, measure), printed=place < 2)
            for place, (title, measure) in enumerate(measures.items())
        ]
        if len(group[0].rows) > 1:
            charts.append(Chart(units.money_label("Cost day by day"), cost_by_day(group), wide=True, printed=False))
        return charts

    def baseline_choices(self) -> Sequence[Variant]:
        return []

    def deciding_variants(self) -> Sequence[Variant]:
        return [self.question.unlimited]


def _by_count(group: Sequence[Standing], smallest: int | None, measure: Callable[[Standing], float]) -> go.Figure:
    *counted, unlimited = group
    counts, values = [standing.variant.level for standing in counted], [measure(standing) for standing in counted]
    height = {"tickformat": ",~f"} | ({"range": [-0.05, 1]} if not any(values) else {})
    figure = chart(300, xaxis={"title": "Trucks in the fleet", "tickvals": counts}, yaxis=height, showlegend=False)
    add_line(figure, "", counts, values, [not each.serves_as_much_as(unlimited) for each in counted], {"color": ACCENT})
    if smallest is not None:
        figure.add_vline(smallest, line={"color": MUTED, "dash": "dot", "width": 1.5})
    return with_cross_note(figure, group)
