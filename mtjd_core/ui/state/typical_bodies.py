"""Example bodies to start a type of truck from. Their figures are plausible for Europe, and no maker's."""

from dataclasses import dataclass

from mtjd_core.model.layout import Doors
from mtjd_core.ui.state.forms import DOORS, DoorsForm, TruckForm

PALLETS, CAGES, CUBIC_METRES, KILOGRAMS = "Euro pallets", "roll cages", "cubic metres", "kilograms"
UNITS = (PALLETS, CAGES, CUBIC_METRES, KILOGRAMS)


@dataclass(frozen=True)
class TypicalBody:
    """`payload` is in kilograms."""

    name: str
    doors: Doors
    pallets: int
    cages: int
    cubic_metres: int
    payload: int

    def room(self, unit: str) -> float:
        return {PALLETS: self.pallets, CAGES: self.cages, CUBIC_METRES: self.cubic_metres, KILOGRAMS: self.payload}[
            unit
        ]

    def fit_to(self, truck: TruckForm, unit: str | None) -> None:
        """Without a `unit` the capacity stays. In kilograms it is the payload, which then needs no limit of its own."""
        truck.capacity = self.room(unit) if unit else truck.capacity
        truck.payload = None if unit == KILOGRAMS else self.payload
        truck.choice, truck.doors, truck.slots = DOORS, DoorsForm.of(self.doors), None


TYPICAL_BODIES = (
    TypicalBody("Van", Doors(3.2, (0.1,), order=("frozen", "refrigerated")), 4, 6, 9, 1000),
    TypicalBody("7.5 t rigid", Doors(5.2, (0.1, 2.0)), 12, 21, 26, 2500),
    TypicalBody("18 t rigid", Doors(7.6, (0.2, 2.6)), 18, 30, 42, 8500),
    TypicalBody("26 t rigid", Doors(8.8, (0.2, 3.0)), 21, 36, 50, 14_000),
    TypicalBody("Trailer", Doors(13.4, (0.4, 4.6)), 33, 54, 84, 24_000),
)
