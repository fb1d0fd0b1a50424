"""Tours from a planner as a result, which can be shown, written and improved like the solver's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mtjd_core.model.evaluate import delivered, evaluate, undelivered
from mtjd_core.model.plan import Plan, Tour, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.solver.problem.bounds import trucks_to_hold

BY_HAND = "by hand"
_ON_NO_ROUTE = "It is on no route. Put it on a truck, or let the solver improve the plan."


def costed(problem: Problem, tours: Sequence[Tour], reasons: Mapping[tuple[str, str], str] | None = None) -> Result:
    """What the tours do not deliver is unserved. `reasons` keeps what is known of why, by customer and zone."""
    unserved = [
        replace(order, reason=(reasons or {}).get((order.customer, order.zone), _ON_NO_ROUTE))
        for order in undelivered(problem, tours)
    ]
    return as_result(evaluate(problem, tours, unserved))


def as_result(plan: Plan) -> Result:
    """The bound on trucks counts loads alone, since the one on hours would take all the distances."""
    goods = (plan.problem.sites[name].goods.part(load) for name, load in delivered(tours_of(plan)).items())
    bound = trucks_to_hold(goods, plan.problem.load_rules) or 0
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
