"""What the annealing minimises: cost, plus a price on each truck and on each order that stays out."""

from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import quantity_of
from mtjd_core.solver.kernels.records import ALL_ZONES, Record, Routes, Search


@kernel
def out_price(search: Search, bundle: Record) -> float:
    return float(search.status[0].unserved_price * quantity_of(bundle, ALL_ZONES) + search.pressure[bundle.site])


@kernel
def _value(search: Search, routes: Routes, cost: float) -> float:
    value = cost + search.instance.truck_price * routes.totals[0].trucks
    for index in range(routes.totals[0].out_count):
        value += out_price(search, routes.out[index])
    return float(value)


@kernel
def work_cost(search: Search) -> float:
    cost = search.kept.totals[0].cost
    for index in range(search.status[0].touched_count):
        tour = search.touched[index]
        cost += search.work.tours[tour].cost - search.kept.tours[tour].cost
    return float(cost)


@kernel
def work_value(search: Search) -> float:
    return _value(search, search.work, work_cost(search))


@kernel
def kept_value(search: Search) -> float:
    return _value(search, search.kept, search.kept.totals[0].cost)


@kernel
def changes_value(search: Search, value: float) -> bool:
    """Whether the working plan differs from this value by more than rounding."""
    return abs(work_value(search) - value) > 1e-9 * (1 + search.kept.totals[0].cost) + 1e-14 * value


@kernel
def beats_best(search: Search) -> bool:
    """The true order of plans: most quantity served, then fewest trucks if that is the aim, then cost."""
    kept, best = search.kept.totals[0], search.best.totals[0]
    if abs(kept.unserved - best.unserved) > 1e-12 * (kept.unserved + best.unserved):
        return bool(kept.unserved < best.unserved)
    if search.instance.truck_price > 0 and kept.trucks != best.trucks:
        return bool(kept.trucks < best.trucks)
    return bool(kept.cost < best.cost - 1e-11 * abs(best.cost))
