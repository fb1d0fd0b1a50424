"""How loads, windows and layouts are put in words, for labels and tooltips."""

import math

from mtjd_core.model.clock import clock
from mtjd_core.model.errors import figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, Layout, Ranges, Span
from mtjd_core.model.plan import Stop
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load


def load_words(load: Load) -> str:
    parts = [f"{figure(quantity)} {zone}" for zone, quantity in zip(ZONES, load, strict=True) if quantity]
    return ", ".join(parts) or "nothing"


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
        return f"doors at {figure(layout.doors[0])} and {figure(layout.doors[1])} m"
    return "own ranges" if isinstance(layout, Ranges) else f"layout {layout}"


def scenario_words(scenario: Scenario) -> str:
    """The settings that shape a plan most, in one line."""
    trucks = [f"{t.name} of {figure(t.capacity)}, {layout_words(t.layout)}" for t in scenario.fleet]
    windows = scenario.windows
    tolerance = f"up to {figure(windows.early_tolerance)} min early and {figure(windows.late_tolerance)} late"
    timing = {
        "ignore": "windows ignored",
        "paper": "no waiting",
        "mixed": tolerance if windows.early_tolerance or windows.late_tolerance else "hard windows",
    }
    roads = ["on real roads"] if scenario.travel.roads else []
    return " · ".join([*trucks, f"splitting {'on' if scenario.split else 'off'}", timing[windows.mode], *roads])
