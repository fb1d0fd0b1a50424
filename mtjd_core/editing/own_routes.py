"""The routes that a planner drives today, read from a file and costed."""

import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from mtjd_core.editing.by_hand import costed
from mtjd_core.editing.route_order import trips_in_order
from mtjd_core.editing.route_rows import RouteKey, RouteRow, RowReader
from mtjd_core.editing.route_table import CustomerNames, find_route_table
from mtjd_core.files.canonical import csv_text
from mtjd_core.files.disk import read_file
from mtjd_core.files.orders.read_log import ReadLog, listing, short
from mtjd_core.files.table import Row
from mtjd_core.model.drive import drive
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.model.plan import Drop, Tour
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load, as_load, total_load
from mtjd_core.travel.roads import with_roads


@dataclass(frozen=True)
class OwnRoutes:
    """`notes` tell how the file was read, and `warnings` the guesses that bear on the cost."""

    result: Result
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def read_routes(path: str | Path, orders: Orders, scenario: Scenario) -> Result:
    """Cost a table of routes, with a row for each stop. The plan lists its `broken_rules`.

    Orders on no route are unserved. What the planner should check in the file comes as Python warnings.
    """
    path = Path(path)
    routes = parse_routes(read_file(path), path.name, Problem(orders, with_roads(orders, scenario)))
    for warning in routes.warnings:
        warnings.warn(f"{path.name}: {warning}", stacklevel=2)
    return routes.result


def routes_template(orders: Orders, scenario: Scenario) -> str:
    """A row for each customer, to which the planner adds its truck, any trip, and its place in the sequence."""
    blanks = ["truck", *["trip"] * any(truck.trips > 1 for truck in scenario.fleet), "sequence"]
    header = [*blanks, "customer", *ZONES, *["truck_type"] * (len(scenario.fleet) > 1)]
    rows = ([*[None] * len(blanks), each.id, *each.demand, None] for each in orders.customers if any(each.demand))
    return csv_text(header, (row[: len(header)] for row in rows))


def parse_routes(data: bytes, name: str, problem: Problem) -> OwnRoutes:
    """Raises an InputError that names all the faults at once."""
    log, customers = ReadLog(name), CustomerNames(problem.sites, problem.depot.name)
    table = find_route_table(data, name, customers, log, allows_trips="trips" in problem.working_day)
    reader = RowReader(table, problem, customers, log)
    _require_one_day_of_these_orders(reader, customers)
    rows: dict[RouteKey, list[RouteRow]] = defaultdict(list)
    for row in reader.rows():
        truck, _ = row.route
        rows[(truck, "") if truck and table.has_trips else row.route].append(row)
    trips = {key: in_order for key in rows if (in_order := trips_in_order(reader, rows[key]))}
    names = _truck_names(list(trips), log)
    drops = _drops(reader, trips)
    tours = [Tour.of_trips(names[key], _stated_type(reader, rows[key]), own) for key, own in drops.items() if any(own)]
    log.note_each("Trucks with several trips: {}.", (f"{t.truck} ({len(t.trips)})" for t in tours if len(t.trips) > 1))
    if table.has_trips and "truck" not in table.columns and "trip" not in table.columns:
        log.notes.append("Each route was costed as a truck. A column 'truck' tells which are trips of the same one.")
    log.raise_faults()
    if not tours:
        raise InputError(f"{name} puts no order on a truck.")
    result = costed(problem, _typed(problem, tours, log))
    return OwnRoutes(result, tuple(dict.fromkeys(log.notes)), tuple(dict.fromkeys(log.warnings)))


def _require_one_day_of_these_orders(reader: RowReader, customers: CustomerNames) -> None:
    """Either would otherwise come as a fault on every row."""
    routes, name = reader.routes, reader.log.name
    if routes.columns.keys().isdisjoint(("truck", "route")):
        raise InputError(f"{name} puts no order on a truck: its column for the truck is empty.")
    cells = [routes.cell(row, "customer") for row in routes.rows]
    if not any(map(customers.find, cells)):
        theirs, ours = listing(filter(None, cells), 3), listing(sorted(customers.ids), 3)
        raise InputError(
            f"{name} names none of the orders' customers. It has {theirs or 'none'}, and the orders have "
            f"{ours or 'none'}. Load the orders of these routes first."
        )
    days = [re.sub(r"[ T]\d+:.*", "", routes.text(row, "date")) for row in routes.rows]
    calls = {
        (customer, day) for cell, day in zip(cells, days, strict=True) if day and (customer := customers.find(cell))
    }
    if len(calls) > len(dict(calls)):  # one night's routes have two dates too, but call at no customer on both
        raise InputError(
            f"{name} holds the routes of several days ({listing(filter(None, days))}). Keep the rows of one."
        )
    if len(set(days) - {""}) > 1:
        reader.log.warn_each("Rows of several dates were taken as one day's routes: {}.", filter(None, days))


