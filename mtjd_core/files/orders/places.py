"""Where each customer is, and which places look wrong."""

from collections.abc import Mapping, Sequence
from statistics import median_low

from mtjd_core.files.orders.findings import Findings
from mtjd_core.files.orders.lines import Line
from mtjd_core.files.orders.sheet import Sheet
from mtjd_core.model.orders import DEPOT_ID, Point
from mtjd_core.model.travel import great_circle_km

# A place is far off when it is beyond both: this distance, and so many times the usual one.
_FAR_KM = 300.0
_FAR_TIMES = 10.0
_SAME_DEGREES = 1e-4  # about ten metres


def place(sheet: Sheet, name: str, lines: Sequence[Line], swap: bool, findings: Findings) -> Point | None:
    """The one place that a customer's rows give; None after a fault."""
    columns = ("x", "y") if sheet.has("x") else ("lat", "lon") if sheet.has("lat") else ("point", "point")
    placed = [(line, (a, b)) for line in lines for a, b in [line.point] if a is not None and b is not None]
    if not placed:
        for column in dict.fromkeys(columns):
            if not sheet.cell(lines[0].row, column):
                findings.faults.append(sheet.fault(lines[0].row, column, "The coordinate is missing."))
        return None
    first, point = placed[0]
    slack = _SAME_DEGREES if sheet.geographic else 0.0
    for line, other in placed[1:]:
        if differing := [axis for axis in (0, 1) if abs(other[axis] - point[axis]) > slack]:
            cause = (
                f"This id is at another place in row {first.row.number}. "
                "Mend the coordinates, or give each place its own id."
            )
            findings.faults.append(sheet.fault(line.row, columns[differing[0]], cause))
    point = _swapped(point) if swap else point
    if not sheet.geographic or _on_earth(point):
        return point
    axis, limit = (0, 90) if abs(point[0]) > 90 else (1, 180)
    cause = f"{point[axis]:g} is not a {('latitude', 'longitude')[axis]}, which is from -{limit} to {limit}."
    if _on_earth(_swapped(point)):
        findings.swapped.append(name)
        cause += " Are latitude and longitude swapped?"
    findings.faults.append(sheet.fault(first.row, columns[axis], cause))
    return None


def check_places(sheet: Sheet, points: Mapping[str, Point], findings: Findings) -> None:
    if not sheet.geographic:
        if not sheet.literal and _look_like_degrees(list(points.values())):
            findings.warnings.append(
                "x and y look like degrees, but were read as a plane. If so, map them to lon and lat."
            )
        return
    if len(points) < 2:
        return
    centre = (median_low(p[0] for p in points.values()), median_low(p[1] for p in points.values()))
    if len(points) == 2:  # neither is the odd one out, so trust the depot
        centre = points.get(DEPOT_ID) or next(iter(points.values()))
    distances = {name: great_circle_km(centre, point) for name, point in points.items()}
    reach = max(_FAR_KM, _FAR_TIMES * median_low(distances.values()))
    far = {name: f"{name} ({km:,.0f} km)" for name, km in distances.items() if km > reach}
    swapped = {name: far.pop(name) for name in list(far) if _within(centre, _swapped(points[name]), reach)}
    findings.swapped += swapped
    findings.warn_each("Far from the rest, with latitude and longitude that look swapped: {}.", swapped.values())
    findings.warn_each("Far from the rest, so check the coordinates: {}.", far.values())


def _swapped(point: Point) -> Point:
    return point[1], point[0]


def _on_earth(point: Point) -> bool:
    return abs(point[0]) <= 90 and abs(point[1]) <= 180


def _within(centre: Point, point: Point, km: float) -> bool:
    return _on_earth(point) and great_circle_km(centre, point) <= km


def _look_like_degrees(points: Sequence[Point]) -> bool:
    close = all(max(axis) - min(axis) < 2 for axis in zip(*points, strict=True))
    fine = any(round(value, 1) != value for point in points for value in point)
    return len(points) > 1 and close and fine and all(_on_earth(_swapped(point)) for point in points)
