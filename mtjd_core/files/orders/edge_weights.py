"""A VRPLIB file's own distances, as TSPLIB 95 defines them. vrplib reads only two of the nine formats."""

import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from mtjd_core.model.errors import LARGEST_VALUE

Floats = NDArray[np.float64]
MOST_COMPUTED = 2500  # nodes: a larger matrix would not fit in a plan folder's file
_SECTION = re.compile(r"^[ \t]*EDGE_WEIGHT_SECTION[ \t:]*", re.MULTILINE)
_NEXT_KEYWORD = re.compile(r"^[ \t]*(?:[A-Z_]+_SECTION|EOF|[A-Z_]+[ \t]*:)", re.MULTILINE)
_CHUNK = re.compile(r".{1,1000000}\S*", re.DOTALL)
# The triangle whose rows give the same order, and whether its diagonal is written.
_TRIANGLES = {
    f"{half}{'_DIAG' * diagonal}_{way}": ((half == "LOWER") == (way == "ROW"), diagonal)
    for half in ("UPPER", "LOWER")
    for diagonal in (False, True)
    for way in ("ROW", "COL")
}
FORMATS = ("FULL_MATRIX", *_TRIANGLES)


def split_weights(content: str) -> tuple[str, str | None]:
    """The file without its EDGE_WEIGHT_SECTION, and the numbers of that."""
    if not (start := _SECTION.search(content)):
        return content, None
    following = _NEXT_KEYWORD.search(content, start.end())
    end = following.start() if following else len(content)
    return content[: start.start()] + content[end:], content[start.end() : end]


def written_weights(section: str, form: str, nodes: int) -> Floats:
    """Raises a ValueError that says what is wrong."""
    if form not in FORMATS:
        raise ValueError(f"EDGE_WEIGHT_FORMAT must be one of {', '.join(FORMATS)}.")
    numbers = _numbers(section)
    lower, diagonal = _TRIANGLES.get(form, (False, False))
    needed = nodes * (nodes + (1 if diagonal else -1)) // 2 if form in _TRIANGLES else nodes * nodes
    if len(numbers) != needed:
        raise ValueError(f"{form} needs {needed:,} edge weights for {nodes:,} nodes, and there are {len(numbers):,}.")
    if form in _TRIANGLES:
        triangle, weights = np.tri(nodes, k=0 if diagonal else -1, dtype=bool), np.zeros((nodes, nodes))
        weights[triangle if lower else triangle.T] = numbers
        weights = weights + weights.T
    else:
        weights = numbers.reshape(nodes, nodes)
    np.fill_diagonal(weights, 0)  # many files put 9999 or -1 there
    for row, column in np.argwhere(~((weights >= 0) & (weights <= LARGEST_VALUE)))[:1]:
        raise ValueError(
            f"the edge weight from node {row + 1} to node {column + 1} is {weights[row, column]:g}, "
            f"and must be from 0 to {LARGEST_VALUE:,.0f}."
        )
    return weights


def _numbers(section: str) -> Floats:
    """A piece at a time, since all the words at once would take twenty times the file's size."""
    pieces = _CHUNK.findall(re.sub(r"(?m)^[ \t]*#.*", "", section) if "#" in section else section)
    try:
        return np.concatenate([np.empty(0), *(np.array(piece.split(), dtype=np.float64) for piece in pieces)])
    except ValueError as error:
        raise ValueError(f"EDGE_WEIGHT_SECTION may hold only numbers ({str(error)[:80]}).") from None


def _on_the_globe(points: Floats) -> Floats:
    """Coordinates are degrees and minutes, as in 48.51 for 48° 51'. The constants are TSPLIB's."""
    lat, lon = (3.141592 * (np.trunc(points) + 5 * (points - np.trunc(points)) / 3) / 180).T
    across, apart, together = np.cos(lon[:, None] - lon), np.cos(lat[:, None] - lat), np.cos(lat[:, None] + lat)
    angle = np.arccos(np.clip(0.5 * ((1 + across) * apart - (1 - across) * together), -1, 1))
    km: Floats = np.floor(6378.388 * angle + 1)
    return km


def _on_the_plane(rule: Callable[[Floats, Floats], Floats]) -> Callable[[Floats], Floats]:
    return lambda points: rule(*(np.abs(axis[:, None] - axis) for axis in points.T))


RULES = {
    "GEO": _on_the_globe,
    "ATT": _on_the_plane(lambda x, y: np.ceil(np.sqrt((x * x + y * y) / 10))),
    "MAN_2D": _on_the_plane(lambda x, y: np.floor(x + y + 0.5)),
    "MAX_2D": _on_the_plane(lambda x, y: np.floor(np.maximum(x, y) + 0.5)),
    "CEIL_2D": _on_the_plane(lambda x, y: np.ceil(np.sqrt(x * x + y * y))),
    "FLOOR_2D": _on_the_plane(lambda x, y: np.floor(np.sqrt(x * x + y * y))),
}


def computed_weights(rule: str, points: Floats) -> Floats:
    weights = RULES[rule](points)
    np.fill_diagonal(weights, 0)
    return weights


def sketched_points(weights: Floats) -> Floats:
    """Places for the map where a file has none, by Faloutsos and Lin's FastMap: each axis joins two far nodes."""
    points = np.zeros((len(weights), 2))

    def squares_left(node: int) -> Floats:
        both_ways = (weights[node] + weights[:, node]) / 2
        left: Floats = both_ways**2 - ((points - points[node]) ** 2).sum(axis=1)
        return left.clip(0)

    for axis in (0, 1):
        from_first = squares_left(int(squares_left(0).argmax()))
        if length := from_first.max():
            along = (from_first + length - squares_left(int(from_first.argmax()))) / (2 * np.sqrt(length))
            points[:, axis] = along
    return np.round(points, 3)
