"""Finding a planner's routes in a file: the sheet, the header, and what each column holds."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.orders.read_log import ReadLog, short
from mtjd_core.files.orders.vocabulary import DEPOT_WORDS, recognise, split_words, squash, zone_named
from mtjd_core.files.table import HEADER_SEARCH_ROWS, Row, Table, cell_at, read_table, tidy
from mtjd_core.files.table.numbers import is_blank
from mtjd_core.files.table.workbook import is_workbook, read_sheets
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import DEPOT_ID, clean_id
from mtjd_core.model.zones import ZONES

_MAX_COLUMNS = 500
_MAX_ROWS = 100_000  # ten for each customer of the largest day
# Written as `squash` leaves them. Where two columns could serve, the earlier word wins.
_SYNONYMS = {
    "truck": "truck vehicle van lorry fahrzeug lkw camion vehicule vehiculo voertuig registration plate driver",
    "route": "route tour trip run round tournee ruta rota giro rit",
    "sequence": """sequence seq stopsequence stopseq stoporder visitorder droporder routeorder deliverysequence
        reihenfolge ordre secuencia volgorde position pos stop drop visit order""",
    "type": "trucktype vehicletype fahrzeugtyp typedevehicule tipodevehiculo type",
}
_WORDS = {word: (name, rank) for name, words in _SYNONYMS.items() for rank, word in enumerate(words.split())}
_TRIP_WORDS = "trip run wave round fahrt umlauf welle rotation voyage vague viaje viagem viaggio rit"
_FILLERS = frozenset(("id", "no", "nr", "num", "number", "nummer", "name", "code"))
_ORDER_FIELDS = (*ZONES, "zone", "quantity", "date")


class CustomerNames:
    """Finds a customer by its id, or by what a spreadsheet or a typist makes of it, where only one fits."""

    def __init__(self, ids: Iterable[str], depot_name: str | None = None) -> None:
        self._depot_name = depot_name and _loosely(depot_name)
        self.ids = set(ids) - {DEPOT_ID}
        self._loose: dict[str, str | None] = {}
        for name in self.ids:
            self._loose[_loosely(name)] = None if _loosely(name) in self._loose else name

    def find(self, cell: str) -> str | None:
        return clean_id(cell) if clean_id(cell) in self.ids else self._loose.get(_loosely(cell))

    def is_depot(self, cell: str) -> bool:
        return squash(cell) in DEPOT_WORDS or _loosely(cell) == self._depot_name

    def hint(self, text: str) -> str:
        """A sentence that offers the nearest id, or nothing where none is near."""
        nearest = get_close_matches(_loosely(short(text)), self._loose, n=1)
        return f" Did you mean {name!r}?" if nearest and (name := self._loose[nearest[0]]) else ""


@dataclass(frozen=True)
class RouteTable:
    """`columns` gives each field's position. The fields are _SYNONYMS', _ORDER_FIELDS, "customer" and "trip".

    `has_trips` says that a truck's several routes are its trips. Without it each is a truck of its own.
    """

    table: Table
    header: Row
    rows: tuple[Row, ...]
    columns: Mapping[str, int]
    has_trips: bool

    @property
    def is_our_plan(self) -> bool:
        return _is_our_plan(self.header)

    def title(self, field: str) -> str:
        return tidy(self.header.cells[self.columns[field]])

    def cell(self, row: Row, field: str) -> str:
        """Empty where the table has no such column."""
        return _cell(self.table, row, self.columns[field]) if field in self.columns else ""

    def text(self, row: Row, field: str) -> str:
        return "" if is_blank(text := tidy(self.cell(row, field))) else text


def find_route_table(data: bytes, name: str, customers: CustomerNames, log: ReadLog, allows_trips: bool) -> RouteTable:
    tables = read_sheets(data, name) if is_workbook(data) else [read_table(data, name)]
    for table in tables:
        for index, header in enumerate(table.rows[:HEADER_SEARCH_ROWS]):
            rows = tuple(row for row in table.rows[index + 1 :] if row.cells != header.cells) if _heads(header) else ()
            if len(rows) > _MAX_ROWS:
                raise InputError(
                    f"{name} has {len(rows):,} rows, and the limit is {_MAX_ROWS:,}. Keep those of one day."
                )
            if rows:
                columns, has_trips = _columns(table, header, rows, customers), allows_trips or _is_our_plan(header)
                routes = RouteTable(
                    table, header, rows, _with_trip(header, columns) if has_trips else columns, has_trips
                )
                _note_reading(routes, len(tables) > 1, log)
                return routes
    raise InputError(
        f"{name} has no table of routes. It needs a column for the truck (or route, or vehicle) and one for the "
        "customer, with a row for each stop below them."
    )


def _is_our_plan(header: Row) -> bool:
    return "start_minute" in header.cells


def _heads(row: Row) -> bool:
    meanings = {field for _, field, _ in _meanings(row)}
    return "customer" in meanings and not meanings.isdisjoint(("truck", "route"))


def _meanings(header: Row) -> Iterator[tuple[int, str, int]]:
    """Each column's position, a field that it could hold, and a rank that is lower for a surer match."""
    for position, title in enumerate(header.cells[:_MAX_COLUMNS]):
        if own := _WORDS.get(_bare(title)):
            yield position, *own
        field, rank = recognise(title) or ("", 0)
        if field == "id" or field in _ORDER_FIELDS:
            yield position, "customer" if field == "id" else field, rank


