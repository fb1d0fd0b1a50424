"""Public files, found under their publishers' names anywhere in one folder, and where to get each."""

import argparse
import os
import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

VARIABLE = "MTJD_PUBLIC_DATA"
CVRPLIB = "This standard instance and its solution are at CVRPLIB, http://vrp.atd-lab.inf.puc-rio.br."
_FLEETMIX = "https://github.com/ekohan/fleetmix, under src/fleetmix/benchmarking/datasets"
_HENKE = f"The instances of Henke, Speranza and Wäscher are in {_FLEETMIX}/mcvrp."
_BOGOTA = f"The orders from Bogotá are in {_FLEETMIX}/case."
_ANDORRA = "This OpenStreetMap extract is in https://github.com/graphhopper/graphhopper, under core/files."


class MissingDataError(SystemExit):
    """Ends a script with its message alone."""


class PublicData:
    def __init__(self, folder: str | Path) -> None:
        self.folder = folder

    def instance(self, name: str) -> Path:
        """Of several copies, one that has its solution beside it."""
        copies = self._find(rf"{re.escape(name)}\.(txt|vrp)", f"{name}.txt or {name}.vrp", CVRPLIB)
        return next((path for path in copies if beside(path, f"{name}.sol")), copies[0])

    def henke(self) -> list[Path]:
        """The 150 of ten customers and three products. Number 00 is the publisher's dummy."""
        return self._find(r"(2015_)?10_3_3_[123]_\((?!00)\d\d\)\.dat", "file like 2015_10_3_3_1_(01).dat", _HENKE)

    def bogota_day(self) -> Path:
        """A day of one's own in the publisher's columns, as one-day.csv, goes before the publisher's."""
        name = "synthetic_sales_2024-07-03_demand.csv"
        return (self._matching(r"one-day\.csv") or self._find(re.escape(name), name, _BOGOTA))[0]

    def bogota_days(self) -> list[Path]:
        """Likewise, ten-days.csv goes before the publisher's three."""
        pattern, name = r"synthetic_sales_[\d-]+_demand\.csv", "file like synthetic_sales_2024-07-03_demand.csv"
        return self._matching(r"ten-days\.csv")[:1] or self._find(pattern, name, _BOGOTA)

    def andorra(self) -> Path:
        return self._find(r"andorra\.osm\.pbf", "andorra.osm.pbf", _ANDORRA)[0]

    @cached_property
    def _files(self) -> list[Path]:
        return sorted(Path(root, name) for root, _, names in os.walk(self.folder, followlinks=True) for name in names)

    def _matching(self, pattern: str) -> list[Path]:
        return [path for path in self._files if re.fullmatch(pattern, path.name, re.IGNORECASE)]

    def _find(self, pattern: str, wanted: str, source: str) -> list[Path]:
        if found := self._matching(pattern):
            return found
        remedy = f"Put the files anywhere in one folder, and name it in {VARIABLE} or with a script's --data."
        raise MissingDataError(f"Found no {wanted}{f' in {self.folder}' if self.folder else ''}. {source} {remedy}")


def beside(path: Path, name: str) -> Path | None:
    """The file of this name, in any letter case, in the same folder."""
    return next((other for other in path.parent.iterdir() if other.name.lower() == name.lower()), None)


def script_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    default, meaning = os.environ.get(VARIABLE, ""), f"holds the public files, at any depth (default: ${VARIABLE})"
    parser.add_argument("--data", type=PublicData, default=default, metavar="FOLDER", help=meaning)
    return parser


def run_parts(description: str | None, *parts: Callable[[PublicData], None]) -> None:
    """The whole of a script whose parts need nothing but the data."""
    parser, by_name = script_parser(description), {part.__name__: part for part in parts}
    parser.add_argument("--parts", nargs="+", choices=by_name, default=list(by_name))
    options = parser.parse_args()
    for name in options.parts:
        by_name[name](options.data)
