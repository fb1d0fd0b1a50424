"""The cases of a folder whose reference.csv has the columns orders, scenario, seconds and best_known."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mtjd_core import Orders, Scenario, read_orders, read_scenario


@dataclass(frozen=True)
class Case:
    name: str
    orders: Orders
    scenario: Scenario
    seconds: float
    best_known: float


def reference_cases(folder: Path, pattern: str = "") -> Iterator[Case]:
    """Those whose name, "orders scenario", matches the pattern."""
    with (folder / "reference.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        if re.search(pattern, name := f"{row['orders']} {row['scenario']}"):
            orders, scenario = read_orders(folder / row["orders"]), read_scenario(folder / row["scenario"])
            yield Case(name, orders, scenario, float(row["seconds"]), float(row["best_known"]))
