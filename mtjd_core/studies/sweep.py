"""The settings that a study can step through."""

from dataclasses import replace

from mtjd_core.model.errors import InputError, counted, figure, require_choice, require_number, require_positive
from mtjd_core.model.orders import Orders
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.windows import Windows
from mtjd_core.model.zones import as_load

PENALTY, TOLERANCE, CAPACITY, TRUCKS, GROWTH = "penalty", "tolerance", "capacity", "trucks", "growth"
SWEEPS = {
    PENALTY: "Penalty level, times the present rates",
    TOLERANCE: "Window tolerance, minutes early or late",
    CAPACITY: "Truck capacity",
    TRUCKS: "Number of trucks",
    GROWTH: "Demand growth, percent",
}


def require_level(sweep: str, level: float) -> None:
    require_choice("sweep", sweep, SWEEPS)
    require_number(f"A level of {sweep}", level, low=-99 if sweep == GROWTH else 0)
    if sweep == CAPACITY:
        require_positive("A capacity", level)
    if sweep == TRUCKS and level != int(level):
        raise InputError(f"A number of trucks must be whole, not {level}.")


def require_effect(sweep: str, windows: Windows) -> None:
    if sweep in (PENALTY, TOLERANCE) and windows.mode == "ignore":
        raise InputError(f"Time windows are ignored, so every {sweep} would give the same plans.")
    if sweep == PENALTY and windows.mode != "paper" and not (windows.early_rate or windows.late_rate):
        raise InputError("The early and late rates are both 0, so there is no penalty to multiply. Set one first.")


def level_words(sweep: str, level: float) -> str:
    return {
        PENALTY: f"penalties ×{figure(level)}",
        TOLERANCE: f"tolerance {figure(level)} min",
        CAPACITY: f"capacity {figure(level)}",
        TRUCKS: counted(int(level), "truck"),
        GROWTH: f"demand {level:+g}%" if level else "present demand",
    }[sweep]


def present_level(sweep: str, scenario: Scenario, truck_name: str | None) -> float:
    """The level that comes nearest to leaving the scenario as it is."""
    truck = next(truck for truck in scenario.fleet if truck_name in (None, truck.name))
    count = 1e9 if truck.count is None else truck.count
    levels = {PENALTY: 1, TOLERANCE: scenario.windows.late_tolerance, CAPACITY: truck.capacity, TRUCKS: count}
    return levels.get(sweep, 0)


def swept_windows(windows: Windows, sweep: str | None, level: float) -> Windows:
    if sweep == TOLERANCE:
        return replace(windows, early_tolerance=level, late_tolerance=level)
    if sweep == PENALTY:
        early, late, reject = (level * rate for rate in (windows.early_rate, windows.late_rate, windows.reject_rate))
        return replace(windows, early_rate=early, late_rate=late, reject_rate=reject)
    return windows


def grown(orders: Orders, percent: float) -> Orders:
    """Every order grows alike. The customers stay the same."""
    if not percent:
        return orders
    customers = (
        replace(customer, demand=as_load(float(f"{q * (1 + percent / 100):.10g}") for q in customer.demand))
        for customer in orders.customers
    )
    return replace(orders, customers=tuple(customers))
