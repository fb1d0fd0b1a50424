"""Times of day, windows and durations as people write them."""

import math
import re
import unicodedata
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from mtjd_core.files.orders.dates import is_time_only, parse_date, serial_date, split_date
from mtjd_core.files.orders.translations import ENGLISH
from mtjd_core.files.orders.vocabulary import MINUTES_IN

DAY = 1440.0

_CLOCK = re.compile(
    r"(?P<hours>\d{1,8})(?:(?:[:.点时]| ?h ?)(?P<minutes>\d\d?)(?::(?P<seconds>\d\d?(?:[.,]\d{1,9})?))?)?"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?|h|hrs?|hs|uhr|点|时|分)?"
    r"(?: ?\(?\+ ?(?P<days>\d)(?: ?d| ?days?)?\)?)?",
    re.ASCII,
)
TIME_ZONE = re.compile(r"(?<=\d) ?(?:z|utc|gmt|[-+]\d\d:?\d\d|[-+]0\d)$")
_NAMED = {"noon": "12:00", "midday": "12:00", "midnight": "0:00", "12 noon": "12:00", "12 midnight": "0:00"}
_RANGE_MARK = re.compile(r"[-–—~～/至到]|\.\.| (?:to|until|till|bis|a|à|às|as|até|hasta|and) |, ?")
_AFTER = "after|from|>=?|ab|von|nach|après|dès|desde|de|das|após"
_BEFORE = "before|by|until|<=?|bis|vor|avant|jusqu'à|hasta|antes de|até"
NOT_GIVEN = ("none", "n/a", "na", "null", "\\n")  # the last is a database's \N
NO_LIMIT = ("any", "anytime", "any time", "all day", "24/7", *NOT_GIVEN)
READY_AT_ONCE = ("now", "immediately", "ready", "sofort", *NO_LIMIT)
_DURATION_PART = re.compile(r" ?(\d{1,9}(?:[.,]\d{1,9})?) ?([a-z\u3400-\u9fff]*)\.?", re.ASCII)
_LONGEST = 100


class Moment(NamedTuple):
    """Minutes after the midnight of `day`, where the cell names one.

    A time `on_dial` is a clock's reading, which could as well be meant for the next day.
    """

    minutes: float
    day: date | None = None
    on_dial: bool = False


@lru_cache(maxsize=4096)
def parse_clock(cell: str, date_order: str) -> Moment | None:
    """A time like 8:00, 4pm, 8h30 or 01:00 (+1), perhaps after a date."""
    day_text, text = split_date(unicodedata.normalize("NFKC", cell[:_LONGEST]))
    day = parse_date(day_text, date_order) if day_text else None
    if day_text:
        text = TIME_ZONE.sub("", text) or "0:00"
    match = _CLOCK.fullmatch(_NAMED.get(text, text))
    if not match or (day_text and not day):
        return None
    hours, minutes = int(match["hours"]), int(match["minutes"] or 0)
    seconds = float((match["seconds"] or "0").replace(",", "."))
    if minutes > 59 or seconds >= 60 or (hours > 48 and ":" not in text) or re.match(r"\d+\.\d(?!\d)", text):
        return None
    if match["half"]:
        if hours > 23 or (hours > 12 and match["half"] == "a"):
            return None
        hours = hours % 12 + (12 if match["half"] == "p" else 0)
    total = DAY * int(match["days"] or 0) + 60 * hours + minutes + seconds / 60
    if day and is_time_only(day):
        days = max(0, (day - (date(1904, 1, 1) if day.year == 1904 else date(1899, 12, 31))).days)
        return Moment(total + DAY * days, on_dial=not days)
    return Moment(total, day, on_dial=not day and total < DAY)


def number_moment(number: float, style: str) -> Moment | None:
    """A bare number as a time. `style` is how the file uses them; see `Conventions`."""
    if style == "serial":
        return Moment(_whole_seconds(number % 1 * DAY), serial_date(int(number)))
    if style in ("hhmm", "h.mm"):
        hours, minutes = divmod(round(number * (100 if style == "h.mm" else 1)), 100)
        return Moment(60.0 * hours + minutes, on_dial=hours < 24) if minutes < 60 else None
    if style == "minutes":
        return Moment(number)
    total = _whole_seconds(number * {"seconds": 1 / 60, "hours": 60, "days": DAY}[style])
    return Moment(total, on_dial=style != "seconds" and total < DAY)


@lru_cache(maxsize=4096)
def split_window(cell: str) -> tuple[str, str] | None:
    """The two ends of a cell like 8:00-12:00, "9 to 11am" or "before 10:00". An open end is empty."""
    text = cell.lower().strip("[]").removeprefix("between ")
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    if text in (*NO_LIMIT, "24h"):
        return "", ""
    if len(text) > _LONGEST:
        return None
    if match := re.fullmatch(rf"(?:({_AFTER})|{_BEFORE}) ?(.+)", text):
        if not match[1]:
            return ("", match[2]) if _is_time(match[2]) else None
        if _is_time(match[2]):
            return match[2], ""
        text = match[2]
    for mark in _RANGE_MARK.finditer(text):
        start, end = text[: mark.start()].strip(), text[mark.end() :].strip()
        if mark[0] in (" and ", ", ", ",") and not cell.lower().startswith(("between", "[", "(")):
            continue  # these may as well be two times
        if start and _is_time(start) and (not end or _is_time(end)):
            return _completed(start, end)
    return None


def parse_duration(cell: str) -> float | None:
    """Minutes, from 0:15, 0:15:00, "15 min", "1h30" or PT15M."""
    text = cell.lower()
    if ":" in text:
        moment = parse_clock(text, "dmy")
        return moment.minutes if moment and not moment.day else None
    text, total, position = text.removeprefix("pt"), 0.0, 0
    while match := _DURATION_PART.match(text, position):
        unit = match[2] if match[2] in MINUTES_IN else ENGLISH.get(match[2], match[2])
        unit = unit or ("min" if position else "")
        if unit not in MINUTES_IN:
            return None
        total, position = total + float(match[1].replace(",", ".")) * MINUTES_IN[unit], match.end()
    return _whole_seconds(total) if position == len(text) else None


def _is_time(text: str) -> bool:
    is_number = re.fullmatch(r"\d{1,9}([.,]\d+)?", text, re.ASCII)
    return bool(is_number or parse_clock(text, "dmy") or parse_clock(text, "mdy"))


def _completed(start: str, end: str) -> tuple[str, str]:
    """Give each end what it borrows from the other: "2-4pm", "8-12:30", "2026-03-17 8:00-9:00"."""
    first, last = parse_clock(start, "dmy"), parse_clock(end, "dmy")
    if first and last and first.minutes <= 13 * 60 and re.fullmatch(r"[\d:.]+", start) and end.endswith("pm"):
        afternoon = first.minutes % 720 + 720 <= last.minutes
        return start + ("pm" if afternoon else "am"), end
    if start.isdigit() != end.isdigit() and first and last:
        return (f"{start}:00", end) if start.isdigit() else (start, f"{end}:00")
    return start, end


def _whole_seconds(minutes: float) -> float:
    return round(minutes * 60) / 60 if math.isfinite(minutes) else minutes
