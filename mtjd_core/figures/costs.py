"""What a plan's cost is made of, how it fell during the search, and what a missed window costs."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import plotly.graph_objects as go

from mtjd_core.figures.style import ACCENT, LATE, MUTED, ZONE_COLOURS, chart, clock_axis, tint
from mtjd_core.figures.text import for_plotly
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import counted
from mtjd_core.model.orders import Customer
from mtjd_core.model.plan import Plan
from mtjd_core.model.result import Progress
from mtjd_core.model.units import Units
from mtjd_core.model.windows import Windows
from mtjd_core.model.words import NO_UNITS, quantity_words

EXAMPLE_WINDOW = (9 * 60.0, 11 * 60.0)
_CURVE_STYLES = ((ACCENT, "solid"), ("#d97706", "dash"), ("#7c3aed", "dot"))


def cost_breakdown(plan: Plan) -> go.Figure:
    parts = {
        "Trucks": plan.fixed_cost,
        "Distance": plan.distance_cost,
        "Hours": plan.time_cost,
        "Windows": plan.penalty_cost,
    }
    labels = [f"{cost:,.2f} · {cost / plan.cost:.0%}" if cost else "0" for cost in parts.values()]
    figure = chart(
        150,
        xaxis={"visible": False, "range": [0, 1.6 * max(parts.values()) or 1], "fixedrange": True},
        yaxis={"autorange": "reversed", "fixedrange": True},
    )
    bars = {"orientation": "h", "textposition": "outside", "marker_color": ACCENT, "hoverinfo": "skip"}
    return figure.add_bar(x=list(parts.values()), y=list(parts), text=labels, **bars)


def convergence(
    histories: Mapping[str, Sequence[Progress]], height: int, seconds: float | None = None, units: Units = NO_UNITS
) -> go.Figure:
    """Each search's best cost over time. It can rise, where a dearer plan serves more or needs fewer trucks."""
    end = max([seconds or 0.0, *(history[-1].seconds for history in histories.values() if history)]) or 1.0
    # The long title leaves no room for a currency on a low chart.
    title = units.money_label("Best cost") if units.currency.strip() else "Cost of the best plan"
    figure = chart(
        height,
        showlegend=len(histories) > 1,
        xaxis={"title": "Seconds of search", "range": [-0.01 * end, 1.01 * end]},
        yaxis={"title": for_plotly(title), "tickformat": ",~f"},
    )
    costs = [point.cost for history in histories.values() for point in history]
    if costs and max(costs) - min(costs) < 0.005:  # or rounding errors would fill the chart
        figure.update_yaxes(range=[costs[0] - 1, costs[0] + 1])
    for (name, history), (colour, dash) in zip(histories.items(), cycle(_CURVE_STYLES)):
        figure.add_scatter(
            name=name,
            x=[point.seconds for point in history],
            y=[point.cost for point in history],
            text=[for_plotly(_progress_words(point, units)) for point in history],
            mode="lines",
            line={"shape": "hv", "color": colour, "dash": dash, "width": 2.5},
            hovertemplate="%{y:,.2f} at %{x:.1f} s<br>%{text}<extra></extra>",
        )
    return figure


def _progress_words(point: Progress, units: Units) -> str:
    return f"{counted(point.trucks, 'truck')}, {quantity_words(point.unserved_quantity, units)} unserved"


def penalty_curve(windows: Windows, quantity: float, units: Units = NO_UNITS) -> go.Figure:
    """For a stop of this quantity whose window is EXAMPLE_WINDOW."""
    preferred = EXAMPLE_WINDOW
    outer = windows.outer(Customer("example", (0, 0), (0, 0, 0), *preferred))
    margin = 0.2 * (outer[1] - outer[0])
    first, last = max(0.0, outer[0] - margin), outer[1] + margin
    starts = [outer[0], *preferred, outer[1]]
    if windows.mode == "paper":
        starts = [first, outer[0] - 1e-3, *starts, outer[1] + 1e-3, last]
    costs = [windows.penalty(preferred, outer, start, quantity) for start in starts]
    top = max(costs) or 1.0
    figure = chart(
        250,
        xaxis=clock_axis(first, last) | {"title": "Start of unloading", "showgrid": False},
        yaxis={"title": for_plotly(units.money_label("Penalty")), "range": [-0.06 * top, 1.3 * top]},
    )
    beyond = "Flat charge" if windows.mode == "paper" else "Not allowed"
    bands = [
        (*preferred, "Window", ZONE_COLOURS["refrigerated"]),
        (first, outer[0], beyond, LATE),
        (outer[1], last, beyond, LATE),
    ]
    for start, end, label, colour in bands:
        if end > start:
            figure.add_vrect(start, end, fillcolor=tint(colour, 0.1), line_width=0)
            figure.add_annotation(x=(start + end) / 2, y=1.2 * top, text=label, showarrow=False, font_color=MUTED)
    return figure.add_scatter(
        x=starts,
        y=costs,
        text=[clock(start) for start in starts],
        mode="lines",
        line={"color": ACCENT, "width": 3},
        hovertemplate="%{y:,.2f} at %{text}<extra></extra>",
    )
