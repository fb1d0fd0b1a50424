"""The kinds of study. Each is a folder with a `Question` and a `Report`."""

from mtjd_core.studies.comparison.report import ComparisonReport
from mtjd_core.studies.doors.report import DoorReport
from mtjd_core.studies.fleet_size.report import FleetSizeReport
from mtjd_core.studies.purchase.report import PurchaseReport
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.study import Study

KINDS: dict[str, type[Report]] = {
    report.question_type.kind: report for report in (ComparisonReport, DoorReport, FleetSizeReport, PurchaseReport)
}


def report_on(study: Study) -> Report:
    return KINDS[study.question.kind](study)
