"""Paths and small builders that many tests share."""

import csv
import io
from pathlib import Path

import pytest

from mtjd_core import Customer, Depot, Orders, Scenario, TruckType, read_orders, read_scenario
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.problem import Problem

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
RULES = CASES / "rules"
SOLOMON = """\
TINY

VEHICLE
NUMBER     CAPACITY
  3         50

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0       500          0
    1      3         4         20          0       100         10
    2      6         8         20          0       100         10
    3      0        90         20          0       200         10
"""


def shared(*parts):
    """A file of the reference material that may lie beside the checkout."""
    path = ROOT.parent.joinpath("shared", *parts)
    if not path.exists():
        pytest.skip(f"needs {'/'.join(parts)}, which is not part of the project")
    return path


def rule_case(name):
    return read_orders(RULES / f"{name}.csv"), read_scenario(RULES / f"{name}.toml")


def rows_of(source):
    text = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    return list(csv.DictReader(io.StringIO(text, newline="")))


def truck(**changes):
    return TruckType(**{"name": "reefer", "capacity": 12, "layout": "f", "fixed_cost": 100} | changes)


def shop(name, x, quantity=1, start=None, end=None, service=None):
    """On the x axis, where a unit of distance takes a minute. A single quantity is refrigerated."""
    return Customer(name, (x, 0), quantity if isinstance(quantity, tuple) else (0, quantity, 0), start, end, service)


def problem_of(*customers, fleet=None, hours=(None, None), **rules):
    return Problem(Orders(customers, Depot((0, 0), *hours)), Scenario(fleet or [truck()], **rules))


def tour_of(problem, *names, name="1", **written):
    """A tour that brings each of these customers all of its orders."""
    drops = tuple(Drop(customer, problem.sites[customer].demand) for customer in names)
    return Tour(name, problem.scenario.fleet[0].name, drops, **written)
