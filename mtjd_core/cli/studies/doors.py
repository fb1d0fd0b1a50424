"""`mtjd doors`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING

from mtjd_core.cli.studies.shared import study_command, study_flags
from mtjd_core.model.layout import Span
from mtjd_core.model.scenario import Scenario

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question


def _flags(command: ArgumentParser) -> None:
    study_flags(command, "the type of truck (default: the first with doors)")
    body = command.add_argument_group("the body, in metres; by default as in the truck's layout")
    for name in ("--length", "--door-width", "--min-rear"):
        body.add_argument(name, type=float, metavar="M")
    body.add_argument(
        "--blocked", type=_stretch, action="append", default=[], metavar="FROM-TO", help="where no door can go"
    )
    command.add_argument("--keep-order", action="store_true", help="do not search the order of zones")
    command.add_argument("--fixed", choices=["a", "b"], default="a", help="the fixed layout beside it (default: a)")


def _question(options: Namespace, scenario: Scenario) -> "Question":
    from mtjd_core.studies.doors.question import DoorSearch
    from mtjd_core.studies.storage.folder import saved_question

    body = {name: getattr(options, name) for name in ("length", "door_width", "min_rear")}
    question = DoorSearch.of(scenario, options.truck, body, options.blocked, options.keep_order, options.fixed)
    return question.as_begun(saved_question(options.out))


def _stretch(text: str) -> Span:
    try:
        start, end = map(float, text.replace(",", "-").split("-"))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a stretch in metres, such as 4.5-5.7") from None
    return start, end


COMMAND = study_command("doors", "search for the best door positions", _flags, _question)
