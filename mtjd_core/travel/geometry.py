"""The lines that trucks drive."""

from itertools import chain, groupby

from mtjd_core.model.orders import Point
from mtjd_core.model.plan import Trip
from mtjd_core.model.problem import Problem


def trip_path(problem: Problem, trip: Trip) -> list[Point]:
    """From the depot through every stop and back, in the orders' own coordinates.

    It follows the roads where the problem has them, and else goes straight from stop to stop.
    """
    legs = problem.legs_through([stop.customer for stop in trip.stops])
    return list(chain(legs[0][:1], *(_after_start(leg) for leg in legs)))


def _after_start(leg: list[Point]) -> list[Point]:
    """A stop that lies on its road would else be there twice."""
    return [point for point, _ in groupby(leg)][1:] or leg[-1:]
