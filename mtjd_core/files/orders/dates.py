"""Dates as people write them."""

import re
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

_WEEKDAY = (
    r"(?:(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mar|mer|jeu|ven|sam|dim|die|mit|don|fre|son|mi[eé]|jue|vie|s[aá]b|dom"
    r"|seg|ter|qua|qui|sex)[a-zç-]*|mo|di|mi|do|fr|sa|so)\.?,? )?"
)
_YEAR_FIRST = r"(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?"
_YEAR_LAST = r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)"
_DAY, _MONTH = r"\d\d?(?:st|nd|rd|th|\.)?", r"[a-zà-ü]{3,9}\.?"
_MONTH_NAME = rf"{_DAY}(?:[- /]| de ){_MONTH},?(?:[- /]| de )(?:\d{{4}}|\d\d)|{_MONTH} {_DAY},? \d{{4}}"
_LEADING_DATE = re.compile(
    rf"{_WEEKDAY}(?P<date>{_YEAR_FIRST}|{_YEAR_LAST}|{_MONTH_NAME})(?:$|t|,? (?:at )?)(?P<rest>.*)", re.ASCII
)
# How each month begins in English, French, German, Spanish and Portuguese.
_MONTHS = (
    *(("jan", "ene", "jän"), ("feb", "fev", "fév"), ("mar", "mär", "mrz"), ("apr", "avr", "abr"), ("may", "mai")),
    *(("jun", "juin"), ("jul", "juil"), ("aug", "aou", "aoû", "ago"), ("sep", "set"), ("oct", "okt", "out")),
    *(("nov",), ("dec", "déc", "dez", "dic")),
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)  # tried first, as by far the commonest
_SERIAL_ZERO = date(1899, 12, 30)
SERIAL_DAYS = range(36526, 73051)  # a spreadsheet's numbers for the years 2000 to 2099
DAYS_TO_1904 = 1462


def split_date(cell: str) -> tuple[str, str]:
    """The date with which a cell begins, if any, and the rest; both in lower case."""
    if _ISO.fullmatch(cell):
        return cell, ""
    match = _LEADING_DATE.fullmatch(cell.lower())
    return (match["date"], match["rest"]) if match else ("", cell.lower())


def is_time_only(day: date) -> bool:
    """A spreadsheet's time with no date falls on the first days of its count, which starts in 1900 or 1904."""
    return day.year <= 1900 or day.year == 1904


def serial_date(days: int) -> date:
    return _SERIAL_ZERO + timedelta(days)


@lru_cache(maxsize=1024)
def parse_date(cell: str, order: str) -> date | None:
    """`order` is "dmy" or "mdy". A time after the date is passed over."""
    if _ISO.fullmatch(cell):
        with suppress(ValueError):
            return date.fromisoformat(cell)
    text = split_date(cell)[0]
    with suppress(ValueError):
        if match := re.fullmatch(_YEAR_FIRST, text):
            return date(*map(int, match.groups()))
        if match := re.fullmatch(_YEAR_LAST, text):
            day, month = (match[1], match[3]) if order == "dmy" else (match[3], match[1])
            return date(int(match[4]) + (2000 if len(match[4]) == 2 else 0), int(month), int(day))
        if re.fullmatch(r"20\d{6}", cell):
            return date.fromisoformat(cell)
        if re.fullmatch(r"\d{5}([.,]\d*)?", cell) and int(cell[:5]) in SERIAL_DAYS:
            return serial_date(int(cell[:5]))
    return _named_month(text) if re.fullmatch(_MONTH_NAME, text, re.ASCII) else None


def order_clue(cell: str) -> str | None:
    """ "dmy" or "mdy" where the date shows it, "either" where it matters and is open, else None."""
    match = None if _ISO.match(cell) else re.fullmatch(_YEAR_LAST, split_date(cell)[0])
    if not match or int(match[1]) == int(match[3]):
        return None
    if int(match[3]) > 12:
        return "mdy"
    return "dmy" if int(match[1]) > 12 or match[2] == "." else "either"  # only day-first lands use points


def _named_month(text: str) -> date | None:
    day, year = re.findall(r"\d+", text, re.ASCII)
    name = re.findall(r"[a-zà-ü]{3,}", text)[0]
    month = next((number for number, names in enumerate(_MONTHS, start=1) if name.startswith(names)), 0)
    with suppress(ValueError):
        return date(int(year) + (2000 if len(year) == 2 else 0), month, int(day))
    return None
