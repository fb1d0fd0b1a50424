"""A sheet to print for each truck, as one HTML file that needs nothing else."""

from functools import cache
from importlib.resources import files

from jinja2 import Environment, StrictUndefined, Template

from mtjd_core.files.dispatch.compartments import compartments
from mtjd_core.files.dispatch.stamp import plan_stamp
from mtjd_core.files.plan_tables import illegal_mark
from mtjd_core.model.clock import clock, hours_and_minutes
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.plan import Plan
from mtjd_core.model.words import position_words, punctuality_words, window_words
from mtjd_core.model.zones import ZONES


def truck_sheets(plan: Plan) -> str:
    geographic = plan.problem.orders.geographic
    return _template().render(plan=plan, warning=illegal_mark(plan), stamp=plan_stamp(plan), geographic=geographic)


@cache
def _template() -> Template:
    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined)
    environment.filters |= {
        "clock": clock,
        "duration": hours_and_minutes,
        "figure": figure,
        "punctuality": punctuality_words,
        "window": window_words,
    }
    environment.globals.update(compartments=compartments, counted=counted, position=position_words, zones=ZONES)
    return environment.from_string(files(__package__).joinpath("sheets.html").read_text(encoding="utf-8"))
