"""OSRM's replies, which have one shape whether they come from its library or from its server."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from mtjd_core.model.errors import LARGEST_VALUE
from mtjd_core.model.orders import Point
from mtjd_core.model.travel import great_circle_km
from mtjd_core.travel.legs import Floats
from mtjd_core.travel.roads.engine import RoadTable

MALFORMED = (ArithmeticError, LookupError, TypeError, ValueError)
"""What reading a reply of another shape raises."""


def read_road_table(reply: Any, origins: Sequence[Point], destinations: Sequence[Point]) -> RoadTable:
    metres, seconds = (_cells(reply[key], len(origins), len(destinations)) for key in ("distances", "durations"))
    on_road = [_point(source["location"]) for source in reply["sources"]]
    gaps = [1000 * great_circle_km(*pair) for pair in zip(origins, on_road, strict=True)]
    return RoadTable(metres, seconds, np.array(gaps))


def read_route(reply: Any, legs: int) -> list[list[Point]]:
    lines = []
    for leg in reply["routes"][0]["legs"]:
        points = (_point(pair) for step in leg["steps"] for pair in step["geometry"]["coordinates"])
        lines.append([point for point, _ in groupby(points)])  # each step begins where the last one ended
    if len(lines) != legs:
        raise ValueError("wrong number of legs")
    return lines


def place_off_road(message: str, points: Sequence[Point]) -> Point | None:
    """The one that a NoSegment error names, as in "Could not find a matching segment for coordinate 3"."""
    found = re.search(r"coordinate (\d{1,9})\b", message)
    return points[int(found[1])] if found and int(found[1]) < len(points) else None


def _point(pair: Any) -> Point:
    latitude, longitude = float(pair[1]), float(pair[0])
    if not (abs(latitude) <= 90 and abs(longitude) <= 180):
        raise ValueError("not a place on Earth")
    return latitude, longitude


def _cells(rows: Any, origins: int, destinations: int) -> Floats:
    values = np.array([list(row) for row in rows], dtype=np.float64)
    if values.shape != (origins, destinations) or (np.abs(values) > LARGEST_VALUE).any():
        raise ValueError("not the table asked for")
    # None has become NaN. Two places on one stretch of road can come out a little below 0.
    return np.where(np.isnan(values), np.inf, np.abs(values))
