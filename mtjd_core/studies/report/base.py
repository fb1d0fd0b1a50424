"""What a kind of study says about its results. The verdict, the page, the app's tabs and the files come from this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ClassVar

from mtjd_core.studies.report.sections import ReportTable, Section
from mtjd_core.studies.study import Question, Study
from mtjd_core.studies.variant import Variant


class Report(ABC):
    """It keeps nothing, so it is always up to date. Every method must cope with a study that is still running."""

    question_type: ClassVar[type[Question]]
    heading: ClassVar[str]
    extra_files: ClassVar[Mapping[str, Callable[[Any], str]]] = {}
    """The name of each further file in the study's folder, and what makes its text from the report."""
    answers_early: ClassVar[bool] = False
    """Whether the answer after the first stage is worth writing and telling, long before the end."""

    def __init__(self, study: Study) -> None:
        self.study, self.question = study, study.question

    @abstractmethod
    def sentences(self) -> Iterator[str]:
        """The answer, and then what goes with it. Nothing while too few searches have ended."""

    def sections(self) -> list[Section]:
        """The body, after the answer. The terminal and `Findings` get their lines too."""
        return []

    def live_sections(self) -> list[Section]:
        """What the app shows while the study runs."""
        return []

    def summary_table(self) -> ReportTable | None:
        """What the terminal prints under the answer."""
        return None

    def assumptions(self) -> list[str]:
        """The kind's own, which the appendix puts before those of every study."""
        return []

    def progress_words(self) -> str:
        """What the answer of an unfinished study begins with."""
        return "So far"

    def subject(self) -> str:
        """What was asked, in a few words for the report's name."""
        return ""

    def findings(self) -> Mapping[str, Any]:
        """Its own fields of `Findings`."""
        return {}

    def baseline_choices(self) -> Sequence[Variant]:
        return []

    def deciding_variants(self) -> Sequence[Variant]:
        """Those whose unserved orders set a command's exit status. Others may be tried to see them fail."""
        return self.study.variants

    def leading_variant(self) -> Variant | None:
        """The one whose plans the app shows first."""
        return next(iter(self.deciding_variants()), None)
