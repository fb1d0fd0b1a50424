"""The commands' flags."""

from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import asdict
from pathlib import Path

from mtjd_core.cli.shared.overrides import override_flags
from mtjd_core.cli.shared.reading import mix_value, reading_flags
from mtjd_core.generator import CITIES, PLACEMENTS, WINDOW_MINUTES
from mtjd_core.model.orders import Point
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.zones import PAPER_MIX
from mtjd_core.solver.algorithms import ALGORITHMS, VNSA


def app_flags(command: ArgumentParser) -> None:
    command.add_argument("--port", type=_port, metavar="N", help="default: 8501, or the next that is free")
    command.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    command.add_argument(
        "--roads", nargs="*", metavar="SOURCE", help="the only extracts or OSRM servers that visitors may choose"
    )


def solve_flags(command: ArgumentParser) -> None:
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="the plan folder to write")
    reading_flags(command)
    override_flags(command)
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


def check_flags(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="DIR", help="a plan folder, perhaps edited by hand")


def generate_flags(command: ArgumentParser) -> None:
    command.add_argument("--customers", type=int, required=True, metavar="N", help="a day")
    command.add_argument("--out", type=Path, required=True, metavar="FILE", help="the CSV file to write")
    command.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    command.add_argument("--placement", choices=PLACEMENTS, default="mixed", help="default: mixed")
    command.add_argument("--city", type=_city, help=f"LAT,LON or one of {', '.join(CITIES)} (default: x/y)")
    command.add_argument("--windows", choices=list(WINDOW_MINUTES), default="wide", help="default: wide")
    command.add_argument("--mix", type=mix_value, default=PAPER_MIX, metavar="F,R,A", help="default: 0.1,0.65,0.25")
    command.add_argument(
        "--variation", type=float, default=0.5, metavar="V", help="0: all order the mix; 1: one zone each"
    )
    command.add_argument("--days", type=int, default=1, metavar="N", help="default: 1")


def experiments_flags(command: ArgumentParser) -> None:
    command.add_argument("folder", type=Path, metavar="SOLOMON", help="a folder of Solomon's 100-customer files")
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="for report.md and searches.csv")
    command.add_argument("--seconds", type=float, default=2.0, metavar="S", help="of each timed search (default: 2)")
    command.add_argument("--seeds", type=int, default=1, metavar="K", help="default: 1")
    command.add_argument("--threads", type=int, metavar="N", help="searches at a time (default: all cores)")


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def _city(text: str) -> str | Point:
    try:
        latitude, longitude = map(float, text.split(","))
    except ValueError:
        return text
    return latitude, longitude
