"""The tours in a plan folder's tables, which a planner may have edited in a spreadsheet."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

from mtjd_core.files.plan_folder import tour_key
from mtjd_core.files.plan_format import BREAKS_FILE, TRIPS_FILE, optional_tables, table_names
from mtjd_core.files.plan_tables import SHARE_COLUMNS
from mtjd_core.files.records import Record, read_records
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Drop, Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES, Load, as_load


@dataclass
class WrittenTours:
    """The tours of `edited_trucks` come without their times, breaks and shares, which no longer hold."""

    tours: list[Tour] = field(default_factory=list)
    edited_trucks: list[str] = field(default_factory=list)
    broken_rules: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_tours(folder: Path, problem: Problem, summary: Mapping[str, Any]) -> WrittenTours:
    rows_by_truck = _by_truck(read_records(folder / "plan.csv", ("truck", "truck_type", "customer", *ZONES)))
    tables, keys, written = _Tables(folder, problem, summary), summary.get("tour_keys"), WrittenTours()
    for name, rows in rows_by_truck.items():
        tour = _tour(problem, name, rows)
        if not tour.drops:
            continue
        written.broken_rules += _numbering_faults(name, rows)
        as_laid_out = [is_depot for drops in tour.trips for is_depot in (True, *[False] * len(drops), True)]
        is_changed = isinstance(keys, dict) and keys.get(name) != tour_key(tour.truck_type, tour.drops)
        if not _is_closed(rows):
            written.broken_rules.append(
                f"Truck {name} does not make one tour from the depot and back, in its rows' order."
            )
        elif is_changed or list(map(_is_depot, rows)) != as_laid_out:
            written.edited_trucks.append(name)
        else:
            breaks = tables.breaks(tour) if problem.truck_types[tour.truck_type].break_rule else ()
            tour = replace(tour, times=_times(rows), shares=tables.shares(tour), breaks=breaks)
            if tables.first_shares.get(name, tour.shares[0]) != tour.shares[0]:
                written.notes.append(f"Truck {name} has other shares in trucks.csv. Those in {TRIPS_FILE} count.")
        written.tours.append(tour)
    return written


def read_unserved(folder: Path, problem: Problem) -> list[Unserved]:
    return [
        Unserved(
            _customer(problem, row),
            _one_of(row, "zone", ZONES, "a zone"),
            row.number("quantity"),
            row.text("reason"),
        )
        for row in read_records(folder / "unserved.csv", ("customer", "zone", "quantity"))
    ]


class _Tables:
    """What the other tables add to plan.csv. Beside a plan of format 1, a trips.csv or breaks.csv is the user's."""

    def __init__(self, folder: Path, problem: Problem, summary: Mapping[str, Any]) -> None:
        trucks = read_records(folder / "trucks.csv", ("truck", *SHARE_COLUMNS))
        self.first_shares = {row.text("truck"): _load(row, SHARE_COLUMNS) for row in trucks}
        names = optional_tables(summary)
        if summary["format"] > 1:  # a planner or another program may have added one
            names += [name for name in table_names(problem.scenario) if (folder / name).exists()]
        self._trip_shares = _trip_shares(folder / TRIPS_FILE) if TRIPS_FILE in names else None
        self._breaks = _break_starts(folder / BREAKS_FILE) if BREAKS_FILE in names else {}

    def shares(self, tour: Tour) -> tuple[Load | None, ...]:
        if self._trip_shares is None:
            return (self.first_shares.get(tour.truck),)
        numbers = range(1, len(tour.trips) + 1)
        for number in numbers:
            if (tour.truck, number) not in self._trip_shares:
                raise InputError(f"{TRIPS_FILE} has no row for trip {number} of truck {tour.truck}.")
        return tuple(self._trip_shares[tour.truck, number] for number in numbers)

    def breaks(self, tour: Tour) -> tuple[float, ...]:
        return self._breaks.get(tour.truck, ())


def _trip_shares(path: Path) -> dict[tuple[str, int], Load]:
    shares: dict[tuple[str, int], Load] = {}
    for row in read_records(path, ("truck", "trip", *SHARE_COLUMNS)):
        truck, trip = row.text("truck"), row.ordinal("trip")
        if (truck, trip) in shares:
            raise row.error("trip", f"Trip {trip} of truck {truck} is also in an earlier row.")
        shares[truck, trip] = _load(row, SHARE_COLUMNS)
    return shares


def _break_starts(path: Path) -> dict[str, tuple[float, ...]]:
    rows = read_records(path, ("truck", "start_minute"))
    for row in rows:
        for column in ("truck", "start_minute"):
            if not row.text(column).strip():
                raise row.error(column, "The cell is empty. Fill it in, or delete the break's row.")
    return {name: tuple(row.number("start_minute") for row in own) for name, own in _by_truck(rows).items()}


def _by_truck(rows: Sequence[Record]) -> dict[str, list[Record]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.text("truck")].append(row)
    return grouped


def _tour(problem: Problem, name: str, rows: Sequence[Record]) -> Tour:
    """Depot rows part the trips. A stray row does not make a second trip for a truck that has only one."""
    truck_type = _one_of(rows[0], "truck_type", problem.truck_types, "a type of truck in the scenario")
    if not _is_closed(rows) and problem.truck_types[truck_type].trips == 1:
        rows = [row for row in rows if not _is_depot(row)]
    trips = (stops for is_depot, stops in groupby(rows, _is_depot) if not is_depot)
    return Tour.of_trips(name, truck_type, ([Drop(_customer(problem, r), _load(r, ZONES)) for r in t] for t in trips))


def _numbering_faults(name: str, rows: Sequence[Record]) -> Iterator[str]:
    """Where a stop's `trip` and its place among the rows disagree, nobody can tell which of them was meant."""
    numbers = [row.ordinal("trip") if row.text("trip").strip() else None for row in rows]
    depots, highest = [index for index, row in enumerate(rows) if _is_depot(row)], 0
    for first, last in pairwise(depots):
        around = {number for number in (numbers[first], numbers[last]) if number}
        for row, number in zip(rows[first + 1 : last], numbers[first + 1 : last], strict=True):
            if number and around and number not in around:
                place = f"between the depot rows of trip {min(around)}"
            elif number and number < highest:
                place = f"after trip {highest}"
            else:
                highest = number or highest
                continue
            yield (
                f"Truck {name} has {row.text('customer')} on trip {number}, but row {row.row} of plan.csv stands "
                f"{place}. Move the row, or correct its trip."
            )


def _times(rows: Sequence[Record]) -> tuple[float, ...] | None:
    if not all(row.text("start_minute") for row in rows):
        return None
    return tuple(row.number("start_minute") for row in rows)


def _is_closed(rows: Sequence[Record]) -> bool:
    return _is_depot(rows[0]) and _is_depot(rows[-1])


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
