"""What all maps share: a base map for lat/lon, a plain plane for x/y, and a view that fits the points."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

import pydeck as pdk
from pydeck.bindings.json_tools import default_serialize
from pydeck.types import String

from mtjd_core.figures.style import INK, MUTED, rgb
from mtjd_core.figures.text import for_deck
from mtjd_core.model.orders import Point

MAP_HEIGHT = 560
WHITE = (255, 255, 255)
_MARGIN = 35
_MERCATOR_LIMIT = 85

Mark = Mapping[str, Any]


class _CompactDeck(pdk.Deck):  # type: ignore[misc]
    def to_json(self) -> str:
        """pydeck indents it, which makes a large map several times as long and as slow to write."""
        return json.dumps(self, sort_keys=True, default=default_serialize, separators=(",", ":"))


class Canvas:
    """Gathers layers. Sizes are in pixels, so that both kinds of map draw alike."""

    def __init__(self, geographic: bool, width: int) -> None:
        """`width` is the least that the map can count on, in pixels."""
        self._geographic, self._room = geographic, (width - 2 * _MARGIN, MAP_HEIGHT - 2 * _MARGIN)
        self._layers: list[pdk.Layer] = []

    def position(self, point: Point) -> list[float]:
        return [point[1], point[0]] if self._geographic else list(point)

    def flat(self, point: Point) -> Point:
        """Where a point lies on the screen's plane, in pixels at zoom 0."""
        if not self._geographic:
            return point
        latitude = math.radians(max(-_MERCATOR_LIMIT, min(_MERCATOR_LIMIT, point[0])))
        return point[1] * 512 / 360, math.asinh(math.tan(latitude)) * 256 / math.pi

    def mark(self, point: Point, title: str = "", detail: str = "", **more: Any) -> Mark:
        return {"at": self.position(point), "title": for_deck(title), "detail": for_deck(detail), **more}

    def dots(self, name: str, marks: Sequence[Mark], radius: float | str) -> None:
        style = {"get_fill_color": "colour", "get_line_color": WHITE, "get_line_width": 1, "pickable": True}
        self._circles(name, marks, get_radius=radius, **style)

    def rings(self, name: str, marks: Sequence[Mark], radius: float, colour: str) -> None:
        self._circles(name, marks, get_radius=radius, filled=False, get_line_color=rgb(colour), get_line_width=2.5)

    def labels(self, name: str, marks: Sequence[Mark], size: int, **style: Any) -> None:
        font = {"character_set": String("auto"), "font_family": String("sans-serif"), "font_weight": 700}
        self._add("TextLayer", name, marks, get_position="at", get_text="text", get_size=size, **font, **style)

    def tags(self, name: str, marks: Sequence[Mark], colour: str, offset: tuple[int, int]) -> None:
        """White text on a coloured box, beside its point."""
        box = {"background": True, "get_background_color": rgb(colour), "background_padding": [4, 2]}
        self.labels(name, marks, 11, get_color=WHITE, get_pixel_offset=offset, pickable=True, **box)

    def paths(self, name: str, marks: Sequence[Mark], width: float, dashed: bool = False) -> None:
        style = {"get_width": width, "width_units": String("pixels"), "joint_rounded": True, "pickable": True}
        if dashed:
            style |= {"get_dash_array": [6, 4], "extensions": [{"@@type": "PathStyleExtension", "dash": True}]}
        self._add("PathLayer", name, marks, get_path="path", get_color="colour", **style)

    def depot(self, point: Point) -> None:
        marks = [self.mark(point, "Depot", colour=rgb(INK), text="D")]
        self.dots("depot", marks, 12)
        self.labels("depot-label", marks, 13, get_color=WHITE)

    def credit(self, text: str, in_view: Sequence[Point]) -> None:
        """In the margin below these points. The base map has a credit of its own, but none where it cannot load."""
        latitudes, longitudes = zip(*in_view, strict=True)
        below = self.mark((min(latitudes), (min(longitudes) + max(longitudes)) / 2), text=text)
        self.labels("credit", [below], 11, get_color=rgb(MUTED), get_pixel_offset=[0, _MARGIN - 11])

    def deck(self, in_view: Sequence[Point]) -> pdk.Deck:
        tooltip = {
            "html": "<b>{title}</b><br>{detail}",
            "style": {"whiteSpace": "pre-line", "maxWidth": "22rem"},
        }
        (x, y), zoom = self.fit(in_view)
        if self._geographic:
            latitude = math.degrees(math.atan(math.sinh(y * math.pi / 256)))
            view = pdk.ViewState(latitude=latitude, longitude=x * 360 / 512, zoom=min(zoom, 15))
            return _CompactDeck(self._layers, initial_view_state=view, map_style="light", tooltip=tooltip)
        return _CompactDeck(
            self._layers,
            views=[pdk.View("OrthographicView", controller=True, flip_y=False)],
            initial_view_state=pdk.ViewState(target=[x, y, 0], zoom=zoom),
            map_provider=None,
            tooltip=tooltip,
        )

    def fit(self, points: Sequence[Point]) -> tuple[Point, float]:
        """The centre, on the screen's plane, and the zoom that shows all the points."""
        xs, ys = zip(*map(self.flat, points or [(0, 0)]), strict=True)
        extent = max((max(xs) - min(xs)) / self._room[0], (max(ys) - min(ys)) / self._room[1])
        return ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2), -math.log2(extent) if extent else 10.0

    def _circles(self, name: str, marks: Sequence[Mark], **style: Any) -> None:
        units = {"radius_units": String("pixels"), "line_width_units": String("pixels")}
        self._add("ScatterplotLayer", name, marks, get_position="at", stroked=True, **units, **style)

    def _add(self, kind: str, name: str, marks: Sequence[Mark], **style: Any) -> None:
        if marks:
            self._layers.append(pdk.Layer(kind, list(marks), id=name, **style))
