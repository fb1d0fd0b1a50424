"""The changes that a recommended fleet is tried under, and the other bodies that it is set beside."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from mtjd_core.model.body import Body
from mtjd_core.model.layout import Ranges
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import AMBIENT, NO_LOAD, REFRIGERATED, ZONES, Load, as_load, total_load
from mtjd_core.studies.purchase.market import Circumstances
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant, at_nearest_slots

GROWTHS = (-20.0, -10.0, 10.0, 20.0)
DEARER_HIRING = Circumstances("hiring 50% dearer", hiring=1.5)
MIX_SHIFT = 0.1
FIXED, SINGLE, OWN_DOORS = "fixed compartments", "single-temperature trucks only", "your own doors"


def changes_of_demand(days: Iterable[Problem]) -> list[Circumstances]:
    changes = [Circumstances(f"demand {abs(g):g}% {'higher' if g > 0 else 'lower'}", growth=g) for g in GROWTHS]
    demand = total_load(day.orders.demand for day in days)
    for zone, factors in mix_shifts(demand):
        before = demand[zone] / sum(demand)
        shares = (f"{share:.{int(before < 0.02)}%}" for share in (before, before * factors[zone]))
        changes.append(Circumstances("{} goods up from {} to {}".format(ZONES[zone], *shares), mix=factors))
    return changes


def mix_shifts(load: Load) -> Iterator[tuple[int, Load]]:
    """For each zone in use, the factors that raise its share at the others' expense, and keep the total.

    A small share at most doubles, and the others lose at most a third.
    """
    for zone, quantity in enumerate(load):
        if 0 < (share := quantity / (sum(load) or 1)) < 1:
            gain = min(MIX_SHIFT, share, (1 - share) / 3)
            factors = (1 + gain / share if each == zone else 1 - gain / (1 - share) for each in range(len(ZONES)))
            yield zone, as_load(round(factor, 6) for factor in factors)


def carried(study: Study, variant: Variant, truck: str, before: float = math.inf) -> Load:
    """By one type of truck, on all the days. For a type that stays at home, what it has room for of the orders."""
    by_day = (study.alternatives(day, variant, before) for day in study.days)
    offers = (min(each, key=lambda offer: offer.rank) for each in by_day if each)
    trips = (trips for offer in offers for name, trips in offer.cargo.loading.trucks if name == truck)
    if any(load := total_load(load for each in trips for load, _ in each)):
        return load
    body = study.load_rules(next(iter(study.days)), variant).bodies[truck]
    demand = total_load(day.orders.demand for day in study.days.values())
    return as_load(quantity * bool(body.room([zone])) for zone, quantity in enumerate(demand))


def fixed_compartments(study: Study, recommended: Variant, bodies: Circumstances) -> Circumstances | None:
    """Each body that slides gets fixed ones, sized to all that its type carries.

    None where no body in use slides, or all the goods are of one zone.
    """
    rules, layouts = study.load_rules(next(iter(study.days)), recommended), dict(bodies.layouts)
    in_use = {name for day in study.days if (offer := study.best(day, recommended)) for name in offer.used}
    sliding = [name for name, body in rules.bodies.items() if _slides(body)]
    demand = total_load(day.orders.demand for day in study.days.values())
    if not in_use.intersection(sliding) or sum(map(bool, demand)) < 2:
        return None
    for name in sliding:
        body, load = rules.bodies[name], list(carried(study, recommended, name))
        if not body.highs[AMBIENT]:  # ambient goods ride refrigerated
            load[REFRIGERATED], load[AMBIENT] = load[REFRIGERATED] + load[AMBIENT], 0.0
        shares = np.divide(load, sum(load)).tolist() if any(load) else body.shares(NO_LOAD)
        fixed = Ranges(*((share, share) for share in shares))
        layouts[name] = at_nearest_slots(fixed, body.slots) if body.slots else fixed
    return Circumstances(bodies=FIXED, layouts=tuple(layouts.items()))


def single_temperature(days: Sequence[Problem], offered: Sequence[str]) -> Circumstances | None:
    """None unless both sorts are `offered`, and the single-temperature types have room for every zone ordered."""
    bodies = days[0].bodies
    single = [name for name in offered if sum(map(bool, bodies[name].highs)) == 1]
    ordered = {zone for day in days for zone, quantity in enumerate(day.orders.demand) if quantity}
    if len(single) == len(offered) or not all(any(bodies[name].room([zone]) for name in single) for zone in ordered):
        return None
    return Circumstances(bodies=SINGLE, without=frozenset(offered) - set(single))


def _slides(body: Body) -> bool:
    return any(most - least > 1e-9 for least, most in map(body.reach, range(len(ZONES))))
