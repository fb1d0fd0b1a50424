"""What all commands share. Results go to standard output, and notes to standard error."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from mtjd_core.model.errors import counted, figure
from mtjd_core.model.plan import Plan
from mtjd_core.model.problem import Problem
from mtjd_core.model.units import Units
from mtjd_core.model.words import BREAKS_CAVEAT, day_words, parted_by_mix, unserved_words
from mtjd_core.travel.plausibility import doubts

ALL_SERVED, RULE_BROKEN, BAD_INPUT, SOME_UNSERVED = range(4)
INTERRUPTED, PIPE_CLOSED = 130, 141
UNSERVED_SHOWN = 10


class Command(NamedTuple):
    name: str
    summary: str
    add_flags: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int]


def folder_argument(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="DIR", help="a plan folder, perhaps edited by hand")


def cost_words(cost: float, units: Units) -> str:
    """A bare figure has no commas, since scripts may read it."""
    return units.money(cost) if units.currency.strip() else f"{cost:.2f}"


def print_plan(plan: Plan) -> None:
    fleet = ", ".join(filter(None, [counted(len(plan.trucks), "truck"), day_words(plan)]))
    cost = cost_words(plan.cost, plan.problem.scenario.units)
    print(f"Cost {cost} with {fleet}, over a distance of {plan.distance:.2f}.")
    print(
        f"  fixed {plan.fixed_cost:.2f}, distance {plan.distance_cost:.2f}, "
        f"hours {plan.time_cost:.2f}, windows {plan.penalty_cost:.2f}"
    )
    if "break_after" in plan.problem.working_day:
        print(BREAKS_CAVEAT)
    if plan.unserved:
        print(f"{unserved_words(plan)}:")
    for order in plan.unserved[:UNSERVED_SHOWN]:
        print(f"  {order.customer}, {figure(order.quantity)} {order.zone}. {order.reason}")
    if len(plan.unserved) > UNSERVED_SHOWN:
        print("  The rest are in unserved.csv.")
    if parted := parted_by_mix(plan, "add --no-split, or put that line at the top of the scenario"):
        warn(parted)


def print_checked(plan: Plan) -> int:
    """The plan and the rules that it breaks. Returns the exit status."""
    print_plan(plan)
    if plan.broken_rules:
        print(f"{counted(len(plan.broken_rules), 'rule')} broken:", *plan.broken_rules, sep="\n  ")
        return RULE_BROKEN
    print("No rule is broken.")
    return SOME_UNSERVED if plan.unserved else ALL_SERVED


def warn_of_doubts(problem: Problem, own_depot: bool = False) -> None:
    """`own_depot` is for orders whose reader's warnings were not shown."""
    for doubt in doubts(problem, own_depot):
        warn(doubt)


def warn(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr)


def note(text: str) -> None:
    print(f"Note: {text}", file=sys.stderr)