def _columns(table: Table, header: Row, rows: Collection[Row], customers: CustomerNames) -> dict[str, int]:
    def values(position: int) -> set[str]:
        return {cell for row in rows if not is_blank(tidy(cell := _cell(table, row, position)))}

    meanings = sorted(_meanings(header), key=lambda meaning: meaning[2])
    sequences = [position for position, field, _ in meanings if field == "sequence"]
    counters = {
        *sequences,
        *(position for position, title in enumerate(header.cells) if squash(title) in _FILLERS - {"name"}),
    }
    named = [position for position, field, _ in meanings if field == "customer"]
    # Of an id and a name, take the one that the orders go by. Numbered rows can pass for ids, so they come last.
    known = {position: sum(customers.find(cell) is not None for cell in values(position)) for position in named}
    columns = {"customer": max(named, key=lambda at: (known[at] > 0, at not in counters, known[at]))}
    for position, field, _ in meanings:
        if field in columns or position in columns.values() or not (cells := values(position)):
            continue
        title, names_zones = squash(header.cells[position]), any(zone_named(cell) is not None for cell in cells)
        if field == "sequence" and title.startswith("order") and not cells & {"0", "1"}:
            continue  # the orders' numbers
        if (field == "zone" and not names_zones) or (field == title == "type" and names_zones):
            continue
        columns[field] = position
    # Even empty, as in the template, it tells that a row with no truck is on no route.
    if unfilled := [position for position in sequences if not values(position)]:
        columns.setdefault("sequence", unfilled[0])
    if "zone" not in columns:
        columns.pop("quantity", None)
    return columns


def _with_trip(header: Row, columns: Mapping[str, int]) -> Mapping[str, int]:
    """A trip's column that stands alone stays the route's, since nothing else tells the trucks apart."""
    titles = [_bare(title) for title in header.cells[:_MAX_COLUMNS]]
    position = next((titles.index(word) for word in _TRIP_WORDS.split() if word in titles), None)
    others = {field: at for field, at in columns.items() if at != position}
    if position is None or position == columns["customer"] or others.keys().isdisjoint(("truck", "route")):
        return columns
    return others | {"trip": position}


def _bare(title: str) -> str:
    return "".join(word for word in split_words(title) if word not in _FILLERS)


def _note_reading(routes: RouteTable, several_sheets: bool, log: ReadLog) -> None:
    log.notes += routes.table.notes
    if several_sheets:
        log.notes.append(f"The routes were read from the sheet {routes.table.sheet!r}.")
    fields = sorted(routes.columns, key=routes.columns.__getitem__)
    log.notes.append(f"Columns: {', '.join(f'{routes.title(field)!r} as {field}' for field in fields)}.")
    unused = (tidy(title) for at, title in enumerate(routes.header.cells) if at not in routes.columns.values())
    log.note_each("Not used: {}.", map(repr, filter(None, unused)))


def _cell(table: Table, row: Row, position: int) -> str:
    cell = cell_at(row, position)
    return cell if table.sheet else unguard_text(cell)


def _loosely(name: str) -> str:
    name = tidy(name).casefold()
    return name.lstrip("0") if name.isdecimal() and name.strip("0") else name
