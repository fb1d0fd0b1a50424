"""Keeping what is said of each day apart from what is said of the whole file."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from mtjd_core.files.orders.read_log import ReadLog, listing

_MOST_OF_SINGLE_DAYS = 20


class Remarks(NamedTuple):
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    swapped: tuple[str, ...]
    remedies: tuple[str, ...]

    @classmethod
    def of(cls, log: ReadLog) -> "Remarks":
        return cls(tuple(log.notes), tuple(log.warnings), tuple(log.swapped), tuple(log.remedies))


@dataclass(frozen=True)
class RemarksByDay:
    file: Remarks
    days: Mapping[str, Remarks]

    def of_day(self, date: str) -> Remarks:
        return Remarks(*(_distinct(whole, own) for whole, own in zip(self.file, self.days[date], strict=True)))

    def of_all_days(self) -> Remarks:
        return Remarks(
            _distinct(self.file.notes, _dated({date: day.notes for date, day in self.days.items()}, "notes")),
            _distinct(self.file.warnings, _dated({date: day.warnings for date, day in self.days.items()}, "warnings")),
            _distinct(self.file.swapped, *(day.swapped for day in self.days.values())),
            _distinct(self.file.remedies, *(day.remedies for day in self.days.values())),
        )


def _distinct(*parts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for part in parts for text in part))


def _dated(texts: Mapping[str, Iterable[str]], kind: str) -> list[str]:
    """Each text once, with its days unless it holds for all."""
    dates: dict[str, list[str]] = defaultdict(list)
    for date, own in texts.items():
        for text in dict.fromkeys(own):
            dates[text].append(date)
    of_all = [text for text, days in dates.items() if len(days) == len(texts)]
    of_some = [text for text, days in dates.items() if len(days) < len(texts)]
    shown = [f"On {listing(dates[text], 3)}: {text}" for text in of_some[:_MOST_OF_SINGLE_DAYS]]
    if more := len(of_some) - len(shown):
        shown.append(f"There are {more:,} more {kind} about single days. Choose a day to see its own.")
    return of_all + shown
