"""What a door search says: the best design, judged on the days held back, and a table of every design."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

from mtjd_core.files.canonical import Cell, csv_text
from mtjd_core.model.errors import figure
from mtjd_core.model.layout import Doors
from mtjd_core.studies.doors.charts import door_charts
from mtjd_core.studies.doors.question import ALL_ORDERS, DoorSearch
from mtjd_core.studies.doors.selection import doors_of
from mtjd_core.studies.doors.verdict import doors_verdict, held_back
from mtjd_core.studies.report.charts import Chart
from mtjd_core.studies.report.phrases import listed, the_days
from mtjd_core.studies.report.standings_report import StandingsReport
from mtjd_core.studies.standings import GroupWithBaseline, with_baseline
from mtjd_core.studies.variant import Variant

_DESIGN_COLUMNS = ["order", "first_door", "second_door", "cost", "unserved_quantity", "hoped_for_cost", "searched"]


class DoorReport(StandingsReport):
    question_type = DoorSearch
    question: DoorSearch
    heading = "Door design"
    extra_files: ClassVar = {"designs.csv": lambda report: csv_text(_DESIGN_COLUMNS, report.design_rows())}

    def best_doors(self) -> list[Doors]:
        """The best design, and then the best with the other number of side doors."""
        return list(map(doors_of, self.question.selection(self.study).best_designs))

    def subject(self) -> str:
        return f"{self.question.truck}, {figure(self.question.wall.length)} m"

    def assumptions(self) -> list[str]:
        wall, selection = self.question.wall, self.question.selection(self.study)
        body = (
            f"The body of {self.question.truck} is {figure(wall.length)} m long. A side door is "
            f"{figure(wall.door_width)} m wide, and the rear compartment at least {figure(wall.min_rear)} m long. "
            f"Doors were tried every {figure(wall.step)} m"
        )
        if blocked := [f"from {figure(start)} to {figure(end)} m" for start, end in wall.blocked]:
            body += f", but not {' or '.join(blocked)}"
        if len(self.question.orders) < len(ALL_ORDERS):
            body += ", with the zones in their present order"
        lines = [f"{body}. What a door or a bulkhead costs to build is not counted."]
        if unseen := selection.held_back_days:
            lines.append(f"The design was chosen without {listed(list(unseen))}, held back to judge it on.")
        return lines + super().assumptions()

    def conclusions(self) -> Iterator[str]:
        return doors_verdict(self.study, self.question)

    def findings(self) -> Mapping[str, Any]:
        return {"best_doors": next(iter(self.best_doors()), None)}

    def savings(self) -> tuple[list[GroupWithBaseline], str]:
        if not (unseen := held_back(self.study, self.question, self.study.variants)):
            return super().savings()
        days = the_days(len(unseen[0].rows))
        words = f"Costs and trucks are of all the days. Savings and findings are of {days} held back"
        return with_baseline(self.study, unseen), words

    def charts(self) -> list[Chart]:
        return door_charts(self.study, self.question) + [chart._replace(printed=False) for chart in super().charts()]

    def live_charts(self) -> list[Chart]:
        return door_charts(self.study, self.question)[-1:]

    def baseline_choices(self) -> Sequence[Variant]:
        return self.question.references(self.study)

    def deciding_variants(self) -> Sequence[Variant]:
        return self.study.variants[:1]

    def design_rows(self) -> Iterator[list[Cell]]:
        """Every design, on the mean choosing day. Without a plan for each of those days, it has no cost."""
        selection = self.question.selection(self.study)
        searched = set(selection.searched)
        for design in selection.designs + selection.one_door_designs:
            doors, known = doors_of(design), selection.ranks.known(design)
            found: list[Cell] = [known.cost, round(known.unserved, 6)] if known else [None, None]
            # The bound is on the cost of serving everything.
            bound = 0.0 if known and known.unserved else selection.ranks.bound(design).cost
            first, second = (*doors.doors, None)[:2]
            yield [", ".join(doors.order), first, second, *found, bound, str(design in searched).lower()]
