"""What any study found, and why, in plain sentences."""

from mtjd_core.model.errors import counted
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.phrases import searches_words
from mtjd_core.studies.study import Study


def verdict(report: Report) -> list[str]:
    """The answer first, and then what goes with it."""
    study, found = report.study, list(report.sentences())
    if not found:
        return ["Too few searches have ended to say anything yet."]
    if not study.is_finished:
        found[0] = f"{report.progress_words()}: {found[0]}"
    return found


def reasons(report: Report) -> list[str]:
    """The sentences of the report's body."""
    return [line for section in report.sections() for line in section.lines]


def method(study: Study) -> str:
    return f"{counted(len(study.days), 'day')}, {searches_words(study)}. A year is {study.outlook.days_a_year:g} days."
