"""The commands for studies, and their flags."""

import tomllib
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from mtjd_core.cli.shared.command import Command
from mtjd_core.cli.shared.reading import reading_flags
from mtjd_core.model.layout import Span
from mtjd_core.studies.sweep import SWEEPS

_SPLITS = {"on": True, "off": False}


def _study_flags(command: ArgumentParser, truck_help: str) -> None:
    command.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="the study folder to write or go on with"
    )
    reading_flags(command, several=True)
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


def _compare_flags(command: ArgumentParser) -> None:
    _study_flags(command, "the one type of truck to change (default: all)")
    variants = command.add_argument_group("variants")
    variants.add_argument("--layouts", type=_words, metavar="a,b,c", help="presets, and own (default: a to f and own)")
    variants.add_argument(
        "--named",
        type=_named_layout,
        action="append",
        default=[],
        metavar="NAME=LAYOUT",
        help="one more, as in a scenario: 'long={ length = 9, doors = [0, 3] }'",
    )
    variants.add_argument("--splits", type=_splits, metavar="on,off", help="default: as the scenario says")
    variants.add_argument("--sweep", type=_sweep, metavar="SETTING=1,2", help=f"one of {', '.join(SWEEPS)}")
    variants.add_argument("--baseline", metavar="VARIANT", help="a variant's name (default: your own layout)")


def _doors_flags(command: ArgumentParser) -> None:
    _study_flags(command, "the type of truck (default: the first with doors)")
    body = command.add_argument_group("the body, in metres; by default as in the truck's layout")
    for name in ("--length", "--door-width", "--min-rear"):
        body.add_argument(name, type=float, metavar="M")
    body.add_argument(
        "--blocked", type=_stretch, action="append", default=[], metavar="FROM-TO", help="where no door can go"
    )
    command.add_argument("--keep-order", action="store_true", help="do not search the order of zones")
    command.add_argument("--fixed", choices=["a", "b"], default="a", help="the fixed layout beside it (default: a)")


def _fleet_flags(command: ArgumentParser) -> None:
    _study_flags(command, "the type of truck to count (default: the first)")


def _words(text: str) -> list[str]:
    return [word.strip().lower() for word in text.split(",") if word.strip()]


def _splits(text: str) -> list[bool]:
    if not set(_words(text)) <= _SPLITS.keys():
        raise ArgumentTypeError(f"{text!r} is not on, off or on,off")
    return [_SPLITS[word] for word in _words(text)]


def _sweep(text: str) -> tuple[str, list[float]]:
    setting, _, levels = text.partition("=")
    try:
        return setting.strip(), [float(level.rstrip("%")) for level in levels.split(",")]
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a setting and its levels, such as growth=0,10,20") from None


def _named_layout(text: str) -> tuple[str, Any]:
    name, _, layout = text.partition("=")
    try:
        return name.strip(), tomllib.loads(f"layout = {layout}")["layout"]
    except ValueError:
        example = "even={ frozen = [0.2, 0.4], refrigerated = [0.2, 0.4], ambient = [0.2, 0.4] }"
        raise ArgumentTypeError(f"{text!r} is not a name and a layout, such as {example}") from None


def _stretch(text: str) -> Span:
    try:
        start, end = map(float, text.replace(",", "-").split("-"))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a stretch in metres, such as 4.5-5.7") from None
    return start, end


def _run(options: Namespace) -> int:
    from mtjd_core.cli.studying import run_study

    return run_study(options)


COMMANDS = (
    Command("compare", "compare layouts over one day or many, and write a study folder", _compare_flags, _run),
    Command("doors", "search for the best door positions, and write a study folder", _doors_flags, _run),
    Command("fleet", "find the smallest fleet that serves every day, and write a study folder", _fleet_flags, _run),
)
