"""The flags that name orders and a scenario, and reading the orders."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from mtjd_core.cli.shared.command import note, warn
from mtjd_core.files.disk import read_file
from mtjd_core.files.inputs import REMEDIES_AS_FLAGS, for_scenario
from mtjd_core.files.orders import OrderFile, OrderFileError, ReadOptions, read_order_file
from mtjd_core.files.scenario import read_scenario
from mtjd_core.model.errors import InputError
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import PAPER_MIX, Load, as_load


def reading_flags(command: ArgumentParser, several: bool = False) -> None:
    kinds = "CSV, a workbook or a benchmark file"
    command.add_argument("orders", type=Path, nargs="+" if several else None, metavar="ORDERS", help=kinds)
    command.add_argument("--scenario", type=Path, metavar="FILE", help="the fleet and the rules, in TOML")
    reading = command.add_argument_group("reading the orders")
    reading.add_argument("--places", type=Path, metavar="FILE", help="where the customers are, if ORDERS does not say")
    reading.add_argument("--day", metavar="DATE", help="YYYY-MM-DD, where the file holds several days")
    reading.add_argument("--customers", type=int, metavar="N", help="keep only the first N")
    reading.add_argument(
        "--mix", type=mix_value, default=PAPER_MIX, metavar="F,R,A", help="spreads a quantity that names no zone"
    )
    reading.add_argument("--weights", action="store_true", help="read weights even if no truck has a payload")
    reading.add_argument("--sheet", metavar="NAME", help="of a workbook")
    reading.add_argument("--skip-hidden", action="store_true", help="leave out a workbook's hidden rows and columns")
    reading.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1252")
    reading.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the mark in 1,250: . or ,")
    reading.add_argument("--date-order", choices=["dmy", "mdy"], help="how to read 03/04/2026")
    reading.add_argument(
        "--swap-coordinates", dest="swap_all", action="store_true", help="swap latitude and longitude in the whole file"
    )
    reading.add_argument(
        "--column",
        type=_column,
        action="append",
        default=[],
        metavar="HEADER=FIELD",
        help="what a column holds; columns given the same zone add up",
    )


def given_scenario(options: Namespace) -> Scenario | None:
    """That of --scenario. It is read only once, since its matrices may be large."""
    if "given_scenario" not in options:
        options.given_scenario = read_scenario(options.scenario) if options.scenario else None
    scenario: Scenario | None = options.given_scenario
    return scenario


def read_orders_file(path: Path, options: Namespace, weights: bool = False) -> OrderFile:
    """All of the file's days. Where --day chooses one, nothing is said of the others.

    `weights` is for a command that tries payloads which the scenario lacks.
    """
    settings = ("mix", "customers", "sheet", "encoding", "decimal", "date_order", "swap_all", "skip_hidden")
    places = (read_file(options.places), options.places.name) if options.places else None
    given = {name: getattr(options, name) for name in settings}
    if isinstance(options.orders, list) and not options.day:  # a study, which takes every day
        from mtjd_core.model.day_limit import require_few_days

        given["check_days"] = require_few_days
    data, reading = read_file(path), ReadOptions(columns=dict(options.column), places=places, **given)
    reading = for_scenario(reading, given_scenario(options), weights or options.weights)
    try:
        order_file = read_order_file(data, path.name, reading)
    except OrderFileError as error:
        lines = [str(error)]
        for ambiguity in error.ambiguities:
            flag = f"--{ambiguity.option.replace('_', '-')}"
            lines += [f"Add {flag} '{answer}' for: {meaning}" for answer, meaning in ambiguity.answers.items()]
        lines += [text for option, text in REMEDIES_AS_FLAGS.items() if option in error.remedies]
        raise InputError("\n".join(lines)) from None
    told = order_file.only(options.day) if options.day in order_file.days else order_file
    for text in told.notes:
        note(text)
    for warning in told.warnings:
        warn(warning)
    for option in told.remedies:
        note(REMEDIES_AS_FLAGS[option])
    return order_file


def mix_value(text: str) -> Load:
    try:
        return as_load(map(float, text.split(",")))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not three shares, such as 0.1,0.65,0.25") from None


def _column(text: str) -> tuple[str, str]:
    header, equals, field = text.rpartition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not HEADER=FIELD, such as shuts_by=window_end")
    return header, field
