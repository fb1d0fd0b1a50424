"""Reading a plan folder back, perhaps edited by hand, and putting it to the evaluator."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mtjd_core.files.disk import read_file
from mtjd_core.files.orders import read_order_file
from mtjd_core.files.plan_folder import FORMAT, ORDERS_FILE, SUMMARY_FILE, tour_key
from mtjd_core.files.plan_tables import SHARE_COLUMNS
from mtjd_core.files.records import Record, read_records
from mtjd_core.files.scenario import SCENARIO_FILE, read_scenario
from mtjd_core.model.errors import InputError
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Drop, Plan, Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES, Load, as_load


@dataclass(frozen=True)
class Check:
    plan: Plan
    edited_trucks: tuple[str, ...]
    written_cost: float | None


def check_plan(folder: str | Path) -> Plan:
    """Cost a plan folder again. The plan's `broken_rules` is empty where it is legal.

    A tour whose stops were edited gets a new timetable and bulkheads. Any other is judged as written.
    """
    return check_folder(Path(folder)).plan


def check_folder(folder: Path) -> Check:
    summary = _summary(folder / SUMMARY_FILE)
    orders = read_order_file(read_file(folder / ORDERS_FILE), ORDERS_FILE).day()
    problem = Problem(orders, read_scenario(folder / SCENARIO_FILE))
    rows_by_truck = defaultdict(list)
    for row in read_records(folder / "plan.csv", ("truck", "truck_type", "customer", *ZONES)):
        rows_by_truck[row.text("truck")].append(row)
    shares = {
        row.text("truck"): _load(row, SHARE_COLUMNS)
        for row in read_records(folder / "trucks.csv", ("truck", *SHARE_COLUMNS))
    }
    keys = summary.get("tour_keys")
    tours, edited, broken = [], [], []
    for name, rows in rows_by_truck.items():
        tour = _tour(problem, name, rows)
        if not tour.drops:
            continue
        if [_is_depot(row) for row in rows] != [True, *[False] * len(tour.drops), True]:
            broken.append(f"Truck {name} does not make one tour from the depot and back, in its rows' order.")
        elif isinstance(keys, dict) and keys.get(name) != tour_key(tour.truck_type, tour.drops):
            edited.append(name)
        else:
            tour = replace(tour, times=_times(rows), shares=shares.get(name))
        tours.append(tour)
    plan = evaluate(problem, tours, _unserved(problem, folder / "unserved.csv"))
    cost = summary.get("cost")
    return Check(
        replace(plan, broken_rules=(*broken, *plan.broken_rules)),
        tuple(edited),
        cost if isinstance(cost, int | float) else None,
    )


def _summary(path: Path) -> dict[str, Any]:
    data = read_file(path)
    try:
        summary = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path.name} is not valid JSON: {error}.") from None
    version = summary.get("format") if isinstance(summary, dict) else None
    if version != FORMAT:
        raise InputError(f"{path.name} has the format {version!r}, and this release reads format {FORMAT}.")
    return dict(summary)


def _tour(problem: Problem, name: str, rows: Sequence[Record]) -> Tour:
    truck_type = _one_of(rows[0], "truck_type", problem.truck_types, "a type of truck in the scenario")
    drops = (Drop(_customer(problem, row), _load(row, ZONES)) for row in rows if not _is_depot(row))
    return Tour(name, truck_type, tuple(drops))


def _times(rows: Sequence[Record]) -> tuple[float, ...] | None:
    if not all(row.text("start_minute") for row in rows):
        return None
    return tuple(row.number("start_minute") for row in rows)


def _unserved(problem: Problem, path: Path) -> list[Unserved]:
    return [
        Unserved(
            _customer(problem, row),
            _one_of(row, "zone", ZONES, "a zone"),
            row.number("quantity"),
            row.text("reason"),
        )
        for row in read_records(path, ("customer", "zone", "quantity"))
    ]


def _is_depot(row: Record) -> bool:
    return row.text("customer").strip().lower() == DEPOT_ID


def _customer(problem: Problem, row: Record) -> str:
    return _one_of(row, "customer", () if _is_depot(row) else problem.sites, "a customer in the orders")


def _one_of(row: Record, column: str, known: Collection[str], meaning: str) -> str:
    for text in (row.text(column), row.text(column).strip()):
        if text in known:
            return text
    raise row.error(column, f"{row.text(column)!r} is not {meaning}.")


def _load(row: Record, columns: Sequence[str]) -> Load:
    return as_load(row.number(column) for column in columns)
