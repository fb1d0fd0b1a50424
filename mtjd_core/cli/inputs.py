"""The flags that name orders and a scenario, and reading the orders."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from mtjd_core.cli.command import note
from mtjd_core.files.disk import read_file
from mtjd_core.files.orders import OrderFile, OrderFileError, ReadOptions, read_order_file
from mtjd_core.model.errors import InputError
from mtjd_core.model.zones import PAPER_MIX, Load, as_load


def reading_flags(command: ArgumentParser, several: bool = False) -> None:
    kinds = "CSV, a workbook or a benchmark file"
    command.add_argument("orders", type=Path, nargs="+" if several else None, metavar="ORDERS", help=kinds)
    command.add_argument("--scenario", type=Path, metavar="FILE", help="the fleet and the rules, in TOML")
    reading = command.add_argument_group("reading the orders")
    reading.add_argument("--day", metavar="DATE", help="YYYY-MM-DD, where the file holds several days")
    reading.add_argument("--customers", type=int, metavar="N", help="keep only the first N")
    reading.add_argument(
        "--mix", type=mix_value, default=PAPER_MIX, metavar="F,R,A", help="spreads a quantity that names no zone"
    )
    reading.add_argument("--sheet", metavar="NAME", help="of a workbook")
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
        help="what a column holds",
    )


def read_orders_file(path: Path, options: Namespace) -> OrderFile:
    settings = ("mix", "customers", "sheet", "encoding", "decimal", "date_order", "swap_all")
    reading = ReadOptions(columns=dict(options.column), **{name: getattr(options, name) for name in settings})
    try:
        order_file = read_order_file(read_file(path), path.name, reading)
    except OrderFileError as error:
        lines = [str(error)]
        for question in error.questions:
            flag = f"--{question.option.replace('_', '-')}"
            lines += [f"Add {flag} '{answer}' for: {meaning}" for answer, meaning in question.answers.items()]
        raise InputError("\n".join(lines)) from None
    for text in order_file.notes:
        note(text)
    for warning in order_file.warnings:
        warn(warning)
    return order_file


def warn(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr)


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
