"""Everything about a run but the orders."""

from collections import Counter
from dataclasses import dataclass, field

from mtjd_core.model.errors import InputError, require_choice, require_flag, require_number
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Depot
from mtjd_core.model.travel import Travel
from mtjd_core.model.windows import Windows

OBJECTIVES = ("cost", "trucks")


@dataclass(frozen=True)
class Scenario:
    """The fleet and the rules. `service` and `depot` apply where the orders give none."""

    fleet: tuple[TruckType, ...]
    split: bool = True
    objective: str = "cost"
    cut_oversize: bool = False
    service: float = 0.0
    depot: Depot | None = None
    travel: Travel = field(default_factory=Travel)
    windows: Windows = field(default_factory=Windows)

    def __post_init__(self) -> None:
        object.__setattr__(self, "fleet", tuple(self.fleet))
        if not self.fleet:
            raise InputError("The fleet needs at least one type of truck.")
        for name, count in Counter(truck.name for truck in self.fleet).items():
            if count > 1:
                raise InputError(f"{count} truck types are named {name!r}. Give each its own name.")
        require_flag("split", self.split)
        require_flag("cut_oversize", self.cut_oversize)
        require_choice("objective", self.objective, OBJECTIVES)
        require_number("service", self.service)
