"""How far the answer depends on which days happened to be given."""

import math
from typing import NamedTuple

import numpy as np

from mtjd_core.model.layout import Span
from mtjd_core.studies.purchase.ledger import Ledger
from mtjd_core.studies.purchase.market import Fleet
from mtjd_core.travel.legs import Floats

DRAWS, FEWEST_DAYS, CLOSE = 1000, 3, 0.01
_NINE_IN_TEN = (0.05, 0.95)


class Resampled(NamedTuple):
    """Shares are of the draws, and spans hold in nine draws of ten."""

    cheapest: float
    close: float
    """In which the fleet costs at most CLOSE more than that draw's cheapest."""
    fewest: Fleet
    most: Fleet
    yearly: Span
    saving: Span | None


def resampled(ledger: Ledger, today: Ledger | None) -> Resampled:
    """The bootstrap: each draw takes as many days as there are, at random and with repeats, and picks its own fleet."""
    days, fleets = len(ledger.days), ledger.around(ledger.best)
    weights = np.random.default_rng(0).multinomial(days, np.full(days, 1 / days), DRAWS) / days
    unserved, costs = ledger.day_costs(fleets)
    yearly = (ledger.owning(fleets) + ledger.market.days_a_year * weights @ costs.T).round(6)
    left = (weights @ unserved.T).round(9)
    serving = np.where(left == left.min(axis=1, keepdims=True), yearly, math.inf)
    ours, least = yearly[:, (fleets == ledger.best).all(axis=1).argmax()], serving.min(axis=1)
    winners = np.where((ours <= least)[:, np.newaxis], ledger.best, fleets[serving.argmin(axis=1)])
    fewest, most = np.quantile(winners, _NINE_IN_TEN, axis=0, method="nearest").tolist()
    saving = None
    if today and today.market.today is not None:
        fleet = np.array([today.market.today])
        saving = _span(
            today.owning(fleet) + today.market.days_a_year * weights @ today.day_costs(fleet).costs[0] - ours
        )
    shares = (float(np.mean(ours <= least * (1 + margin))) for margin in (0.0, CLOSE))
    return Resampled(next(shares), next(shares), tuple(fewest), tuple(most), _span(ours), saving)


def _span(values: Floats) -> Span:
    low, high = np.quantile(values, _NINE_IN_TEN).tolist()
    return low, high
