"""The report of a kind of study that sets its variants side by side, on the same days, against a baseline."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence

from mtjd_core.model.errors import counted
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.charts import Chart, variant_charts
from mtjd_core.studies.report.explanations import caveats, layout_key, preset_letters, reason
from mtjd_core.studies.report.savings import joined, trucks_in_doubt
from mtjd_core.studies.report.sections import LazyCharts, ReportTable, Section
from mtjd_core.studies.report.tables import rows_table, standings_note, standings_table, zones_note, zones_table
from mtjd_core.studies.report.working_day import working_day_notes
from mtjd_core.studies.standings import GroupWithBaseline, Standing, ranked, standings, with_baseline, yardsticks
from mtjd_core.studies.variant import Variant

_RESULTS = "Results"


class StandingsReport(Report):
    @abstractmethod
    def conclusions(self) -> Iterator[str]:
        """The kind's own sentences, with the answer first. Nothing while too few searches have ended."""

    def sentences(self) -> Iterator[str]:
        if found := list(self.conclusions()):
            yield from found
            for standing in self.explained()[:1]:
                yield from working_day_notes(self.study, standing, self.in_order())
            yield from trucks_in_doubt(self.study, self.contenders())
            yield from caveats(self.study)

    def sections(self) -> list[Section]:
        study, table = self.study, self.summary_table()
        charts = Section("", charts=LazyCharts(self.charts), tab=_RESULTS)
        if not table.rows:
            return [charts]
        reasons = [reason(study, each) for each in {each.variant: each for each in self.explained()}.values()]
        return [
            Section(_RESULTS, table=table, note=joined(layout_key(study), standings_note(self.savings()[1]))),
            charts,
            Section("Why", reasons, table=zones_table(study, self.in_order()), note=zones_note(study)),
        ]

    def live_sections(self) -> list[Section]:
        table = self.summary_table()
        return [Section("", charts=self.live_charts(), table=table if table.rows else rows_table(self.study))]

    def summary_table(self) -> ReportTable:
        return standings_table(self.study, self.in_order(), self.savings()[0], self.groups() * self.is_ranked())

    def assumptions(self) -> list[str]:
        return preset_letters(self.study)

    def progress_words(self) -> str:
        days = max((len(each.rows) for each in standings(self.study, self.study.variants)), default=0)
        return f"So far, on {days} of {counted(len(self.study.days), 'day')}"

    def baseline_choices(self) -> Sequence[Variant]:
        return self.study.variants

    def leading_variant(self) -> Variant | None:
        return next((standing.variant for standing in self.in_order()), None)

    def groups(self) -> list[GroupWithBaseline]:
        return with_baseline(self.study, standings(self.study, self.study.variants))

    def contenders(self) -> list[Standing]:
        """Those whose trucks in doubt the answer names."""
        return self.in_order()

    def is_ranked(self) -> bool:
        """Whether each group is listed best first, with its places."""
        return False

    def in_order(self) -> list[Standing]:
        """As the tables and charts list them."""
        if not self.is_ranked():
            return standings(self.study, self.study.variants)
        by_level = sorted(self.groups(), key=lambda group: group[1].variant.level)
        return [standing for group, _ in by_level for part in (*ranked(group), yardsticks(group)) for standing in part]

    def savings(self) -> tuple[list[GroupWithBaseline], str]:
        """The groups that the table's savings are taken from, and the words that say so."""
        return self.groups(), "Savings are against the baseline"

    def explained(self) -> list[Standing]:
        """Those whose limits and empty room are put in words."""
        return [standing for group, baseline in self.groups() for standing in (group[0], baseline)]

    def charts(self) -> list[Chart]:
        return variant_charts(self.study, group) if (group := self.in_order()) else []

    def live_charts(self) -> list[Chart]:
        """Those that the app shows while the study runs."""
        return []
