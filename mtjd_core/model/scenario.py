"""Everything about a run but the orders."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from mtjd_core.model.errors import InputError, require_choice, require_flag, require_number
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Depot
from mtjd_core.model.travel import Matrix, Travel
from mtjd_core.model.units import Units
from mtjd_core.model.windows import Windows

OBJECTIVES = ("cost", "trucks")
MAX_TRUCK_TYPES = 1000
# Kilograms for a litre of diesel, by the UK government's factors for 2025.
CO2E_AT_EXHAUST, CO2E_WITH_SUPPLY = 2.57, 3.18


@dataclass(frozen=True)
class Scenario:
    """The fleet and the rules. `service` and `depot` apply where the orders give none.

    `currency` and `unit` label money and quantities. `co2e_per_litre` is in kilograms.
    """

    fleet: tuple[TruckType, ...]
    split: bool = True
    objective: str = "cost"
    cut_oversize: bool = False
    service: float = 0.0
    depot: Depot | None = None
    travel: Travel = field(default_factory=Travel)
    windows: Windows = field(default_factory=Windows)
    ambient_in_refrigerated: bool = False
    currency: str = ""
    unit: str = ""
    co2e_per_litre: float = CO2E_AT_EXHAUST

    def __post_init__(self) -> None:
        object.__setattr__(self, "fleet", tuple(self.fleet))
        if not self.fleet:
            raise InputError("The fleet needs at least one type of truck.")
        require_few_truck_types(len(self.fleet))
        for name, count in Counter(truck.name for truck in self.fleet).items():
            if count > 1:
                raise InputError(f"{count} truck types are named {name!r}. Give each its own name.")
        require_flag("split", self.split)
        require_flag("cut_oversize", self.cut_oversize)
        require_flag("ambient_in_refrigerated", self.ambient_in_refrigerated)
        require_choice("objective", self.objective, OBJECTIVES)
        require_number("service", self.service)
        require_number("co2e_per_litre", self.co2e_per_litre)
        Units(self.currency, self.unit)

    @property
    def units(self) -> Units:
        return Units(self.currency, self.unit)

    @property
    def trucks_first(self) -> bool:
        """Whether fewer trucks count before a lower cost."""
        return self.objective == "trucks"

    def without_labels(self, unset: Iterable[str] = ()) -> "Scenario":
        """Without what only labels results, nor these fields of its trucks."""
        nothing: dict[str, Any] = dict.fromkeys(unset)
        fleet = tuple(replace(truck, **nothing) for truck in self.fleet)
        return replace(self, fleet=fleet, currency="", unit="", co2e_per_litre=CO2E_AT_EXHAUST)

    def with_own_distances(self, distances: Matrix | None) -> "Scenario":
        """With the matrix that came with the orders, unless it has a source of distances already."""
        if distances is None or self.travel.distances or self.travel.roads:
            return self
        return replace(self, travel=replace(self.travel, distances=distances, distance_unit="km"))


def require_few_truck_types(count: int) -> None:
    if count > MAX_TRUCK_TYPES:
        raise InputError(
            f"There are {count:,} types of truck, and the limit is {MAX_TRUCK_TYPES:,}. "
            "List trucks that are alike as one type, with their count."
        )
