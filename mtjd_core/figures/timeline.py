"""Trucks' days along the clock."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from mtjd_core.figures.labels import name_label, truck_labels
from mtjd_core.figures.style import EARLY, FAINT, LATE, MUTED, ON_TIME, ZONE_COLOURS, chart, clock_axis, tint
from mtjd_core.figures.text import for_plotly
from mtjd_core.model.clock import clock
from mtjd_core.model.plan import Plan, Stop, Truck
from mtjd_core.model.words import load_words, punctuality_words, window_words

_WINDOW = ZONE_COLOURS["refrigerated"]


class _Bar(NamedTuple):
    row: int
    start: float
    end: float
    hover: str = ""


def fleet_timeline(plan: Plan, trucks: Sequence[Truck]) -> go.Figure:
    """A row for each truck, with each stop coloured by whether it meets its window."""
    first, last = min(truck.leaves for truck in trucks), max(truck.returns for truck in trucks)
    figure = _frame(truck_labels(trucks), first, last, row_height=28)
    days = [_Bar(row, t.leaves, t.returns, f"Out {clock(t.leaves)}–{clock(t.returns)}") for row, t in enumerate(trucks)]
    _add_bars(figure, "Driving", days, MUTED, 0.12)
    stops = [(row, stop) for row, truck in enumerate(trucks) for stop in truck.stops]
    waits = [
        _Bar(row, s.arrival, s.start, f"Waits from {clock(s.arrival)}") for row, s in stops if s.start > s.arrival + 0.5
    ]
    _add_bars(figure, "Waiting", waits, FAINT, 0.4)
    _add_stops(figure, plan, stops, last - first)
    return figure


def truck_timeline(plan: Plan, truck: Truck) -> go.Figure:
    """A row for each stop, against its window and the tolerance around it."""
    labels = [
        "Depot",
        *(f"{n}. {name_label(s.customer)}" for n, s in enumerate(truck.stops, start=1)),
        "Depot",
    ]
    margin = 0.06 * (truck.returns - truck.leaves)
    first, last = max(0.0, truck.leaves - margin), truck.returns + margin
    figure = _frame(labels, first, last, row_height=26)
    stops, beyond = list(enumerate(truck.stops, start=1)), last + margin + 60
    sites = [(row, plan.problem.sites[stop.customer]) for row, stop in stops]
    for name, opacity, spans in (
        ("Tolerated", 0.1, [(row, site.outer) for row, site in sites if site.outer != site.preferred]),
        ("Window", 0.28, [(row, site.preferred) for row, site in sites if site.preferred != (0, math.inf)]),
    ):
        bars = [_Bar(row, span[0], min(span[1], beyond), f"{name}: {window_words(span)}") for row, span in spans]
        _add_bars(figure, name, bars, tint(_WINDOW, opacity), 0.8)
    path = [(truck.leaves, 0), *((time, row) for row, s in stops for time in (s.arrival, s.departure))]
    times, rows = zip(*path, (truck.returns, len(labels) - 1), strict=True)
    line = {"color": MUTED, "width": 1.5}
    figure.add_scatter(x=times, y=rows, mode="lines", line=line, name="Driving and waiting", hoverinfo="skip")
    _add_stops(figure, plan, stops, last - first)
    return figure


def _frame(labels: Sequence[str], first: float, last: float, row_height: int) -> go.Figure:
    rows = {"tickvals": list(range(len(labels))), "ticktext": labels}
    return chart(
        90 + row_height * len(labels),
        barmode="overlay",
        showlegend=True,
        xaxis=clock_axis(first, last) | {"side": "top"},
        legend={"y": 0, "yanchor": "top"},
        yaxis=rows | {"range": [len(labels) - 0.4, -0.6], "showgrid": False, "zeroline": False},
    )


def _add_stops(figure: go.Figure, plan: Plan, stops: Sequence[tuple[int, Stop]], span: float) -> None:
    bars: dict[str, list[_Bar]] = {ON_TIME: [], EARLY: [], LATE: []}
    for row, stop in stops:
        window = window_words(plan.problem.sites[stop.customer].preferred)
        hover = (
            f"<b>{for_plotly(stop.customer)}</b><br>{clock(stop.start)}–{clock(stop.departure)}, "
            f"{punctuality_words(stop)}<br>Window: {window}<br>{load_words(stop.load)}"
        )
        end = max(stop.departure, stop.start + 0.004 * max(span, 10))  # a stop that takes no time still shows
        bars[LATE if stop.late else EARLY if stop.early else ON_TIME].append(_Bar(row, stop.start, end, hover))
    for name, colour in (("Unloading on time", ON_TIME), ("Early", EARLY), ("Late", LATE)):
        _add_bars(figure, name, bars[colour], colour, 0.6)


def _add_bars(figure: go.Figure, name: str, bars: Sequence[_Bar], colour: str, thickness: float) -> None:
    if bars:
        figure.add_bar(
            name=name,
            orientation="h",
            y=[bar.row for bar in bars],
            base=[bar.start for bar in bars],
            x=[bar.end - bar.start for bar in bars],
            width=thickness,
            marker={"color": colour, "line": {"color": "white", "width": 0.7}},
            hovertext=[bar.hover for bar in bars],
            hoverinfo="text",
        )
