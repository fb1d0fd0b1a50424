"""`mtjd buy`."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from mtjd_core.cli.studies.shared import design_flags, study_command, study_flags
from mtjd_core.model.scenario import Scenario

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question


def _flags(command: ArgumentParser) -> None:
    study_flags(command)
    doors = command.add_argument_group("doors")
    doors.add_argument(
        "--doors", action="append", default=[], metavar="NAME", help="choose this type's doors too; repeat it for more"
    )
    design_flags(doors)


def _question(options: Namespace, scenario: Scenario) -> "Question":
    from mtjd_core.studies.purchase.question import Purchase

    return Purchase.of(scenario, options.days_a_year, options.doors, options.blocked, options.keep_order)


COMMAND = study_command("buy", "find how many trucks of each type to own, and what to hire", _flags, _question)
