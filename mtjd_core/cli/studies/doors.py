"""`mtjd doors`."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from mtjd_core.cli.studies.shared import design_flags, study_command, study_flags
from mtjd_core.model.scenario import Scenario

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question


def _flags(command: ArgumentParser) -> None:
    study_flags(command, "the type of truck (default: the first with doors)")
    body = command.add_argument_group("the body, in metres; by default as in the truck's layout")
    for name in ("--length", "--door-width", "--min-rear"):
        body.add_argument(name, type=float, metavar="M")
    design_flags(body)
    command.add_argument("--fixed", choices=["a", "b"], default="a", help="the fixed layout beside it (default: a)")


def _question(options: Namespace, scenario: Scenario) -> "Question":
    from mtjd_core.studies.doors.question import DoorSearch
    from mtjd_core.studies.storage.folder import saved_question

    body = {name: getattr(options, name) for name in ("length", "door_width", "min_rear")}
    question = DoorSearch.of(scenario, options.truck, body, options.blocked, options.keep_order, options.fixed)
    return question.as_begun(saved_question(options.out))


COMMAND = study_command("doors", "search for the best door positions", _flags, _question)
