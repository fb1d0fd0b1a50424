"""How loads, windows and layouts are put in words, for labels and tooltips."""

import math
from collections.abc import Collection

from mtjd_core.model.clock import clock
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, Layout, Ranges, Span
from mtjd_core.model.plan import Plan, Stop
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load

_TYPES_NAMED = 4
_CUSTOMERS_NAMED = 3


def load_words(load: Load) -> str:
    parts = [f"{figure(quantity)} {zone}" for zone, quantity in zip(ZONES, load, strict=True) if quantity]
    return ", ".join(parts) or "nothing"


def unserved_words(plan: Plan) -> str:
    customers, orders = counted(len(plan.unserved_customers), "customer"), counted(len(plan.unserved), "order")
    return f"{orders} unserved, {figure(plan.unserved_quantity)} in all, at {customers}"


def parted_by_mix(plan: Plan, where: str) -> str | None:
    """A warning where the plan treats as three orders what the file gave as one quantity.

    `where` tells how to switch splitting off, in the terminal or in the app.
    """
    if not (spread := plan.problem.orders.spread_by_mix) or not plan.problem.scenario.split:
        return None
    served = {stop.customer for truck in plan.trucks for stop in truck.stops}
    partly = spread & plan.unserved_customers & served
    split = spread & plan.split_customers - partly
    done = [f"{verb} {_customer_words(ids)}" for verb, ids in (("splits", split), ("partly serves", partly)) if ids]
    if not done:
        return None
    return (
        f"This plan {' and '.join(done)}, whose quantity named no zone: only the mix put it into several. "
        f"If each quantity must arrive whole, set split = false: {where}."
    )


def _customer_words(ids: Collection[str]) -> str:
    named = ", ".join(sorted(ids)[:_CUSTOMERS_NAMED]) + ", …" * (len(ids) > _CUSTOMERS_NAMED)
    return f"{counted(len(ids), 'customer')} ({named})"


def window_words(window: Span) -> str:
    opens, closes = window
    if closes == math.inf:
        return f"from {clock(opens)}" if opens else "any time"
    return f"{clock(opens)}–{clock(closes)}" if opens else f"by {clock(closes)}"


def punctuality_words(stop: Stop) -> str:
    if not (stop.late or stop.early):
        return "on time"
    minutes = stop.late or stop.early
    return f"{'under 1' if minutes < 1 else round(minutes)} min {'late' if stop.late else 'early'}"


def position_words(truck: TruckType, share: float) -> str:
    """A distance along the body, in the unit in which its bulkheads are set."""
    if isinstance(truck.layout, Doors):
        return f"{share * truck.layout.length:.2f} m"
    return f"slot {round(share * truck.slots)}" if truck.slots else f"{figure(round(100 * share, 1))}%"


def layout_words(layout: Layout) -> str:
    if isinstance(layout, Doors):
        return f"{'doors' if len(layout.doors) > 1 else 'one side door'} at {' and '.join(map(figure, layout.doors))} m"
    return "own ranges" if isinstance(layout, Ranges) else f"layout {layout}"


def scenario_words(scenario: Scenario) -> str:
    """The settings that shape a plan most, in one line."""
    trucks = [f"{t.name} of {figure(t.capacity)}, {layout_words(t.layout)}" for t in scenario.fleet]
    if len(trucks) > _TYPES_NAMED:
        trucks = [f"{len(trucks):,} types of truck"]
    windows = scenario.windows
    tolerance = f"up to {figure(windows.early_tolerance)} min early and {figure(windows.late_tolerance)} late"
    timing = {
        "ignore": "windows ignored",
        "paper": "no waiting",
        "mixed": tolerance if windows.early_tolerance or windows.late_tolerance else "hard windows",
    }
    roads = ["on real roads"] if scenario.travel.roads else []
    return " · ".join([*trucks, f"splitting {'on' if scenario.split else 'off'}", timing[windows.mode], *roads])
