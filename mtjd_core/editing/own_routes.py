"""The routes that a planner drives today, read from a file and costed."""

import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from mtjd_core.editing.by_hand import costed
from mtjd_core.editing.route_rows import RouteKey, RouteRow, RowReader
from mtjd_core.editing.route_table import CustomerNames, find_route_table
from mtjd_core.files.canonical import csv_text
from mtjd_core.files.disk import read_file
from mtjd_core.files.orders.read_log import ReadLog, listing, short
from mtjd_core.files.table import Row
from mtjd_core.model.drive import drive
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import DEPOT_ID, Orders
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
    """A row for each customer, to which the planner adds its truck and its place in the sequence."""
    header = ["truck", "sequence", "customer", *ZONES, *["truck_type"] * (len(scenario.fleet) > 1)]
    rows = ([None, None, each.id, *each.demand, None] for each in orders.customers if any(each.demand))
    return csv_text(header, (row[: len(header)] for row in rows))


def parse_routes(data: bytes, name: str, problem: Problem) -> OwnRoutes:
    """Raises an InputError that names all the faults at once."""
    log, customers = ReadLog(name), CustomerNames(problem.sites, problem.depot.name)
    reader = RowReader(find_route_table(data, name, customers, log), problem, customers, log)
    _require_one_day_of_these_orders(reader, customers)
    rows: dict[RouteKey, list[RouteRow]] = defaultdict(list)
    for row in reader.rows():
        rows[row.route].append(row)
    stops = {key: in_order for key in rows if (in_order := _stops_in_order(reader, rows[key]))}
    names = _truck_names(list(stops), log)
    drops = _drops(reader, stops)
    tours = [Tour(names[key], _stated_type(reader, rows[key]), drops[key]) for key in stops if drops[key]]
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


def _stops_in_order(reader: RowReader, rows: Sequence[RouteRow]) -> list[RouteRow]:
    """One route's rows in driving order, without the depot's."""
    routes, log = reader.routes, reader.log
    unnumbered = [row for row in rows if row.sequence is None and row.customer != DEPOT_ID]
    numbered = [row for row in rows if row.sequence is not None]
    by_number = sorted(numbered, key=lambda row: row.sequence or 0)
    numbered_stops = [row for row in numbered if row.customer != DEPOT_ID]
    reordered = numbered_stops != [row for row in by_number if row.customer != DEPOT_ID]
    if "start_minute" in routes.header.cells:  # our own plan.csv, read as `mtjd check` reads it
        if reordered:
            log.warnings.append("In a plan.csv the order of the rows counts, and the stops' numbers do not.")
    elif numbered_stops and unnumbered:
        for row in unnumbered:
            if not routes.text(row.row, "sequence"):
                reader.fault(row.row, "sequence", "The stop has no number, and others of its truck have.")
    elif numbered_stops:
        rows = by_number
        if reordered:
            log.notes.append(f"Stops were put in the order of {routes.title('sequence')!r}, not of the rows.")
        if len({(row.sequence, row.customer) for row in numbered_stops}) > len({r.sequence for r in numbered_stops}):
            log.warnings.append("Stops of one truck that share a number were left in the order of their rows.")
    at_customers = [index for index, row in enumerate(rows) if row.customer != DEPOT_ID]
    for row in rows[at_customers[0] : at_customers[-1]] if at_customers else ():
        if row.customer == DEPOT_ID:
            cause = "The depot comes between two stops. A truck makes one tour, so give a second trip its own name."
            reader.fault(row.row, "customer", cause)
    return [rows[index] for index in at_customers]


def _truck_names(keys: Sequence[RouteKey], log: ReadLog) -> dict[RouteKey, str]:
    """A truck's own name, with its route's where it drives several. Every page puts "Truck" before it."""
    trips = Counter(truck for truck, _ in keys if truck)
    log.warn_each(
        "A truck makes one tour, so each route of these was costed as a truck of its own: {}.",
        (truck for truck, count in trips.items() if count > 1),
    )
    full = {key: " / ".join(filter(None, key)) if trips[key[0]] != 1 else key[0] for key in keys}
    brief = {key: re.sub(r"(?i)^truck[ #_-]+(?=\S)", "", name) for key, name in full.items()}
    distinct = (names for names in (brief, full) if len(set(names.values())) == len(keys))
    return next(distinct, {key: str(number) for number, key in enumerate(keys, start=1)})


def _drops(reader: RowReader, stops: Mapping[RouteKey, Sequence[RouteRow]]) -> dict[RouteKey, tuple[Drop, ...]]:
    """Neighbouring rows of one customer are one stop. A stop with no quantities brings what no other does."""
    calls = {key: [list(run) for _, run in groupby(rows, lambda row: row.customer)] for key, rows in stops.items()}
    stated: dict[str, list[Load]] = defaultdict(list)
    for row in (row for rows in stops.values() for row in rows):
        stated[row.customer] += [row.load] if row.load else []
    takes_the_rest: dict[str, int] = {}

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

    drops = {key: [drop(call) for call in route] for key, route in calls.items()}
    empty = (each.customer for route in drops.values() for each in route if not any(each.load))
    reader.log.warn_each("Stops that deliver nothing were left out: {}.", empty)
    return {key: tuple(each for each in route if any(each.load)) for key, route in drops.items()}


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
    """A tour of no stated type takes the free one that breaks fewest rules and costs least, the heaviest first."""
    fleet, used = problem.truck_types, Counter(tour.truck_type for tour in tours)
    if len(fleet) == 1:
        return [replace(tour, truck_type=next(iter(fleet))) for tour in tours]

    def merit(option: Tour) -> tuple[bool, int, float]:
        truck, faults = drive(problem, option)
        count = fleet[option.truck_type].count
        return count is not None and used[option.truck_type] >= count, len(faults), truck.cost

    chosen = {}
    for tour in sorted(tours, key=lambda tour: -sum(sum(drop.load) for drop in tour.drops)):
        if not tour.truck_type:
            chosen[tour.truck] = min((replace(tour, truck_type=name) for name in fleet), key=merit)
            used[chosen[tour.truck].truck_type] += 1
    log.warn_each(
        "These trucks have no type, so each took the cheapest that suits it: {}. A column 'truck type' sets them.",
        (f"{name} as {tour.truck_type}" for name, tour in chosen.items()),
    )
    return [chosen.get(tour.truck, tour) for tour in tours]
