"""What a search for doors may not do: put one in a blocked stretch of wall, or change the order of the zones."""

import re
from dataclasses import dataclass

from mtjd_core.model.errors import InputError
from mtjd_core.model.layout import Span
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.studies.drafts import typed_numbers


@dataclass
class DoorLimits:
    blocked: str = ""
    search_order: bool = True

    def stretches(self) -> list[Span]:
        stretches = [
            typed_numbers(re.sub(r"[-–]|to", " ", part), "stretches") for part in re.split(r"[,;]", self.blocked)
        ]
        if any(len(ends) not in (0, 2) for ends in stretches):
            raise InputError("Write each stretch of wall from its start to its end, such as 0-0.6, 4.5-5.7.")
        return [(ends[0], ends[1]) for ends in stretches if ends]


def blocked_input(fields: Fields, limits: DoorLimits) -> None:
    explanation = "Metres from the front wall, such as a fridge unit or a wheel arch. A bulkhead may stand there."
    limits.blocked = fields.text("No door from–to (m)", limits.blocked, placeholder="0-0.6, 4.5-5.7", help=explanation)


def order_input(fields: Fields, limits: DoorLimits) -> None:
    limits.search_order = fields.flag("Search the order of the zones too", limits.search_order)
