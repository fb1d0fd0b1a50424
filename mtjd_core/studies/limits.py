"""The rules on loads, trucks and splitting alone, which judge a plan far sooner than the evaluator does."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mtjd_core.model.body import Body
from mtjd_core.model.layout import SHARE_TOLERANCE
from mtjd_core.model.plan import Tour, Unserved
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES, Load, total_load, zone_load


@dataclass(frozen=True)
class Loading:
    """What the limits need to know of a plan."""

    trucks: tuple[tuple[str, Load], ...]
    divided: tuple[tuple[Load, tuple[int, ...]], ...]
    """The demand of each customer whose orders do not stay together, and the parts that each order is in."""

    @classmethod
    def of(cls, tours: Sequence[Tour], unserved: Sequence[Unserved], demands: Mapping[str, Load]) -> "Loading":
        pieces: dict[str, list[Load]] = defaultdict(list)
        for tour in tours:
            for drop in tour.drops:
                pieces[drop.customer].append(drop.load)
        left: dict[str, list[Load]] = defaultdict(list)
        for order in unserved:
            left[order.customer].append(zone_load(ZONES.index(order.zone), order.quantity))
        for customer, loads in left.items():
            pieces[customer].append(total_load(loads))
        divided = (
            (demands[customer], tuple(sum(map(bool, zone)) for zone in zip(*loads, strict=True)))
            for customer, loads in pieces.items()
            if len(loads) > 1
        )
        trucks = ((tour.truck_type, total_load(drop.load for drop in tour.drops)) for tour in tours)
        return cls(tuple(trucks), tuple(divided))


class Limits:
    def __init__(self, scenario: Scenario, demand: Load) -> None:
        self.scenario = scenario
        self.bodies = {truck.name: truck.body(demand) for truck in scenario.fleet}

    def allow(self, loading: Loading) -> bool:
        if not all(self.bodies[name].fits(load) for name, load in loading.trucks):
            return False
        used = Counter(name for name, _ in loading.trucks)
        if any(truck.count is not None and used[truck.name] > truck.count for truck in self.scenario.fleet):
            return False
        return all(self._may_divide(demand, parts) for demand, parts in loading.divided)

    def are_looser_than(self, other: "Limits") -> bool:
        """As loose or looser in every way. Only the exception for oversize orders can then favour the other."""
        pairs = zip(self.scenario.fleet, other.scenario.fleet, strict=True)
        counts = all(
            ours.count is None or (their.count is not None and ours.count >= their.count) for ours, their in pairs
        )
        bodies = all(holds_all_of(body, other.bodies[name]) for name, body in self.bodies.items())
        return counts and bodies and self.scenario.split >= other.scenario.split

    def _may_divide(self, demand: Load, parts: Sequence[int]) -> bool:
        if not (self.scenario.split or self._may_cut(demand)):
            return False
        return all(count <= 1 or self._may_cut(zone_load(zone, demand[zone])) for zone, count in enumerate(parts))

    def _may_cut(self, load: Load) -> bool:
        return self.scenario.cut_oversize and not any(body.fits(load) for body in self.bodies.values())


def holds_all_of(body: Body, other: Body) -> bool:
    """Whether every load that fits in the other body fits in this one. They must have the same slots."""
    spans = ((body.reach(zone), other.reach(zone)) for zone in range(len(ZONES)))
    wider = all(
        ours[0] <= their[0] + SHARE_TOLERANCE and ours[1] >= their[1] - SHARE_TOLERANCE for ours, their in spans
    )
    return wider and body.capacity >= other.capacity
