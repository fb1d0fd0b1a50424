"""What a fleet may carry, and how orders may be divided. The evaluator, the solver and a study's pool all ask here."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load, zone_load


@dataclass(frozen=True)
class Loading:
    """All that these rules need to know of a plan."""

    trucks: tuple[tuple[str, Load], ...]
    """Each truck's type and load."""
    divided: Mapping[str, tuple[Load, Sequence[Load]]]
    """The demand and the pieces of each customer whose orders do not stay together. What is unserved is one piece."""


class LoadRules:
    """For a day with this total `demand`, which only layout b depends on."""

    def __init__(self, scenario: Scenario, demand: Load) -> None:
        self.scenario, self.bodies = scenario, truck_bodies(scenario.fleet, demand)

    def is_oversize(self, load: Load) -> bool:
        return not any(body.fits(load) for body in self.bodies.values())

    def may_cut(self, load: Load) -> bool:
        """Whether the exception for oversize orders and customers applies to this load."""
        return self.scenario.cut_oversize and self.is_oversize(load)

    def may_split(self, demand: Load) -> bool:
        return self.scenario.split or self.may_cut(demand)

    def allow(self, loading: Loading) -> bool:
        """Far sooner than the evaluator, since nothing is timed."""
        return (
            all(self.bodies[name].fits(load) for name, load in loading.trucks)
            and not any(self.fleet_faults(name for name, _ in loading.trucks))
            and not any(any(self.division_faults(name, *division)) for name, division in loading.divided.items())
        )

    def fleet_faults(self, types_used: Iterable[str]) -> Iterator[str]:
        counts = {truck.name: truck.count for truck in self.scenario.fleet}
        for name, used in Counter(types_used).items():
            if (count := counts[name]) is not None and used > count:
                yield f"The plan uses {used} trucks of type {name}, but the fleet has {count}."

    def division_faults(self, customer: str, demand: Load, pieces: Sequence[Load]) -> Iterator[str]:
        for zone, name in enumerate(ZONES):
            parts = sum(bool(piece[zone]) for piece in pieces)
            if parts > 1 and not self.may_cut(zone_load(zone, demand[zone])):
                yield f"The {name} order of {customer} is cut into {parts} parts."
        if len(pieces) > 1 and not self.may_split(demand):
            yield f"The orders of {customer} do not ride together, and splitting is off."

    def are_looser_than(self, other: "LoadRules") -> bool:
        """As loose or looser in every way. Only the exception for oversize orders can then favour the other."""
        pairs = zip(self.scenario.fleet, other.scenario.fleet, strict=True)
        counts = all(
            ours.count is None or (their.count is not None and ours.count >= their.count) for ours, their in pairs
        )
        bodies = all(body.holds_all_of(other.bodies[name]) for name, body in self.bodies.items())
        return counts and bodies and self.scenario.split >= other.scenario.split


def truck_bodies(fleet: Iterable[TruckType], demand: Load) -> dict[str, Body]:
    bodies = {}
    for truck in fleet:
        try:
            bodies[truck.name] = truck.body(demand)
        except InputError as error:
            raise InputError(f"Truck type {truck.name!r}: {error}") from None
    return bodies
