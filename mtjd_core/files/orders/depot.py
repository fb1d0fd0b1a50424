"""Which row is the depot, where none has the id "depot"."""

from collections.abc import Sequence
from dataclasses import replace

from mtjd_core.files.orders.findings import Findings
from mtjd_core.files.orders.sheet import Sheet, described, with_cell
from mtjd_core.files.orders.words import DEPOT_WORDS, flag_named, in_english, names_depot, split_words, squash
from mtjd_core.files.table import Row
from mtjd_core.model.orders import DEPOT_ID


def with_depot(sheet: Sheet, findings: Findings) -> Sheet:
    """Take the place that is marked as the depot, or that orders nothing and is called "Warehouse" or the like."""
    ids = [sheet.id(row) for row in sheet.rows]
    if DEPOT_ID in ids:
        return sheet
    amounts = sheet.amounts
    ordering = {
        name for name, row in zip(ids, sheet.rows, strict=True) if any(sheet.cell(row, a).strip("0.,") for a in amounts)
    }
    idle = [
        row
        for name, row in zip(ids, sheet.rows, strict=True)
        if name not in ordering or (not name and _is_idle(sheet, row))
    ]
    if sheet.literal:
        findings.warn_each(
            "Read as a customer that orders nothing: {}. If it is the depot, give it the id 'depot'.",
            (sheet.id(row) for row in idle if names_depot(sheet.id(row))),
        )
        return sheet
    sure = _flagged(sheet, findings) or _called_so(idle) or _numbered_0(sheet, idle)
    depots = sure or _named_like_one(sheet, idle)
    if len(names := {sheet.id(row) for row in depots}) != 1:
        findings.warn_each(
            "Several places look like a depot, so none was taken: {}. Give one of them the id 'depot'.",
            map(sheet.id, depots),
        )
        return sheet
    tell = findings.note_each if sure or depots[0] == sheet.rows[0] else findings.warn_each
    tell("Taken as the depot: {}.", map(described, depots))
    name = names.pop() if sheet.has("id") else ""
    sheet, numbers = _with_ids(sheet), {row.number for row in depots}
    rows = (with_cell(row, sheet.positions["id"], DEPOT_ID) if row.number in numbers else row for row in sheet.rows)
    return replace(sheet, rows=tuple(rows), depot_name=name or None)


def _is_idle(sheet: Sheet, row: Row) -> bool:
    return not any(sheet.cell(row, name).strip("0.,") for name in sheet.amounts)


def _flagged(sheet: Sheet, findings: Findings) -> list[Row]:
    """A 1 under "Depot" may be the number of the depot that serves a customer, unless the header asks a question."""
    if not sheet.has("depot_flag"):
        return []
    header = sheet.headers["depot_flag"]
    rows = [row for row in sheet.rows if flag_named(sheet.cell(row, "depot_flag"))]
    if in_english(header) != (DEPOT_ID,) or "?" in header or all(_is_idle(sheet, row) for row in rows):
        return rows
    findings.warn_each(f"Marked under {header!r}, but read as customers, since they order: {{}}.", map(sheet.id, rows))
    return []


def _called_so(idle: Sequence[Row]) -> list[Row]:
    """A cell that is just "Warehouse" counts for more than one like "Home Depot"."""
    exactly = [row for row in idle if any(squash(c) in DEPOT_WORDS or in_english(c) == (DEPOT_ID,) for c in row.cells)]
    return exactly or [row for row in idle if any(DEPOT_ID in split_words(cell) for cell in row.cells)]


def _numbered_0(sheet: Sheet, idle: Sequence[Row]) -> list[Row]:
    """As research files number it."""
    return [row for row in idle if sheet.id(row) == "0"] if idle and sheet.id(sheet.rows[0]) == "0" else []


def _named_like_one(sheet: Sheet, idle: Sequence[Row]) -> list[Row]:
    """Not by a column in which customers have such names too, as they may in "Washington DC"."""
    idle_rows = set(idle)
    named = {(row, at) for row in idle for at, cell in enumerate(row.cells) if names_depot(cell)}
    columns = {at for _, at in named} - {sheet.positions.get("id")}
    busy = (row for row in sheet.rows if row not in idle_rows)
    common = {at for row in busy for at in columns if at < len(row.cells) and names_depot(row.cells[at])}
    rows = sorted({row for row, at in named if at not in common})
    # Further down, a written 0 is a customer's order of nothing, unless the name begins with the word.
    return [row for row in rows if row == sheet.rows[0] or _has_no_amounts(sheet, row) or _begins_so(sheet.id(row))]


def _has_no_amounts(sheet: Sheet, row: Row) -> bool:
    return not any(sheet.cell(row, name) for name in sheet.amounts)


def _begins_so(name: str) -> bool:
    words = [
        word for word in in_english(name) if word not in ("main", "central", "our", "north", "south", "east", "west")
    ]
    return words[:1] == [DEPOT_ID]


def _with_ids(sheet: Sheet) -> Sheet:
    if sheet.has("id"):
        return sheet
    position = max(len(row.cells) for row in sheet.rows) + max(sheet.positions.values()) + 1
    rows = tuple(with_cell(row, position, sheet.id(row)) for row in sheet.rows)
    return replace(sheet, rows=rows, positions=sheet.positions | {"id": position})
