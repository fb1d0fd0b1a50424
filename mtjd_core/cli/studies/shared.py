"""The flags that every study has. Its code is imported only when it runs, so that other commands start quickly."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ArgumentGroup
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from mtjd_core.cli.shared.command import Command
from mtjd_core.cli.shared.reading import reading_flags
from mtjd_core.model.layout import Span
from mtjd_core.model.scenario import Scenario

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question


def study_command(
    name: str,
    summary: str,
    flags: Callable[[ArgumentParser], None],
    question: Callable[[Namespace, Scenario], "Question"],
) -> Command:
    def run(options: Namespace) -> int:
        from mtjd_core.cli.studies.running import run_study

        return run_study(options, question)

    return Command(name, f"{summary}, and write a study folder", flags, run)


def study_flags(command: ArgumentParser, truck_help: str | None = None) -> None:
    command.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="the study folder to write or go on with"
    )
    reading_flags(command, several=True)
    if truck_help:
        command.add_argument("--truck", metavar="NAME", help=truck_help)
    command.add_argument("--days-a-year", type=float, default=250, metavar="N", help="default: 250")
    search = command.add_argument_group("searches")
    search.add_argument("--seeds", type=int, metavar="K", help="default: 3, or 2 from four days on")
    length = search.add_mutually_exclusive_group()
    length.add_argument("--seconds", type=float, metavar="S", help="of each search (default: by the study's size)")
    length.add_argument("--iterations", type=int, metavar="N", help="gives the same study every time")
    place = search.add_mutually_exclusive_group()
    place.add_argument("--cores", "--threads", type=int, metavar="N", help="searches at a time (default: all cores)")
    place.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask scheduler, to run them there")


def design_flags(group: _ArgumentGroup) -> None:
    group.add_argument(
        "--blocked", type=_stretch, action="append", default=[], metavar="FROM-TO", help="where no door can go"
    )
    group.add_argument("--keep-order", action="store_true", help="do not search the order of zones")


def _stretch(text: str) -> Span:
    try:
        start, end = map(float, text.replace(",", "-").split("-"))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a stretch in metres, such as 4.5-5.7") from None
    return start, end
