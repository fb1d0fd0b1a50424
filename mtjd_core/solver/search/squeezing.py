"""While a truck is being removed, the other tours may carry too much and take too long, at a price.

An unserved order costs the same however nearly it fits, so nothing leads the search towards making room for it. An
overload shrinks with every step in that direction. A tour pays more for as long as it stays overloaded, which moves
the overload on until it reaches tours with something to spare.
"""

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.scales import Scales


def allow_squeezing(annealer: Annealer, scales: Scales) -> None:
    """Days with penalties, breaks or several trips get no overtime, as their timetables and chains do not price it."""
    instance, status = annealer.search.instance, annealer.status
    status.overload_limit = parameters.SQUEEZE_LOAD * scales.mean_quantity
    status.overload_price = parameters.SQUEEZE_PRICE * scales.step_cost / scales.mean_quantity
    status.overload_rise = status.overload_fall = 1.0
    call_minutes = annealer.search.kept.trips["trip_minutes"].sum() / len(instance.customers)
    if call_minutes and not (instance.priced_timing or instance.reloads):
        status.overtime_limit = parameters.SQUEEZE_TIME * call_minutes
        status.minute_load = parameters.OVERTIME_WEIGHT * scales.mean_quantity / call_minutes


def adjust_surcharges(annealer: Annealer, effort: float) -> None:
    """After so many iterations a customer."""
    plan, surcharges = annealer.search.kept, annealer.search.surcharges
    overloads = plan.trips["overload"] + annealer.status.minute_load * plan.trips["overtime"]
    by_tour = np.bincount(plan.trips["first"], overloads, len(surcharges))
    factors = np.where(by_tour > 0, parameters.SURCHARGE_RISE, parameters.SURCHARGE_FALL)
    surcharges *= factors ** min(effort, 100)  # on a day of a few customers, more would overflow
    np.clip(surcharges, 1.0, parameters.HIGHEST_SURCHARGE, out=surcharges)
    plan.totals["overload"] = by_tour @ surcharges
