"""What each type of truck costs to own and to hire, and the variant that plans a day for a given fleet."""

from dataclasses import dataclass, replace

from mtjd_core.model.errors import LARGEST_VALUE
from mtjd_core.model.layout import Layout
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import Load
from mtjd_core.studies.report.phrases import listed
from mtjd_core.studies.sweep import GROWTH
from mtjd_core.studies.variant import Supply, Variant

Fleet = tuple[int, ...]
"""How many of each type are owned, in the scenario's order."""


@dataclass(frozen=True)
class Circumstances:
    """The demand, the price of hiring and the bodies under which fleets are compared. By default the scenario's."""

    words: str = ""
    growth: float = 0.0
    """In percent."""
    mix: Load | None = None
    hiring: float = 1.0
    """A factor on every `hire_cost`."""
    bodies: str = ""
    """Words for the next two."""
    layouts: tuple[tuple[str, Layout], ...] = ()
    """Of the types whose bodies are not the scenario's."""
    without: frozenset[str] = frozenset()

    def with_bodies_of(self, other: "Circumstances") -> "Circumstances":
        return replace(self, bodies=other.bodies, layouts=other.layouts, without=other.without)


class Market:
    def __init__(self, scenario: Scenario, days_a_year: float, circumstances: Circumstances) -> None:
        self.scenario, self.days_a_year, self.circumstances = scenario, days_a_year, circumstances
        self.names = [truck.name for truck in scenario.fleet]
        self.own_costs, self.hire_costs = list[float | None](), list[float | None]()
        self.most_owned = list[int]()
        for truck in scenario.fleet:
            is_offered = truck.name not in circumstances.without and truck.count != 0
            hire = truck.hire_cost if is_offered else None
            self.own_costs.append(truck.cost_of_owning)
            self.hire_costs.append(hire and hire * circumstances.hiring)
            can_own = is_offered and truck.cost_of_owning is not None
            self.most_owned.append((truck.count or int(LARGEST_VALUE)) if can_own else 0)

    def under(self, circumstances: Circumstances) -> "Market":
        return Market(self.scenario, self.days_a_year, circumstances)

    @property
    def today(self) -> Fleet | None:
        """None where it is not given, or where its cost is not."""
        fleet = self.scenario.fleet
        is_priced = all(truck.cost_of_owning is not None for truck in fleet if truck.owned)
        is_given = any(truck.owned is not None for truck in fleet)
        return tuple(truck.owned or 0 for truck in fleet) if is_given and is_priced else None

    @property
    def any_fleet(self) -> Variant:
        """Each truck that goes out pays for its day alone, owned or hired. Any fleet's plans are legal for it."""
        supply = []
        for own, hire, most in zip(self.own_costs, self.hire_costs, self.most_owned, strict=True):
            prices = [(own or 0.0) / self.days_a_year] * bool(most) + ([] if hire is None else [hire])
            supply.append(Supply(0, min(prices, default=None)))
        return self._variant("any fleet", supply)

    def variant(self, fleet: Fleet) -> Variant:
        return self._variant(self.words(fleet), list(map(Supply, fleet, self.hire_costs)))

    def words(self, fleet: Fleet) -> str:
        owned = [f"{count:,} × {name}" for name, count in zip(self.names, fleet, strict=True) if count]
        return listed(owned, most=len(owned)) if owned else "no trucks"

    def neighbours(self, fleet: Fleet) -> list[Fleet]:
        """With one truck fewer or more."""
        return [
            (*fleet[:index], count + step, *fleet[index + 1 :])
            for index, count in enumerate(fleet)
            for step in (-1, 1)
            if 0 <= count + step <= self.most_owned[index]
        ]

    def _variant(self, name: str, supply: list[Supply]) -> Variant:
        given, layouts = self.circumstances, dict(self.circumstances.layouts)
        return Variant(
            name=", ".join(filter(None, (name, given.bodies, given.words))),
            layout=None,
            split=self.scenario.split,
            sweep=GROWTH if given.growth else None,
            level=given.growth,
            supply=tuple(
                replace(each, layout=layouts.get(name)) for name, each in zip(self.names, supply, strict=True)
            ),
            mix=given.mix,
        )


def fleet_of(variant: Variant) -> Fleet:
    return tuple(supply.own for supply in variant.supply)


def layouts_of(variant: Variant, scenario: Scenario) -> tuple[tuple[str, Layout], ...]:
    types = zip(scenario.fleet, variant.supply, strict=True)
    return tuple((truck.name, supply.layout) for truck, supply in types if supply.layout)
