"""The question of how many trucks of one type it takes to serve every day."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace

from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.pitfalls import pitfalls
from mtjd_core.studies.search import Stage
from mtjd_core.studies.settling import USUAL_SHARE, settle_or_end
from mtjd_core.studies.study import Question, Study, require_solvable
from mtjd_core.studies.sweep import NO_LIMIT, TRUCKS, level_words
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.plausibility import Doubt

UNLIMITED, COUNTS = "unlimited", "counts"
FIRST_COUNTS, SHOWN_BELOW = 5, 2


@dataclass(frozen=True)
class FleetSizing(Question):
    """The other types of truck keep their numbers."""

    kind = "fleet"
    later_purposes = purposes_needing_variants = (COUNTS,)

    truck: str
    split: bool

    @classmethod
    def of(cls, scenario: Scenario, truck: str | None = None) -> "FleetSizing":
        return cls(truck or scenario.fleet[0].name, scenario.split)

    @property
    def unlimited(self) -> Variant:
        return Variant("no limit", None, self.split, self.truck, TRUCKS, NO_LIMIT)

    def check(self, days: Mapping[str, Problem]) -> None:
        require_solvable(days, [self.unlimited])

    def doubts(self, days: Mapping[str, Problem]) -> list[Doubt]:
        return [*super().doubts(days), *pitfalls(days, [self.unlimited])]

    def expected_searches(self, days: int, seeds: int) -> float:
        return days * (FIRST_COUNTS + 1) * (seeds + USUAL_SHARE)

    def next_stage(self, study: Study) -> Stage:
        """No limit, then a few counts up to what that used, then halving the gap below the smallest that serves."""
        if not study.stages:
            return Stage(UNLIMITED, (self.unlimited,), study.seed_searches([self.unlimited], study.days))
        tried = [int(variant.level) for variant in self.variants(study)[:-1]]
        if not tried:
            return self._stage(study, self._first_counts(study))
        enough = self.smallest_fleet(study)
        enough = self.most_used(study) if enough is None else enough
        too_few = max((count for count in tried if count < enough), default=-1)
        if enough not in tried or enough - too_few > 1:
            return self._stage(study, sorted({enough, (enough + too_few + 1) // 2, max(0, enough - 1)} - set(tried)))
        return settle_or_end(study, self.variants(study))

    def variants(self, study: Study) -> Sequence[Variant]:
        counted = {variant for stage in study.stages_for(COUNTS) for variant in stage.variants}
        return [*sorted(counted, key=lambda variant: variant.level), self.unlimited]

    def default_baseline(self, study: Study) -> Variant:
        return self.unlimited

    def foreign_variants(self, stage: Stage, known: Set[Variant]) -> list[Variant]:
        if stage.purpose != COUNTS:
            return super().foreign_variants(stage, known)
        return [each for each in stage.variants if each != replace(self.unlimited, name=each.name, level=each.level)]

    def smallest_fleet(self, study: Study) -> int | None:
        """The fewest trucks tried that deliver on every day as much as no limit does."""

        def serves(variant: Variant, day: str) -> bool:
            row, most = study.row(day, variant), study.best(day, self.unlimited)
            return bool(row and most and row.offer.rank.unserved <= most.rank.unserved)

        enough = (v for v in self.variants(study)[:-1] if all(serves(v, day) for day in study.days))
        return next((int(variant.level) for variant in enough), None)

    def proved_fewest(self, study: Study) -> int:
        """No fewer of this type can deliver, on the hardest day, what no limit delivers."""
        others = [truck.count for truck in study.scenario.fleet if truck.name != self.truck]
        rows = filter(None, (study.row(day, self.unlimited) for day in study.days))
        in_all = max(map(study.trucks_lower_bound, rows), default=0)
        return 0 if None in others else max(0, in_all - sum(count or 0 for count in others))

    def most_used(self, study: Study) -> int:
        offers = filter(None, (study.best(day, self.unlimited) for day in study.days))
        return max(sum(tour.truck_type == self.truck for tour in offer.cargo.tours) for offer in offers)

    def _first_counts(self, study: Study) -> list[int]:
        most = self.most_used(study)
        least = max(min(self.proved_fewest(study), most) - SHOWN_BELOW, min(most, len(study.scenario.fleet) == 1))
        spread_out = {round(least + (most - least) * step / (FIRST_COUNTS - 2)) for step in range(FIRST_COUNTS - 1)}
        return sorted({*spread_out, most + 1})

    def _stage(self, study: Study, counts: Sequence[int]) -> Stage:
        variants = tuple(
            Variant(level_words(TRUCKS, n), None, self.split, self.truck, TRUCKS, float(n)) for n in counts
        )
        return Stage(COUNTS, variants, study.seed_searches(variants, study.days))
