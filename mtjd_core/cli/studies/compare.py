"""`mtjd compare`."""

import tomllib
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING, Any

from mtjd_core.cli.studies.shared import study_command, study_flags
from mtjd_core.model.errors import InputError
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.sweep import OFF_AND_ON, PAYLOAD, SHARED_ROOM, SWEEPS

if TYPE_CHECKING:
    from mtjd_core.studies.study import Question

_SPLITS = {"on": True, "off": False}


class _Sweep(Action):
    """A sweep of payloads needs the orders' weights, even if the scenario has no payload."""

    def __call__(self, parser: ArgumentParser, options: Namespace, values: Any, flag: str | None = None) -> None:
        options.sweep, options.weights = values, options.weights or values[0] == PAYLOAD


def _flags(command: ArgumentParser) -> None:
    study_flags(command, "the one type of truck to change (default: all)")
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
    variants.add_argument(
        "--sweep", type=_sweep, action=_Sweep, metavar="SETTING=1,2", help=f"one of {', '.join(SWEEPS)} (=off,on)"
    )
    variants.add_argument("--reload", type=float, metavar="MIN", help="between trips, for --sweep trips=1,2")
    variants.add_argument("--baseline", metavar="VARIANT", help="a variant's name (default: your own layout)")


def _question(options: Namespace, scenario: Scenario) -> "Question":
    from mtjd_core.studies.comparison.question import Comparison, default_layouts, named_layouts
    from mtjd_core.studies.storage.codec import read_layout_data
    from mtjd_core.studies.storage.folder import saved_question

    if (letters := options.layouts) is None:
        letters = default_layouts(scenario, options.truck, saved_question(options.out))
    layouts = named_layouts(letters)
    for name, data in options.named:
        if name in layouts:
            raise InputError(f"Two layouts are named {name!r}. Give each its own name.")
        try:
            layouts[name] = read_layout_data(data)
        except (TypeError, InputError) as error:
            cause = error if isinstance(error, InputError) else "Give the zones' ranges, or length and doors."
            raise InputError(f"The layout {name!r} cannot be used. {cause}") from None
    splits = [scenario.split] if options.splits is None else options.splits
    sweep, levels = options.sweep or (None, ())
    return Comparison.of(layouts, splits, sweep, levels, options.truck, options.reload)


def _words(text: str) -> list[str]:
    return [word.strip().lower() for word in text.split(",") if word.strip()]


def _splits(text: str) -> list[bool]:
    if not set(_words(text)) <= _SPLITS.keys():
        raise ArgumentTypeError(f"{text!r} is not on, off or on,off")
    return [_SPLITS[word] for word in _words(text)]


def _sweep(text: str) -> tuple[str, list[float]]:
    setting, _, levels = text.partition("=")
    try:
        words = [level.strip().lower() for level in levels.split(",")]
        switch = OFF_AND_ON if setting.strip() == SHARED_ROOM else {}
        return setting.strip(), [float(switch.get(word, word.rstrip("%"))) for word in words]
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a setting and its levels, such as growth=0,10,20") from None


def _named_layout(text: str) -> tuple[str, Any]:
    name, _, layout = text.partition("=")
    try:
        return name.strip(), tomllib.loads(f"layout = {layout}")["layout"]
    except ValueError:
        example = "even={ frozen = [0.2, 0.4], refrigerated = [0.2, 0.4], ambient = [0.2, 0.4] }"
        raise ArgumentTypeError(f"{text!r} is not a name and a layout, such as {example}") from None


COMMAND = study_command("compare", "compare layouts over one day or many", _flags, _question)
