"""Which row is the depot, where none has the id "depot"."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.orders.sheet import Sheet, cell_at, described, with_cell
from mtjd_core.files.orders.vocabulary import DEPOT_WORDS, flag_named, in_english, names_depot, split_words, squash
from mtjd_core.files.table import Row
from mtjd_core.model.orders import DEPOT_ID

_QUALIFIERS = ("main", "central", "our", "north", "south", "east", "west")


def with_depot(sheet: Sheet, log: ReadLog) -> Sheet:
    """Take the place that is marked as the depot, or that orders nothing and is called "Warehouse" or the like."""
    ids = [sheet.id(row) for row in sheet.rows]
    if DEPOT_ID in ids:
        return sheet
    ordering = {name for name, row in zip(ids, sheet.rows, strict=True) if name and not _is_idle(sheet, row)}
    idle = [row for name, row in zip(ids, sheet.rows, strict=True) if name not in ordering and _is_idle(sheet, row)]
    if sheet.literal:
        log.warn_each(
            "Read as a customer that orders nothing: {}. If it is the depot, give it the id 'depot'.",
            (sheet.id(row) for row in idle if names_depot(sheet.id(row))),
        )
        return sheet
    labels = _labels(sheet, idle)
    sure = _flagged(sheet, log) or _rows_with(labels, _is_just_depot)
    chains = {_chain(name) for name in ordering} if labels else set()
    labels = [(row, cell) for row, cell in labels if _chain(sheet.id(row)) not in chains]
    depots = (
        sure
        or _rows_with(labels, lambda cell: DEPOT_ID in split_words(cell))
        or _numbered_0(sheet, idle)
        or [row for row in _rows_with(labels, names_depot) if _is_no_idle_customer(sheet, row)]
    )
    if len(names := {sheet.id(row) for row in depots}) != 1:
        log.warn_each(
            "Several places look like a depot, so none was taken: {}. Give one of them the id 'depot'.",
            map(sheet.id, depots),
        )
        return sheet
    is_plain = sure or depots[0] == sheet.rows[0] or _begins_so(sheet.id(depots[0]))
    tell = log.note_each if is_plain else log.warn_each
    tell("Taken as the depot: {}.", map(described, depots))
    name = names.pop() if sheet.has("id") else ""
    sheet, numbers = _with_ids(sheet), {row.number for row in depots}
    rows = (with_cell(row, sheet.positions["id"], DEPOT_ID) if row.number in numbers else row for row in sheet.rows)
    return replace(sheet, rows=tuple(rows), depot_name=name or None)


def _is_idle(sheet: Sheet, row: Row) -> bool:
    return not any(sheet.cell(row, name).strip("0.,") for name in sheet.amounts)


def _flagged(sheet: Sheet, log: ReadLog) -> list[Row]:
    """A 1 under "Depot" may be the number of the depot that serves a customer, unless the header asks a question."""
    if not sheet.has("depot_flag"):
        return []
    header = sheet.headers["depot_flag"]
    rows = [row for row in sheet.rows if flag_named(sheet.cell(row, "depot_flag"))]
    if in_english(header) != (DEPOT_ID,) or "?" in header or all(_is_idle(sheet, row) for row in rows):
        return rows
    log.warn_each(f"Marked under {header!r}, but read as customers, since they order: {{}}.", map(sheet.id, rows))
    return []


def _labels(sheet: Sheet, idle: Sequence[Row]) -> list[tuple[Row, str]]:
    """The cells of these rows that speak of a depot, unless customers have them too, as they may "Washington DC"."""
    found = [(row, at, cell) for row in idle for at, cell in enumerate(row.cells) if names_depot(cell)]
    idle_rows, columns = set(idle), {at for _, at, _ in found}
    common = {(at, cell_at(row, at)) for at in columns for row in sheet.rows if row not in idle_rows}
    return [(row, cell) for row, at, cell in found if (at, cell) not in common]


def _rows_with(labels: Iterable[tuple[Row, str]], fits: Callable[[str], bool]) -> list[Row]:
    return list(dict.fromkeys(row for row, cell in labels if fits(cell)))


def _is_just_depot(cell: str) -> bool:
    return squash(cell) in DEPOT_WORDS or in_english(cell) == (DEPOT_ID,)


def _chain(name: str) -> tuple[str, ...]:
    """What "Home Depot 7" has in common with "Home Depot 12"."""
    return tuple(name.lower().split()[:2])


def _numbered_0(sheet: Sheet, idle: Sequence[Row]) -> list[Row]:
    """As research files number it."""
    first = sheet.id(sheet.rows[0]) if idle else ""
    return [row for row in idle if sheet.id(row) == first] if first in ("0", "0.0") else []


def _is_no_idle_customer(sheet: Sheet, row: Row) -> bool:
    """Below the first row, a written 0 is a customer's order of nothing, unless its name begins like a depot's."""
    return row == sheet.rows[0] or not any(sheet.cell(row, name) for name in sheet.amounts) or _begins_so(sheet.id(row))


def _begins_so(name: str) -> bool:
    return next((word for word in in_english(name) if word not in _QUALIFIERS), None) == DEPOT_ID


def _with_ids(sheet: Sheet) -> Sheet:
    if sheet.has("id"):
        return sheet
    position = max(len(row.cells) for row in sheet.rows) + max(sheet.positions.values()) + 1
    rows = tuple(with_cell(row, position, sheet.id(row)) for row in sheet.rows)
    return replace(sheet, rows=rows, headers=sheet.headers | {"id": "id"}, positions=sheet.positions | {"id": position})
