"""The first home of `StudyRow`, kept for programs that import it from here."""

from mtjd_core.studies.report.export import StudyRow

__all__ = ["StudyRow"]
