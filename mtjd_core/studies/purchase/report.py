"""What the choice of a fleet says: the recommendation, the money, the bodies and the risks."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any, ClassVar

from mtjd_core.model.errors import counted
from mtjd_core.model.layout import Doors
from mtjd_core.studies.purchase.bodies import body_sections
from mtjd_core.studies.purchase.money import MONEY, fleet_section, money_table, price_assumptions
from mtjd_core.studies.purchase.question import Purchase
from mtjd_core.studies.purchase.recommendation import Recommendation
from mtjd_core.studies.purchase.risks import risk_sections
from mtjd_core.studies.purchase.verdict import cannot_be_built, purchase_verdict
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.phrases import listed
from mtjd_core.studies.report.sections import ReportTable, Section
from mtjd_core.studies.report.working_day import second_trip_note
from mtjd_core.studies.variant import Variant


class PurchaseReport(Report):
    question_type = Purchase
    question: Purchase
    heading = "What to buy"
    answers_early = True
    extra_files: ClassVar = {"purchase.json": lambda report: report.purchase_json()}

    @property
    def now(self) -> Recommendation:
        return self.question.recommendation(self.study)

    def sentences(self) -> Iterator[str]:
        if year := (now := self.now).year:
            yield from purchase_verdict(now, year)
            yield from cannot_be_built(now, year)
            if self.study.is_finished and not self.study.allows_trips:
                yield from second_trip_note(self.study, year.rows, "allow two trips and run this study again")

    def sections(self) -> list[Section]:
        if not (year := (now := self.now).year):
            return []
        fleet = fleet_section(self.study.scenario, year, now.today_if_different)
        return [*self.live_sections(), fleet, *body_sections(now, year), *risk_sections(now, year)]

    def live_sections(self) -> list[Section]:
        return [Section(MONEY, table=table)] if (table := self.summary_table()) else []

    def summary_table(self) -> ReportTable | None:
        now = self.now
        return money_table(self.study.scenario, now.year, now.today_if_different) if now.year else None

    def assumptions(self) -> list[str]:
        scenario, now = self.study.scenario, self.now
        lines = [*price_assumptions(scenario)]
        lines.append(
            "Owning and hiring come on top of what a truck costs when it goes out. A hired truck is like an owned one "
            "of its type, and is there whenever it is wanted. No spare is kept for repairs."
        )
        if now.today:
            lines.append(
                "Today's fleet is planned by the same search, for as long, and may hire too. A truck that is given up "
                "saves its whole cost of owning. A payback counts no money from selling it, and no interest."
            )
        if now.has_what_ifs:
            lines.append(
                "When demand changes, every order grows or shrinks alike, and the customers stay the same. Fixed "
                "compartments are sized to all that each type carries."
            )
        return lines

    def progress_words(self) -> str:
        days = len(self.now.ledger.days)
        return "A first answer" + f", on {days:,} of {counted(len(self.study.days), 'day')}" * (
            days < len(self.study.days)
        )

    def subject(self) -> str:
        return listed([truck.name for truck in self.study.scenario.fleet])

    def findings(self) -> Mapping[str, Any]:
        if not (year := self.now.year):
            return {}
        return {"own": year.own, "yearly_cost": round(year.cost, 6), "doors": self.chosen_doors()}

    def chosen_doors(self) -> dict[str, Doors]:
        now = self.now
        layouts = {truck.name: truck.layout for truck in self.study.fleet(now.market.any_fleet)}
        return {choice.truck: doors for choice in now.doors if isinstance(doors := layouts[choice.truck], Doors)}

    def deciding_variants(self) -> Sequence[Variant]:
        return self.study.variants[:1]

    def purchase_json(self) -> str:
        now, data = self.now, dict[str, Any](yearly_cost=None, own=None)
        if year := now.year:
            hired = {name: dict(zip(now.ledger.days, year.hired(name), strict=True)) for name in year.own}
            data = {"yearly_cost": round(year.cost, 6), "own": year.own, "hired": hired}
            data["today_yearly_cost"] = round(today.cost, 6) if (today := now.today_year) else None
            data["doors"] = {name: asdict(doors) for name, doors in self.chosen_doors().items()}
        data |= {"days_a_year": self.question.days_a_year, "currency": self.study.scenario.currency}
        data["finished"] = self.study.is_finished and not self.study.waiting()
        return json.dumps(data, indent=1, ensure_ascii=False, default=lambda number: number.item()) + "\n"
