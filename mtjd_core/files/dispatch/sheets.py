"""A sheet to print for each truck, as one HTML file that needs nothing else."""

from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template

from mtjd_core.files.dispatch.compartments import ambient_by_stop, compartments
from mtjd_core.files.dispatch.stamp import plan_stamp
from mtjd_core.files.plan_format import rules_shown
from mtjd_core.files.plan_tables import illegal_mark, reload_start, trip_calls
from mtjd_core.model.clock import clock, hours_and_minutes
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.layout import zone_order
from mtjd_core.model.plan import Plan, Trip
from mtjd_core.model.words import BREAKS_CAVEAT, break_words, position_words, punctuality_words, window_words
from mtjd_core.model.zones import ZONES


def truck_sheets(plan: Plan) -> str:
    return _template().render(
        plan=plan,
        warning=illegal_mark(plan),
        stamp=plan_stamp(plan),
        geographic=plan.problem.orders.geographic,
        rules=rules_shown(plan),
        units=plan.problem.scenario.units,
    )


def _ready(plan: Plan, trip: Trip) -> float:
    return max((plan.problem.sites[stop.customer].ready for stop in trip.stops), default=0.0)


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined)
    environment.filters |= {
        "clock": clock,
        "duration": hours_and_minutes,
        "figure": figure,
        "place": break_words,
        "weight": lambda weight: figure(round(weight, 1) or weight),
        "punctuality": punctuality_words,
        "window": window_words,
    }
    environment.globals.update(compartments=compartments, counted=counted, position=position_words, zones=ZONES)
    environment.globals.update(ambient_by_stop=ambient_by_stop, ready=_ready, reload_start=reload_start)
    environment.globals.update(breaks_caveat=BREAKS_CAVEAT, trip_calls=trip_calls, zone_order=zone_order)
    return environment.from_string(files(__package__).joinpath("sheets.html").read_text(encoding="utf-8"))
