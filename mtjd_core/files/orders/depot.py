"""Which row is the depot, where none has the id "depot"."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from mtjd_core.files.orders.mapped_table import MappedTable, described, with_cell
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.orders.vocabulary import DEPOT_WORDS, flag_named, in_english, names_depot, split_words, squash
from mtjd_core.files.table import Row, cell_at
from mtjd_core.model.orders import DEPOT_ID

_QUALIFIERS = ("main", "central", "our", "north", "south", "east", "west")


def with_depot(mapped: MappedTable, log: ReadLog) -> MappedTable:
    """Take the place that is marked as the depot, or that orders nothing and is called "Warehouse" or the like."""
    ids = [mapped.id(row) for row in mapped.rows]
    if DEPOT_ID in ids:
        return mapped
    ordering = {name for name, row in zip(ids, mapped.rows, strict=True) if name and not _is_idle(mapped, row)}
    idle = [row for name, row in zip(ids, mapped.rows, strict=True) if name not in ordering and _is_idle(mapped, row)]
    if mapped.literal:
        log.warn_each(
            "Read as a customer that orders nothing: {}. If it is the depot, give it the id 'depot'.",
            (mapped.id(row) for row in idle if names_depot(mapped.id(row))),
        )
        return mapped
    labels = _labels(mapped, idle)
    sure = _flagged(mapped, log) or _rows_with(labels, _is_just_depot)
    chains = {_chain(name) for name in ordering} if labels else set()
    labels = [(row, cell) for row, cell in labels if _chain(mapped.id(row)) not in chains]
    depots = (
        sure
        or _rows_with(labels, lambda cell: DEPOT_ID in split_words(cell))
        or _numbered_0(mapped, idle)
        or [row for row in _rows_with(labels, names_depot) if _is_no_idle_customer(mapped, row)]
    )
    if len(names := {mapped.id(row) for row in depots}) != 1:
        log.warn_each(
            "Several places look like a depot, so none was taken: {}. Give one of them the id 'depot'.",
            map(mapped.id, depots),
        )
        return mapped
    is_plain = sure or depots[0] == mapped.rows[0] or _begins_so(mapped.id(depots[0]))
    tell = log.note_each if is_plain else log.warn_each
    tell("Taken as the depot: {}.", map(described, depots))
    name = names.pop() if mapped.has("id") else ""
    mapped, numbers = _with_ids(mapped), {row.number for row in depots}
    rows = (with_cell(row, mapped.positions["id"], DEPOT_ID) if row.number in numbers else row for row in mapped.rows)
    return replace(mapped, rows=tuple(rows), depot_name=name or None)


def _is_idle(mapped: MappedTable, row: Row) -> bool:
    return not any(mapped.cell(row, name).strip("0.,") for name in mapped.amounts)


def _flagged(mapped: MappedTable, log: ReadLog) -> list[Row]:
    """A 1 under "Depot" may be the number of the depot that serves a customer, unless the header asks a question."""
    if not mapped.has("depot_flag"):
        return []
    header = mapped.headers["depot_flag"]
    rows = [row for row in mapped.rows if flag_named(mapped.cell(row, "depot_flag"))]
    if in_english(header) != (DEPOT_ID,) or "?" in header or all(_is_idle(mapped, row) for row in rows):
        return rows
    log.warn_each(f"Marked under {header!r}, but read as customers, since they order: {{}}.", map(mapped.id, rows))
    return []


def _labels(mapped: MappedTable, idle: Sequence[Row]) -> list[tuple[Row, str]]:
    """The cells of these rows that speak of a depot, unless customers have them too, as they may "Washington DC"."""
    found = [(row, at, cell) for row in idle for at, cell in enumerate(row.cells) if names_depot(cell)]
    idle_rows, columns = set(idle), {at for _, at, _ in found}
    common = {(at, cell_at(row, at)) for at in columns for row in mapped.rows if row not in idle_rows}
    return [(row, cell) for row, at, cell in found if (at, cell) not in common]


def _rows_with(labels: Iterable[tuple[Row, str]], fits: Callable[[str], bool]) -> list[Row]:
    return list(dict.fromkeys(row for row, cell in labels if fits(cell)))


def _is_just_depot(cell: str) -> bool:
    return squash(cell) in DEPOT_WORDS or in_english(cell) == (DEPOT_ID,)


def _chain(name: str) -> tuple[str, ...]:
    """What "Home Depot 7" has in common with "Home Depot 12"."""
    return tuple(name.lower().split()[:2])


def _numbered_0(mapped: MappedTable, idle: Sequence[Row]) -> list[Row]:
    """As research files number it."""
    first = mapped.id(mapped.rows[0]) if idle else ""
    return [row for row in idle if mapped.id(row) == first] if first in ("0", "0.0") else []


def _is_no_idle_customer(mapped: MappedTable, row: Row) -> bool:
    """Below the first row, a written 0 is a customer's order of nothing, unless its name begins like a depot's."""
    return (
        row == mapped.rows[0]
        or not any(mapped.cell(row, name) for name in mapped.amounts)
        or _begins_so(mapped.id(row))
    )


def _begins_so(name: str) -> bool:
    return next((word for word in in_english(name) if word not in _QUALIFIERS), None) == DEPOT_ID


def _with_ids(mapped: MappedTable) -> MappedTable:
    if mapped.has("id"):
        return mapped
    position = max(len(row.cells) for row in mapped.rows) + max(mapped.positions.values()) + 1
    rows = tuple(with_cell(row, position, mapped.id(row)) for row in mapped.rows)
    return replace(
        mapped, rows=rows, headers=mapped.headers | {"id": "id"}, positions=mapped.positions | {"id": position}
    )
