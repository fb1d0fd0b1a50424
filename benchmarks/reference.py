"""Cases with a best known cost, from folders that are not part of the project."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mtjd_core import Orders, Scenario, Travel, TruckType, read_orders, read_scenario
from mtjd_core.files.orders import ReadOptions, read_order_file


@dataclass(frozen=True)
class Case:
    name: str
    orders: Orders
    scenario: Scenario
    seconds: float
    best_known: float


def reference_cases(folder: Path, pattern: str = "") -> Iterator[Case]:
    """Of a folder whose reference.csv has the columns orders, scenario, seconds and best_known."""
    with (folder / "reference.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        if re.search(pattern, name := f"{row['orders']} {row['scenario']}"):
            orders, scenario = read_orders(folder / row["orders"]), read_scenario(folder / row["scenario"])
            yield Case(name, orders, scenario, float(row["seconds"]), float(row["best_known"]))


def public_cases(folder: Path, pattern: str, seconds: float, rounding: str) -> Iterator[Case]:
    """Of a folder whose bks.csv has the columns instance and best_known. They have one product, and cost distance."""
    with (folder / "bks.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if re.search(pattern, row["instance"])]
    for row in rows:
        path = next(folder.glob(f"{row['instance']}.*"))
        read = read_order_file(path.read_bytes(), path.name, ReadOptions(mix=(0, 1, 0)))
        scenario = Scenario((TruckType("truck", read.capacity or 0, "f"),), travel=Travel(rounding=rounding))
        yield Case(row["instance"], read.day(), scenario, seconds, float(row["best_known"]))
