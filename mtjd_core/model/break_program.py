"""The cheapest timetable of a tour that has both breaks and penalties, as a small mixed-integer program."""

import math
from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np

from mtjd_core.model.timetable import Call


def cheapest_by_program(
    calls: Sequence[Call], minute_cost: float, max_duration: float, break_after: float, break_minutes: float
) -> list[float] | None:
    """Among equals the shortest, and then the earliest. None where HiGHS finds none within its tolerance."""
    program = _Rows()
    times = [program.column(*call.allowed) for call in calls]
    rested = [program.column(-math.inf, math.inf) for _ in calls]  # the latest end of the last break
    cost = {times[0]: -minute_cost, times[-1]: minute_cost}
    for index, (call, time) in enumerate(zip(calls, times, strict=True)):
        program.at_most({rested[index]: 1, time: -1}, 0)
        program.at_most({time: 1, rested[index]: -1}, break_after - call.service)
        if index:
            breaks = program.column(0, math.inf, is_whole=True)
            program.at_most({times[index - 1]: 1, breaks: break_minutes, time: -1}, -call.minutes_since_last)
            program.at_most({rested[index]: 1, rested[index - 1]: -1, breaks: -break_after - break_minutes}, 0)
        for rate, sign, edge in ((call.early_cost, -1, call.preferred[0]), (call.late_cost, 1, call.preferred[1])):
            if rate and edge < math.inf:
                cost[minutes_off := program.column(0, math.inf)] = rate
                program.at_most({time: sign, minutes_off: -1}, sign * edge)
    out: dict[int, float] = {times[0]: -1, times[-1]: 1}
    program.at_most(out, max_duration)
    # A price on time out that is too small to outweigh any real cost settles ties among choices of breaks.
    steepest = max(cost.values())
    cost = {column: rate / steepest for column, rate in cost.items()}
    if not program.minimise({column: rate + 1e-6 * out.get(column, 0) for column, rate in cost.items()}):
        return None
    program.fix_whole_columns()
    for aim in (cost, out, dict.fromkeys(times, 1.0)):
        if not program.minimise(aim):
            break
        program.at_most(aim, sum(rate * program.values[column] for column, rate in aim.items()))
    return [round(program.values[time], 9) for time in times]


class _Rows:
    """HiGHS by columns' numbers, which is far quicker than by its expressions."""

    def __init__(self) -> None:
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.silent()
        self._whole: list[int] = []
        self.values: list[float] = []
        options = {"mip_rel_gap": 0.0, "mip_feasibility_tolerance": 1e-8, "mip_heuristic_run_feasibility_jump": False}
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def column(self, low: float, high: float, is_whole: bool = False) -> int:
        self._highs.addVar(low, high)
        column = int(self._highs.getNumCol()) - 1
        if is_whole:
            self._highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
            self._whole.append(column)
        return column

    def at_most(self, terms: dict[int, float], most: float) -> None:
        self._highs.addRow(
            -math.inf, most, len(terms), np.array([*terms], np.int32), np.array([*terms.values()], float)
        )

    def fix_whole_columns(self) -> None:
        for column in self._whole:
            self._highs.changeColIntegrality(column, highspy.HighsVarType.kContinuous)
            self._highs.changeColBounds(column, round(self.values[column]), round(self.values[column]))

    def minimise(self, terms: dict[int, float]) -> bool:
        columns = range(self._highs.getNumCol())
        costs = np.array([terms.get(column, 0.0) for column in columns])
        self._highs.changeColsCost(len(columns), np.array(columns, np.int32), costs)
        self._highs.run()
        if solved := self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            self.values = list(self._highs.getSolution().col_value)
        return bool(solved)
