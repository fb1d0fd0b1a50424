"""The cases of the public sets, each with the scenario that its published costs assume, and those of a folder."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from vrplib import read_solution  # type: ignore[import-untyped]

from benchmarks.public_data import CVRPLIB, MissingDataError, PublicData, beside
from mtjd_core import Depot, Orders, Ranges, Scenario, Travel, TruckType, read_orders, read_scenario
from mtjd_core.files.orders import ReadOptions, read_order_file
from mtjd_core.model.zones import Load

_FAMILIES = {"C1": 9, "C2": 8, "R1": 12, "R2": 11, "RC1": 8, "RC2": 8}
SOLOMON = tuple(f"{family}{number:02}" for family, size in _FAMILIES.items() for number in range(1, size + 1))
SOLOMON_OF_THE_PAPER = ("C101", "R101", "R110", "RC107", "C201", "R201", "R210", "RC201")
HOMBERGER = tuple(f"{family}_10_1" for family in _FAMILIES)
X_SET = (
    "X-n101-k25", "X-n153-k22", "X-n200-k36", "X-n303-k21", "X-n401-k29", "X-n502-k39", "X-n701-k44", "X-n1001-k43",
)  # fmt: skip

# The depot, capacity, speed, stop time and length of day are the publisher's defaults. The rest is ours.
BOGOTA = Scenario(
    (TruckType("reefer", 2700, Ranges((0.1, 0.3), (0.2, 0.5), (0.3, 0.7)), fixed_cost=100, distance_cost=0.5),),
    cut_oversize=True,
    service=25,
    depot=Depot((4.7, -74.1), opens=6 * 60, closes=16 * 60, geographic=True),
    travel=Travel(speed=30),
)
_UNSTATED_SECONDS = 30


@dataclass(frozen=True)
class Case:
    name: str
    orders: Orders
    scenario: Scenario
    seconds: float
    best_known: float | None = None


def read_instance(path: Path, mix: Load = (0, 1, 0)) -> tuple[Orders, float, int | None]:
    """The orders, a truck's capacity and the number of trucks."""
    read = read_order_file(path.read_bytes(), path.name, ReadOptions(mix=mix))
    if not read.capacity:
        raise MissingDataError(f"{path} gives no capacity, so it is not the published instance of that name.")
    return read.day(), read.capacity, read.vehicles


def best_known(instance: Path) -> float | None:
    """From the solution file beside it, or else from a bks.csv there, with the columns instance and best_known."""
    if (solution := beside(instance, f"{instance.stem}.sol")) and (cost := read_solution(solution).get("cost")):
        return float(cost)
    table, names = beside(instance, "bks.csv"), (instance.stem.lower(), instance.name.lower())
    rows = rows_of(table) if table else []
    return next((float(row["best_known"]) for row in rows if row["instance"].lower() in names), None)


def public_cases(data: PublicData, names: Iterable[str], seconds: float) -> Iterator[Case]:
    """They have one product and cost distance. Legs are cut down to 0.1 where there are windows, and else rounded."""
    for name in names:
        path = data.instance(name)
        if (cost := best_known(path)) is None:
            raise MissingDataError(f"{path} needs its best known cost beside it, in {name}.sol. {CVRPLIB}")
        orders, capacity, _ = read_instance(path)
        travel = Travel(rounding="nearest" if orders.customers[0].window_end is None else "dimacs")
        yield Case(name, orders, Scenario((TruckType("truck", capacity, "f"),), travel=travel), seconds, cost)


def henke_cases(data: PublicData, seconds: float) -> Iterator[Case]:
    """Their files do not state the ten slots, which are inferred from their best known costs."""
    for path in data.henke():
        orders, capacity, trucks = read_instance(path)
        scenario = Scenario((TruckType("truck", capacity, "f", count=trucks, slots=10),))
        yield Case(path.stem, orders, scenario, seconds, best_known(path))


def folder_rows(folder: Path) -> list[dict[str, str]]:
    """Of its reference.csv, or else its bks.csv. docs/benchmarks.md has the columns."""
    tables = [path for name in ("reference.csv", "bks.csv") if (path := folder / name).is_file()]
    if not tables:
        raise MissingDataError(f"{folder} has no reference.csv to list its cases. See docs/benchmarks.md.")
    return rows_of(tables[0])


def folder_cases(folder: Path) -> Iterator[Case]:
    for row in folder_rows(folder):
        stem = row.get("case") or row.get("instance")
        orders, scenario = row.get("orders", f"{stem}.csv"), row.get("scenario", f"{stem}.toml")
        yield Case(
            stem or f"{orders} {scenario}",
            read_orders(folder / orders),
            read_scenario(folder / scenario),
            float(row.get("seconds") or _UNSTATED_SECONDS),
            float(row["best_known"]) if row.get("best_known") else None,
        )


def rows_of(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
