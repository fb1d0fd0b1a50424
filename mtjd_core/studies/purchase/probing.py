"""Which fleets might still beat the cheapest so far, and on which days a search could show it."""

import math
from collections import Counter

import numpy as np

from mtjd_core.studies.purchase.ledger import Fleets, Ledger
from mtjd_core.studies.purchase.market import Fleet, fleet_of, layouts_of
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.legs import Floats

_ROUNDING = 1e-5


class Prospects:
    """A day that was searched for one fleet bounds its cost for the others: a truck more saves its hire at most.

    That takes each search's plan to be the best there is, so it steers the searches and proves nothing.
    """

    def __init__(self, study: Study, ledger: Ledger) -> None:
        self._study, self._ledger, market = study, ledger, ledger.market
        variants = dict.fromkeys(variant for stage in study.stages for variant in stage.variants)
        self._searched = [each for each in variants if each in (market.any_fleet, market.variant(fleet_of(each)))]

    def open_days(self, fleet: Fleet) -> list[str]:
        """Those on which a search for this fleet might find a better plan."""
        known, least = self._known_and_least(np.array([fleet]))
        return [day for day, is_open in zip(self._ledger.days, (least + _ROUNDING < known)[0], strict=True) if is_open]

    def challengers(self, most: int) -> list[Fleet]:
        """The cheapest fleet's neighbours first, and then those that could be the cheapest."""
        ledger, best = self._ledger, self._ledger.best
        fleets = ledger.around(best)
        known, least = self._known_and_least(fleets)
        yearly = ledger.yearly(fleets, np.minimum(known, least)).round(3)
        may_win = (yearly < ledger.outlay(best).yearly - 1e-3) & (least + _ROUNDING < known).any(axis=1)
        distance = np.abs(fleets - best).sum(axis=1)
        order = np.lexsort((distance, np.where(distance > 1, yearly, -math.inf)))
        return [tuple(fleet) for fleet in fleets[order[may_win[order]]][:most].tolist()]

    def _known_and_least(self, fleets: Fleets) -> tuple[Floats, Floats]:
        """Each day's cost, which counts as infinite where less is served than the best fleet serves."""
        ledger = self._ledger
        unserved, costs = ledger.day_costs(fleets)
        allowed = ledger.day_costs(np.array([ledger.best])).unserved[0]
        least = np.zeros_like(costs)
        for variant in self._searched:
            saving = self._most_saved(fleets, variant)
            for column, day in enumerate(ledger.days):
                if self._study.has_searched(day, variant) and (offer := self._study.best(day, variant)):
                    cost = math.inf if offer.rank.unserved > allowed[column] else offer.rank.cost
                    covered = saving < math.inf
                    least[covered, column] = np.maximum(least[covered, column], cost - saving[covered])
        return np.where(unserved > allowed, math.inf, costs), least

    @staticmethod
    def _most_saved(fleets: Fleets, variant: Variant) -> Floats:
        """On a day, against the variant. It has no limit for a fleet with trucks that the variant could not have."""
        more = np.maximum(fleets - fleet_of(variant), 0)
        unbounded = more[:, [supply.extra is None for supply in variant.supply]].any(axis=1)
        return np.where(unbounded, math.inf, more @ [supply.extra or 0.0 for supply in variant.supply])


def unsettled_days(study: Study, variant: Variant, margin: float) -> list[str]:
    """Those on which fewer than two fresh searches, for whatever fleet, came within this share of its best plan.

    So too are those on which that plan may have a truck too many.
    """
    agreeing = Counter[str]()
    for number, search in enumerate(study.searches):
        if search.start is None and layouts_of(search.variant, study.scenario) == layouts_of(variant, study.scenario):
            found, best = study.found[number], study.best(search.day, variant)
            cost = found.figures.cost + variant.extra_cost(study.scenario, found.tours)
            if best and len(found.unserved) == len(best.cargo.unserved):
                agreeing[search.day] += abs(cost - best.rank.cost) <= margin * cost + _ROUNDING
    return [day for day in study.days if agreeing[day] < 2 or ((row := study.row(day, variant)) and row.truck_in_doubt)]
