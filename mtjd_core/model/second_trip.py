"""Whether trucks come home so early that a second trip might save some. Only a search can tell for sure."""

import math
from collections.abc import Sequence
from itertools import accumulate, permutations
from typing import NamedTuple

from mtjd_core.model.clock import hours_and_minutes
from mtjd_core.model.errors import figure
from mtjd_core.model.evaluate import QUANTITY_TOLERANCE
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Plan, Stop, Truck
from mtjd_core.model.problem import Problem

# Minutes, assumed where a type of truck gives none.
USUAL_RELOAD, USUAL_LONGEST_DAY = 30, 600
_TRUCKS_TRIED = 12


class _Errand(NamedTuple):
    """When a trip for one stop alone could run. No trip with more stops has more leeway."""

    back_from: float
    back_by: float
    leaves_from: float
    leaves_by: float
    quantity: float


def second_trip_hint(plan: Plan, where: str) -> str | None:
    """A pointer where one truck has the time for another's work, and the windows do not plainly forbid it.

    `where` tells how to allow trips, in the terminal or in the app.
    """
    problem = plan.problem
    if plan.broken_rules or problem.scenario.windows.mode == "paper" or "trips" in problem.working_day:
        return None
    pairs = permutations(sorted(plan.trucks, key=_minutes_out)[:_TRUCKS_TRIED], 2)
    errands: list[_Errand] = []
    for first, second in (pair for pair in pairs if _could_replace(problem, *pair)):
        errands = errands or sorted(_errand(problem, stop) for truck in plan.trucks for stop in truck.stops)
        reload = _reload(problem.truck_types[first.truck_type])
        if _windows_allow(errands, first, second, reload):
            return (
                f"A second trip might save trucks: trucks {first.name} and {second.name} are out for only "
                f"{hours_and_minutes(_minutes_out(first))} and {hours_and_minutes(_minutes_out(second))}, which would "
                f"fit in one day with {figure(reload)} min to reload. To find out, {where}."
            )
    return None


def _could_replace(problem: Problem, first: Truck, second: Truck) -> bool:
    """Whether that is worth something, and the first can carry the second's load and is not out too long."""
    kind = problem.truck_types[first.truck_type]
    day = _minutes_out(first) + _reload(kind) + _minutes_out(second)
    if rule := kind.break_rule:
        work = day - sum(rest.end - rest.start for rest in (*first.breaks, *second.breaks))
        day = work + (math.ceil(work / rule.after) - 1) * rule.minutes
    return (
        (second.fixed_cost > 0 or problem.scenario.trucks_first)
        and day <= (kind.max_duration or USUAL_LONGEST_DAY)
        and problem.load_rules.holds(kind.name, second.load, second.trips[0].weight)
        and all(problem.sites[stop.customer].goods.admits(kind.name) for stop in second.stops)
    )


def _windows_allow(errands: Sequence[_Errand], first: Truck, second: Truck, reload: float) -> bool:
    """Whether one truckload can go out before some reload and another after it, if the day's stops are dealt anew."""
    first_load, second_load = (sum(truck.load) - QUANTITY_TOLERANCE for truck in (first, second))
    delivered = zip(errands, accumulate(errand.quantity for errand in errands), strict=True)
    back = next((errand.back_from for errand, quantity in delivered if quantity >= first_load), math.inf)
    back = max(back, min(errand.leaves_from for errand in errands) + _minutes_out(first))
    later = sum(errand.quantity for errand in errands if errand.leaves_by >= back + reload)
    only_before = sum(e.quantity for e in errands if e.back_from <= back and e.leaves_by < back + reload)
    is_in_time = back + reload + _minutes_out(second) <= max(errand.back_by for errand in errands)
    return is_in_time and later >= second_load and only_before + later >= first_load + second_load


def _errand(problem: Problem, stop: Stop) -> _Errand:
    site, (opens, closes) = problem.sites[stop.customer], problem.sites[DEPOT_ID].outer
    there, home = problem.duration(DEPOT_ID, site.id), problem.duration(site.id, DEPOT_ID)
    there, home = (minutes if minutes < math.inf else 0.0 for minutes in (there, home))  # no direct road
    leaves_from, leaves_by = max(opens, site.ready, site.outer[0] - there), site.outer[1] - there
    out = there + site.service + home
    return _Errand(leaves_from + out, min(closes, leaves_by + out), leaves_from, leaves_by, sum(stop.load))


def _minutes_out(truck: Truck) -> float:
    return truck.returns - truck.leaves


def _reload(kind: TruckType) -> float:
    return kind.reload or USUAL_RELOAD
