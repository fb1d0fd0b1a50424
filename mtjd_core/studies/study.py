"""A study as it stands: its question, its stages so far, and the best plan for each day and variant."""

import math
import threading
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import asdict, dataclass
from itertools import product
from typing import Any, ClassVar, Self

from mtjd_core.model.errors import InputError, require_number
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.fleet import BUYING_FIELDS, TruckType
from mtjd_core.model.goods import Goods
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.algorithms import VNSA
from mtjd_core.solver.problem.deliveries import deliveries
from mtjd_core.solver.problem.reasons import in_present_unit
from mtjd_core.solver.problem.workload import IllegalPlanError, Workload
from mtjd_core.studies.pool import Offer, Pool
from mtjd_core.studies.search import END, Effort, Found, Search, Stage
from mtjd_core.studies.sweep import day_weight
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.plausibility import Doubt, first_doubts

DAYS_A_YEAR = 250


@dataclass(frozen=True)
class Question(ABC):
    """What a kind of study searches, and how it is stored. What it says is its `Report`, in report/base.py."""

    kind: ClassVar[str]
    """Its name in study.json."""
    later_purposes: ClassVar[tuple[str, ...]] = ()
    """Of the stages that may come between the first and the settling."""
    purposes_needing_variants: ClassVar[tuple[str, ...]] = ()
    needs_own_searches: ClassVar[bool] = True
    """Whether a variant is shown on a day only once it has been searched there."""
    unsearched_fields: ClassVar[tuple[str, ...]] = BUYING_FIELDS
    """Of a type of truck. They change no search, so a study may go on with others."""
    usual_share: ClassVar[float] = 1.0
    """The mean length of its searches, in full ones."""
    customers_a_second: ClassVar[float] = 220
    """By default a search gets a second for so many."""

    @abstractmethod
    def check(self, days: Mapping[str, Problem]) -> None:
        """Raise an InputError for whatever would otherwise stop the study midway."""

    @abstractmethod
    def expected_searches(self, days: int, seeds: int) -> float:
        """In searches of full length."""

    @abstractmethod
    def next_stage(self, study: "Study") -> Stage:
        """It must follow from the study so far and nothing else, so that a stopped study goes on alike."""

    @abstractmethod
    def variants(self, study: "Study") -> Sequence[Variant]:
        """Those that the study reports on, in order."""

    @property
    def adds_working_day(self) -> bool:
        """Whether its variants may use one of the working day's rules, whatever the scenario."""
        return False

    @property
    def outlook(self) -> "Outlook | None":
        """Where the searches depend on it, so that it cannot be changed afterwards."""
        return None

    def for_days(self, days: Mapping[str, Problem]) -> Self:
        """Without whatever is pointless on these days."""
        return self

    def doubts(self, days: Mapping[str, Problem]) -> list[Doubt]:
        """What is probably a mistake, and should be looked at before the study starts."""
        return first_doubts(days)

    def default_baseline(self, study: "Study") -> Variant:
        return self.variants(study)[0]

    def data(self) -> Mapping[str, Any]:
        """For JSON."""
        return asdict(self)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(**data)

    def foreign_variants(self, stage: Stage, known: Set[Variant]) -> list[Variant]:
        """Those of a later stage, read from a file, that it could not have had. Earlier stages had the `known`."""
        return [variant for variant in stage.variants if variant not in known]


@dataclass(frozen=True)
class Outlook:
    """How results are put. Changing it needs no new search."""

    MOST_DAYS: ClassVar[int] = 366

    baseline: str | None = None
    days_a_year: float = DAYS_A_YEAR

    def __post_init__(self) -> None:
        require_number("days_a_year", self.days_a_year, low=1, high=self.MOST_DAYS)


@dataclass(frozen=True)
class DayResult:
    """A variant's best plan for one day. `spread` is the range of cost over its own seeds, before any pooling."""

    day: str
    variant: Variant
    offer: Offer
    spread: float
    truck_spread: int
    seeds: int
    truck_in_doubt: bool = False
    """Whether one of its own searches, with as many trucks as the plan has, nearly did with one fewer."""

    @property
    def cost_in_doubt(self) -> float:
        """The mean fixed cost of the plan's trucks, if one is in doubt."""
        return self.offer.figures.fixed_cost / self.offer.trucks if self.truck_in_doubt else 0.0


