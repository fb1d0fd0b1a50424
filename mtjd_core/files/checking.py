"""Reading a plan folder back, perhaps edited by hand, and putting it to the evaluator."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mtjd_core.files.disk import read_file
from mtjd_core.files.dispatch import DISPATCH_FILES, GEOJSON_FILE
from mtjd_core.files.dispatch.geojson import tours_in
from mtjd_core.files.dispatch.stamp import plan_stamp, stamp_in
from mtjd_core.files.orders import read_order_file
from mtjd_core.files.plan_folder import FORMAT, ORDERS_FILE, SUMMARY_FILE, tour_key
from mtjd_core.files.plan_tables import SHARE_COLUMNS
from mtjd_core.files.records import Record, read_records
from mtjd_core.files.replacing import undo_unfinished_change
from mtjd_core.files.scenario import SCENARIO_FILE, read_scenario
from mtjd_core.model.errors import InputError
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Drop, Plan, Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES, Load, as_load


@dataclass(frozen=True)
class Check:
    """`warning` says where an edit has left the dispatcher's files out of date."""

    plan: Plan
    edited_trucks: tuple[str, ...]
    written_cost: float | None
    warning: str | None = None


def check_plan(folder: str | Path) -> Plan:
    """Cost a plan folder again. The plan's `broken_rules` is empty where it is legal.

    A tour whose stops were edited gets a new timetable and bulkheads. Any other is judged as written.
    """
    return _check_tours(Path(folder), _summary(Path(folder))).plan


def check_folder(folder: Path) -> Check:
    """Also the dispatcher's files. That they are another plan's breaks a rule, unless an edit explains it."""
    summary = _summary(folder)
    check = _check_tours(folder, summary)
    plan, stamp, keys = check.plan, summary.get("stamp"), summary.get("tour_keys")
    if stamp:
        is_edited = stamp != plan_stamp(plan)
    else:
        is_edited = bool(check.edited_trucks) or not isinstance(keys, dict) or len(keys) != len(plan.trucks)
    names = ", ".join(_outdated_files(folder, plan, may_lack_stamps=not stamp))
    if not names:
        return check
    remedy = f"Before anything goes to a driver, run: mtjd export {_for_shell(folder)}"
    if is_edited:
        return replace(check, warning=f"Out of date, since the plan was edited: {names}. {remedy}")
    rule = f"Not written from this plan: {names}. {remedy}"
    return replace(check, plan=replace(plan, broken_rules=(*plan.broken_rules, rule)))


def _outdated_files(folder: Path, plan: Plan, may_lack_stamps: bool) -> list[str]:
    """Where the files are older than stamps, the GeoJSON was written last, and so answers for all."""
    stamps = {name: stamp_in(folder / name) for name in DISPATCH_FILES if (folder / name).is_file()}
    current: set[str | None] = {plan_stamp(plan)}
    if may_lack_stamps and not stamps.get(GEOJSON_FILE):
        tours = [(truck.name, stop.customer, *stop.load) for truck in plan.trucks for stop in truck.stops]
        if GEOJSON_FILE not in stamps or tours_in(read_file(folder / GEOJSON_FILE)) == tours:
            current.add(None)
    return [name for name, stamp in stamps.items() if stamp not in current]


def _for_shell(folder: Path) -> str:
    return f'"{folder}"' if " " in str(folder) else str(folder)


def _check_tours(folder: Path, summary: dict[str, Any]) -> Check:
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
            tour = replace(tour, times=_times(rows), shares=(shares.get(name),))
        tours.append(tour)
    plan = evaluate(problem, tours, _unserved(problem, folder / "unserved.csv"))
    cost = summary.get("cost")
    return Check(
        replace(plan, broken_rules=(*broken, *plan.broken_rules)),
        tuple(edited),
        cost if isinstance(cost, int | float) else None,
    )


def _summary(folder: Path) -> dict[str, Any]:
    undo_unfinished_change(folder)
    path = folder / SUMMARY_FILE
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
