"""Numbers as people write them: with a decimal point or comma, and perhaps thousands marks."""

import re
import unicodedata

from mtjd_core.files.table.rows import NumberCell

DECIMAL_MARKS = (".", ",")
OTHER_MARK = {".": ",", ",": "."}

_NOTHING = re.compile(r"[-‐-―−]*")
_AMBIGUOUS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_UNGROUPED = re.compile(r"[-+]?(?:[0-9]+([.,])?[0-9]*|([.,])[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
# Groups of two are the Indian style: 1,25,000.
_GROUPED = re.compile(r"([-+]?[1-9][0-9]{0,2}([., '’])(?:[0-9]{2},|[0-9]{3}\2)*[0-9]{3})(?:([.,])([0-9]*))?")
_LONGEST = 400  # the smallest float, written out, is shorter


def is_blank(cell: str) -> bool:
    """Empty, or a dash for nothing."""
    return _NOTHING.fullmatch(cell) is not None


def is_ambiguous(cell: str) -> bool:
    """Whether, like 1,250, it reads as well with a thousands mark as with a decimal one."""
    return not isinstance(cell, NumberCell) and _AMBIGUOUS.fullmatch(_plain(cell)) is not None


def decimal_clue(cell: str) -> str | None:
    """The decimal mark that this cell shows its file to use, if any."""
    if isinstance(cell, NumberCell) or len(cell) > _LONGEST or is_ambiguous(cell):
        return None
    if match := _UNGROUPED.fullmatch(_plain(cell)):
        return match[1] or match[2]
    match = _GROUPED.fullmatch(_plain(cell))
    return (match[3] or OTHER_MARK.get(match[2])) if match else None


def standard_number(cell: str, decimal: str) -> str | None:
    """The number as Python writes it, or None. `decimal` matters only where the cell is ambiguous."""
    if len(cell) > _LONGEST:
        return None
    text = _plain(cell)
    if OTHER_MARK[decimal] in text and is_ambiguous(cell):
        return text.replace(OTHER_MARK[decimal], "")
    if _UNGROUPED.fullmatch(text):
        return text.replace(",", ".")
    match = _GROUPED.fullmatch(text)
    if not match or match[2] == match[3]:
        return None
    whole = re.sub("[., '’]", "", match[1])
    return f"{whole}.{match[4]}" if match[4] else whole


def _plain(cell: str) -> str:
    """Without full-width digits, an accountant's minus, or the apostrophe that makes a number text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.replace("²", "?").replace("³", "?")).replace("−", "-")
    if cell.startswith("(") and cell.endswith(")"):
        return f"-{cell[1:-1]}"
    return f"-{cell[:-1]}" if cell.endswith("-") else cell.removeprefix("'")
