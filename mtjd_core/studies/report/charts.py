"""The charts that any kind of study can show, and their parts."""

from collections.abc import Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from mtjd_core.figures.style import ACCENT, FAINT, INK, LATE, MUTED, ZONE_COLOURS, chart, tint, truck_colour
from mtjd_core.figures.text import for_plotly
from mtjd_core.model.zones import ZONES
from mtjd_core.studies.fill import fill_of
from mtjd_core.studies.report.layouts import variant_name
from mtjd_core.studies.standings import Standing
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import DOORS_AT

_COST_PARTS = {
    "fixed_cost": ("Trucks", ACCENT),
    "distance_cost": ("Distance", "#7fb2d3"),
    "time_cost": ("Hours", "#7c3aed"),
    "penalty_cost": ("Windows", "#f59e0b"),
}
_LONGEST_LABEL = 34
# Bars are shortened by this factor where trips, weight or unserved orders are written beside them.
_LONG_LABELS = 1.4
SIDE_LEGEND = {"orientation": "v", "x": 1.01, "y": 1, "yanchor": "top"}


class Chart(NamedTuple):
    title: str
    figure: go.Figure
    wide: bool = False
    printed: bool = True
    """Whether it is on paper too, where a report has few pages."""


def variant_charts(study: Study, group: Sequence[Standing]) -> list[Chart]:
    units = study.scenario.units
    charts = [
        Chart(units.money_label("Cost a day"), cost_breakdown(group)),
        Chart("Trucks", trucks(group)),
        Chart(units.quantity_label("How full each zone is"), zone_fill(study, group), wide=True, printed=False),
    ]
    if len(group[0].rows) > 1:
        charts.append(Chart(units.money_label("Cost day by day"), cost_by_day(group), wide=True, printed=False))
    return charts


def cost_axis_title(study: Study) -> str:
    return for_plotly(study.scenario.units.money_label("Cost a day"))


def cost_breakdown(group: Sequence[Standing]) -> go.Figure:
    longest = max(standing.cost * (_LONG_LABELS if standing.unserved else 1) for standing in group)
    figure, places = _bars(group, longest, barmode="stack"), list(range(len(group)))
    hatched = {
        "shape": ["/" if standing.unserved else "" for standing in group],
        "fgcolor": "white",
        "fillmode": "overlay",
    }
    for part, (name, colour) in _COST_PARTS.items():
        if any(costs := [standing.mean(part) for standing in group]):
            marker = {"color": colour, "pattern": hatched}
            figure.add_bar(y=places, x=costs, name=name, orientation="h", marker=marker, hovertemplate="%{x:,.2f}")
    for place, standing in enumerate(group):
        text = f"{standing.cost:,.0f}{' · unserved' * bool(standing.unserved)}"
        _label(figure, standing.cost, place, text, LATE if standing.unserved else INK)
    return figure


def trucks(group: Sequence[Standing]) -> go.Figure:
    longest = max(each.peak_trucks * (_LONG_LABELS if each.trips > each.trucks else 1) for each in group)
    figure, places = _bars(group, longest, barmode="overlay"), list(range(len(group)))
    bar = {"y": places, "orientation": "h", "hovertemplate": "%{x:,.1f}"}
    figure.update_layout(showlegend=len(group[0].rows) > 1)
    figure.add_bar(x=[each.peak_trucks for each in group], name="Peak day", marker_color=FAINT, legendrank=2, **bar)
    figure.add_bar(x=[each.trucks for each in group], name="Mean day", marker_color=ACCENT, legendrank=1, **bar)
    for place, each in enumerate(group):
        text = f"{each.trucks:.1f} · {each.peak_trucks}" if len(each.rows) > 1 else str(each.peak_trucks)
        trips = f" ({each.trips:,.{int(len(each.rows) > 1)}f} trips)" * (each.trips > each.trucks)
        _label(figure, each.peak_trucks, place, text + trips, INK)
    return figure


