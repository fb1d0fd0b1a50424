"""The searches that follow the choice of doors: for the fleet, its challengers, its rivals and the what-ifs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from mtjd_core.studies.purchase.probing import Prospects, unsettled_days
from mtjd_core.studies.purchase.recommendation import FIRST, RIVALS, SEEDS, WHAT_IF, Recommendation
from mtjd_core.studies.purchase.what_ifs import fixed_compartments
from mtjd_core.studies.search import END, Search, Stage
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

PROBE, POLISH, NEIGHBOURS, GAPS = "probe", "polish", "neighbours", "gaps"
FLEET_PURPOSES = (SEEDS, PROBE, POLISH, NEIGHBOURS, RIVALS, WHAT_IF, GAPS)
# The length of each stage's searches, in full ones. The first are as short as the what-ifs, to measure what that costs.
SHARES = {FIRST: 0.25, SEEDS: 1.0, PROBE: 0.4, POLISH: 1.0, NEIGHBOURS: 0.2, RIVALS: 0.6, WHAT_IF: 0.25, GAPS: 0.3}
# In each round of polishing, a day is left alone once two fresh searches agree to within this share.
AGREEMENT = (0.0, 0.01)
MOST_GAP_ROUNDS, PROBES_A_ROUND = 5, 4
# On days this small a search finds the optimum, so that challengers are worth trying until none is left.
SMALL_DAY, MOST_PROBES_OF_SMALL_DAYS, MOST_PROBES = 30, 100, 2

Wanted = Mapping[Variant, Sequence[str]]
"""The days to search for each variant."""


def first_stage(study: Study, any_fleet: Variant) -> Stage:
    return Stage(FIRST, (any_fleet,), tuple(Search(day, any_fleet, 0, SHARES[FIRST]) for day in study.days))


class FleetStages:
    def __init__(self, recommendation: Recommendation) -> None:
        self._now, self._study = recommendation, recommendation.study
        self._days, self._prospects = list(self._study.days), Prospects(self._study, recommendation.ledger)
        self._is_small = fmean(len(day.orders.customers) for day in self._study.days.values()) <= SMALL_DAY
        # Today's fleet gets the same searches as the recommended one.
        self._pair = list(dict.fromkeys(filter(None, (recommendation.variant, recommendation.today))))

    def next(self) -> Stage:
        """Any search may change the cheapest fleet, so the earlier steps are asked again each time."""
        study = self._study
        if (seed := len(study.stages_for(SEEDS)) + 1) <= study.effort.seeds:
            searches = (Search(day, each, seed, SHARES[SEEDS]) for day in self._days for each in self._pair)
            return Stage(SEEDS, tuple(self._pair), tuple(searches))
        steps = {
            PROBE: self._probes,
            POLISH: self._polish,
            NEIGHBOURS: self._neighbours,
            RIVALS: self._rivals,
            WHAT_IF: self._what_ifs,
            GAPS: self._gaps,
        }
        for purpose, step in steps.items():
            if wanted := {variant: days for variant, days in step(len(study.stages_for(purpose))).items() if days}:
                return Stage(purpose, tuple(wanted), self._searches(wanted, SHARES[purpose]))
        return END

    def _probes(self, rounds: int) -> Wanted:
        done = sum(len(stage.variants) for stage in self._study.stages_for(PROBE))
        left = (MOST_PROBES_OF_SMALL_DAYS if self._is_small else MOST_PROBES) - done
        fleets = self._prospects.challengers(min(left, PROBES_A_ROUND)) if left > 0 else []
        return {self._now.market.variant(fleet): self._prospects.open_days(fleet) for fleet in fleets}

    def _polish(self, rounds: int) -> Wanted:
        pair = self._pair if rounds < len(AGREEMENT) else []
        return {variant: unsettled_days(self._study, variant, AGREEMENT[rounds]) for variant in pair}

    def _neighbours(self, rounds: int) -> Wanted:
        if rounds and not self._is_small:
            return {}
        return {self._now.market.variant(fleet): self._prospects.open_days(fleet) for fleet in self._now.neighbours}

    def _rivals(self, rounds: int) -> Wanted:
        """For any fleet, and then for the one that looks cheapest."""
        now = self._now
        if not rounds:
            own_doors = now.given.circumstances if now.market.circumstances.layouts else None
            fixed = fixed_compartments(self._study, now.variant, now.market.circumstances)
            bodies = own_doors, fixed, now.single_temperature
            return {now.market.under(each).any_fleet: self._days for each in bodies if each}
        ledgers = now.rivals.values() if rounds == 1 else ()
        return {ledger.market.variant(ledger.best): self._days for ledger in ledgers}

    def _what_ifs(self, rounds: int) -> Wanted:
        now, wanted = self._now, {}
        for change in () if rounds else now.changes:
            for ledger in now.stressed:
                variant = now.changed(ledger, change)
                wanted[variant] = self._days if change.hiring == 1 else self._hiring_days(variant)
            if self._is_small:
                wanted[now.market.under(change.with_bodies_of(now.market.circumstances)).any_fleet] = self._days
        return wanted

    def _gaps(self, rounds: int) -> Wanted:
        """The recommended fleet has a search of its own on every day. So has any other where it falls short."""
        now, study = self._now, self._study
        if rounds >= MOST_GAP_ROUNDS:
            return {}
        wanted = {now.variant: self._days} | {variant: self._short_days(variant) for variant in now.variants[1:]}
        for change in now.changes:  # so that a fleet which does serve those days can be named
            any_fleet = now.market.under(change.with_bodies_of(now.market.circumstances)).any_fleet
            wanted[any_fleet] = self._short_days(now.changed(now.ledger, change))
        return {
            variant: [day for day in days if not study.has_searched(day, variant)] for variant, days in wanted.items()
        }

    def _short_days(self, variant: Variant) -> list[str]:
        """Where it has no plan, or one that leaves more unserved than the recommended fleet does."""
        study, recommended = self._study, self._now.variant
        offers = ((day, study.best(day, variant), study.best(day, recommended)) for day in self._days)
        return [
            day
            for day, ours, theirs in offers
            if not ours or not theirs or ours.unserved_customers - theirs.unserved_customers
        ]

    def _hiring_days(self, variant: Variant) -> list[str]:
        offers = ((day, self._study.best(day, variant)) for day in self._days)
        return [
            day for day, offer in offers if not offer or variant.extra_cost(self._study.scenario, offer.cargo.tours)
        ]

    def _searches(self, wanted: Wanted, share: float) -> tuple[Search, ...]:
        seed = self._study.effort.seeds + len(self._study.stages)
        pairs = ((day, variant) for day in self._days for variant, days in wanted.items() if day in days)
        return tuple(Search(day, variant, seed, share, self._start(day, variant)) for day, variant in pairs)

    def _start(self, day: str, variant: Variant) -> int | None:
        """Its own best plan, or else that of its bodies under today's demand, or else the recommended fleet's."""
        sources: Iterable[Variant] = (variant, replace(variant, sweep=None, level=0.0, mix=None), self._now.variant)
        return next((offer.number for source in sources if (offer := self._study.best(day, source))), None)


def usual_searches(seeds: int, has_today: bool) -> float:
    """For one day, in searches of full length."""
    pair = (1 + has_today) * (seeds * SHARES[SEEDS] + 1.3 * SHARES[POLISH])
    near = MOST_PROBES * SHARES[PROBE] / 2 + SHARES[NEIGHBOURS] + SHARES[GAPS]
    return SHARES[FIRST] + pair + near + 2 * SHARES[RIVALS] + 15 * SHARES[WHAT_IF]
