"""Trucks' and customers' names along a chart's axis."""

from collections.abc import Sequence

from mtjd_core.figures.style import truck_colour
from mtjd_core.figures.text import for_plotly
from mtjd_core.model.plan import Truck

_LONGEST_LABEL = 28


def name_label(name: str) -> str:
    return for_plotly(name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…")


def truck_labels(trucks: Sequence[Truck]) -> list[str]:
    """For a chart of a plan's first trucks, each with its colour on the map."""
    return [_row_label(truck, index) for index, truck in enumerate(trucks)]


def trip_labels(trucks: Sequence[Truck]) -> list[str]:
    """As `truck_labels`, with a row for each trip."""
    return [
        _row_label(truck, index, f", trip {trip.number}" * (len(truck.trips) > 1))
        for index, truck in enumerate(trucks)
        for trip in truck.trips
    ]


def _row_label(truck: Truck, index: int, trip: str = "") -> str:
    return f'Truck {name_label(truck.name)}{trip} <span style="color:{truck_colour(index)}">●</span>'
