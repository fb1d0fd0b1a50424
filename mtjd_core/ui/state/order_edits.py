"""Carrying the edits in a table of orders over to a new reading of its file."""

from typing import Any

import pandas as pd

_COORDINATES = {"lat", "lon", "x", "y"}


def carried_over(as_read: pd.DataFrame, edited: pd.DataFrame, new: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """`new` with what changed from `as_read` to `edited`, and the ids whose edits have no place in it.

    An optional column that `new` lacks is added where the planner has typed in it.
    """
    before = {row["id"]: row for row in _rows(as_read)}
    after = {row["id"]: row for row in _rows(new)}
    added, misplaced, untouched = [], [], set(before)
    for row in _rows(edited):
        name = row["id"]
        if name not in untouched:
            added.append(row)
            continue
        untouched.remove(name)
        changed = {column for column, value in row.items() if value != before[name].get(column)}
        if changed & _COORDINATES:  # half of a mended place must not meet half of a swapped one
            changed |= _COORDINATES & row.keys()
        if name in after and changed & _COORDINATES <= set(new.columns):
            after[name] |= {column: row[column] for column in changed}
        elif changed:
            misplaced.append(name)
    deleted = untouched
    misplaced += sorted(deleted - after.keys())
    rows = [row for name, row in after.items() if name not in deleted] + added
    optional = (column for column in edited.columns if column not in {*new.columns, *_COORDINATES})
    kept = {column: edited[column].dtype for column in optional if any(row.get(column) is not None for row in rows)}
    return pd.DataFrame(rows, columns=[*new.columns, *kept]).astype({**new.dtypes, **kept}), misplaced


def _rows(table: pd.DataFrame) -> list[dict[Any, Any]]:
    cells = table.astype(object).where(table.notna(), None)
    return cells.where(cells != "", None).to_dict("records")
