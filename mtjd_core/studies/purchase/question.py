"""The question of which trucks to own, and which to hire."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Self

from mtjd_core.model.errors import InputError, require_choice, require_flag
from mtjd_core.model.fleet import FUEL_FIELDS
from mtjd_core.model.layout import Doors, Span
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.doors.question import USUAL_DESIGNS_SEARCHED, DoorSearch
from mtjd_core.studies.pitfalls import pitfalls
from mtjd_core.studies.purchase.door_choice import CONTENDING_SHARE, DOOR_PURPOSES, SCREENING_SHARE, DoorChoice
from mtjd_core.studies.purchase.doubts import price_doubts
from mtjd_core.studies.purchase.market import Circumstances, Market
from mtjd_core.studies.purchase.recommendation import Recommendation
from mtjd_core.studies.purchase.stages import FLEET_PURPOSES, FleetStages, first_stage, usual_searches
from mtjd_core.studies.purchase.what_ifs import GROWTHS
from mtjd_core.studies.search import Stage
from mtjd_core.studies.storage.codec import Data
from mtjd_core.studies.study import Outlook, Question, Study, require_solvable
from mtjd_core.studies.sweep import GROWTH
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.plausibility import Doubt

MOST_TYPES = 50


@dataclass
class _Memory:
    """What is slow to work out again. The recommendation holds for as long as the study stands at its `moment`."""

    study: Study
    doors: list[DoorChoice] = field(default_factory=list)
    moment: tuple[int, int] | None = None
    recommendation: Recommendation | None = None


@dataclass(frozen=True)
class Purchase(Question):
    """The prices are in the scenario. `doors` has a search for each type whose doors are to be chosen too."""

    kind = "buy"
    later_purposes = purposes_needing_variants = (*DOOR_PURPOSES, *FLEET_PURPOSES)
    needs_own_searches = False
    unsearched_fields = FUEL_FIELDS
    usual_share = 0.4
    customers_a_second = 110

    days_a_year: float
    has_today: bool
    doors: tuple[DoorSearch, ...] = ()
    _memory: list[_Memory] = field(default_factory=list, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        Outlook(days_a_year=self.days_a_year)
        require_flag("has_today", self.has_today)

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        days_a_year: float,
        doors: Iterable[str] = (),
        blocked: Iterable[Span] = (),
        keep_order: bool = False,
    ) -> "Purchase":
        names, blocked = list(dict.fromkeys([doors] if isinstance(doors, str) else doors)), tuple(blocked)
        _require_doors(scenario, names)
        searches = tuple(DoorSearch.of(scenario, name, None, blocked, keep_order) for name in names)
        return cls(float(days_a_year), any(truck.owned is not None for truck in scenario.fleet), searches)

    @classmethod
    def from_data(cls, data: Data) -> Self:
        return cls(**{**data, "doors": tuple(map(DoorSearch.from_data, data["doors"]))})

    def data(self) -> Data:
        return {"days_a_year": self.days_a_year, "has_today": self.has_today, "doors": [d.data() for d in self.doors]}

    @property
    def outlook(self) -> Outlook:
        return Outlook(days_a_year=self.days_a_year)

    def market(self, scenario: Scenario) -> Market:
        return Market(scenario, self.days_a_year, Circumstances())

    def for_days(self, days: Mapping[str, Problem]) -> Self:
        return replace(self, doors=tuple(search.for_days(days) for search in self.doors))

    def check(self, days: Mapping[str, Problem]) -> None:
        scenario = next(iter(days.values())).scenario
        if len(scenario.fleet) > MOST_TYPES:
            raise InputError(
                f"This study weighs up to {MOST_TYPES} types of truck, and there are {len(scenario.fleet):,}."
            )
        any_fleet = self.market(scenario).any_fleet
        if all(supply.extra is None for supply in any_fleet.supply):
            raise InputError(
                "No type of truck can be owned or hired. Give at least one its cost of owning for a year (own_cost) "
                "or of hiring for a day (hire_cost), and a count above 0 or none."
            )
        require_solvable(days, [replace(any_fleet, sweep=GROWTH, level=max(GROWTHS))])
        _require_doors(scenario, [search.truck for search in self.doors])
        for search in self.doors:
            search.check(days)

    def doubts(self, days: Mapping[str, Problem]) -> list[Doubt]:
        market = self.market(next(iter(days.values())).scenario)
        return [*super().doubts(days), *price_doubts(market), *pitfalls(days, [market.any_fleet])]

    def expected_searches(self, days: int, seeds: int) -> float:
        screened = sum(USUAL_DESIGNS_SEARCHED.get(len(search.orders), 30) / 2 for search in self.doors)
        doors = screened * SCREENING_SHARE * 2 / 3 + len(self.doors) * (seeds + 10) * CONTENDING_SHARE
        return days * (usual_searches(seeds, self.has_today) + doors)

    def next_stage(self, study: Study) -> Stage:
        if not study.stages:
            return first_stage(study, self.market(study.scenario).any_fleet)
        recommendation = self.recommendation(study)
        if len(recommendation.doors) < len(self.doors):
            return self._remembered(study).doors[-1].next_stage()
        return FleetStages(recommendation).next()

    def recommendation(self, study: Study) -> Recommendation:
        with study.lock:
            memory, given = self._remembered(study), self.market(study.scenario)
            while len(memory.doors) < len(self.doors) and (
                market := memory.doors[-1].chosen if memory.doors else given
            ):
                memory.doors.append(DoorChoice(study, market, self.doors[len(memory.doors)]))
            if not memory.recommendation or memory.moment != (len(study.stages), len(study.found)):
                memory.moment = len(study.stages), len(study.found)
                memory.recommendation = Recommendation(study, given, memory.doors)
            return memory.recommendation

    def variants(self, study: Study) -> Sequence[Variant]:
        return self.recommendation(study).variants or [self.market(study.scenario).any_fleet]

    def default_baseline(self, study: Study) -> Variant:
        return self.recommendation(study).today or super().default_baseline(study)

    def foreign_variants(self, stage: Stage, known: Set[Variant]) -> list[Variant]:
        first = next(iter(known))
        return [
            variant
            for variant in stage.variants
            if len(variant.supply) != len(first.supply)
            or (variant.split, variant.reload) != (first.split, None)
            or variant.sweep not in (None, GROWTH)
        ]

    def _remembered(self, study: Study) -> _Memory:
        if not self._memory or self._memory[0].study is not study:
            self._memory[:] = [_Memory(study)]
        return self._memory[0]


def _require_doors(scenario: Scenario, names: Iterable[str]) -> None:
    layouts = {truck.name: truck.layout for truck in scenario.fleet}
    for name in names:
        require_choice("The type of truck", name, layouts)
        if not isinstance(layouts[name], Doors):
            raise InputError(
                f"The layout of {name!r} is not given by doors, so its length is unknown. To have its doors chosen, "
                "give it any to start from, as in layout = { length = 7.2, doors = [0, 2.4] }."
            )