def _truck_names(keys: Sequence[RouteKey], log: ReadLog) -> dict[RouteKey, str]:
    """A truck's own name, with its route's where it drives several. Every page puts "Truck" before it."""
    trips = Counter(truck for truck, _ in keys if truck)
    log.warn_each(
        "The fleet allows one trip a truck, so each route of these was costed as a truck of its own: {}.",
        (truck for truck, count in trips.items() if count > 1),
    )
    full = {key: " / ".join(filter(None, key)) if trips[key[0]] != 1 else key[0] for key in keys}
    brief = {key: re.sub(r"(?i)^truck[ #_-]+(?=\S)", "", name) for key, name in full.items()}
    distinct = (names for names in (brief, full) if len(set(names.values())) == len(keys))
    return next(distinct, {key: str(number) for number, key in enumerate(keys, start=1)})


def _drops(reader: RowReader, trips: Mapping[RouteKey, list[list[RouteRow]]]) -> dict[RouteKey, list[list[Drop]]]:
    """Neighbouring rows of one customer are one stop. A stop with no quantities brings what no other does."""
    stated: dict[str, list[Load]] = defaultdict(list)
    for row in (row for own in trips.values() for rows in own for row in rows):
        stated[row.customer] += [row.load] if row.load else []
    takes_the_rest: dict[str, int] = {}
    empty: list[str] = []

    def drop(call: Sequence[RouteRow]) -> Drop:
        customer, row = call[0].customer, call[0].row
        loads = [each.load for each in call if each.load]
        if len(loads) < len(call):
            if (first := takes_the_rest.setdefault(customer, row.number)) != row.number:
                cause = f"The customer is also in row {first}. Say what each stop brings, in a column for each zone."
                reader.fault(row, "customer", cause)
            orders = zip(reader.problem.sites[customer].demand, total_load(stated[customer]), strict=True)
            loads.append(as_load(max(0.0, round(ordered - got, 10)) if got else ordered for ordered, got in orders))
        return Drop(customer, total_load(loads))

    def delivering(rows: Sequence[RouteRow]) -> list[Drop]:
        made = [drop(list(call)) for _, call in groupby(rows, lambda row: row.customer)]
        empty.extend(each.customer for each in made if not any(each.load))
        return [each for each in made if any(each.load)]

    drops = {key: list(map(delivering, own)) for key, own in trips.items()}
    reader.log.warn_each("Stops that deliver nothing were left out: {}.", empty)
    return drops


def _stated_type(reader: RowReader, rows: Sequence[RouteRow]) -> str:
    """Empty where the rows name none."""
    fleet, stated = reader.problem.truck_types, dict[str, tuple[Row, str]]()
    for stop in rows:
        if text := reader.routes.text(stop.row, "type"):
            stated.setdefault(text.casefold(), (stop.row, text))
    found = []
    for row, text in stated.values():
        alike = (name for name in fleet if name.casefold().split() == text.casefold().split())
        if name := text if text in fleet else next(alike, None):
            found.append(name)
            if len(found) > 1:
                reader.fault(row, "type", f"The truck is of type {found[0]} in an earlier row.")
        elif len(fleet) == 1:
            reader.log.warnings.append(f"Every truck was costed as the fleet's only type, {next(iter(fleet))}.")
        else:
            reader.fault(row, "type", f"{short(text)!r} is not a type in the fleet, which has {', '.join(fleet)}.")
    return found[0] if found else ""


def _typed(problem: Problem, tours: Sequence[Tour], log: ReadLog) -> list[Tour]:
    """A tour of no stated type takes the free one that breaks fewest rules and costs least, the largest load first.

    Under the working day's rules a small load may need a scarce type, so tours that few types suit go before all.
    """
    fleet, used = problem.truck_types, Counter(tour.truck_type for tour in tours)
    if len(fleet) == 1:
        return [replace(tour, truck_type=next(iter(fleet))) for tour in tours]

    def faults_and_cost(tour: Tour, name: str) -> tuple[int, float]:
        truck, faults = drive(problem, replace(tour, truck_type=name))
        return len(faults), truck.cost

    untyped = [tour for tour in tours if not tour.truck_type]
    tried = {tour.truck: {name: faults_and_cost(tour, name) for name in fleet} for tour in untyped}

    def is_used_up(name: str) -> bool:
        count = fleet[name].count
        return count is not None and used[name] >= count

    def turn(tour: Tour) -> tuple[int, float]:
        suitable = sum(not faults for faults, _ in tried[tour.truck].values()) if problem.working_day else 0
        return suitable or len(fleet), -sum(sum(drop.load) for drop in tour.drops)

    chosen = {}
    for tour in sorted(untyped, key=turn):
        best = min(fleet, key=lambda name: (is_used_up(name), tried[tour.truck][name]))
        chosen[tour.truck] = replace(tour, truck_type=best)
        used[chosen[tour.truck].truck_type] += 1
    log.warn_each(
        "These trucks have no type, so each took the cheapest that suits it: {}. A column 'truck type' sets them.",
        (f"{name} as {tour.truck_type}" for name, tour in chosen.items()),
    )
    return [chosen.get(tour.truck, tour) for tour in tours]
