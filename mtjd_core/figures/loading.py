"""How every truck is partitioned and filled."""

from collections.abc import Sequence

import plotly.graph_objects as go

from mtjd_core.figures.labels import truck_labels
from mtjd_core.figures.style import INK, LATE, ZONE_COLOURS, chart, tint
from mtjd_core.model.drive import overflows
from mtjd_core.model.errors import figure as number
from mtjd_core.model.layout import bulkhead_positions, zone_order
from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.words import position_words
from mtjd_core.model.zones import ZONES


def fleet_loading(plan: Plan, trucks: Sequence[Truck]) -> go.Figure:
    """A row for each truck, front wall on the left: compartments pale, loads solid, bulkheads black."""
    rows = list(range(len(trucks)))
    types = [plan.problem.truck_types[truck.truck_type] for truck in trucks]
    walls = [(0.0, *bulkhead_positions(kind.layout, t.shares)) for kind, t in zip(types, trucks, strict=True)]
    figure = chart(
        90 + 30 * len(trucks),
        barmode="overlay",
        xaxis={
            "tickformat": ".0%",
            "range": [-0.005, 1.005],
            "title": "From the front wall",
            "fixedrange": True,
        },
        yaxis={
            "tickvals": rows,
            "ticktext": truck_labels(trucks),
            "range": [len(rows) - 0.4, -0.6],
        },
    )
    figure.update_yaxes(showgrid=False, zeroline=False)
    for index, zone in enumerate(ZONES):
        starts = [wall[zone_order(kind.layout).index(zone)] for wall, kind in zip(walls, types, strict=True)]
        loads = [(t.load[index], t.shares[index], kind.capacity) for t, kind in zip(trucks, types, strict=True)]
        hover = [f"{number(load)} {zone} in room for {number(round(share * size, 1))}" for load, share, size in loads]
        bars = {
            "orientation": "h",
            "y": rows,
            "base": starts,
            "width": 0.72,
            "hovertext": hover,
            "hoverinfo": "text",
        }
        colour = ZONE_COLOURS[zone]
        figure.add_bar(x=[share for _, share, _ in loads], marker_color=tint(colour, 0.16), showlegend=False, **bars)
        figure.add_bar(
            x=[min(load / size, share) for load, share, size in loads],
            text=[_load_label(load, share * size) for load, share, size in loads],
            textposition="inside",
            insidetextanchor="middle",
            textfont_color="white",
            textangle=0,
            marker_color=colour,
            marker_line={"color": LATE, "width": [3 * overflows(load, share * size) for load, share, size in loads]},
            name=zone.capitalize(),
            **bars,
        )
    return figure.add_scatter(
        x=[position for wall in walls for position in wall[1:]],
        y=[row for row in rows for _ in range(2)],
        hovertext=[position_words(kind, at) for wall, kind in zip(walls, types, strict=True) for at in wall[1:]],
        hoverinfo="text",
        mode="markers",
        marker={"symbol": "line-ns", "size": 18, "line": {"color": INK, "width": 3}},
        name="Bulkhead",
    )


def _load_label(load: float, room: float) -> str:
    if overflows(load, room):
        return f"<b>{number(load)} of {number(round(room, 1))}</b>"
    return number(load) if load else ""
