"""Which version of the plan folder a plan needs, and which of its tables."""

from collections.abc import Iterable

from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.scenario import Scenario

FORMATS = (1, 2)
TRIPS_FILE, BREAKS_FILE = "trips.csv", "breaks.csv"
TABLE_OF_RULE = {"trips": TRIPS_FILE, "break_after": BREAKS_FILE}


def rules_shown(plan: Plan) -> tuple[str, ...]:
    """The working day's rules that a plan's files show. With none, they are of format 1."""
    rules = plan.problem.working_day
    return ("trips", *rules) if "trips" not in rules and _has_trips(plan.problem.scenario, plan.trucks) else rules


def table_names(scenario: Scenario, trucks: Iterable[Truck] = ()) -> list[str]:
    trips, breaks = _has_trips(scenario, trucks), any(truck.break_rule for truck in scenario.fleet)
    return ["plan.csv", "trucks.csv", *[TRIPS_FILE] * trips, *[BREAKS_FILE] * breaks, "unserved.csv"]


def optional_tables(summary: object) -> list[str]:
    """Those that the plan with this summary.json was written with."""
    rules = summary.get("working_day") if isinstance(summary, dict) else None
    return [name for rule, name in TABLE_OF_RULE.items() if isinstance(rules, list) and rule in rules]


def _has_trips(scenario: Scenario, trucks: Iterable[Truck]) -> bool:
    """A plan made by hand can have more trips than the fleet allows."""
    return any(kind.trips > 1 for kind in scenario.fleet) or any(len(truck.trips) > 1 for truck in trucks)
