"""A fleet's year: its cost in parts, its hiring, its fuel, and the payback of a purchase."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

from mtjd_core.model.fleet import TruckType
from mtjd_core.studies.purchase.market import fleet_of
from mtjd_core.studies.study import DayResult, Study
from mtjd_core.studies.variant import Variant

_RUNNING_PARTS = {
    "Sending trucks out": "fixed_cost",
    "Distance driven": "distance_cost",
    "Hours worked": "time_cost",
    "Early and late deliveries": "penalty_cost",
}


class Payback(NamedTuple):
    """`yearly_gain` is the saving before the new trucks' own depreciation and interest."""

    price: float
    yearly_gain: float


class Year:
    """Scaled up from the fleet's `rows`, one for each day."""

    def __init__(self, study: Study, variant: Variant, rows: Sequence[DayResult]) -> None:
        self._study, self.variant, self.rows = study, variant, rows
        self.types, self.days_a_year = study.fleet(variant), study.outlook.days_a_year
        self.own = dict(zip((truck.name for truck in self.types), fleet_of(variant), strict=True))

    @classmethod
    def of(cls, study: Study, variant: Variant, days: Sequence[str]) -> "Year | None":
        """None until each of the days has a plan."""
        rows = [row for day in days if (row := study.row(day, variant))]
        return cls(study, variant, rows) if rows and len(rows) == len(days) else None

    @cached_property
    def parts(self) -> dict[str, float]:
        owning = sum(self.own[truck.name] * (truck.cost_of_owning or 0.0) for truck in self.types)
        hiring = fmean(self.variant.extra_cost(self._study.scenario, row.offer.cargo.tours) for row in self.rows)
        running = {
            words: self.days_a_year * fmean(getattr(row.offer.figures, name) for row in self.rows)
            for words, name in _RUNNING_PARTS.items()
        }
        return {"Owning": owning, "Hiring": self.days_a_year * hiring, **running}

    @property
    def cost(self) -> float:
        return sum(self.parts.values())

    @property
    def unserved(self) -> float:
        return round(sum(row.offer.rank.unserved for row in self.rows), 6)

    def serves_as_much_as(self, other: "Year") -> bool:
        """Only then is what the other saves on this one a saving."""
        return self.unserved <= other.unserved

    def hired(self, truck: str) -> list[int]:
        """On each day."""
        return [max(0, row.offer.used[truck] - self.own[truck]) for row in self.rows]

    def hiring_days(self, truck: str) -> float:
        """In a year."""
        return self.days_a_year * fmean(map(bool, self.hired(truck)))

    @property
    def days_in_doubt(self) -> int:
        """Those on which a search nearly did with one truck fewer."""
        return sum(row.truck_in_doubt for row in self.rows)

    @property
    def cost_in_doubt(self) -> float:
        """What a year would cost less without those trucks: each one's fixed cost, and the day's dearest hire."""
        hires = ([(truck.hire_cost or 0.0) * bool(count) for count in self.hired(truck.name)] for truck in self.types)
        dearest = map(max, zip(*hires, strict=True))
        costs = (row.cost_in_doubt + hire * row.truck_in_doubt for row, hire in zip(self.rows, dearest, strict=True))
        return self.days_a_year * fmean(costs)

    def uses(self, truck: str) -> bool:
        return any(row.offer.used[truck] for row in self.rows)

    @cached_property
    def litres_by_type(self) -> dict[str, float | None]:
        """None where a type goes out and has no figure for its fuel.

        A fridge runs from its truck's first departure to its last return.
        """
        distance, minutes = Counter[str](), Counter[str]()
        for row in self.rows:
            for truck in self._study.result(row).plan.trucks:
                distance.update({truck.truck_type: truck.distance})
                minutes.update({truck.truck_type: truck.returns - truck.leaves})
        scale = self.days_a_year / len(self.rows)
        return {
            truck.name: _litres(truck, scale * distance[truck.name], scale * minutes[truck.name] / 60)
            for truck in self.types
        }

    @property
    def litres(self) -> float | None:
        """None unless every type that goes out has a figure."""
        litres = list(self.litres_by_type.values())
        return None if None in litres else sum(filter(None, litres))

    def bought(self, today: "Year") -> dict[str, int]:
        """A type with new doors is bought anew."""
        types = zip(self.types, today.types, strict=True)
        counts = {new.name: self.own[new.name] - today.own[old.name] * (new.layout == old.layout) for new, old in types}
        return {name: count for name, count in counts.items() if count > 0}

    def payback(self, today: "Year") -> Payback | None:
        """None unless something is bought, and all of it has a price."""
        bought = self.bought(today)
        types = [(truck, bought[truck.name]) for truck in self.types if truck.name in bought]
        if not types or any(truck.price is None for truck, _ in types):
            return None
        capital = sum(count * min(truck.capital_cost or 0.0, truck.cost_of_owning or 0.0) for truck, count in types)
        return Payback(sum(count * (truck.price or 0.0) for truck, count in types), today.cost - self.cost + capital)


def _litres(truck: TruckType, distance: float, hours: float) -> float | None:
    if truck.litres_per_100km is None and hours:
        return None
    return distance / 100 * (truck.litres_per_100km or 0) + hours * (truck.fridge_litres_per_hour or 0)
