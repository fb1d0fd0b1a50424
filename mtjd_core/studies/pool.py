"""One day's plans. Each is offered to every variant, which keeps the best that is legal for it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mtjd_core.model.drive import drive
from mtjd_core.model.errors import LARGEST_VALUE
from mtjd_core.model.evaluate import loading_of
from mtjd_core.model.goods import Goods
from mtjd_core.model.load_rules import Loading, LoadRules
from mtjd_core.model.plan import Drop, Plan, Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.ranking import Rank
from mtjd_core.model.zones import ZONES, as_load
from mtjd_core.studies.search import Figures, Found
from mtjd_core.studies.sweep import GROWTH, PENALTY, TOLERANCE, grown
from mtjd_core.studies.variant import Variant


class Pricing(NamedTuple):
    """What sets a tour's cost and timing. Limits on loads, trips and trucks do not, and nor does splitting."""

    level: tuple[str, float] | None
    reload: tuple[str | None, float] | None


@dataclass(frozen=True)
class Cargo:
    """A plan's tours with the quantities and weights of one level of demand."""

    tours: tuple[Tour, ...]
    unserved: tuple[Unserved, ...]
    loading: Loading


@dataclass(frozen=True)
class Offer:
    """The plan of search `number`, which was for the variant `source`, as another variant would run it."""

    number: int
    source: Variant
    cargo: Cargo
    figures: Figures
    rank: Rank

    @property
    def trucks(self) -> int:
        return len(self.cargo.tours)

    @cached_property
    def trips(self) -> int:
        return sum(len(trips) for _, trips in self.cargo.loading.trucks)

    @cached_property
    def unserved_quantity(self) -> float:
        return float(sum(order.quantity for order in self.cargo.unserved))

    @cached_property
    def unserved_customers(self) -> frozenset[str]:
        return frozenset(order.customer for order in self.cargo.unserved)


class Pool:
    def __init__(self, day: Problem) -> None:
        self._day, self._demand = day, day.orders.demand
        self._plans: list[tuple[int, Variant, Found]] = []
        self._best: dict[Variant, tuple[int, Offer | None]] = {}
        self._load_rules: dict[Variant, LoadRules] = {}
        self._goods: dict[float, dict[str, Goods]] = {}
        self._cargoes: dict[tuple[int, float], Cargo] = {}
        self._offers: dict[tuple[int, Pricing], Offer | None] = {}

    def add(self, number: int, variant: Variant, found: Found) -> None:
        self._plans.append((number, variant, found))

    def found(self) -> list[Found]:
        return [found for _, _, found in self._plans]

    def best(self, variant: Variant) -> Offer | None:
        """Among equals, the variant's own plan and then the earliest search, whichever ended first."""

        def order(offer: Offer) -> tuple[Rank, bool, int]:
            return offer.rank, offer.source != variant, offer.number

        seen, best = self._best.get(variant, (0, None))
        for number, source, found in self._plans[seen:]:
            # Where the price is known already, it is the quicker test.
            priced = pricing(source) == pricing(variant) and self._offer(number, source, found, variant)
            if priced and best and order(priced) > order(best):
                continue
            if source == variant or self.load_rules(variant).allow(self._cargo(number, source, found, variant).loading):
                best = min(filter(None, (best, self._offer(number, source, found, variant))), key=order, default=None)
        self._best[variant] = len(self._plans), best
        return best

    def load_rules(self, variant: Variant) -> LoadRules:
        if variant not in self._load_rules:
            self._load_rules[variant] = LoadRules(variant.scenario(self._day.scenario, self._demand), self._demand)
        return self._load_rules[variant]

    def goods(self, variant: Variant) -> dict[str, Goods]:
        """What each customer has ordered."""
        if variant.growth not in self._goods:
            customers = grown(self._day.orders, variant.growth).customers
            self._goods[variant.growth] = {customer.id: customer.goods for customer in customers}
        return self._goods[variant.growth]

    def _cargo(self, number: int, source: Variant, found: Found, variant: Variant) -> Cargo:
        if (key := (number, variant.growth)) not in self._cargoes:
            tours, unserved = found.tours, found.unserved
            if source.growth != variant.growth:
                tours, unserved = _rescaled(found, self.goods(source), self.goods(variant))
            self._cargoes[key] = Cargo(tours, unserved, loading_of(tours, unserved, self.goods(variant)))
        return self._cargoes[key]

    def _offer(self, number: int, source: Variant, found: Found, variant: Variant) -> Offer | None:
        """None where the tours break the variant's rules of time."""
        if (key := (number, pricing(variant))) not in self._offers:
            cargo = self._cargo(number, source, found, variant)
            figures = found.figures if pricing(source) == pricing(variant) else self._priced(cargo, variant)
            self._offers[key] = figures and Offer(number, source, cargo, figures, self._rank(cargo, figures))
        return self._offers[key]

    def _priced(self, cargo: Cargo, variant: Variant) -> Figures | None:
        """On trucks that hold anything, so that one pricing serves every variant, whichever asks first."""
        scenario, trips = self.load_rules(variant).scenario, max((len(tour.trips) for tour in cargo.tours), default=1)
        fleet = tuple(
            replace(truck, capacity=LARGEST_VALUE, layout="f", slots=None, payload=None, trips=trips)
            for truck in scenario.fleet
        )
        problem, trucks = Problem(self._day.orders, replace(scenario, fleet=fleet)), []
        for tour in cargo.tours:
            truck, faults = drive(problem, tour)
            if faults:
                return None
            trucks.append(truck)
        return Figures.of(Plan(problem, tuple(trucks), cargo.unserved, ()))

    def _rank(self, cargo: Cargo, figures: Figures) -> Rank:
        unserved, trucks_first = sum(order.quantity for order in cargo.unserved), self._day.scenario.trucks_first
        return Rank.of(unserved, len(cargo.tours), figures.cost, trucks_first).as_written()


def pricing(variant: Variant) -> Pricing:
    level = (variant.sweep, variant.level) if variant.sweep in (PENALTY, TOLERANCE, GROWTH) else None
    return Pricing(level, None if variant.reload is None else (variant.truck, variant.reload))


def _rescaled(
    found: Found, old: dict[str, Goods], new: dict[str, Goods]
) -> tuple[tuple[Tour, ...], tuple[Unserved, ...]]:
    def scaled(customer: str, zone: int, quantity: float) -> float:
        return quantity and quantity / old[customer].load[zone] * new[customer].load[zone]

    def scaled_drop(drop: Drop) -> Drop:
        return replace(drop, load=as_load(scaled(drop.customer, *order) for order in enumerate(drop.load)))

    tours = (replace(tour, drops=tuple(map(scaled_drop, tour.drops))) for tour in found.tours)
    unserved = (replace(o, quantity=scaled(o.customer, ZONES.index(o.zone), o.quantity)) for o in found.unserved)
    return tuple(tours), tuple(unserved)
