"""What the annealing minimises: cost, plus a price on each truck and on each order that is unserved."""

from mtjd_core.solver.kernels.records import ALL_ZONES, Record, Routes, SearchState
from mtjd_core.solver.kernels.route.load import quantity_of
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def unserved_price(search: SearchState, bundle: Record) -> float:
    return float(search.status[0].unserved_price * quantity_of(bundle, ALL_ZONES) + search.absence_prices[bundle.site])


@kernel
def _value(search: SearchState, routes: Routes, cost: float) -> float:
    value = cost + search.instance.truck_price * routes.totals[0].trucks
    for index in range(routes.totals[0].unserved_count):
        value += unserved_price(search, routes.unserved[index])
    return float(value)


@kernel
def work_cost(search: SearchState) -> float:
    cost = search.kept.totals[0].cost
    for index in range(search.status[0].touched_count):
        trip = search.touched[index]
        cost += search.work.trips[trip].cost - search.kept.trips[trip].cost
    return float(cost)


@kernel
def work_value(search: SearchState) -> float:
    return _value(search, search.work, work_cost(search))


@kernel
def kept_value(search: SearchState) -> float:
    return _value(search, search.kept, search.kept.totals[0].cost)


@kernel
def changes_value(search: SearchState, value: float) -> bool:
    """Whether the working plan differs from this value by more than rounding."""
    return abs(work_value(search) - value) > 1e-9 * (1 + search.kept.totals[0].cost) + 1e-14 * value


@kernel
def beats_best(search: SearchState) -> bool:
    """The model's `Rank`, compiled. A difference that may be only rounding is a tie."""
    kept, best = search.kept.totals[0], search.best.totals[0]
    if abs(kept.unserved_quantity - best.unserved_quantity) > 1e-12 * (kept.unserved_quantity + best.unserved_quantity):
        return bool(kept.unserved_quantity < best.unserved_quantity)
    if search.instance.truck_price > 0 and kept.trucks != best.trucks:
        return bool(kept.trucks < best.trucks)
    return bool(kept.cost < best.cost - 1e-11 * abs(best.cost))
