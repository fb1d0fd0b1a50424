"""Tours from a planner as a result, which can be shown, written and improved like the solver's."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from mtjd_core.model.evaluate import QUANTITY_TOLERANCE, evaluate
from mtjd_core.model.plan import Drop, Plan, Stop, Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.model.zones import NO_LOAD, ZONES, Load, total_load
from mtjd_core.solver.problem.bounds import trucks_to_hold

BY_HAND = "by hand"
_ON_NO_ROUTE = "It is on no route. Put it on a truck, or let the solver improve the plan."


def costed(problem: Problem, tours: Sequence[Tour], reasons: Mapping[tuple[str, str], str] | None = None) -> Result:
    """What the tours do not deliver is unserved. `reasons` keeps what is known of why, by customer and zone."""
    return as_result(evaluate(problem, tours, list(_undelivered(problem, tours, reasons or {}))))


def as_result(plan: Plan) -> Result:
    """The bound on trucks counts room alone, since the one on hours would take all the distances."""
    loads = _delivered(stop for truck in plan.trucks for stop in truck.stops).values()
    bound = trucks_to_hold(loads, plan.problem.scenario.fleet, plan.problem.bodies) or 0
    return Result(
        plan,
        bound,
        BY_HAND,
        seed=0,
        seconds=0.0,
        iterations=0,
        stopped=False,
        history=(),
        neighbourhoods=(),
        proof=None,
    )


def _delivered(drops: Iterable[Drop | Stop]) -> dict[str, Load]:
    loads: dict[str, Load] = defaultdict(lambda: NO_LOAD)
    for drop in drops:
        loads[drop.customer] = total_load([loads[drop.customer], drop.load])
    return loads


def _undelivered(problem: Problem, tours: Sequence[Tour], reasons: Mapping[tuple[str, str], str]) -> Iterator[Unserved]:
    delivered = _delivered(drop for tour in tours for drop in tour.drops)
    for site in problem.sites.values():
        for zone, ordered, brought in zip(ZONES, site.demand, delivered[site.id], strict=True):
            if ordered - brought > (QUANTITY_TOLERANCE if brought else 0):
                left = round(ordered - brought, 10) if brought else ordered
                yield Unserved(site.id, zone, left, reasons.get((site.id, zone), _ON_NO_ROUTE))
