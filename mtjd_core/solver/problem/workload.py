"""Between the model and the search: which bundles to search over, and a checked plan from its tours."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from mtjd_core.model.evaluate import delivered, evaluate
from mtjd_core.model.plan import Drop, Plan, Tour, Unserved, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES, Load, as_load, total_load, zone_load
from mtjd_core.solver.problem import reasons
from mtjd_core.solver.problem.bounds import trucks_lower_bound, trucks_to_hold
from mtjd_core.solver.problem.deliveries import Delivery, deliveries
from mtjd_core.travel.legs import problem_legs

SiteLoad = tuple[int, Load]
Route = tuple[int, Sequence[SiteLoad]]
"""A truck's place in the fleet, and its stops. Site 0, the depot, stands between two trips."""


class IllegalPlanError(RuntimeError):
    """Tours from an algorithm that the evaluator refuses."""


class Workload:
    """A problem's orders, less those that are proved impossible. Sites are numbered as in `Problem.sites`."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.legs = problem, problem_legs(problem)
        self._ids = list(problem.sites)
        self.impossible: list[Unserved] = []
        offered = deliveries(problem)
        self._reach = reasons.Reach(problem, self.legs, {name for name in offered if offered[name].bundles})
        self.deliveries = {name: self._possible_part(name, delivery) for name, delivery in offered.items()}

    @property
    def impossible_quantity(self) -> float:
        return sum(order.quantity for order in self.impossible)

    @cached_property
    def bundles(self) -> list[SiteLoad]:
        return [
            (site, load)
            for site, name in enumerate(self._ids)
            if name in self.deliveries
            for load in self.deliveries[name].bundles
        ]

    @cached_property
    def fewest_trucks(self) -> int | None:
        """A lower bound for delivering every bundle, or None where the fleet has too little room."""
        loads = {name: total_load(d.bundles) for name, d in self.deliveries.items() if d.bundles}
        goods = (self.problem.sites[name].goods.part(load) for name, load in loads.items())
        if trucks_to_hold(goods, self.problem.load_rules) is None:
            return None
        return trucks_lower_bound(self.problem, self.legs, loads)

    def lower_bound(self, plan: Plan) -> int:
        return trucks_lower_bound(self.problem, self.legs, delivered(tours_of(plan)))

    def plan(self, routes: Iterable[Route], left_unserved: Iterable[SiteLoad]) -> Plan:
        fleet = self.problem.scenario.fleet
        tours = [
            Tour.of_trips(
                str(number),
                fleet[truck_type].name,
                ([Drop(self._ids[site], self._tidy(site, load)) for site, load in trip] for trip in trips_of(calls)),
            )
            for number, (truck_type, calls) in enumerate(sorted(routes), start=1)
        ]
        position = {name: site for site, name in enumerate(self._ids)}
        unserved = [*self.impossible, *self._left_over(left_unserved, tours)]
        unserved.sort(key=lambda order: (position[order.customer], ZONES.index(order.zone)))
        plan = evaluate(self.problem, tours, unserved)
        if plan.broken_rules:
            raise IllegalPlanError(f"The solver made an illegal plan, which is a bug: {plan.broken_rules[0]}")
        return plan

    def explained(self, tours: Sequence[Tour], unserved: Iterable[Unserved]) -> list[Unserved]:
        """The orders that another problem's plan leaves out, with the reasons that are true in this one."""
        proved, explained = {(order.customer, order.zone): order.reason for order in self.impossible}, []
        for order in unserved:
            site, load = self.problem.sites[order.customer], zone_load(ZONES.index(order.zone), order.quantity)
            unit = load if self.problem.may_split(site) else site.demand
            reason = proved.get((site.id, order.zone)) or reasons.left_over(
                self.problem, self._reach, site, unit, tours
            )
            explained.append(replace(order, reason=reason))
        return explained

    def _tidy(self, site: int, load: Load) -> Load:
        """Moving quantity between the parts of an order leaves rounding errors in them."""
        if not self.deliveries[self._ids[site]].is_cut:
            return load
        demand = self.problem.sites[self._ids[site]].demand
        return as_load(
            q if q == whole else round(q, 12 - len(str(int(whole)))) for q, whole in zip(load, demand, strict=True)
        )

    def _possible_part(self, name: str, delivery: Delivery) -> Delivery:
        site = self.problem.sites[name]
        for zone, quantity in _orders(delivery.too_large):
            reason = reasons.too_large(self.problem, site, zone)
            self.impossible.append(Unserved(name, ZONES[zone], quantity, reason))
        possible = []
        for bundle in delivery.bundles:
            remaining = list(bundle)
            for zone, quantity in _orders(bundle):
                if obstacle := self._reach.proved_obstacle(site, _unit(delivery, bundle, zone)):
                    self.impossible.append(Unserved(name, ZONES[zone], quantity, obstacle))
                    remaining[zone] = 0.0
            if any(remaining):
                possible.append(as_load(remaining))
        return replace(delivery, bundles=tuple(possible))

    def _left_over(self, left_unserved: Iterable[SiteLoad], tours: Sequence[Tour]) -> Iterator[Unserved]:
        for index, bundle in left_unserved:
            site = self.problem.sites[self._ids[index]]
            for zone, quantity in _orders(self._tidy(index, bundle)):
                unit = _unit(self.deliveries[site.id], bundle, zone)
                reason = reasons.left_over(self.problem, self._reach, site, unit, tours)
                yield Unserved(site.id, ZONES[zone], quantity, reason)


def trips_of(calls: Sequence[SiteLoad]) -> list[list[SiteLoad]]:
    return [list(trip) for at_customers, trip in groupby(calls, lambda call: call[0] != 0) if at_customers]


def _orders(load: Load) -> list[tuple[int, float]]:
    return [(zone, quantity) for zone, quantity in enumerate(load) if quantity]


def _unit(delivery: Delivery, bundle: Load, zone: int) -> Load:
    """The least that a truck must carry to bring this zone of the bundle."""
    return zone_load(zone, bundle[zone]) if delivery.may_split else bundle
