"""What can be said of a door design without searching it."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from mtjd_core.model.body import Body
from mtjd_core.model.layout import SHARE_TOLERANCE
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.model.problem import Problem
from mtjd_core.model.ranking import Rank
from mtjd_core.model.zones import ZONES
from mtjd_core.solver.problem.bounds import ZONE_SETS, trucks_to_hold
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.legs import Floats

_SETS = np.array([[zone in zones for zones in ZONE_SETS] for zone in range(len(ZONES))], dtype=float)
_SLACK = 1 + 3 * SHARE_TOLERANCE


class DesignRanks:
    """Ranks designs by their mean over `days`, using the plans of `free`, the layout without limits."""

    def __init__(self, study: Study, days: Sequence[str], free: Variant) -> None:
        self._study, self._days, self._free = study, days, free
        self._orders = {day: _OrderArrays(study.days[day]) for day in days}
        self._needs: dict[tuple[str, Variant], tuple[float, int | None]] = {}
        self._costs: dict[str, tuple[int, dict[int, float]]] = {}

    def known(self, design: Variant) -> Rank | None:
        """What pooled plans achieve, where every day has one that fits."""
        ranks = []
        for day in self._days:
            if not (offer := self._study.best(day, design)):
                return None
            ranks.append(offer.rank)
        return _mean(ranks)

    def unserved(self, design: Variant) -> float:
        """As far as is known."""
        return known.unserved if (known := self.known(design)) else 0.0

    def bound(self, design: Variant) -> Rank:
        """No plans for the design can do better: it needs so many trucks to hold the day, and each has a fixed cost."""
        return _mean([self._bound_on(day, design) for day in self._days])

    def estimate(self, design: Variant) -> Rank:
        """What the design may achieve, to judge by the plans so far. It sets only the order of searching."""
        return _mean([self._estimate_on(day, design) for day in self._days])

    def misfit(self, design: Variant) -> float:
        """How much would have to come off the free layout's trips for them to fit the design."""
        overflow = 0.0
        for day in self._days:
            if offer := self._study.best(day, self._free):
                trucks = offer.cargo.loading.trucks
                loads = [load for name, trips in trucks if name == design.truck for load, _ in trips]
                excess = _excess(np.reshape(loads, (-1, len(ZONES))), self.body(design))
                overflow += float(np.maximum(excess, 0).sum())
        return overflow

    def body(self, design: Variant) -> Body:
        return self._study.load_rules(self._days[0], design).bodies[str(design.truck)]

    def _bound_on(self, day: str, design: Variant) -> Rank:
        (too_large, trucks), scenario = self._need(day, design), self._study.load_rules(day, design).scenario
        if too_large or trucks is None:
            return Rank(too_large or math.ulp(0), 0.0, 0.0)
        return Rank.of(0.0, trucks, trucks * min(t.fixed_cost for t in scenario.fleet), scenario.trucks_first)

    def _estimate_on(self, day: str, design: Variant) -> Rank:
        """A truck more may cost far less than its fixed cost, as it can save waiting, lateness and distance.

        So it is priced by the best plan with that many trucks, and at the least it could cost while there is none.
        """
        bound, trucks = self._bound_on(day, design), self._need(day, design)[1] or 0
        if not (free := self._study.best(day, self._free)):
            return bound
        if unserved := max(free.rank.unserved, bound.unserved):
            return free.rank._replace(unserved=unserved)
        if trucks <= free.trucks:
            return free.rank
        return bound._replace(cost=self._costs_by_trucks(day).get(trucks, max(free.rank.cost, bound.cost)))

    def _costs_by_trucks(self, day: str) -> dict[int, float]:
        """The cheapest plan so far that serves everything, for each number of trucks."""
        found = self._study.found_on(day)
        if self._costs.get(day, (None,))[0] != len(found):
            extra = partial(self._free.extra_cost, self._study.scenario)
            whole = sorted(
                (each.figures.cost + extra(each.tours), len(each.tours)) for each in found if not each.unserved
            )
            self._costs[day] = len(found), {trucks: round(cost, 6) for cost, trucks in reversed(whole)}
        return self._costs[day][1]

    def _need(self, day: str, design: Variant) -> tuple[float, int | None]:
        """The quantity that fits in no truck, and the fewest trucks that hold the day on all their trips."""
        if (day, design) not in self._needs:
            rules, orders = self._study.load_rules(day, design), self._orders[day]
            self._needs[day, design] = round(orders.too_large(rules), 6), trucks_to_hold(orders.goods, rules)
        return self._needs[day, design]


class _OrderArrays:
    """One day's orders, a row for each customer, since hundreds of designs are held against them."""

    def __init__(self, day: Problem) -> None:
        self.goods = [customer.goods for customer in day.orders.customers]
        self._loads = np.reshape([goods.load for goods in self.goods], (-1, len(ZONES)))
        self._weights = np.reshape([goods.weights for goods in self.goods], (-1, len(ZONES))) * (self._loads > 0)
        self._admit = {name: np.array([goods.admits(name) for goods in self.goods], bool) for name in day.truck_types}

    def too_large(self, rules: LoadRules) -> float:
        """The quantity that no admitted type can carry, by room or by weight."""
        scenario, carried = rules.scenario, np.zeros(self._loads.shape, bool)
        for truck in scenario.fleet:
            body, payload = rules.bodies[truck.name], (truck.payload or math.inf) * _SLACK
            rooms = np.array([body.room([zone]) for zone in range(len(ZONES))])
            if scenario.cut_oversize:
                fits = rooms > 0
            elif scenario.split:
                fits = (self._loads <= rooms * _SLACK) & (self._weights <= payload)
            else:
                fits = ((_excess(self._loads, body) <= 0) & (self._weights.sum(axis=1) <= payload))[:, np.newaxis]
            carried |= fits & self._admit[truck.name][:, np.newaxis]
        return float(self._loads[~carried].sum())


def _excess(loads: Floats, body: Body) -> Floats:
    """By how much each load is over the tightest of the body's seven linear limits."""
    rooms = np.array([body.room(zones) for zones in ZONE_SETS]) + 3 * SHARE_TOLERANCE * body.capacity
    excess: Floats = (loads @ _SETS - rooms).max(axis=1)
    return excess


def _mean(ranks: Sequence[Rank]) -> Rank:
    """An unserved quantity, however small, must not be rounded away."""
    mean = Rank.mean(ranks)
    return mean._replace(unserved=mean.unserved or math.ulp(0) * any(rank.unserved for rank in ranks))