class Study:
    """One thread may add to it while others read. It stands still for whoever holds its `lock`."""

    def __init__(
        self, title: str, days: Mapping[str, Problem], question: Question, effort: Effort, outlook: Outlook
    ) -> None:
        if not days:
            raise InputError("A study needs at least one day of orders.")
        question = question.for_days(days)
        question.check(days)
        self.title, self.days, self.question, self.effort = title, dict(days), question, effort
        self.outlook = question.outlook or outlook
        self.stages: list[Stage] = []
        self.searches: list[Search] = []
        self.found: dict[int, Found] = {}
        self._pools = {name: Pool(day) for name, day in days.items()}
        self._own: dict[tuple[str, Variant], list[int]] = defaultdict(list)
        self._bounds: dict[tuple[str, Variant, int], int] = {}
        self.lock = threading.RLock()

    @property
    def scenario(self) -> Scenario:
        """The first day's. Days differ only in their depots and matrices."""
        return next(iter(self.days.values())).scenario

    @property
    def is_finished(self) -> bool:
        return self.stages[-1:] == [END]

    @property
    def variants(self) -> Sequence[Variant]:
        with self.lock:
            return self.question.variants(self)

    @property
    def allows_trips(self) -> bool:
        """Whether a truck may make several under any variant."""
        return any(truck.trips > 1 for variant in self.variants for truck in self.fleet(variant))

    @property
    def baseline(self) -> Variant:
        named = (variant for variant in self.variants if variant.name == self.outlook.baseline)
        return next(named, None) or self.question.default_baseline(self)

    def can_be_built(self, variant: Variant) -> bool:
        return variant.can_be_built(self.scenario, len(self.days))

    def is_own(self, variant: Variant) -> bool:
        """A scenario's layout that cannot be built is a placeholder, and no truck of the planner's."""
        return variant.keeps_layouts(self.scenario) and self.can_be_built(variant)

    def add_stage(self, stage: Stage) -> None:
        with self.lock:
            self.searches += stage.searches
            self.stages.append(stage)

    def add_found(self, number: int, found: Found) -> None:
        search = self.searches[number]
        with self.lock:
            self._pools[search.day].add(number, search.variant, found)
            self._own[search.day, search.variant].append(number)
            self.found[number] = found

    def waiting(self) -> list[int]:
        return [number for number in range(len(self.searches)) if number not in self.found]

    def stages_for(self, purpose: str) -> list[Stage]:
        return [stage for stage in self.stages if stage.purpose == purpose]

    def seed_searches(self, variants: Iterable[Variant], days: Iterable[str]) -> tuple[Search, ...]:
        """From nothing, once for each seed. Day by day, so that whole days can be shown early."""
        variants, seeds = list(variants), range(1, self.effort.seeds + 1)
        return tuple(Search(day, variant, seed) for day in days for seed in seeds for variant in variants)

    def load_rules(self, day: str, variant: Variant) -> LoadRules:
        with self.lock:
            return self._pools[day].load_rules(variant)

    def fleet(self, variant: Variant) -> Sequence[TruckType]:
        return self.load_rules(next(iter(self.days)), variant).scenario.fleet

    def goods(self, day: str, variant: Variant) -> Collection[Goods]:
        with self.lock:
            return self._pools[day].goods(variant).values()

    def best(self, day: str, variant: Variant) -> Offer | None:
        with self.lock:
            return self._pools[day].best(variant)

    def alternatives(self, day: str, variant: Variant, before: float = math.inf) -> list[Offer]:
        with self.lock:
            return self._pools[day].alternatives(variant, before)

    def has_searched(self, day: str, variant: Variant) -> bool:
        with self.lock:
            return bool(self._own.get((day, variant)))

    def found_on(self, day: str) -> list[Found]:
        with self.lock:
            return self._pools[day].found()

    def row(self, day: str, variant: Variant) -> DayResult | None:
        """None until the variant has had a search of its own on that day, unless the question needs none."""
        with self.lock:
            own = self._own.get((day, variant), [])
            if (not own and self.question.needs_own_searches) or not (offer := self.best(day, variant)):
                return None
            seeds = [self.found[number] for number in own if self.searches[number].start is None]
            near_misses = [found for number in own if (found := self.found[number]).nearly_saved_truck]
        in_doubt = any(len(found.tours) == offer.trucks > found.trucks_lower_bound for found in near_misses)
        costs, trucks = [found.figures.cost for found in seeds] or [0.0], [len(found.tours) for found in seeds] or [0]
        return DayResult(day, variant, offer, max(costs) - min(costs), max(trucks) - min(trucks), len(seeds), in_doubt)

    def rows(self) -> list[DayResult]:
        with self.lock:
            return [row for variant in self.variants for day in self.days if (row := self.row(day, variant))]

    def trucks_lower_bound(self, row: DayResult) -> int:
        """The bound depends on what is delivered, which a pooled plan may not share with the variant's own."""
        with self.lock:
            for found in (self.found[number] for number in self._own.get((row.day, row.variant), ())):
                if found.unserved == row.offer.cargo.unserved:
                    return found.trucks_lower_bound
        if (key := (row.day, row.variant, row.offer.number)) not in self._bounds:
            problem = row.variant.problem(self.days[row.day])
            self._bounds[key] = Workload(problem).lower_bound(evaluate(problem, row.offer.cargo.tours))
        return self._bounds[key]

    def result(self, row: DayResult) -> Result:
        """The row's plan, once it has passed the evaluator under the row's own rules."""
        problem, offer = row.variant.problem(self.days[row.day]), row.offer
        tours, unserved = offer.cargo.tours, offer.cargo.unserved
        if unserved and (offer.source != row.variant or row.variant.supply or problem.scenario.travel.road_map):
            unserved = tuple(Workload(problem).explained(tours, unserved))
        plan, found = evaluate(problem, tours, in_present_unit(problem, unserved)), self.found[offer.number]
        if plan.broken_rules:
            raise IllegalPlanError(f"The study kept an illegal plan: {plan.broken_rules[0]}")
        bound, seed = self.trucks_lower_bound(row), self.searches[offer.number].seed
        return Result(plan, bound, VNSA, seed, found.seconds, found.iterations, False, (), (), None)


def require_solvable(days: Mapping[str, Problem], variants: Sequence[Variant]) -> None:
    """On the bulkiest day and the heaviest, where cutting oversize orders makes the most parts."""
    by_bulk = sorted(days.values(), key=lambda day: sum(day.orders.demand), reverse=True)
    for day, variant in product(dict.fromkeys([by_bulk[0], max(by_bulk, key=day_weight)]), variants):
        problem = variant.problem(day)
        if problem.scenario.cut_oversize:
            deliveries(problem)
