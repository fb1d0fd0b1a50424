"""What a fleet may carry, and how orders may be divided. The evaluator, the solver and a study's pool all ask here."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.goods import Goods
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load


@dataclass(frozen=True)
class Loading:
    """All that these rules need to know of a plan. Which types a customer admits is taken to hold."""

    trucks: tuple[tuple[str, Sequence[tuple[Load, float]]], ...]
    """Each truck's type, and the load and the weight of each of its trips."""
    divided: Mapping[str, tuple[Goods, Sequence[Load]]]
    """The orders and the pieces of each customer whose orders do not stay together. What is unserved is one piece."""


class LoadRules:
    """For a day with this total `demand`, which only layout b depends on."""

    def __init__(self, scenario: Scenario, demand: Load) -> None:
        self.scenario, self.bodies = scenario, truck_bodies(scenario.fleet, demand, scenario.ambient_in_refrigerated)
        self.truck_types = {truck.name: truck for truck in scenario.fleet}

    def holds(self, truck_type: str, load: Load, weight: float) -> bool:
        """On one trip."""
        return self.bodies[truck_type].fits(load) and self.truck_types[truck_type].bears(weight)

    def can_carry(self, truck_type: str, goods: Goods) -> bool:
        return goods.admits(truck_type) and self.holds(truck_type, goods.load, goods.weight)

    def carriers(self, goods: Goods) -> list[TruckType]:
        return [truck for truck in self.scenario.fleet if self.can_carry(truck.name, goods)]

    def largest_part(self, truck_type: str, goods: Goods, zone: int) -> float:
        """The most of this order that one trip can carry, by room and by weight."""
        payload, unit_weight = self.truck_types[truck_type].payload, goods.unit_weights[zone]
        by_weight = payload / unit_weight if payload and unit_weight else math.inf
        return min(self.bodies[truck_type].room([zone]), by_weight) if goods.admits(truck_type) else 0.0

    def is_oversize(self, goods: Goods) -> bool:
        return not any(self.can_carry(name, goods) for name in self.bodies)

    def may_cut(self, goods: Goods) -> bool:
        """Whether the exception for oversize orders and customers applies to these."""
        return self.scenario.cut_oversize and self.is_oversize(goods)

    def may_split(self, goods: Goods) -> bool:
        return self.scenario.split or self.may_cut(goods)

    def allow(self, loading: Loading) -> bool:
        """Far sooner than the evaluator, since nothing is timed."""
        return (
            all(len(trips) <= self.truck_types[name].trips for name, trips in loading.trucks)
            and all(self.holds(name, *trip) for name, trips in loading.trucks for trip in trips)
            and not any(self.fleet_faults(name for name, _ in loading.trucks))
            and not any(any(self.division_faults(name, *division)) for name, division in loading.divided.items())
        )

    def fleet_faults(self, types_used: Iterable[str]) -> Iterator[str]:
        for name, used in Counter(types_used).items():
            if (count := self.truck_types[name].count) is not None and used > count:
                yield f"The plan uses {used} trucks of type {name}, but the fleet has {count}."

    def division_faults(self, customer: str, goods: Goods, pieces: Sequence[Load]) -> Iterator[str]:
        for zone, name in enumerate(ZONES):
            parts = sum(bool(piece[zone]) for piece in pieces)
            if parts > 1 and not self.may_cut(goods.order(zone)):
                yield f"The {name} order of {customer} is cut into {parts} parts."
        if len(pieces) > 1 and not self.may_split(goods):
            yield f"The orders of {customer} do not ride together, and splitting is off."

    def are_looser_than(self, other: "LoadRules") -> bool:
        """As loose or looser in every way. Only the exception for oversize orders can then favour the other."""
        pairs = zip(self.scenario.fleet, other.scenario.fleet, strict=True)
        limits = all(
            _is_no_lower(getattr(ours, limit), getattr(theirs, limit))
            for ours, theirs in pairs
            for limit in ("count", "trips", "payload")
        )
        bodies = all(body.holds_all_of(other.bodies[name]) for name, body in self.bodies.items())
        return limits and bodies and self.scenario.split >= other.scenario.split


def _is_no_lower(limit: float | None, other: float | None) -> bool:
    return limit is None or (other is not None and limit >= other)


def truck_bodies(fleet: Iterable[TruckType], demand: Load, ambient_in_refrigerated: bool = False) -> dict[str, Body]:
    bodies = {}
    for truck in fleet:
        try:
            bodies[truck.name] = truck.body(demand, ambient_in_refrigerated)
        except InputError as error:
            raise InputError(f"Truck type {truck.name!r}: {error}") from None
    return bodies
