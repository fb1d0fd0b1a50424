"""What a kind of study says about its results. The verdict, tables, page and files are all made from this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ClassVar

from mtjd_core.studies.report.charts import Chart, variant_charts
from mtjd_core.studies.standings import GroupWithBaseline, Standing, ranked, standings, with_baseline, yardsticks
from mtjd_core.studies.study import Question, Study
from mtjd_core.studies.variant import Variant


class Report(ABC):
    """It keeps nothing, so it is always up to date. Every method must cope with a study that is still running."""

    question_type: ClassVar[type[Question]]
    heading: ClassVar[str]
    extra_files: ClassVar[Mapping[str, Callable[[Any], str]]] = {}
    """The name of each further file in the study's folder, and what makes its text from the report."""
    has_layout_key: ClassVar[bool] = True

    def __init__(self, study: Study) -> None:
        self.study, self.question = study, study.question

    @abstractmethod
    def sentences(self) -> Iterator[str]:
        """The answer, and then what goes with it. Nothing while too few searches have ended."""

    def findings(self) -> Mapping[str, Any]:
        """Its own fields of `Findings`."""
        return {}

    def groups(self) -> list[GroupWithBaseline]:
        return with_baseline(self.study, standings(self.study, self.study.variants))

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

    def baseline_choices(self) -> Sequence[Variant]:
        return self.study.variants

    def deciding_variants(self) -> Sequence[Variant]:
        """Those whose unserved orders set a command's exit status. Others may be tried to see them fail."""
        return self.study.variants
