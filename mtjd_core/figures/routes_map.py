"""A plan's routes on a map."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, groupby, pairwise

import pydeck as pdk

from mtjd_core.figures.deck import WHITE, Canvas, Mark
from mtjd_core.figures.style import FAINT, INK, LATE, Rgb, rgb, truck_colour
from mtjd_core.model.clock import clock
from mtjd_core.model.credit import ROADS_CREDIT
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.orders import Point
from mtjd_core.model.plan import Plan, Stop, Truck
from mtjd_core.model.problem import Problem
from mtjd_core.model.words import load_words, punctuality_words, window_words

MOST_NUMBERED_STOPS = 130
_SHORTEST_LEG_WITH_ARROW = 34  # pixels
_NUMBERED_RADIUS = 9
_MOST_STOPS_IN_TOOLTIP = 4

Legs = Sequence[Sequence[Point]]


def is_numbered(plan: Plan, chosen: str | None) -> bool:
    """Whether stops carry their numbers, which on a crowded map would hide the routes."""
    return chosen is not None or sum(len(truck.stops) for truck in plan.trucks) <= MOST_NUMBERED_STOPS


def routes_map(plan: Plan, chosen: str | None = None) -> pdk.Deck:
    """With a truck `chosen`, the map closes in on it and the others fade."""
    canvas = Canvas(plan.problem.orders.geographic, width=640)
    colours = {truck.name: rgb(truck_colour(index)) for index, truck in enumerate(plan.trucks)}
    shown = [truck for truck in plan.trucks if chosen in (None, truck.name)]
    legs = {truck.name: plan.problem.legs_through([stop.customer for stop in truck.stops]) for truck in plan.trucks}
    in_view = [point for truck in shown for leg in legs[truck.name] for point in leg]
    in_view += [] if chosen else _sites_in_view(plan.problem)
    faded = [_path(canvas, t, legs[t.name], rgb(FAINT)) for t in plan.trucks if chosen not in (None, t.name)]
    canvas.paths("other-routes", faded, 1.2)
    canvas.paths("routes", [_path(canvas, t, legs[t.name], colours[t.name]) for t in shown], 3 if chosen else 2)
    pixels = 2 ** canvas.fit(in_view)[1]
    arrows = [arrow for t in shown for arrow in _arrows(canvas, legs[t.name], colours[t.name], pixels)]
    canvas.labels("directions", arrows, 18 if chosen else 14, get_color="colour", get_angle="angle")
    stops = _stop_marks(canvas, plan, shown, colours)
    numbered = (stops if chosen else _uncovered(canvas, stops, pixels)) if is_numbered(plan, chosen) else {}
    radius = _NUMBERED_RADIUS if numbered else 4.5 if len(stops) <= 1500 else 2.5
    canvas.dots("stops", list(stops.values()), radius)
    canvas.rings("split", [mark for mark in stops.values() if mark["split"]], radius + 2, INK)
    canvas.rings("late", [mark for mark in stops.values() if mark["late"]], radius + 4.5, LATE)
    canvas.labels("stop-numbers", list(numbered.values()), 11, get_color=WHITE)
    _draw_unserved(canvas, plan)
    canvas.depot(plan.problem.depot.point)
    if plan.problem.scenario.travel.road_map and in_view:
        canvas.credit(ROADS_CREDIT, in_view)
    return canvas.deck(in_view)


def _sites_in_view(problem: Problem) -> list[Point]:
    """Not those off the map of roads, one of which could shrink all the routes to a dot."""
    travel = problem.scenario.travel
    gaps = travel.road_map.gaps if travel.road_map else {}
    return [site.point for site in problem.sites.values() if gaps.get(site.id, 0) <= travel.road_reach]


def _path(canvas: Canvas, truck: Truck, legs: Legs, colour: Sequence[int]) -> Mark:
    detail = (
        f"{counted(len(truck.stops), 'stop')}, {clock(truck.leaves)}–{clock(truck.returns)}\n{load_words(truck.load)}"
    )
    path = [canvas.position(point) for point, _ in groupby(chain(*legs))]
    return canvas.mark(legs[0][0], f"Truck {truck.name}", detail, path=path, colour=colour)


def _arrows(canvas: Canvas, legs: Legs, colour: Sequence[int], pixels: float) -> Iterator[Mark]:
    steps = [[math.dist(*ends) * pixels for ends in pairwise(map(canvas.flat, leg))] for leg in legs]
    shortest = min(_SHORTEST_LEG_WITH_ARROW, max(map(sum, steps)))
    for leg, lengths in zip(legs, steps, strict=True):
        if (length := sum(lengths)) and length >= shortest:
            # Past the middle, so that the arrows of a there-and-back trip do not cover each other.
            behind, at, ahead = (_along(leg, lengths, 0.58 * length + offset) for offset in (-5, 0, 5))
            (x0, y0), (x1, y1) = canvas.flat(behind), canvas.flat(ahead)
            angle = round(math.degrees(math.atan2(y1 - y0, x1 - x0)) - 90)
            yield canvas.mark(at, text="▲", colour=colour, angle=angle)


def _along(line: Sequence[Point], lengths: Sequence[float], distance: float) -> Point:
    """The point that far along a line whose steps have these lengths."""
    for (start, end), length in zip(pairwise(line), lengths, strict=True):
        if distance < length > 0:
            part = max(distance, 0) / length
            return start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])
        distance -= length
    return line[-1]


def _stop_marks(canvas: Canvas, plan: Plan, trucks: Sequence[Truck], colours: Mapping[str, Rgb]) -> dict[Point, Mark]:
    """One mark for each place, however many stops share it."""
    calls: dict[Point, list[tuple[Truck, int, Stop]]] = {}
    for truck in trucks:
        for number, stop in enumerate(truck.stops, start=1):
            calls.setdefault(plan.problem.sites[stop.customer].point, []).append((truck, number, stop))
    split_customers, marks = plan.split_customers, {}
    for point, here in calls.items():
        listed, more = here[:_MOST_STOPS_IN_TOOLTIP], len(here) - _MOST_STOPS_IN_TOOLTIP
        details = [_stop_words(plan, *call) for call in listed] + [f"And {more} more"] * (more > 0)
        truck, number, _ = here[0]
        marks[point] = canvas.mark(
            point,
            ", ".join(dict.fromkeys(stop.customer for _, _, stop in listed)),
            "\n\n".join(details),
            colour=colours[truck.name],
            text=f"{number}{'+' * (len(here) > 1)}",
            split=any(stop.customer in split_customers for _, _, stop in here),
            late=any(stop.late for _, _, stop in here),
        )
    return marks


def _stop_words(plan: Plan, truck: Truck, number: int, stop: Stop) -> str:
    site = plan.problem.sites[stop.customer]
    share = "" if stop.load == site.demand else f" (of {load_words(site.demand)})"
    return (
        f"Truck {truck.name}, stop {number}, at {clock(stop.start)}\n"
        f"Window: {window_words(site.preferred)}, {punctuality_words(stop)}\n{load_words(stop.load)}{share}"
    )


def _uncovered(canvas: Canvas, marks: Mapping[Point, Mark], pixels: float) -> dict[Point, Mark]:
    """The marks whose numbers no later mark hides."""
    places = [canvas.flat(point) for point in marks]
    return {
        point: mark
        for index, (point, mark) in enumerate(marks.items())
        if all(math.dist(places[index], later) * pixels > 1.5 * _NUMBERED_RADIUS for later in places[index + 1 :])
    }


def _draw_unserved(canvas: Canvas, plan: Plan) -> None:
    orders: dict[str, list[str]] = {}
    for order in plan.unserved:
        orders.setdefault(order.customer, []).append(f"{figure(order.quantity)} {order.zone}")
    marks = [
        canvas.mark(plan.problem.sites[name].point, name, f"Unserved: {', '.join(parts)}", text="×")
        for name, parts in orders.items()
    ]
    canvas.labels("unserved", marks, 26, get_color=rgb(LATE), pickable=True)
