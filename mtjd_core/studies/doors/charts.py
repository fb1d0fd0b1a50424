"""The charts of a door search."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from mtjd_core.figures.body import measured_drawing
from mtjd_core.figures.style import ACCENT, INK, MUTED, ZONE_COLOURS, chart, tint
from mtjd_core.model.errors import counted
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.doors.selection import DOOR_COUNTS, DesignSelection, doors_of, side_doors
from mtjd_core.studies.doors.wall import Wall
from mtjd_core.studies.report.charts import Chart, cost_axis_title
from mtjd_core.studies.standings import standings
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

_GOOD, _BEST = ZONE_COLOURS["refrigerated"], ZONE_COLOURS["ambient"]
_SHOWN_ABOVE_BEST = 1.15
_STYLES: dict[str, dict[str, Any]] = {
    "Best": {"mode": "markers", "marker": {"symbol": "star", "size": 16, "color": _BEST}},
    "Searched": {"mode": "lines+markers", "marker": {"size": 7, "color": ACCENT}, "line": {"width": 1.5}},
    "As good": {"mode": "markers", "marker": {"size": 13, "symbol": "square", "color": tint(_GOOD, 0.3)}},
    "Lower bound": {"mode": "lines", "line": {"color": MUTED, "dash": "dot", "width": 1.2}},
}


def door_charts(study: Study, question: DoorSearch) -> list[Chart]:
    """Costs are those of the mean choosing day."""
    selection = question.selection(study)
    drawings = [
        Chart(_drawing_title(design, place), _drawing(study, selection, design))
        for place, design in enumerate(selection.best_designs)
    ]
    if not (leaders := selection.leaders()):
        return drawings
    best = selection.best_finalist or leaders[0]
    title = "Cost against the second door's position" + ", for each order of zones" * (len(question.orders) > 1)
    days = f", on the {counted(len(selection.days), 'day')} of the choice" * (len(study.days) > 1)
    by_order = Chart(title + days, _second_door(study, question, selection, best), wide=True)
    if not selection.best_finalist:
        return [by_order]
    first_door = Chart(
        f"Cost against the first door's position{days}", _first_door(study, question.wall, selection, best)
    )
    return [*drawings, first_door._replace(printed=False), by_order]


def _drawing_title(design: Variant, place: int) -> str:
    return f"The best with {DOOR_COUNTS[side_doors(design)]}" if place else "The best design"


def _drawing(study: Study, selection: DesignSelection, design: Variant) -> go.Figure:
    truck = next(truck for truck in study.fleet(design) if truck.name == design.truck)
    return measured_drawing(truck, selection.ranks.body(design), study.scenario.unit)


def _second_door(study: Study, question: DoorSearch, selection: DesignSelection, best: Variant) -> go.Figure:
    rows, columns = math.ceil(len(question.orders) / 3), min(len(question.orders), 3)
    figure = chart(100 + 240 * rows, legend={"y": 1.02 + 0.08 / rows}, margin={"t": 30}).set_subplots(
        rows,
        columns,
        shared_xaxes="all",
        shared_yaxes="all",
        subplot_titles=[", ".join(order).capitalize() for order in question.orders],
        horizontal_spacing=0.03,
        vertical_spacing=0.12,
    )
    figure.update_annotations(font={"size": 13, "color": INK})
    costs = []
    for index, order in enumerate(question.orders):
        line = [design for design in selection.designs if doors_of(design).order == order]
        costs += _panel(
            figure, question.wall, selection, line, 1, best, row=1 + index // columns, col=1 + index % columns
        )
    for free in standings(study, [question.free], selection.days):
        costs.append(free.cost)
        figure.add_hline(free.cost, line={"color": INK, "width": 1}, row="all", col="all")
        figure.add_scatter(x=[None], y=[None], name="No limits", mode="lines", line={"color": INK, "width": 1})
    figure.update_xaxes(title="Metres from the front wall", row=rows).update_yaxes(title=cost_axis_title(study), col=1)
    # A few poor designs must not flatten the differences between the good ones.
    return _fitted(figure, [min(cost, _SHOWN_ABOVE_BEST * min(costs)) for cost in costs])


def _first_door(study: Study, wall: Wall, selection: DesignSelection, best: Variant) -> go.Figure:
    figure, line = chart(270, showlegend=False), selection.moved(best, 0)
    ends = [doors_of(line[0]).doors[0] - 0.1, doors_of(line[-1]).doors[0] + 0.1]
    figure.update_layout(
        xaxis={"title": "Metres from the front wall", "range": ends}, yaxis_title=cost_axis_title(study)
    )
    return _fitted(figure, _panel(figure, wall, selection, line, 0, best))


def _panel(
    figure: go.Figure,
    wall: Wall,
    selection: DesignSelection,
    line: Sequence[Variant],
    door: int,
    best: Variant,
    **place: int,
) -> list[float]:
    """Returns the costs drawn. A design that serves less than the best is left out, as its cost would mislead."""
    least_unserved = selection.ranks.unserved(best)
    searched, good = set(selection.searched), set(selection.as_good_as(best, line))
    costs = {d: rank.cost for d in line if (rank := selection.ranks.known(d)) and rank.unserved <= least_unserved}
    bounds = {d: bound.cost for d in line if (bound := selection.ranks.bound(d)).cost and not least_unserved}
    series = {
        "Lower bound": bounds,
        "As good": {design: cost for design, cost in costs.items() if design in good},
        "Searched": {design: cost for design, cost in costs.items() if design in searched},
        "Best": {design: cost for design, cost in costs.items() if design == best},
    }
    for name, values in series.items():
        points = _broken_at_blocks(wall, [(doors_of(design).doors[door], cost) for design, cost in values.items()])
        first_of_its_name = bool(points) and all(trace.name != name or not trace.x for trace in figure.data)
        figure.add_scatter(
            x=[x for x, _ in points],
            y=[y for _, y in points],
            name=name,
            legendgroup=name,
            legendrank=list(_STYLES).index(name),
            showlegend=first_of_its_name,
            hovertemplate="%{y:,.2f} at %{x} m",
            **_STYLES[name],
            **place,
        )
    for start, end in wall.blocked:
        words = {"annotation_text": "No door", "annotation_position": "top left", "annotation_font_color": MUTED}
        edges = max(0.0, start - wall.door_width), min(end, wall.length)
        figure.add_vrect(*edges, fillcolor=tint(MUTED, 0.1), line_width=0, **words, **place)
    return [*series["Searched"].values(), *series["As good"].values()]


def _broken_at_blocks(wall: Wall, points: list[tuple[float, float]]) -> list[tuple[float, float | None]]:
    broken: list[tuple[float, float | None]] = list(points[:1])
    for (before, _), point in pairwise(points):
        broken += [(start, None) for start, _ in wall.blocked if before < start <= point[0]]
        broken.append(point)
    return broken


def _fitted(figure: go.Figure, costs: Sequence[float]) -> go.Figure:
    low, high = min(costs, default=0.0), max(costs, default=0.0)
    margin = 0.1 * (high - low) or 0.01 * low or 1.0
    return figure.update_yaxes(range=[low - margin, high + margin], tickformat=",~f")
