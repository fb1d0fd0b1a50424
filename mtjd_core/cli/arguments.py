"""The commands' flags."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from dataclasses import asdict
from pathlib import Path

from mtjd_core.generator import CITIES, PLACEMENTS, WINDOW_MINUTES
from mtjd_core.model.layout import PRESETS
from mtjd_core.model.orders import Point
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.zones import PAPER_MIX, Load, as_load
from mtjd_core.solver.algorithms import ALGORITHMS, VNSA


def parser() -> ArgumentParser:
    root = ArgumentParser(
        prog="mtjd",
        description="Partition and route multi-temperature trucks.",
        epilog="Exit status: 0 all is well, 1 a rule is broken, 2 bad input, 3 some orders are unserved.",
    )
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary, add_flags in (
        ("app", "open the planner in the browser", _app_flags),
        ("solve", "plan one day's orders and write a plan folder", _solve_flags),
        ("check", "cost a plan folder again and list the rules that it breaks", _check_flags),
        ("import", "print an orders file in canonical form", _reading_flags),
        ("generate", "make up orders", _generate_flags),
        ("experiments", "repeat the paper's three experiments", _experiments_flags),
    ):
        # An abbreviation that works today would break when a later release adds a flag.
        add_flags(commands.add_parser(name, help=summary, description=summary, allow_abbrev=False))
    return root


def _app_flags(command: ArgumentParser) -> None:
    command.add_argument("--port", type=_port, metavar="N", help="default: 8501, or the next that is free")
    command.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")


def _solve_flags(command: ArgumentParser) -> None:
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="the plan folder to write")
    _reading_flags(command)
    rules = command.add_argument_group("in place of the scenario's")
    rules.add_argument("--capacity", type=float, metavar="Q", help="of every type of truck")
    rules.add_argument("--layout", choices=PRESETS, help="of every type of truck")
    rules.add_argument("--split", action=BooleanOptionalAction, help="let a customer's zones ride apart")
    search = command.add_argument_group("search")
    search.add_argument("--algorithm", choices=ALGORITHMS, default=VNSA, help="default: vnsa")
    budget = search.add_mutually_exclusive_group()
    budget.add_argument("--seconds", type=float, metavar="S", help="default for vnsa: 1 s for every 20 customers")
    budget.add_argument("--iterations", type=int, metavar="N", help="gives the same plan every time")
    search.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    search.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    search.add_argument("--neighbourhoods", action="store_true", help="print how each neighbourhood fared")
    paper = command.add_argument_group("the parameters of vnsa-paper and vns-paper")
    for name, default in asdict(PaperSettings()).items():
        flag = f"--{name.replace('_', '-')}"
        paper.add_argument(flag, type=type(default), default=default, metavar="N", help=f"default: {default:g}")


def _check_flags(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="DIR", help="a plan folder, perhaps edited by hand")


def _reading_flags(command: ArgumentParser) -> None:
    command.add_argument("orders", type=Path, metavar="ORDERS", help="CSV, a workbook or a benchmark file")
    command.add_argument("--scenario", type=Path, metavar="FILE", help="the fleet and the rules, in TOML")
    reading = command.add_argument_group("reading the orders")
    reading.add_argument("--day", metavar="DATE", help="YYYY-MM-DD, where the file holds several days")
    reading.add_argument("--customers", type=int, metavar="N", help="keep only the first N")
    reading.add_argument(
        "--mix", type=_mix, default=PAPER_MIX, metavar="F,R,A", help="spreads a quantity that names no zone"
    )
    reading.add_argument("--sheet", metavar="NAME", help="of a workbook")
    reading.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1252")
    reading.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="the mark in 1,250: . or ,")
    reading.add_argument("--date-order", choices=["dmy", "mdy"], help="how to read 03/04/2026")
    reading.add_argument(
        "--column",
        type=_column,
        action="append",
        default=[],
        metavar="HEADER=FIELD",
        help="what a column holds",
    )


def _generate_flags(command: ArgumentParser) -> None:
    command.add_argument("--customers", type=int, required=True, metavar="N", help="a day")
    command.add_argument("--out", type=Path, required=True, metavar="FILE", help="the CSV file to write")
    command.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    command.add_argument("--placement", choices=PLACEMENTS, default="mixed", help="default: mixed")
    command.add_argument("--city", type=_city, help=f"LAT,LON or one of {', '.join(CITIES)} (default: x/y)")
    command.add_argument("--windows", choices=list(WINDOW_MINUTES), default="wide", help="default: wide")
    command.add_argument("--mix", type=_mix, default=PAPER_MIX, metavar="F,R,A", help="default: 0.1,0.65,0.25")
    command.add_argument(
        "--variation", type=float, default=0.5, metavar="V", help="0: all order the mix; 1: one zone each"
    )
    command.add_argument("--days", type=int, default=1, metavar="N", help="default: 1")


def _experiments_flags(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="SOLOMON", help="a folder of Solomon's 100-customer files")
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="for report.md and searches.csv")
    command.add_argument("--seconds", type=float, default=2.0, metavar="S", help="of each timed search (default: 2)")
    command.add_argument("--seeds", type=int, default=1, metavar="K", help="default: 1")
    command.add_argument("--threads", type=int, metavar="N", help="searches at a time (default: all cores)")


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def _mix(text: str) -> Load:
    try:
        return as_load(map(float, text.split(",")))
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not three shares, such as 0.1,0.65,0.25") from None


def _column(text: str) -> tuple[str, str]:
    header, equals, field = text.rpartition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not HEADER=FIELD, such as shuts_by=window_end")
    return header, field


def _city(text: str) -> str | Point:
    try:
        latitude, longitude = map(float, text.split(","))
    except ValueError:
        return text
    return latitude, longitude
