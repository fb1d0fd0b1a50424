"""Putting a day's times on one scale: minutes after its midnight, running on past 24:00."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from mtjd_core.files.orders.lines import Line
from mtjd_core.files.orders.mapped_table import MappedTable
from mtjd_core.files.orders.read_log import ReadLog
from mtjd_core.files.orders.times import DAY, Moment
from mtjd_core.model.clock import clock

Times = dict[str, float]
"""By field: window_start, window_end, earliest, latest. An open one is left out."""

_STARTS, _ENDS = ("window_start", "earliest"), ("window_end", "latest")


def first_day(lines: Iterable[Line]) -> date | None:
    return min((moment.day for line in lines for moment in line.moments.values() if moment.day), default=None)


@dataclass
class TimeScale:
    """One day's scale. Read the depot's hours first: at night, they say which times are after midnight."""

    mapped: MappedTable
    log: ReadLog
    day: date | None
    night: tuple[float, float] | None = None
    moved: list[str] = field(default_factory=list)
    narrowed: list[str] = field(default_factory=list)

    def depot_hours(self, lines: Sequence[Line], serves_all_days: bool) -> Times:
        times = self._shared("depot", lines, first_day(lines) if serves_all_days else self.day)
        opens, closes = times.get("window_start", 0.0), times.get("window_end", 0.0)
        # Canonical hours that run past 24:00 come with customers' times that do so too.
        if opens < DAY < closes < opens + DAY and (self.moved or not self.mapped.literal):
            self.night = opens, closes
        return times

    def customer_times(self, name: str, lines: Sequence[Line]) -> Times:
        return self._shared(name, lines, self.day)

    def ready_times(self, lines: Mapping[str, Sequence[Line]]) -> dict[str, float]:
        """When the last of each customer's goods are ready. Those ready on an earlier day hold nothing up."""
        moments = [(name, line.ready) for name, own in lines.items() for line in own if line.ready]
        day = self.day or max((moment.day for _, moment in moments if moment.day), default=None)
        if day != self.day:
            self.log.warnings.append(f"No delivery date is given, so the ready times were counted from {day}.")
        times: dict[str, float] = {}
        for name, moment in moments:
            time = _minutes(moment, day)
            if moment.on_dial and self._after_midnight(time, None):
                time += DAY
                self.moved.append(f"{name} ready at {clock(time)}")
            if time >= 0:
                times[name] = max(time, times.get(name, time))
        return times

    def _shared(self, name: str, lines: Sequence[Line], day: date | None) -> Times:
        """The times that suit all of a customer's rows."""
        shared: Times = {}
        for line in (line for line in lines if line.moments):
            times = self._times(name, line, day)
            if shared and any(shared.get(key, time) != time for key, time in times.items()):
                self.narrowed.append(name)
            for key, time in times.items():
                shared[key] = (max if key in _STARTS else min)(time, shared.get(key, time))
            if crossed := _crossed(shared):
                start, end = (clock(shared[key]) for key in crossed)
                cause = f"The window ends at {end}, before it starts at {start}."
                if not _crossed(times):
                    cause = "The window does not overlap with that of the customer's earlier rows."
                self._fault(line, crossed[1], cause)
                return {}
        return shared

    def _times(self, name: str, line: Line, day: date | None) -> Times:
        moments = line.moments
        written = {key: _minutes(moment, day) for key, moment in moments.items()}
        for key in [key for key, time in written.items() if time < 0]:
            self._fault(line, key, f"The time is before the delivery date, {day}.")
            return {}
        starts, ends = written.get("window_start", 0.0), written.get("window_end", math.inf)
        if not self.night and starts <= ends and "earliest" not in written and "latest" not in written:
            return written  # nothing here can run past midnight
        times = dict(written)
        for start, end in zip(_STARTS, _ENDS, strict=True):
            if self._after_midnight(times.get(start), times.get(end)):
                times |= {key: times[key] + DAY for key in (start, end) if key in times and moments[key].on_dial}
        opening = max((times[key] for key in _STARTS if key in times), default=0.0)
        for key in _ENDS:
            if key in times and times[key] < opening and moments[key].on_dial and times[key] < DAY:
                times[key] += DAY
        if times != written:
            self.moved.append(f"{name} {'–'.join(clock(time) for time in sorted(times.values()))}")
        return times

    def _after_midnight(self, start: float | None, end: float | None) -> bool:
        """Whether a window would miss the night shift as written, and meets it a day later."""
        if not self.night:
            return False
        opens, closes = self.night
        if end is None:
            return start is not None and start + DAY <= closes
        return end < opens and (start is None or (start <= end and start + DAY <= closes))

    def _fault(self, line: Line, key: str, cause: str) -> None:
        self.log.faults.append(self.mapped.fault(line.row, key if self.mapped.has(key) else "window", cause))

    def tell(self) -> None:
        if not (self.moved or self.narrowed):
            return
        # With no night shift to explain it, an end before its start may as well be a slip.
        tell = self.log.note_each if self.night else self.log.warn_each
        tell("Read as running past midnight, into the next day: {}.", self.moved)
        self.log.warn_each("The rows of {} give different windows; their overlap was taken.", self.narrowed)


def _minutes(moment: Moment, day: date | None) -> float:
    return moment.minutes + (DAY * (moment.day - day).days if moment.day and day else 0)


def _crossed(times: Mapping[str, float]) -> tuple[str, str] | None:
    pairs = ((start, end) for start in _STARTS for end in _ENDS if start in times and end in times)
    return next(((start, end) for start, end in pairs if times[end] < times[start]), None)
