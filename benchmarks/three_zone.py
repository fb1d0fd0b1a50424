"""The three-zone cases. Other scripts derive them from public files as they run, and this one writes them out."""

import random
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.cases import BOGOTA, SOLOMON_OF_THE_PAPER, Case, read_instance
from benchmarks.public_data import PublicData, script_parser
from mtjd_core import Orders, Scenario, TruckType, Windows, read_orders
from mtjd_core.files.canonical import csv_text, orders_csv
from mtjd_core.files.scenario import SCENARIO_FILE, scenario_files
from mtjd_core.model.zones import PAPER_MIX, as_load

SEED = 1
CONCENTRATION = 4
"""How closely a customer keeps to the day's mix."""
_SOFT = Windows(early_tolerance=30, late_tolerance=30, early_rate=0.02, late_rate=0.05)
_RULES = {
    "a-split-hard": ("a", True, Windows()),
    "c-split-hard": ("c", True, Windows()),
    "c-whole-hard": ("c", False, Windows()),
    "c-split-soft": ("c", True, _SOFT),
}


def spread(orders: Orders, draws: random.Random) -> Orders:
    """By Pólya's urn: each piece makes its zone likelier for the customer's next, and the mean stays the mix."""
    customers = []
    for customer in orders.customers:
        pieces = [0, 0, 0]
        for _ in range(round(sum(customer.demand))):
            weights = [CONCENTRATION * share + count for share, count in zip(PAPER_MIX, pieces, strict=True)]
            pieces[draws.choices(range(len(pieces)), weights)[0]] += 1
        customers.append(replace(customer, demand=as_load(pieces)))
    return Orders(tuple(customers), orders.depot)


def small_cases(data: PublicData, seed: int = SEED) -> Iterator[Case]:
    for name in SOLOMON_OF_THE_PAPER:
        yield from _derived(data, name, list(_RULES), 10, seed)


def large_cases(data: PublicData, seed: int = SEED) -> Iterator[Case]:
    """Bogotá's orders have zones of their own."""
    day = data.bogota_day()
    yield Case(f"{day.stem} bogota", read_orders(day), BOGOTA, 30)
    for name in ("R1_10_1", "RC2_10_1"):
        yield from _derived(data, name, ["c-split-hard"], 60, seed)


def _derived(data: PublicData, name: str, rules: list[str], seconds: float, seed: int) -> Iterator[Case]:
    orders, capacity, _ = read_instance(data.instance(name))
    orders = spread(orders, random.Random(f"{name} {seed}"))
    for rule in rules:
        layout, split, windows = _RULES[rule]
        scenario = Scenario((TruckType("reefer", capacity, layout, fixed_cost=100),), split, windows=windows)
        yield Case(f"{name} {capacity:g}-{rule}", orders, scenario, seconds)


def write_cases(cases: list[Case], folder: Path) -> None:
    """A case's name is those of its two files."""
    folder.mkdir(parents=True, exist_ok=True)
    texts, rows = {}, []
    for case in cases:
        orders, scenario = case.name.split()
        texts[f"{orders}.csv"] = orders_csv(case.orders)
        texts[f"{scenario}.toml"] = scenario_files(case.scenario)[SCENARIO_FILE]
        rows.append((f"{orders}.csv", f"{scenario}.toml", case.seconds))
    texts["reference.csv"] = csv_text(("orders", "scenario", "seconds"), rows)
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8", newline="")


def main() -> None:
    parser = script_parser(__doc__)
    parser.add_argument("out", type=Path, help="the folder to write")
    parser.add_argument("--seed", type=int, default=SEED, help=f"of the draws (default: {SEED}, as the others use)")
    options = parser.parse_args()
    write_cases([*small_cases(options.data, options.seed), *large_cases(options.data, options.seed)], options.out)


if __name__ == "__main__":
    main()
