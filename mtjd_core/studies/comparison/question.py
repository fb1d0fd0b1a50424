"""The question of which layout is best, with or without splitting, and perhaps at several levels of a setting."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from mtjd_core.model.errors import InputError, require_choice
from mtjd_core.model.layout import PRESETS, Layout
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.pitfalls import costless, pitfalls
from mtjd_core.studies.search import Stage
from mtjd_core.studies.settling import USUAL_SHARE, settle_or_end
from mtjd_core.studies.storage.codec import Data, read_variant, variant_data
from mtjd_core.studies.study import Question, Study, require_solvable
from mtjd_core.studies.sweep import PAYLOAD, TRIPS, TRUCKS, level_words, present_level, require_effect, require_level
from mtjd_core.studies.variant import OWN, SPLIT_WORDS, Variant
from mtjd_core.travel.plausibility import Doubt, first_doubts

MAX_VARIANTS = 240
USUAL_LAYOUTS = (*PRESETS, OWN)


@dataclass(frozen=True)
class Comparison(Question):
    kind = "compare"

    choices: tuple[Variant, ...]

    def __post_init__(self) -> None:
        if not self.choices:
            raise InputError("There is nothing to compare. Choose at least one layout and one way of splitting.")
        if len(self.choices) > MAX_VARIANTS:
            raise InputError(f"That makes {len(self.choices)} variants, and the limit is {MAX_VARIANTS}.")
        for name, count in Counter(variant.name for variant in self.choices).items():
            if count > 1:
                raise InputError(f"{count} variants are named {name!r}. Give each layout its own name.")

    @classmethod
    def of(
        cls,
        layouts: Mapping[str, Layout | None],
        splits: Sequence[bool],
        sweep: str | None = None,
        levels: Sequence[float] = (),
        truck: str | None = None,
        reload: float | None = None,
    ) -> "Comparison":
        """Every layout, by every way of splitting, by every level. A name says only what varies."""
        if bool(sweep) != bool(levels):
            raise InputError("A sweep needs both a setting and at least one level for it.")
        if reload is not None and sweep != TRIPS:
            raise InputError("A reload goes with stepping through trips. Otherwise, set it in the scenario.")
        for level in levels:
            require_level(str(sweep), level)
        splits, choices = list(dict.fromkeys(splits)), []
        for level in sorted(set(levels)) or [0.0]:
            for name, layout in layouts.items():
                for split in splits:
                    parts = [name] if len(layouts) > 1 or not sweep else []
                    parts += [SPLIT_WORDS[split]] if len(splits) > 1 else []
                    parts += [level_words(sweep, level)] if sweep else []
                    choices.append(Variant(", ".join(parts), layout, split, truck, sweep, float(level), reload))
        return cls(tuple(choices))

    @classmethod
    def from_data(cls, data: Data) -> Self:
        return cls(tuple(map(read_variant, data["choices"])))

    def data(self) -> Data:
        return {"choices": list(map(variant_data, self.choices))}

    @property
    def adds_working_day(self) -> bool:
        return any(variant.adds_working_day for variant in self.choices)

    def doubts(self, days: Mapping[str, Problem]) -> list[Doubt]:
        """Weights are put to use by a sweep of payloads, even if the scenario has none.

        A sweep of trucks is meant to run short of them, but not at its highest level.
        """
        first, highest = self.choices[0], max(variant.level for variant in self.choices)
        weighed = {name: first.problem(day) for name, day in days.items()} if first.sweep == PAYLOAD else days
        variants = [variant for variant in self.choices if first.sweep != TRUCKS or variant.level == highest]
        return [*first_doubts(weighed), *pitfalls(days, variants, own_splitting=True), *costless(days)]

    def check(self, days: Mapping[str, Problem]) -> None:
        first, scenario = self.choices[0], next(iter(days.values())).scenario
        if first.sweep:
            require_effect(first.sweep, days.values())
        if first.sweep == TRUCKS and first.truck is None and len(scenario.fleet) > 1:
            raise InputError("The fleet has several types of truck. Say which one's number is to change.")
        require_solvable(days, self.choices)
        needs_reload = first.sweep == TRIPS and any(variant.level > 1 for variant in self.choices)
        if needs_reload and first.reload is None and (truck := lacking_reload(scenario, first.truck)):
            raise InputError(
                f"The type of truck {truck!r} has no reload time, and trips that need none would save too much. Give "
                "the minutes that loading for another trip takes: --reload in the terminal, or reload in Python. "
                "Give 0 if it takes none."
            )

    def expected_searches(self, days: int, seeds: int) -> float:
        return days * len(self.choices) * (seeds + USUAL_SHARE * (len(self.choices) > 1))

    def next_stage(self, study: Study) -> Stage:
        if not study.stages:
            return Stage("seeds", self.choices, study.seed_searches(self.choices, study.days))
        return settle_or_end(study, self.choices)

    def variants(self, study: Study) -> Sequence[Variant]:
        return self.choices

    def default_baseline(self, study: Study) -> Variant:
        """The planner's own layout, or else the first that can be built, with the scenario's splitting and level."""
        first, scenario = self.choices[0], study.scenario
        level = present_level(first.sweep, scenario, first.truck) if first.sweep else 0.0

        def distance(variant: Variant) -> tuple[float, ...]:
            other_layout = not study.is_own(variant), not study.can_be_built(variant)
            return abs(variant.level - level), *other_layout, variant.split != scenario.split

        return min(self.choices, key=distance)


def lacking_reload(scenario: Scenario, truck: str | None) -> str | None:
    """A type whose reload was never set. For one that makes several trips already, 0 is the planner's own choice."""
    changed = (each for each in scenario.fleet if truck in (None, each.name))
    return next((each.name for each in changed if each.trips == 1 and not each.reload), None)


def default_layouts(scenario: Scenario, truck: str | None, begun: Question | None) -> list[str]:
    """The presets and the planner's own. A comparison that was `begun` without the latter goes on without it."""
    if isinstance(begun, Comparison) and all(variant.layout is not None for variant in begun.choices):
        return list(PRESETS)
    return without_repeat(USUAL_LAYOUTS, scenario, truck)


def without_repeat(names: Sequence[str], scenario: Scenario, truck: str | None) -> list[str]:
    """These layouts, less "own" where one of the presets among them is the planner's own already."""
    presets = [name for name in names if name != OWN]
    repeated = any(Variant(name, name, True, truck).keeps_layouts(scenario) for name in presets)
    return presets if repeated else list(names)


def named_layouts(names: Sequence[str]) -> dict[str, Layout | None]:
    """Presets by their letters, and "own" for the scenario's layouts."""
    for name in names:
        require_choice("A layout", name, USUAL_LAYOUTS)
    return {name: None if name == OWN else name for name in names}
