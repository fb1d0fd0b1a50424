"""Customers in an order that keeps neighbours together, so that the search finds their legs in the cache."""

from dataclasses import replace

import numpy as np

from mtjd_core.model.plan import Plan
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES
from mtjd_core.travel.legs import Floats

_GRID = 2**14


def with_neighbours_together(problem: Problem) -> Problem:
    customers = problem.orders.customers
    order = hilbert_order(np.array([customer.point for customer in customers]).reshape(-1, 2))
    return Problem(replace(problem.orders, customers=tuple(customers[index] for index in order)), problem.scenario)


def as_given(plan: Plan, problem: Problem) -> Plan:
    """The plan for the problem as it was before its customers were put in order."""
    places = {name: place for place, name in enumerate(problem.sites)}
    unserved = sorted(plan.unserved, key=lambda order: (places[order.customer], ZONES.index(order.zone)))
    return replace(plan, problem=problem, unserved=tuple(unserved))


def hilbert_order(points: Floats) -> list[int]:
    """Along Hilbert's curve, on a grid whose lines each have as many points between them."""
    x, y = (np.searchsorted(np.sort(axis), axis) * _GRID // max(1, len(axis)) for axis in points.T)
    along, half = np.zeros(len(points), np.int64), _GRID // 2
    while half:
        right, upper = (x & half) > 0, (y & half) > 0
        along += half * half * ((3 * right) ^ upper)
        x, y = (np.where(right & ~upper, _GRID - 1 - axis, axis) for axis in (x, y))
        x, y, half = np.where(upper, x, y), np.where(upper, y, x), half // 2
    return [int(index) for index in np.argsort(along, kind="stable")]
