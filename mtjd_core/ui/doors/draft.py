"""The next door search as the planner has typed it."""

import re
from dataclasses import dataclass, field

from mtjd_core.model.errors import InputError
from mtjd_core.model.layout import Doors
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.ui.studies.drafts import Draft, known_truck, typed_numbers


@dataclass
class DoorsDraft(Draft):
    kind = DoorSearch.kind

    truck: str | None = None
    body: dict[str, float | None] = field(default_factory=dict)
    body_of: tuple[str | None, Doors] | None = None
    """The truck and doors that `body` was first filled in from."""
    blocked: str = ""
    search_order: bool = True
    fixed: str = "a"

    def question(self, scenario: Scenario) -> DoorSearch:
        stretches = [
            typed_numbers(re.sub(r"[-–]|to", " ", part), "stretches") for part in re.split(r"[,;]", self.blocked)
        ]
        if any(len(ends) not in (0, 2) for ends in stretches):
            raise InputError("Write each stretch of wall from its start to its end, such as 0-0.6, 4.5-5.7.")
        blocked = [(ends[0], ends[1]) for ends in stretches if ends]
        return DoorSearch.of(
            scenario, known_truck(self.truck, scenario), self.body, blocked, not self.search_order, self.fixed
        )