def zone_fill(study: Study, group: Sequence[Standing]) -> go.Figure:
    """The room that goes out on the mean day: each zone's load, and then what stands empty in it."""
    fills, count = [fill_of(study, standing) for standing in group], len(group[0].rows)
    rooms = [sum(zone.room for zone in fill.zones) / count for fill in fills]
    figure = _bars(group, max(rooms) * (_LONG_LABELS if any(fill.weight for fill in fills) else 1), barmode="stack")
    bar = {"y": list(range(len(group))), "orientation": "h", "hovertemplate": "%{x:,.0f}"}
    for index, (zone, colour) in enumerate((zone, ZONE_COLOURS[zone]) for zone in ZONES):
        uses = [fill.zones[index] for fill in fills]
        figure.add_bar(x=[use.load / count for use in uses], name=zone.capitalize(), marker_color=colour, **bar)
        empty = [use.empty / count for use in uses]
        figure.add_bar(x=empty, name=f"Empty {zone}", marker_color=tint(colour, 0.22), showlegend=False, **bar)
    figure.add_bar(x=[None], y=[0], name="Pale: empty", marker_color=FAINT, orientation="h")
    for place, (fill, room) in enumerate(zip(fills, rooms, strict=True)):
        by_weight = f", {fill.weight_share:.0%} by weight" if fill.weight_share else ""
        _label(figure, room, place, f"{fill.share:.0%} full{by_weight}", INK)
    return figure


def cost_by_day(group: Sequence[Standing]) -> go.Figure:
    names = [_short(row.day) for row in group[0].rows]
    axis = {"tickvals": list(range(len(names))), "ticktext": names} if len(names) <= 31 else {"title": "Day"}
    figure = chart(max(_height(group), 300), xaxis=axis, yaxis={"tickformat": ",~f"}, legend=SIDE_LEGEND)
    layouts = list(dict.fromkeys((standing.variant.layout, standing.variant.level) for standing in group))
    for standing in group:
        offers = [row.offer for row in standing.rows]
        points = list(range(len(names))), [offer.figures.cost for offer in offers]
        style = line_style(group, standing, layouts.index((standing.variant.layout, standing.variant.level)))
        add_line(
            figure, variant_name(standing.variant), *points, [bool(offer.unserved_quantity) for offer in offers], style
        )
    return with_cross_note(figure, group)


def _bars(group: Sequence[Standing], longest: float, **layout: object) -> go.Figure:
    places = list(range(len(group)))
    labels = [_short(variant_name(each.variant)) + " (yardstick)" * each.is_yardstick for each in group]
    names = {"tickvals": places, "ticktext": labels, "range": [len(group) - 0.5, -0.5]}
    values = {"range": [0, 1.3 * longest or 1], "fixedrange": True, "visible": False}
    return chart(
        _height(group),
        xaxis=values,
        yaxis=names | {"fixedrange": True, "showgrid": False, "zeroline": False, "ticklabelstandoff": 6},
        showlegend=True,
        **layout,
    )


def _height(group: Sequence[Standing]) -> int:
    return 60 + (26 if len(group) > 6 else 38) * len(group)


def _label(figure: go.Figure, x: float, y: float, text: str, colour: str) -> None:
    figure.add_annotation(x=x, y=y, text=text, showarrow=False, xanchor="left", xshift=4, font_color=colour)


def add_line(
    figure: go.Figure, name: str, xs: Sequence[float], ys: Sequence[float], short: Sequence[bool], line: dict[str, str]
) -> None:
    """A point that is `short` leaves orders unserved, and is drawn as a cross."""
    marker = {
        "symbol": ["x" if cross else "circle" for cross in short],
        "size": [10 if cross else 6 for cross in short],
    }
    figure.add_scatter(
        x=xs, y=ys, name=_short(name), mode="lines+markers", marker=marker, line=line, hovertemplate="%{y:,.2f}"
    )


def line_style(group: Sequence[Standing], standing: Standing, colour: int) -> dict[str, str]:
    both_ways = len({each.variant.split for each in group}) > 1
    return {"color": truck_colour(colour), "dash": "dot" if both_ways and not standing.variant.split else "solid"}


def with_cross_note(figure: go.Figure, group: Sequence[Standing]) -> go.Figure:
    if any(standing.unserved for standing in group):
        corner = {"xref": "paper", "yref": "paper", "x": 0, "y": 1, "yanchor": "bottom", "showarrow": False}
        figure.add_annotation(text="✖ leaves orders unserved", font_color=MUTED, **corner).update_layout(margin_t=26)
    return figure


def _short(name: str) -> str:
    if name.startswith(DOORS_AT):
        name = name.partition(" (")[0]
    return for_plotly(
        name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL // 2]}…{name[-_LONGEST_LABEL // 2 :]}"
    )
