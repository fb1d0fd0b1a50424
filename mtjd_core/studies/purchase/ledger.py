"""What any fleet would cost with the plans found so far, and which fleet is the cheapest."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mtjd_core.studies.purchase.market import Fleet, Market
from mtjd_core.studies.study import Study
from mtjd_core.travel.legs import Floats

Fleets = NDArray[np.int64]
"""A row for each."""
_MOST_FLEETS, _WIDEST_REACH = 4000, 60
_DECIMALS = 6


class Outlay(NamedTuple):
    """The lower is the better: what is left unserved on all the days, and then the cost a year."""

    unserved: float
    yearly: float


class DayCosts(NamedTuple):
    """Of each fleet's best plan on each day, with its hiring: a row for each fleet, and a column for each day."""

    unserved: Floats
    costs: Floats


class Ledger:
    """It holds the plans of the searches numbered below `before`, on those `days` that have any."""

    def __init__(self, study: Study, market: Market, before: float = math.inf) -> None:
        self.market, self.days, self._plans = market, list[str](), list[tuple[Fleets, Floats, Floats]]()
        any_fleet = market.any_fleet
        for day in study.days:
            if offers := study.alternatives(day, any_fleet, before):
                # The last plan stands for a fleet that can run none of the others.
                used = [*([offer.used[name] for name in market.names] for offer in offers), [0] * len(market.names)]
                everything = float(np.dot(study.days[day].orders.demand, any_fleet.demand_factors))
                unserved = [*(offer.rank.unserved for offer in offers), round(everything, _DECIMALS)]
                costs = [*(offer.figures.cost for offer in offers), 0.0]
                self.days.append(day)
                self._plans.append((np.array(used), np.array(unserved), np.array(costs)))

    def day_costs(self, fleets: Fleets, hiring: float = 1.0) -> DayCosts:
        rates = np.array([hiring * (cost or 0.0) for cost in self.market.hire_costs])
        cannot_hire = np.array([cost is None for cost in self.market.hire_costs])
        found = DayCosts(*np.empty((2, len(fleets), len(self.days))))
        for day, (used, unserved, costs) in enumerate(self._plans):
            hired = np.maximum(used - fleets[:, np.newaxis], 0)
            left = np.where(hired[..., cannot_hire].any(axis=2), math.inf, unserved)
            found.unserved[:, day] = least = left.min(axis=1)
            found.costs[:, day] = np.where(left == least[:, np.newaxis], costs + hired @ rates, math.inf).min(axis=1)
        return found

    def owning(self, fleets: Fleets) -> Floats:
        """For a year."""
        return np.asarray(fleets @ [cost or 0.0 for cost in self.market.own_costs], float)

    def yearly(self, fleets: Fleets, day_costs: Floats) -> Floats:
        return np.asarray(self.owning(fleets) + self.market.days_a_year * day_costs.mean(axis=1))

    def outlays(self, fleets: Fleets, hiring: float = 1.0) -> list[Outlay]:
        unserved, costs = self.day_costs(fleets, hiring)
        columns = (column.round(_DECIMALS).tolist() for column in (unserved.sum(axis=1), self.yearly(fleets, costs)))
        return list(map(Outlay, *columns))

    def outlay(self, fleet: Fleet, hiring: float = 1.0) -> Outlay:
        return self.outlays(np.array([fleet]), hiring)[0]

    @cached_property
    def best(self) -> Fleet:
        return self.cheapest(1.0)

    def cheapest(self, hiring: float) -> Fleet:
        """Of equals, today's fleet, and else the smallest. It starts from one that can run every day's best plan."""
        needed = np.max([used[np.lexsort((costs, unserved))[0]] for used, unserved, costs in self._plans], axis=0)
        centre, today, seen = tuple(np.minimum(needed, self.market.most_owned).tolist()), self.market.today, set()
        while centre not in seen:
            seen.add(centre)
            fleets = self.around(centre)
            ranked = zip(self.outlays(fleets, hiring), map(tuple, fleets.tolist()), strict=True)
            centre = min(ranked, key=lambda pair: (pair[0], pair[1] != today, sum(pair[1]), pair[1]))[1]
        return centre

    def around(self, centre: Fleet) -> Fleets:
        """With few types, that is every fleet within reason. With many, at most three types change at once."""
        free = [index for index, most in enumerate(self.market.most_owned) if most]
        changing = next(n for n in (len(free), 3, 2, 1) if n < 2 or math.comb(len(free), n) * 5**n <= _MOST_FLEETS)
        choices = _MOST_FLEETS / math.comb(len(free), changing)
        reach = min(_WIDEST_REACH, max(3, int(choices ** (1 / max(1, changing)))))
        fleets = {centre}
        for indices in combinations(free, changing):
            counts: list[Sequence[int]] = [[count] for count in centre]
            for index in indices:
                lowest = max(0, min(centre[index] - reach // 2, self.market.most_owned[index] + 1 - reach))
                counts[index] = range(lowest, min(lowest + reach, self.market.most_owned[index] + 1))
            fleets.update(product(*counts))
        return np.array(sorted(fleets))
