"""While a truck is being removed, the other tours may take too long, at a price.

An unserved order costs the same however nearly it fits, so nothing leads the search towards making time for it.
Overtime shrinks with every step in that direction. A tour pays more for as long as it has any, which moves the
overtime on until it reaches tours with time to spare. Room is never exceeded here: where compartments are tight, the
search did not get rid of such overloads again.
"""

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.route.load import charged_overload
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.scales import Scales


def allow_squeezing(annealer: Annealer, scales: Scales) -> None:
    """Not on days with penalties, breaks or several trips, whose timetables and chains do not price overtime."""
    instance, status = annealer.search.instance, annealer.status
    call_minutes = annealer.search.kept.trips["trip_minutes"].sum() / len(instance.customers)
    if call_minutes and not (instance.priced_timing or instance.reloads):
        status.overtime_limit = parameters.SQUEEZE_TIME * call_minutes
        status.minute_load = scales.mean_quantity / call_minutes
        status.overload_price = parameters.SQUEEZE_PRICE * scales.step_cost / scales.mean_quantity
        status.overload_rise = status.overload_fall = 1.0


def adjust_surcharges(annealer: Annealer, effort: float) -> None:
    """After so many iterations a customer."""
    if not annealer.status.overtime_limit:
        return
    plan, surcharges = annealer.search.kept, annealer.search.surcharges
    runs_over = plan.trips["overtime"] > 0
    factors = np.where(runs_over, parameters.SURCHARGE_RISE, parameters.SURCHARGE_FALL)
    surcharges *= factors ** min(effort, 100)  # on a day of a few customers, more would overflow
    np.clip(surcharges, 1.0, parameters.HIGHEST_SURCHARGE, out=surcharges)
    plan.totals["overload"] = sum(charged_overload(annealer.search, trip) for trip in plan.trips[runs_over])
