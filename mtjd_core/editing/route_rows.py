"""What each row of a routes file says: whose route it is on, where in it, and what is dropped."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from mtjd_core.editing.route_table import CustomerNames, RouteTable
from mtjd_core.files.orders.read_log import Fault, ReadLog, short
from mtjd_core.files.orders.vocabulary import YES, split_words, squash, zone_named
from mtjd_core.files.table import Row
from mtjd_core.files.table.numbers import DECIMAL_MARKS, decimal_clue, is_ambiguous, standard_number
from mtjd_core.model.errors import LARGEST_VALUE
from mtjd_core.model.evaluate import QUANTITY_TOLERANCE
from mtjd_core.model.orders import DEPOT_ID, clean_id
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import NO_LOAD, ZONES, Load, as_load, zone_load

_TOTAL_WORDS = frozenset(("total", "totals", "subtotal", "sum"))
_MOST_SUGGESTIONS = 20  # each goes through all the customers

RouteKey = tuple[str, str]
"""The truck's cell and the route's, of which a file may have only one."""


@dataclass(frozen=True)
class RouteRow:
    """`load` is None where the row gives no quantity."""

    row: Row
    route: RouteKey
    trip: str
    customer: str
    sequence: float | None
    load: Load | None


class RowReader:
    def __init__(self, routes: RouteTable, problem: Problem, customers: CustomerNames, log: ReadLog) -> None:
        self.routes, self.problem, self.log, self._customers = routes, problem, log, customers

    def fault(self, row: Row, field: str, cause: str) -> None:
        column, customer = self.routes.title(field), self.routes.text(row, "customer")
        self.log.faults.append(Fault(row.number, column, customer, self.routes.cell(row, field), cause))

    def rows(self) -> list[RouteRow]:
        """Those that name the depot or a customer, and are on a route."""
        read, skipped, matched = [], [], []
        for row, route in self._with_routes():
            cell = self.routes.cell(row, "customer")
            if customer := self._customer(row, cell):
                is_stop = customer != DEPOT_ID
                load = self._load(row, self.problem.sites[customer].demand) if is_stop else None
                trip = self.routes.text(row, "trip")
                read.append(RouteRow(row, route, trip, customer, self._sequence(row, is_stop), load))
                matched += [f"{cell.strip()} as {customer}"] * (is_stop and clean_id(cell) != customer)
            else:
                skipped.append(row.number)
        self.log.note_each("Left out, as they name no customer: rows {}.", skipped)
        self.log.note_each("Customers were matched by likeness: {}.", matched)
        return read

    def _with_routes(self) -> Iterator[tuple[Row, RouteKey]]:
        """A report may name each route on its first row only. In a list of all customers, a gap means no route."""
        routes, above, filled, unplaced = self.routes, None, [], []
        keys = [(routes.text(row, "truck"), routes.text(row, "route")) for row in routes.rows]
        named_rows = ((key, routes.text(row, "trip")) for row, key in zip(routes.rows, keys, strict=True) if any(key))
        named_once = set(Counter(named_rows).values()) == {1}
        for row, key in zip(routes.rows, keys, strict=True):
            numbered, named = bool(routes.text(row, "sequence")), bool(routes.cell(row, "customer").strip())
            if any(key):
                if above and key != above and all(part in ("", whole) for part, whole in zip(key, above, strict=True)):
                    filled += [row.number] * named
                else:
                    above = key
                yield row, above
            elif above and named_once and (numbered or "sequence" not in routes.columns):
                filled += [row.number] * named
                yield row, above
            elif numbered and self._customers.find(routes.cell(row, "customer")):
                self.fault(row, "sequence", "The stop has a place in a sequence, but no truck.")
            elif named:
                unplaced.append(row.number)
        self.log.note_each("Empty cells for the truck or route were filled in from above: rows {}.", filled)
        self.log.note_each("Left out, as they name no truck: rows {}.", unplaced)

    def _customer(self, row: Row, cell: str) -> str | None:
        if customer := self._customers.find(cell):
            return customer
        if self._customers.is_depot(cell):
            return DEPOT_ID
        if self.routes.text(row, "customer") and _TOTAL_WORDS.isdisjoint(split_words(cell)[:1]):
            hint = self._customers.hint(cell) if len(self.log.faults) < _MOST_SUGGESTIONS else ""
            self.fault(row, "customer", f"This is not a customer in the orders.{hint}")
        return None

    def _sequence(self, row: Row, is_stop: bool) -> float | None:
        cell = self.routes.text(row, "sequence")
        number = standard_number(cell, ".")
        if cell and number is None and is_stop:
            self.fault(row, "sequence", f"{short(cell)!r} is not a number.")
        return None if number is None else float(number)

    def _load(self, row: Row, ordered: Load) -> Load | None:
        text = self.routes.text
        if any(self.routes.cell(row, zone).strip() for zone in ZONES):
            return as_load(self._quantity(row, zone, ordered[index]) for index, zone in enumerate(ZONES))
        if not text(row, "zone"):
            return None
        if (zone := zone_named(text(row, "zone"))) is None:
            self.fault(row, "zone", f"{short(text(row, 'zone'))!r} is not one of {', '.join(ZONES)}.")
            return NO_LOAD
        return zone_load(
            zone, self._quantity(row, "quantity", ordered[zone]) if text(row, "quantity") else ordered[zone]
        )

    def _quantity(self, row: Row, field: str, ordered: float) -> float:
        cell = self.routes.text(row, field)
        if not cell:
            return 0.0
        if cell.isalpha() and squash(cell) in YES:
            return ordered
        readings = {mark: float(number) for mark in DECIMAL_MARKS if (number := standard_number(cell, mark))}
        if not readings or not all(0 <= reading <= LARGEST_VALUE for reading in readings.values()):
            self.fault(row, field, f"{short(cell)!r} is not a number of 0 or more.")
            return 0.0
        if any(abs(reading - ordered) <= min(QUANTITY_TOLERANCE, ordered / 2) for reading in readings.values()):
            return ordered
        if is_ambiguous(cell) and self._decimal_mark is None:
            self.fault(row, field, f"Is {cell!r} {readings['.']:g} or {readings[',']:g}? Neither is what was ordered.")
        return readings[self._decimal_mark or "."]

    @cached_property
    def _decimal_mark(self) -> str | None:
        routes = self.routes
        cells = [routes.text(row, field) for row in routes.rows for field in (*ZONES, "quantity")]
        clues = {clue for cell in cells if (clue := decimal_clue(cell))}
        if not clues and routes.table.separator == "," and not any("," in cell for cell in cells):
            return "."
        return clues.pop() if len(clues) == 1 else None
