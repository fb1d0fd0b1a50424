"""`mtjd fleet`."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from mtjd_core.cli.studies.shared import study_command, study_flags
from mtjd_core.model.scenario import Scenario

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question


def _flags(command: ArgumentParser) -> None:
    study_flags(command, "the type of truck to count (default: the first)")


def _question(options: Namespace, scenario: Scenario) -> "Question":
    from mtjd_core.studies.fleet_size.question import FleetSizing

    return FleetSizing.of(scenario, options.truck)


COMMAND = study_command("fleet", "find the smallest fleet that serves every day", _flags, _question)
