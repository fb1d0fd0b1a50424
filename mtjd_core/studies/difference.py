"""Whether one variant is really better than another: on the days of the study, and on others."""

import math
from dataclasses import dataclass
from statistics import fmean

from mtjd_core.model.statistics import margin
from mtjd_core.studies.standings import Standing
from mtjd_core.studies.study import DayResult

# With one seed no spread is measured. Short searches of full trucks have been seen to differ by two thirds of this.
ASSUMED_SPREAD = 0.1
# Two days that agree do so by chance every other time, and six in 1 study of 32.
FEWEST_DAYS, SURE_DAYS = 3, 6
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Difference:
    """Two variants' costs, or else their trucks, day by day. `spreads` are those of the noisier one on each day."""

    ours: tuple[float, ...]
    theirs: tuple[float, ...]
    spreads: tuple[float, ...]
    is_measured: bool = True
    """Whether the spreads come from several seeds."""
    in_trucks: bool = False
    doubt: float = 0.0
    """On the mean day, what the one that is behind would gain without the trucks that it may have too many."""

    @classmethod
    def between(cls, ours: Standing, theirs: Standing, in_trucks: bool = False) -> "Difference":
        def value(row: DayResult) -> float:
            return row.offer.trucks if in_trucks else row.offer.figures.cost

        def spread(row: DayResult) -> float:
            measured = row.truck_spread if in_trucks else row.spread
            return measured if row.seeds > 1 else ASSUMED_SPREAD * value(row)

        spreads = tuple(max(map(spread, pair)) for pair in zip(ours.rows, theirs.rows, strict=True))
        is_measured = all(row.seeds > 1 for row in (*ours.rows, *theirs.rows))
        values = tuple(map(value, ours.rows)), tuple(map(value, theirs.rows))
        ahead, behind = (ours, theirs) if sum(values[0]) <= sum(values[1]) else (theirs, ours)
        doubt = fmean(_doubt(*pair, in_trucks) for pair in zip(ahead.rows, behind.rows, strict=True))
        return cls(*values, spreads, is_measured, in_trucks, doubt)

    @classmethod
    def deciding(cls, ours: Standing, theirs: Standing) -> "Difference":
        """In trucks where the fewest are the aim and they differ, and else in cost."""
        return cls.between(ours, theirs, in_trucks=ours.rank.trucks != theirs.rank.trucks)

    @property
    def savings(self) -> list[float]:
        pairs = zip(self.ours, self.theirs, strict=True)
        return [their - our if abs(their - our) > _ROUNDING else 0.0 for our, their in pairs]

    @property
    def shares(self) -> list[float]:
        """Each day's saving as a share of their figure, so that the size of a day does not count as noise."""
        days = zip(self.savings, self.ours, self.theirs, strict=True)
        return [saving and saving / (their or our) for saving, our, their in days]

    @property
    def mean(self) -> float:
        return fmean(self.savings)

    @property
    def share(self) -> float | None:
        return self.mean / fmean(self.theirs) if any(self.theirs) else None

    @property
    def days_better(self) -> int:
        return sum(saving > 0 for saving in self.savings)

    @property
    def days_worse(self) -> int:
        return sum(saving < 0 for saving in self.savings)

    @property
    def noise(self) -> float:
        """On the mean day. Days are searched apart, so over many of them their luck partly cancels."""
        return min(sum(self.spreads), 2 * math.hypot(*self.spreads)) / len(self.spreads) + self.doubt

    @property
    def is_clear(self) -> bool:
        """On these days, beyond the search's own noise. One seed on one day never is."""
        beyond_noise = abs(self.mean) > self.noise + _ROUNDING
        if self.is_measured:
            return beyond_noise
        return len(self.ours) > 1 and (beyond_noise or (self._is_steady and abs(self.mean) > self.doubt + _ROUNDING))

    @property
    def is_likely_on_other_days(self) -> bool:
        return self.is_clear and self._is_steady

    @property
    def _is_steady(self) -> bool:
        days = len(self.ours)
        if days < FEWEST_DAYS or not self.mean:
            return False
        all_agree = days in (self.days_better, self.days_worse)
        mean_share = fmean(self.shares) * math.copysign(1, self.mean)
        return (all_agree and days >= SURE_DAYS) or mean_share > (margin(self.shares) or 0.0)


def _doubt(ahead: DayResult, behind: DayResult, in_trucks: bool) -> float:
    """None where both may do with the same smaller number, since that says nothing of which is better."""
    if ahead.truck_in_doubt and ahead.offer.trucks == behind.offer.trucks:
        return 0.0
    return float(behind.truck_in_doubt) if in_trucks else behind.cost_in_doubt
