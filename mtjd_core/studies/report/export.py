"""What a study gives out: study.csv, a plan folder for each of its rows, and the report."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, fields
from operator import attrgetter

from mtjd_core.files.canonical import csv_text
from mtjd_core.files.plan_folder import plan_files
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.page import report_html
from mtjd_core.studies.study import DayResult, Study

STUDY_CSV, REPORT, PLANS = "study.csv", "report.html", "plans"


@dataclass(frozen=True)
class StudyRow:
    """A row of study.csv. `spread` is the range of cost over the seeds, and `plan` a folder within the study's."""

    day: str
    variant: str
    layout: str
    split: bool
    cost: float
    trucks: int
    trucks_lower_bound: int
    unserved_quantity: float
    spread: float
    plan: str
    distance: float
    late_minutes: float
    unserved_customers: int = 0
    trips: int = 0
    hire_cost: float = 0.0


def study_row(study: Study, row: DayResult) -> StudyRow:
    offer, variant = row.offer, row.variant
    day_number, variant_number = list(study.days).index(row.day) + 1, list(study.variants).index(variant) + 1
    return StudyRow(
        day=row.day,
        variant=variant.name,
        layout=variant.layout_words(study.scenario),
        split=variant.split,
        cost=round(offer.figures.cost, 6),
        trucks=offer.trucks,
        trucks_lower_bound=study.trucks_lower_bound(row),
        unserved_quantity=round(offer.unserved_quantity, 6),
        spread=round(row.spread, 6),
        plan=f"{PLANS}/{_folder_name(day_number, row.day)}/{_folder_name(variant_number, variant.name)}",
        distance=round(offer.figures.distance, 6),
        late_minutes=round(offer.figures.late_minutes, 6),
        unserved_customers=len(offer.unserved_customers),
        trips=offer.trips,
        hire_cost=round(variant.extra_cost(study.scenario, offer.cargo.tours), 6),
    )


def study_csv(study: Study) -> str:
    is_shown = {"trips": study.allows_trips, "hire_cost": any(variant.supply for variant in study.variants)}
    columns = [field.name for field in fields(StudyRow) if is_shown.get(field.name, True)]
    rows = (attrgetter(*columns)(study_row(study, row)) for row in study.rows())
    return csv_text(columns, ([str(cell).lower() if isinstance(cell, bool) else cell for cell in row] for row in rows))


def plan_folders(study: Study) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row's path and files. Day by day, so that a day's matrices are put in words once."""
    for row in sorted(study.rows(), key=lambda row: row.day):
        yield study_row(study, row).plan, plan_files(study.result(row))


def answer_files(report: Report) -> dict[str, str]:
    """Those that name no plan folder."""
    return {REPORT: report_html(report)} | {name: text_of(report) for name, text_of in report.extra_files.items()}


def summary_files(report: Report) -> dict[str, str]:
    return answer_files(report) | {STUDY_CSV: study_csv(report.study)}


def _folder_name(number: int, name: str) -> str:
    """The number keeps it apart from others, and from names that Windows reserves."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "-".join([f"{number:02}", *re.findall(r"[a-z0-9]+(?:\.[0-9]+)?", plain)])[:48].rstrip("-.")
