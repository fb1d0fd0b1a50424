"""Headers that hold a date."""

import re
from functools import lru_cache

from mtjd_core.files.orders.dates import is_time_only, parse_date, split_date
from mtjd_core.files.orders.vocabulary import AMOUNTS, recognise


@lru_cache(maxsize=4096)
def date_column(header: str) -> tuple[str, str | None] | None:
    """Of a header like "2027-05-03" or "Frozen 03/05/2027": its date, and the quantity that it names, if any."""
    if len(header) > 80 or not re.search(r"\d", header):
        return None
    for start in (word.start() for word in re.finditer(r"(?<![^ _(])\w", header)):
        text, rest = split_date(re.sub("[_()]", " ", header[start:]).strip())
        text, rest = (text, rest) if text or start else (header, "")  # a spreadsheet's number for a day
        day = parse_date(text, "dmy") or parse_date(text, "mdy")
        if day and not is_time_only(day):
            label = f"{header[:start]} {rest.removesuffix('00:00:00')}".strip(" _(-")
            guess = recognise(label) if label and not split_date(f"{label} 2000-01-01")[0] else ("quantity", 0)
            return text, guess[0] if guess and guess[0] in AMOUNTS else None
    return None
