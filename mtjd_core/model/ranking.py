"""Which plan is the better: it serves more, then has fewer trucks if that is the aim, and then costs less."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from mtjd_core.model.plan import Plan

_WRITTEN_DECIMALS = 6


class Rank(NamedTuple):
    """The lower is the better. `trucks` is 0 unless the fewest trucks are the aim."""

    unserved: float
    trucks: float
    cost: float

    @classmethod
    def of(cls, unserved: float, trucks: int, cost: float, trucks_first: bool) -> "Rank":
        # The order of adding must not make one plan serve more than another.
        return cls(float(f"{unserved:.12g}"), trucks if trucks_first else 0, cost)

    @classmethod
    def of_plan(cls, plan: Plan) -> "Rank":
        return cls.of(plan.unserved_quantity, len(plan.trucks), plan.cost, plan.problem.scenario.trucks_first)

    @classmethod
    def mean(cls, ranks: Sequence["Rank"]) -> "Rank":
        """Over several days."""
        return cls._make(map(fmean, zip(*ranks, strict=True))).as_written()

    def as_written(self) -> "Rank":
        """To the decimals of the files, so that plans that are written alike tie."""
        return Rank._make(round(value, _WRITTEN_DECIMALS) for value in self)
