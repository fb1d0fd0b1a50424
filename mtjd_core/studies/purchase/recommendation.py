"""The cheapest fleet by the plans so far, and all that it is set beside."""

from collections.abc import Sequence
from functools import cached_property
from statistics import fmean

from mtjd_core.studies.purchase.door_choice import DoorChoice
from mtjd_core.studies.purchase.ledger import Ledger
from mtjd_core.studies.purchase.market import Circumstances, Fleet, Market, layouts_of
from mtjd_core.studies.purchase.what_ifs import (
    DEARER_HIRING,
    FIXED,
    OWN_DOORS,
    SINGLE,
    changes_of_demand,
    single_temperature,
)
from mtjd_core.studies.purchase.year import Year
from mtjd_core.studies.search import Stage
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

FIRST, SEEDS, RIVALS, WHAT_IF = "first", "seeds", "rivals", "what if"
_MOST_NEIGHBOURS = 8


class Recommendation:
    """It is of one moment. `given` has the scenario's bodies, and `market` those of the `doors` chosen so far."""

    def __init__(self, study: Study, given: Market, doors: Sequence[DoorChoice]) -> None:
        self.study, self.given = study, given
        self.doors = [choice for choice in doors if choice.chosen]
        self.market = (self.doors and self.doors[-1].chosen) or given
        self._ledgers: dict[Circumstances, Ledger] = {}
        self._years: dict[Variant, Year | None] = {}
        self.ledger = self.ledger_under(self.market.circumstances)

    def ledger_under(self, circumstances: Circumstances) -> Ledger:
        if circumstances not in self._ledgers:
            self._ledgers[circumstances] = Ledger(self.study, self.market.under(circumstances))
        return self._ledgers[circumstances]

    @property
    def fleet(self) -> Fleet:
        return self.ledger.best

    @cached_property
    def variant(self) -> Variant:
        return self.market.variant(self.fleet)

    @cached_property
    def today(self) -> Variant | None:
        return None if self.given.today is None else self.given.variant(self.given.today)

    @cached_property
    def today_year(self) -> Year | None:
        """Only once it has had searches of its own, since other fleets' plans would make it look dear."""
        is_searched = self.today and all(self.study.has_searched(day, self.today) for day in self.ledger.days)
        return self.year_of(self.today) if is_searched else None

    def year_of(self, variant: Variant | None) -> Year | None:
        if variant and variant not in self._years:
            self._years[variant] = Year.of(self.study, variant, self.ledger.days)
        return self._years[variant] if variant else None

    @property
    def year(self) -> Year | None:
        return self.year_of(self.variant) if self.ledger.days else None

    @property
    def today_if_different(self) -> Year | None:
        """Today's year, unless it is the recommended one."""
        return None if self.today == self.variant else self.today_year

    @cached_property
    def neighbours(self) -> list[Fleet]:
        """With many types, those that change a type in use."""
        fleets = self.market.neighbours(self.fleet)
        in_use = [
            each for each in fleets if all(ours or not theirs for ours, theirs in zip(self.fleet, each, strict=True))
        ]
        return fleets if len(fleets) <= _MOST_NEIGHBOURS else in_use[:_MOST_NEIGHBOURS]

    @cached_property
    def single_temperature(self) -> Circumstances | None:
        market = self.market
        offers = zip(market.names, market.most_owned, market.hire_costs, strict=True)
        offered = [name for name, most, hire in offers if most or hire is not None]
        return single_temperature(list(self.study.days.values()), offered)

    @cached_property
    def rivals(self) -> dict[str, Ledger]:
        """Other bodies, under OWN_DOORS, FIXED and SINGLE, once they have been searched."""
        rivals = {}
        for variant in (variant for stage in self._ended(RIVALS)[:1] for variant in stage.variants):
            if layouts := layouts_of(variant, self.study.scenario):
                rivals[FIXED] = self.ledger_under(Circumstances(bodies=FIXED, layouts=layouts))
            elif variant == self.given.any_fleet:
                rivals[OWN_DOORS] = self.ledger_under(self.given.circumstances)
            elif self.single_temperature:
                rivals[SINGLE] = self.ledger_under(self.single_temperature)
        return {bodies: ledger for bodies, ledger in rivals.items() if ledger.days == self.ledger.days}

    @cached_property
    def changes(self) -> list[Circumstances]:
        hires = any(cost for cost in self.market.hire_costs)
        return changes_of_demand(self.study.days.values()) + [DEARER_HIRING] * hires

    @cached_property
    def stressed(self) -> list[Ledger]:
        """Those whose best fleets are tried under the changes."""
        return [self.ledger, *([self.rivals[FIXED]] if FIXED in self.rivals else [])]

    def changed(self, ledger: Ledger, change: Circumstances) -> Variant:
        """That ledger's best fleet under the change."""
        return self.market.under(change.with_bodies_of(ledger.market.circumstances)).variant(ledger.best)

    @cached_property
    def has_what_ifs(self) -> bool:
        return bool(self._ended(WHAT_IF))

    @cached_property
    def variants(self) -> list[Variant]:
        """The recommended fleet first."""
        if not self.ledger.days:
            return []
        variants = [self.variant, *filter(None, [self.today]), *map(self.market.variant, self.neighbours)]
        variants += [ledger.market.variant(ledger.best) for ledger in self.rivals.values()]
        if self.has_what_ifs:
            variants += [self.changed(ledger, change) for ledger in self.stressed for change in self.changes]
        return list(dict.fromkeys(variants))

    def shortfall(self, purpose: str) -> float:
        """How much dearer that stage's first variant came out than its best plans now, as a share of the year."""
        study, gaps = self.study, []
        stages = study.stages_for(purpose)[:1]
        searched = {search for stage in stages for search in stage.searches if search.variant == stage.variants[0]}
        for search, found in ((study.searches[number], found) for number, found in dict(study.found).items()):
            best = study.best(search.day, search.variant) if search in searched else None
            if best and len(found.unserved) == len(best.cargo.unserved):
                gaps.append(
                    found.figures.cost + search.variant.extra_cost(study.scenario, found.tours) - best.rank.cost
                )
        if not gaps or not self.year or not self.year.cost:
            return 0.0
        return max(0.0, round(fmean(gaps) * self.market.days_a_year / self.year.cost, 6))

    def _ended(self, purpose: str) -> list[Stage]:
        stages = self.study.stages[:-1] if self.study.waiting() else self.study.stages
        return [stage for stage in stages if stage.purpose == purpose]
