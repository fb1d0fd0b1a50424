"""Each variant over several days, and whether two of them really differ."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from mtjd_core.study.study import Row, Study
from mtjd_core.study.variant import Variant

# Student's t at 97.5%, by degrees of freedom from 1.
_T_QUANTILES = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228)
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Standing:
    variant: Variant
    rows: tuple[Row, ...]

    @property
    def name(self) -> str:
        return self.variant.name

    def mean(self, figure: str) -> float:
        return fmean(getattr(row.offer.figures, figure) for row in self.rows)

    @property
    def cost(self) -> float:
        return self.mean("cost")

    @property
    def trucks(self) -> float:
        return fmean(row.offer.trucks for row in self.rows)

    @property
    def peak_trucks(self) -> int:
        return max(row.offer.trucks for row in self.rows)

    @property
    def unserved(self) -> float:
        """On the mean day."""
        return fmean(row.offer.unserved_quantity for row in self.rows)

    @property
    def spread(self) -> float:
        return fmean(row.spread for row in self.rows)

    @property
    def rank(self) -> tuple[float, ...]:
        return tuple(round(fmean(column), 6) for column in zip(*(row.offer.rank for row in self.rows), strict=True))

    def serves_as_much_as(self, other: "Standing") -> bool:
        return all(
            ours.offer.rank[0] == theirs.offer.rank[0] for ours, theirs in zip(self.rows, other.rows, strict=True)
        )


@dataclass(frozen=True)
class Difference:
    """What one variant saves on each day against another."""

    savings: tuple[float, ...]
    spread: float
    seeds: int

    @classmethod
    def between(cls, ours: Standing, theirs: Standing) -> "Difference":
        pairs = list(zip(ours.rows, theirs.rows, strict=True))
        savings = tuple(their.offer.figures.cost - our.offer.figures.cost for our, their in pairs)
        return cls(savings, max(ours.spread, theirs.spread), min(row.seeds for pair in pairs for row in pair))

    @classmethod
    def deciding(cls, ours: Standing, theirs: Standing) -> "Difference":
        """In trucks where the fewest are the aim and they differ, and else in cost."""
        in_cost = cls.between(ours, theirs)
        if ours.rank[1] == theirs.rank[1]:
            return in_cost
        savings = tuple(
            their.offer.trucks - our.offer.trucks for our, their in zip(ours.rows, theirs.rows, strict=True)
        )
        spread = max(fmean(row.truck_spread for row in side.rows) for side in (ours, theirs))
        return cls(savings, spread, in_cost.seeds)

    @property
    def mean(self) -> float:
        return fmean(self.savings)

    @property
    def margin(self) -> float | None:
        """Half the paired 95% interval of the mean. One day gives none."""
        days = len(self.savings)
        return t_quantile(days - 1) * stdev(self.savings) / math.sqrt(days) if days > 1 else None

    @property
    def is_within_spread(self) -> bool:
        return abs(self.mean) <= self.spread + _ROUNDING

    @property
    def is_unmeasured(self) -> bool:
        """One seed on one day says nothing of how large noise is."""
        return self.margin is None and self.seeds < 2

    @property
    def is_clear(self) -> bool:
        return not (self.is_within_spread or self.is_unmeasured or abs(self.mean) <= (self.margin or 0.0))


def t_quantile(freedom: int) -> float:
    """Past the table, the first terms of Fisher's expansion, which are good to three decimals there."""
    if freedom <= len(_T_QUANTILES):
        return _T_QUANTILES[freedom - 1]
    return 1.959964 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.556 / freedom**3


def standings(study: Study, variants: Iterable[Variant], days: Iterable[str] | None = None) -> list[Standing]:
    """Over those days on which all the variants have a result, so that they are always compared alike."""
    variants = list(variants)
    by_day = [[study.row(day, variant) for variant in variants] for day in (study.days if days is None else days)]
    whole_days = [[row for row in rows if row] for rows in by_day if all(rows)]
    return [Standing(rows[0].variant, rows) for rows in zip(*whole_days, strict=True)]


def ranked(field: Sequence[Standing]) -> tuple[list[Standing], list[Standing]]:
    """Those that deliver the most, best first, and the others, which are not ranked on cost."""
    in_order = sorted(field, key=lambda standing: standing.rank)
    most = [standing for standing in in_order if standing.serves_as_much_as(in_order[0])]
    return most, [standing for standing in in_order if not standing.serves_as_much_as(in_order[0])]
