"""The question of where the doors should go."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import asdict, dataclass, field, replace
from itertools import permutations
from typing import Self

from mtjd_core.model.errors import InputError, require_choice
from mtjd_core.model.layout import Doors, Span, zone_order
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES
from mtjd_core.studies.doors.selection import CHOSEN, EDGES, FINALISTS, SCREEN, SPACINGS, DesignSelection, choosing_days
from mtjd_core.studies.doors.wall import Wall, ZoneOrder
from mtjd_core.studies.search import Search, Stage
from mtjd_core.studies.settling import SETTLE, USUAL_SHARE, settle_or_end
from mtjd_core.studies.storage.codec import Data
from mtjd_core.studies.study import Question, Study, require_solvable
from mtjd_core.studies.variant import FIXED_PRESETS, OWN, Variant

ALL_ORDERS: tuple[ZoneOrder, ...] = tuple((a, b, c) for a, b, c in permutations(ZONES))
MOST_WAVES, FIRST_FINALISTS, MOST_FINALS, MOST_EDGE_ROUNDS = 8, 3, 4, 4
USUAL_DESIGNS_SEARCHED = {1: 20, len(ALL_ORDERS): 44}


@dataclass(frozen=True)
class DoorSearch(Question):
    """For one type of truck. The best design is set beside a `fixed` layout, the scenario's own, and f."""

    kind = "doors"
    later_purposes = (SCREEN, FINALISTS, EDGES, CHOSEN)
    purposes_needing_variants = (FINALISTS, CHOSEN)

    truck: str
    split: bool
    wall: Wall
    orders: tuple[ZoneOrder, ...]
    fixed: str = "a"
    _selections: list[tuple[Study, DesignSelection]] = field(
        default_factory=list, init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        require_choice("The fixed layout", self.fixed, FIXED_PRESETS)
        if not self.orders or not set(self.orders) <= set(ALL_ORDERS):
            raise InputError(f"An order of zones must name {', '.join(ZONES)} once each.")

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        truck: str | None = None,
        body: Mapping[str, float | None] | None = None,
        blocked: Iterable[Span] = (),
        keep_order: bool = False,
        fixed: str = "a",
    ) -> "DoorSearch":
        """`body` may give length, door_width and min_rear. The rest comes from the type's own doors."""
        types = {each.name: each for each in scenario.fleet}
        if truck is None:
            truck = next((name for name in types if isinstance(types[name].layout, Doors)), scenario.fleet[0].name)
        require_choice("The type of truck", truck, types)
        layout, sizes = types[truck].layout, {name: size for name, size in (body or {}).items() if size is not None}
        if isinstance(layout, Doors):
            sizes = {name: getattr(layout, name) for name in ("length", "door_width", "min_rear")} | sizes
        elif "length" not in sizes:
            raise InputError(
                f"The layout of {truck!r} is not given by doors, so its length is unknown. Give the length."
            )
        wall = Wall(**sizes, blocked=tuple(blocked))
        return cls(truck, scenario.split, wall, (zone_order(layout),) if keep_order else ALL_ORDERS, fixed)

    @classmethod
    def from_data(cls, data: Data) -> Self:
        return cls(**{**data, "wall": Wall(**data["wall"]), "orders": tuple(map(tuple, data["orders"]))})

    def data(self) -> Data:
        plain = {name: getattr(self, name) for name in ("truck", "split", "orders", "fixed")}
        return plain | {"wall": asdict(self.wall)}

    @property
    def free(self) -> Variant:
        return Variant("f", "f", self.split, self.truck)

    @property
    def own(self) -> Variant:
        return Variant(OWN, None, self.split, self.truck)

    def selection(self, study: Study) -> DesignSelection:
        """Kept, since it remembers the bounds of hundreds of designs."""
        if not self._selections or self._selections[0][0] is not study:
            self._selections[:] = [(study, DesignSelection(study, self.wall, self.orders, self.free))]
        return self._selections[0][1]

    def check(self, days: Mapping[str, Problem]) -> None:
        require_solvable(days, [self.free, replace(self.free, name=self.fixed, layout=self.fixed)])
        truck = next(iter(days.values())).truck_types[self.truck]
        for second in self.wall.second_positions:
            try:
                replace(truck, layout=self.wall.doors(self.wall.positions[0], second, self.orders[0]))
                return
            except InputError:
                continue
        raise InputError(
            f"With {truck.slots} slots, no position of the doors leaves both bulkheads a slot to stand at."
        )

    def expected_searches(self, days: int, seeds: int) -> float:
        choosing = len(choosing_days([str(day) for day in range(days)]))
        screening = USUAL_DESIGNS_SEARCHED.get(len(self.orders), 30) + (FIRST_FINALISTS + 0.5) * seeds
        return days * (3 * (seeds + USUAL_SHARE) + 2) + choosing * screening + (days - choosing) * (seeds + 1)

    def next_stage(self, study: Study) -> Stage:
        selection = self.selection(study)
        if not study.stages:
            references = self._references(study)
            return Stage("references", references, study.seed_searches(references, study.days))
        if study.stages_for(CHOSEN):
            return settle_or_end(study, self.variants(study))
        waves, finals = len(study.stages_for(SCREEN)), len(study.stages_for(FINALISTS))
        if waves < len(SPACINGS):
            return self._warm_stage(study, SCREEN, selection.wave(waves), selection.days)
        if not finals and waves < MOST_WAVES and (overlooked := selection.overlooked()):
            return self._warm_stage(study, SCREEN, overlooked, selection.days)
        contenders = [
            design
            for design in selection.leaders()[: 1 if finals else FIRST_FINALISTS]
            if design not in selection.finalists
        ]
        if contenders and finals < MOST_FINALS:
            return Stage(FINALISTS, tuple(contenders), study.seed_searches(contenders, selection.days))
        best = selection.best_finalist
        assert best is not None
        if not study.stages_for(EDGES):
            return self._warm_stage(study, EDGES, selection.profile(best), selection.days)
        if len(study.stages_for(EDGES)) <= MOST_EDGE_ROUNDS and (probes := selection.edge_probes(best)):
            return self._warm_stage(study, EDGES, probes, selection.days)
        held_back = selection.held_back_days
        own = study.seed_searches([best], held_back) + self._warm_stage(study, CHOSEN, [best], held_back).searches
        # The layouts beside it start once from f's plans too, which by now hold all that the designs have found.
        rivals = self._warm_stage(study, CHOSEN, self._references(study)[:-1], list(study.days))
        return Stage(CHOSEN, (best, *rivals.variants), own + rivals.searches)

    def variants(self, study: Study) -> Sequence[Variant]:
        best = self.selection(study).best_finalist
        return [*([best] if best else []), *self._references(study)]

    def default_baseline(self, study: Study) -> Variant:
        """The planner's own layout, or else the fixed one."""
        references = self._references(study)
        return next(filter(study.is_own, references), references[0])

    def foreign_variants(self, stage: Stage, known: Set[Variant]) -> list[Variant]:
        designs = {SETTLE: 0, CHOSEN: 1}.get(stage.purpose, len(stage.variants))  # which come first in a stage
        foreign = [variant for variant in stage.variants[:designs] if not self._is_design(variant)]
        return foreign + [variant for variant in stage.variants[designs:] if variant not in known]

    def _is_design(self, variant: Variant) -> bool:
        return (
            isinstance(doors := variant.layout, Doors)
            and variant == replace(self.free, name=variant.name, layout=doors)
            and doors in (self.wall.doors(*doors.doors, order) for order in self.orders)
            and set(doors.doors) <= set(self.wall.positions)
        )

    def _references(self, study: Study) -> tuple[Variant, ...]:
        own_layout = next(truck.layout for truck in study.scenario.fleet if truck.name == self.truck)
        own = [] if own_layout in (self.fixed, "f") else [self.own]
        return (replace(self.free, name=self.fixed, layout=self.fixed), *own, self.free)

    def _warm_stage(self, study: Study, purpose: str, designs: Sequence[Variant], days: Sequence[str]) -> Stage:
        """All start from the free layout's best plan, so that they differ by their doors more than by their luck."""
        starts = {day: offer.number for day in days if (offer := study.best(day, self.free))}
        seed = study.effort.seeds + 1
        searches = tuple(Search(day, design, seed, start=starts[day]) for design in designs for day in days)
        return Stage(purpose, tuple(designs), searches)
