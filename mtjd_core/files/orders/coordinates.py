"""Where each customer is, and which places look wrong."""

import math
from collections.abc import Callable, Mapping, Sequence
from statistics import median_high, median_low

from mtjd_core.files.orders.lines import Line
from mtjd_core.files.orders.mapped_table import MappedTable
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.model.orders import DEPOT_ID, Point
from mtjd_core.model.travel import great_circle_km
from mtjd_core.travel.plausibility.depot import FAR_KM, SWAPPED_KM

# A place is far off when it is beyond both FAR_KM and so many times the usual distance.
_FAR_TIMES = 10.0
_NEAR_DEGREES = 0.3  # which is less than SWAPPED_KM
_SAME_DEGREES = 1e-4  # about ten metres


def point_of(mapped: MappedTable, name: str, lines: Sequence[Line], swap: bool, log: ReadLog) -> Point | None:
    """The one place that a customer's rows give; None after a fault."""
    a, b = lines[0].point
    if len(lines) == 1 and not swap and a is not None and b is not None and _on_earth((a, b)):
        return a, b
    columns = ("x", "y") if mapped.has("x") else ("lat", "lon") if mapped.has("lat") else ("point", "point")
    placed = [(line, (a, b)) for line in lines for a, b in [line.point] if a is not None and b is not None]
    if not placed:
        for column in dict.fromkeys(columns):
            if not mapped.cell(lines[0].row, column):
                log.faults.append(mapped.fault(lines[0].row, column, "The coordinate is missing."))
        return None
    first, point = placed[0]
    slack = _SAME_DEGREES if mapped.geographic else 0.0
    for line, other in placed[1:]:
        if differing := [axis for axis in (0, 1) if abs(other[axis] - point[axis]) > slack]:
            cause = (
                f"This id is at another place in row {first.row.number}. "
                "Mend the coordinates, or give each place its own id."
            )
            log.faults.append(mapped.fault(line.row, columns[differing[0]], cause))
    point = _swapped(point) if swap else point
    if not mapped.geographic or _on_earth(point):
        return point
    axis, limit = (0, 90) if abs(point[0]) > 90 else (1, 180)
    cause = f"{point[axis]:g} is not a {('latitude', 'longitude')[axis]}, which is from -{limit} to {limit}."
    if _on_earth(_swapped(point)):
        log.swapped.append(name)
        log.remedies.append("swap_all")
        cause += " Are latitude and longitude swapped?"
    log.faults.append(mapped.fault(first.row, columns[axis], cause))
    return None


def check_coordinates(mapped: MappedTable, points: Mapping[str, Point], log: ReadLog) -> None:
    if mapped.geographic and all(max(axis) - min(axis) < _NEAR_DEGREES for axis in zip(*points.values(), strict=True)):
        return
    if DEPOT_ID in points and len(points) > 1 and _check_depot(mapped, points, log):
        points = {name: point for name, point in points.items() if name != DEPOT_ID}
    if not mapped.geographic:
        if not mapped.literal and _look_like_degrees(list(points.values())):
            log.warnings.append("x and y look like degrees, but were read as a plane. If so, map them to lon and lat.")
        return
    if len(points) < 2:
        return
    centre = (median_low(p[0] for p in points.values()), median_low(p[1] for p in points.values()))
    if len(points) == 2:  # neither is the odd one out, so trust the depot
        centre = points.get(DEPOT_ID) or next(iter(points.values()))
    distances = {name: great_circle_km(centre, point) for name, point in points.items()}
    reach = max(FAR_KM, _FAR_TIMES * median_low(distances.values()))
    far = {name: f"{name} ({km:,.0f} km)" for name, km in distances.items() if km > reach}
    swapped = {name: far.pop(name) for name in list(far) if _within(centre, _swapped(points[name]), reach)}
    log.swapped += swapped
    log.warn_each("Far from the rest, with latitude and longitude that look swapped: {}.", swapped.values())
    log.warn_each("Far from the rest, so check the coordinates: {}.", far.values())


def _check_depot(mapped: MappedTable, points: Mapping[str, Point], log: ReadLog) -> bool:
    """Whether the depot is far from all of its customers."""
    depot, customers = points[DEPOT_ID], [point for name, point in points.items() if name != DEPOT_ID]
    apart: Callable[[Point, Point], float] = great_circle_km if mapped.geographic else math.dist
    if not mapped.geographic and len(customers) < 3:  # a plane has no scale but the customers' own
        return False
    nearest = min(apart(depot, point) for point in customers)
    if mapped.geographic and nearest < SWAPPED_KM:
        return False
    spread = median_high(apart(customers[0], point) for point in customers)
    swapped = _swapped(depot)
    can_swap = not mapped.geographic or _on_earth(swapped)
    looks_swapped = can_swap and _FAR_TIMES * min(apart(swapped, point) for point in customers) < nearest
    if mapped.geographic:
        is_far = nearest > FAR_KM or (looks_swapped and nearest > _FAR_TIMES * spread)
    else:
        is_far = 0 < _FAR_TIMES**2 * spread < nearest
    if not is_far:
        return False
    far = f"The depot is {nearest:,.0f}{' km' * mapped.geographic} from the nearest customer"
    if looks_swapped:
        log.swapped.append(DEPOT_ID)
        axes = "latitude and longitude" if mapped.geographic else "x and y"
        log.warnings.append(f"{far}, and its {axes} look swapped against theirs. Check which are right.")
    else:
        log.warnings.append(f"{far}, which is far, so check the coordinates.")
    return True


def _swapped(point: Point) -> Point:
    return point[1], point[0]


def _on_earth(point: Point) -> bool:
    return abs(point[0]) <= 90 and abs(point[1]) <= 180


def _within(centre: Point, point: Point, km: float) -> bool:
    return _on_earth(point) and great_circle_km(centre, point) <= km


def _look_like_degrees(points: Sequence[Point]) -> bool:
    if len(points) < 2 or not any(value % 1 and round(value, 1) != value for point in points for value in point):
        return False
    close = all(max(axis) - min(axis) < 2 for axis in zip(*points, strict=True))
    return close and all(_on_earth(_swapped(point)) for point in points)
