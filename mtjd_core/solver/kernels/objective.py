"""What the annealing minimises: cost, plus a price on each truck, each order that is unserved and each overload."""

from mtjd_core.solver.kernels.records import ALL_ZONES, Record, Routes, SearchState
from mtjd_core.solver.kernels.route.load import charged_overload, quantity_of
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def unserved_price(search: SearchState, bundle: Record) -> float:
    return float(search.status[0].unserved_price * quantity_of(bundle, ALL_ZONES) + search.absence_prices[bundle.site])


@kernel
def _value(search: SearchState, routes: Routes, cost: float, overload: float) -> float:
    value = cost + search.instance.truck_price * routes.totals[0].trucks + search.status[0].overload_price * overload
    for index in range(routes.totals[0].unserved_count):
        value += unserved_price(search, routes.unserved[index])
    return float(value)


@kernel
def work_totals(search: SearchState) -> tuple[float, int, float]:
    """The cost, the trips that are overloaded, and by how much. Their count keeps rounding errors from adding up."""
    totals = search.kept.totals[0]
    cost, trips, overload = totals.cost, totals.overloaded_trips, totals.overload
    for index in range(search.status[0].touched_count):
        new, old = search.work.trips[search.touched[index]], search.kept.trips[search.touched[index]]
        more, less = charged_overload(search, new), charged_overload(search, old)
        cost += new.cost - old.cost
        trips, overload = trips + int(more > 0) - int(less > 0), overload + more - less
    return float(cost), int(trips), float(overload) if trips else 0.0


@kernel
def fleet_cost(search: SearchState, routes: Routes) -> float:
    cost = search.instance.truck_price * routes.totals[0].trucks
    for truck_type in range(len(routes.used)):
        cost += search.instance.truck_types[truck_type].fixed_cost * routes.used[truck_type]
    return float(cost)


@kernel
def _unearned_saving(search: SearchState, routes: Routes, overloaded_trips: int) -> float:
    """A cheaper fleet counts only once the plan is legal, or the search would stay with one that is too small."""
    return max(0.0, search.status[0].legal_fleet_cost - fleet_cost(search, routes)) if overloaded_trips else 0.0


@kernel
def work_value(search: SearchState) -> float:
    """Without an unearned saving, which is known only once every order is placed. `final_value` has that too."""
    cost, _, overload = work_totals(search)
    return _value(search, search.work, cost, overload)


@kernel
def final_value(search: SearchState) -> float:
    cost, overloaded_trips, overload = work_totals(search)
    return _value(search, search.work, cost, overload) + _unearned_saving(search, search.work, overloaded_trips)


@kernel
def kept_value(search: SearchState) -> float:
    totals = search.kept.totals[0]
    value = _value(search, search.kept, totals.cost, totals.overload)
    return value + _unearned_saving(search, search.kept, totals.overloaded_trips)


@kernel
def changes_value(search: SearchState, value: float) -> bool:
    """Whether the working plan differs from this value by more than rounding."""
    return abs(final_value(search) - value) > 1e-9 * (1 + search.kept.totals[0].cost) + 1e-14 * value


@kernel
def beats_best(search: SearchState) -> bool:
    """The model's `Rank`, compiled. A difference that may be only rounding is a tie."""
    kept, best = search.kept.totals[0], search.best.totals[0]
    if kept.overloaded_trips:
        return False
    if abs(kept.unserved_quantity - best.unserved_quantity) > 1e-12 * (kept.unserved_quantity + best.unserved_quantity):
        return bool(kept.unserved_quantity < best.unserved_quantity)
    if search.instance.truck_price > 0 and kept.trucks != best.trucks:
        return bool(kept.trucks < best.trucks)
    return bool(kept.cost < best.cost - 1e-11 * abs(best.cost))
