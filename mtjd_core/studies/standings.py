"""Each variant over several days, and their order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from mtjd_core.model.ranking import Rank
from mtjd_core.studies.study import DayResult, Study
from mtjd_core.studies.variant import Variant


@dataclass(frozen=True)
class Standing:
    variant: Variant
    rows: tuple[DayResult, ...]
    is_own: bool = False
    """Whether its layout is the one that the planner's trucks have."""
    is_yardstick: bool = False
    """Whether it cannot be built, and stands beside others that can."""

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
    def trips(self) -> float:
        """On the mean day."""
        return fmean(row.offer.trips for row in self.rows)

    @property
    def peak_trucks(self) -> int:
        return max(row.offer.trucks for row in self.rows)

    @property
    def unserved(self) -> float:
        """On the mean day."""
        return fmean(row.offer.unserved_quantity for row in self.rows)

    @property
    def unserved_customers(self) -> float:
        """On the mean day."""
        return fmean(len(row.offer.unserved_customers) for row in self.rows)

    @property
    def spread(self) -> float:
        return fmean(row.spread for row in self.rows)

    @cached_property
    def rank(self) -> Rank:
        return Rank.mean([row.offer.rank for row in self.rows])

    def serves_as_much_as(self, other: "Standing") -> bool:
        return all(
            ours.offer.rank.unserved == theirs.offer.rank.unserved
            for ours, theirs in zip(self.rows, other.rows, strict=True)
        )


GroupWithBaseline = tuple[list[Standing], Standing]
"""Variants that are compared with each other, and their baseline."""


def standings(study: Study, variants: Iterable[Variant], days: Iterable[str] | None = None) -> list[Standing]:
    """Over those days on which all the variants have a result, so that they are always compared alike."""
    variants = list(variants)
    by_day = [[study.row(day, variant) for variant in variants] for day in (study.days if days is None else days)]
    whole_days = [[row for row in rows if row] for rows in by_day if all(rows)]
    any_buildable = any(map(study.can_be_built, study.variants))
    return [
        Standing(variant, rows, study.is_own(variant), any_buildable and not study.can_be_built(variant))
        for variant, rows in zip(variants, zip(*whole_days, strict=True), strict=False)
    ]


def with_baseline(study: Study, group: list[Standing]) -> list[GroupWithBaseline]:
    """One group, or none while the baseline has no standing."""
    baseline = study.baseline
    return [(group, standing) for standing in group if standing.variant == baseline]


def ranked(group: Sequence[Standing]) -> tuple[list[Standing], list[Standing]]:
    """Those that deliver the most, best first, and the others, which are not ranked on cost.

    Yardsticks are left out. Of equals the planner's own comes first, since a change that saves nothing is no gain.
    """
    contenders = (standing for standing in group if not standing.is_yardstick)
    in_order = sorted(contenders, key=lambda standing: (standing.rank, not standing.is_own))
    most = [standing for standing in in_order if standing.serves_as_much_as(in_order[0])]
    return most, [standing for standing in in_order if not standing.serves_as_much_as(in_order[0])]


def yardsticks(group: Sequence[Standing]) -> list[Standing]:
    """Best first."""
    return sorted((standing for standing in group if standing.is_yardstick), key=lambda standing: standing.rank)
