"""What tells one report from another: its name, what it is of, and the names of its files."""

import datetime
import re
from contextlib import suppress

from mtjd_core.model.errors import counted
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.phrases import listed
from mtjd_core.studies.study import Study

_FILE_TYPE = re.compile(r"\.(csv|tsv|txt|xlsx?|xlsm|ods|vrp|dat|json)\b", re.IGNORECASE)
# Three such parts and a date stay within the 255 bytes of a file's name.
_MOST_BYTES = 60


def report_name(report: Report) -> str:
    return ": ".join(filter(None, [report.heading, report.subject()]))


def orders_words(study: Study) -> str:
    customers = sorted({min(sizes := [len(day.orders.customers) for day in study.days.values()]), max(sizes)})
    each_day = " to ".join([*(f"{count:,}" for count in customers[:-1]), counted(customers[-1], "customer")])
    return " · ".join([study.title, days_words(study), each_day + " a day" * (len(sizes) > 1)])


def days_words(study: Study) -> str:
    count = counted(len(study.days), "day")
    with suppress(ValueError):
        dates = sorted(map(datetime.date.fromisoformat, study.days))
        return f"{count}, " + " to ".join(f"{date.day} {date:%B %Y}" for date in dict.fromkeys([dates[0], dates[-1]]))
    return f"{count} ({listed(list(study.days))})" if len(study.days) > 1 else count


def file_stem(report: Report, date: str) -> str:
    """Such as door-design-rigid-7.2-m-madrid-week-2026-12-24."""
    parts = (report.heading, report.subject(), _FILE_TYPE.sub("", report.study.title))
    return "-".join([*filter(None, map(_slug, parts)), date])


def _slug(text: str) -> str:
    words = "-".join(re.findall(r"\d+\.\d+|[^\W_]+", text.lower()))
    return words.encode()[:_MOST_BYTES].decode(errors="ignore").rstrip("-.")
