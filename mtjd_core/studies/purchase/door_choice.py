"""Choosing one type's doors by the yearly cost of the fleet that would have them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product, zip_longest
from typing import NamedTuple

import numpy as np

from mtjd_core.model.body import Body
from mtjd_core.model.layout import Doors, Layout
from mtjd_core.model.zones import NO_LOAD, Load
from mtjd_core.solver.problem.bounds import ZONE_SETS
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.doors.selection import ONE_DOOR, SCREEN, SPACINGS, DesignSelection, doors_of
from mtjd_core.studies.purchase.ledger import Ledger, Outlay
from mtjd_core.studies.purchase.market import Market, layouts_of
from mtjd_core.studies.purchase.what_ifs import carried, mix_shifts
from mtjd_core.studies.search import Search, Stage
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

NO_LIMITS, CONTENDERS, DESIGN = "no limits", "contenders", "design"
DOOR_PURPOSES = (NO_LIMITS, SCREEN, ONE_DOOR, CONTENDERS, DESIGN)
NEW_DOORS = "new doors"
# Designs this much dearer than the cheapest are shown. Within it, they tie as far as the search's noise reaches.
NEAR_TIE = 0.01
# Two standard errors of a difference, in mean ranges between seeds.
_NOISE_REACH = 2.5
SCREENING_SHARE, CONTENDING_SHARE = 0.25, 0.4
_ORDERS_LISTED = 3


class Contender(NamedTuple):
    """`fill` is how full the body can be loaded under the worst shift of the mix."""

    doors: Doors
    outlay: Outlay
    fill: float
    is_own: bool


class DoorChoice:
    """`market` has the doors of the types that were chosen before. A stage of ours lists the free body first."""

    def __init__(self, study: Study, market: Market, search: DoorSearch) -> None:
        self._study, self._market, self.truck = study, market, search.truck
        self._type = next(truck for truck in study.scenario.fleet if truck.name == search.truck)
        assert isinstance(self._type.layout, Doors)
        self._own = self._type.layout
        self._free = replace(market.any_fleet, name=f"{search.truck} without limits", layout="f", truck=search.truck)
        self._selection = DesignSelection(study, search.wall, search.orders, search.pairs, self._free)
        self._at_choice: list[Contender] | None = None

    @property
    def chosen(self) -> Market | None:
        """With this type's doors too, once they are chosen."""
        for stage in self._stages(DESIGN):
            layouts = layouts_of(stage.variants[-1], self._study.scenario)
            return self._with(dict(layouts).get(self.truck))
        return None

    def next_stage(self) -> Stage:
        study, selection = self._study, self._selection
        if not self._stages(NO_LIMITS):
            searches = (replace(s, share=CONTENDING_SHARE) for s in study.seed_searches([self._free], study.days))
            return Stage(NO_LIMITS, (self._free,), tuple(searches))
        if selection.designs and (waves := len(self._stages(SCREEN))) < len(SPACINGS):
            return self._stage(SCREEN, selection.wave(waves), selection.days, SCREENING_SHARE)
        if selection.one_door_designs and not self._stages(ONE_DOOR):
            return self._stage(ONE_DOOR, selection.one_door_designs, selection.days, SCREENING_SHARE)
        if not (rounds := self._stages(CONTENDERS)):
            variants = [self._with(doors).any_fleet for doors in self._shortlist()]
            return self._stage(CONTENDERS, variants, list(study.days), CONTENDING_SHARE)
        if len(rounds) == 1:
            markets = [self._with(doors) for doors in self._contending()]
            variants = [market.variant(Ledger(study, market).best) for market in markets]
            return self._stage(CONTENDERS, variants, list(study.days), CONTENDING_SHARE)
        return Stage(DESIGN, (self._free, self._with(self._winner().doors).any_fleet))

    def near_ties(self) -> list[Contender]:
        """Cheapest first, as they stood at the choice, since only the chosen design is searched after it."""
        contenders = self._contenders()
        limit = contenders[0].outlay._replace(yearly=contenders[0].outlay.yearly * (1 + NEAR_TIE))
        return [each for each in contenders if each.outlay <= limit or each.is_own]

    def _winner(self) -> Contender:
        contenders = self._contenders()
        cheapest, noise = contenders[0].outlay, self._selection.noise / math.sqrt(len(self._study.days))
        tie = min(_NOISE_REACH * noise * self._market.days_a_year, NEAR_TIE * cheapest.yearly) + 1e-4
        tied = [each for each in contenders if each.outlay <= cheapest._replace(yearly=cheapest.yearly + tie)]
        return min(tied, key=lambda each: (-each.fill, self._distance(each.doors)))

    def _contenders(self) -> list[Contender]:
        if self._at_choice is None:
            stages = self._study.stages[: self._study.stages.index(self._stages(CONTENDERS)[-1]) + 1]
            searches = sum(len(stage.searches) for stage in stages)
            load = carried(self._study, self._free, self.truck, searches)
            contenders = []
            for doors in self._contending():
                ledger, fill = Ledger(self._study, self._with(doors), searches), self._fill(doors, load)
                contenders.append(Contender(doors, ledger.outlay(ledger.best), fill, doors == self._own))
            self._at_choice = sorted(contenders, key=lambda each: each.outlay)
        return self._at_choice

    def _contending(self) -> list[Doors]:
        variants = self._stages(CONTENDERS)[0].variants[1:]
        layouts = (dict(layouts_of(each, self._study.scenario)).get(self.truck, self._own) for each in variants)
        return [layout for layout in layouts if isinstance(layout, Doors)]

    def _shortlist(self) -> list[Doors]:
        """The planner's own, the cheapest of a few orders of zones, and the near ties that would be preferred."""
        selection, load = self._selection, carried(self._study, self._free, self.truck)
        designs = selection.designs + selection.one_door_designs
        ranks = {doors_of(design): rank for design in designs if (rank := selection.ranks.known(design))}
        preferred = sorted(ranks, key=lambda doors: (-self._fill(doors, load), self._distance(doors)))
        by_order: dict[tuple[str, ...], Doors] = {}
        for doors in sorted(preferred, key=ranks.__getitem__):
            by_order.setdefault(doors.order, doors)
        picked = [self._own, *list(by_order.values())[:_ORDERS_LISTED], by_order.get(self._own.order, self._own)]
        for best in sorted(ranks.values())[:1]:
            near = [doors for doors in preferred if ranks[doors] <= best._replace(cost=best.cost * (1 + NEAR_TIE))]
            picked += [near[0], min(near, key=self._distance)]
        return list(dict.fromkeys(picked))

    def _fill(self, doors: Doors, load: Load) -> float:
        """In whole percent, so that a trifle does not decide."""
        body = replace(self._type, layout=doors).body(NO_LOAD, self._study.scenario.ambient_in_refrigerated)
        mixes = [np.multiply(load, factors).tolist() for _, factors in mix_shifts(load)] or [load]
        return round(min(_fullest(body, mix) for mix in mixes), 2)

    def _distance(self, doors: Doors) -> tuple[int, float]:
        """From the planner's own: the zones that change places, and then the metres that the doors move."""
        own = self._own
        moved = sum(ours != theirs for ours, theirs in zip_longest(doors.order, own.order))
        return moved, sum(abs(ours - theirs) for ours, theirs in zip(doors.doors, own.doors, strict=False))

    def _with(self, doors: Layout | None) -> Market:
        before = self._market.circumstances
        if doors is None or doors == self._own:
            return self._market
        return self._market.under(replace(before, bodies=NEW_DOORS, layouts=(*before.layouts, (self.truck, doors))))

    def _stages(self, purpose: str) -> list[Stage]:
        return [stage for stage in self._study.stages_for(purpose) if stage.variants[0] == self._free]

    def _stage(self, purpose: str, variants: Sequence[Variant], days: Sequence[str], share: float) -> Stage:
        """Each starts from the best plan so far that it may run, or else from that of the body without limits."""
        study, searches = self._study, []
        for variant, day in product(variants, days):
            own, free = study.best(day, variant) if purpose == CONTENDERS else None, study.best(day, self._free)
            start = offer.number if (offer := own or free) else None
            searches.append(Search(day, variant, study.effort.seeds + len(study.stages), share, start))
        return Stage(purpose, (self._free, *variants), tuple(searches))


def _fullest(body: Body, mix: Sequence[float]) -> float:
    """The share of the body that goods in these proportions can fill."""
    parts = {zones: sum(mix[zone] for zone in zones) / (sum(mix) or 1) for zones in ZONE_SETS}
    return min([1.0, *(body.room(zones) / body.capacity / part for zones, part in parts.items() if part)])
