"""Studies for programs: days and a scenario in, a study folder and its findings out."""

import shutil
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from mtjd_core.files.disk import write_files
from mtjd_core.files.plan_folder import replace_plan
from mtjd_core.model.errors import require_choice
from mtjd_core.model.layout import Doors, Layout, Span
from mtjd_core.model.orders import Orders
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.comparison.question import (
    Comparison,
    default_layouts,
    named_layouts,
)
from mtjd_core.studies.days import problems_of
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.execution.running import chosen_effort, fraction_done, run
from mtjd_core.studies.execution.workers import Workers, open_workers
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.purchase.question import Purchase
from mtjd_core.studies.report.export import (
    PLANS,
    STUDY_CSV,
    StudyRow,
    answer_files,
    plan_folders,
    study_row,
    summary_files,
)
from mtjd_core.studies.report.verdict import reasons, verdict
from mtjd_core.studies.storage import folder as study_folder
from mtjd_core.studies.storage.archive import read_archive_file
from mtjd_core.studies.study import DAYS_A_YEAR, Outlook, Question, Study

Days = Mapping[str, Orders] | Orders


@dataclass(frozen=True)
class StudySettings:
    """How a study is run and told. What is None follows from the size of the study, or uses all cores.

    `seconds` or `iterations` is the length of one search. `scheduler` is the address of a Dask scheduler.
    `on_progress` gets the estimated fraction that is done. Setting `stop` ends the study early, with all saved.
    """

    seeds: int | None = None
    seconds: float | None = None
    iterations: int | None = None
    baseline: str | None = None
    days_a_year: float = DAYS_A_YEAR
    title: str = "Study"
    cores: int | None = None
    scheduler: str | None = None
    on_progress: Callable[[float], None] | None = None
    stop: threading.Event | None = None


@dataclass(frozen=True)
class Findings:
    """`verdict` is the answer in plain words, and `notes` what goes with it.

    The fields after `finished` come from their studies. `own` and `doors` are by the name of the type of truck.
    """

    verdict: str
    notes: tuple[str, ...]
    rows: tuple[StudyRow, ...]
    finished: bool
    best_doors: Doors | None = None
    smallest_fleet: int | None = None
    own: Mapping[str, int] | None = field(default=None, hash=False)
    yearly_cost: float | None = None
    doors: Mapping[str, Doors] | None = field(default=None, hash=False)


def compare(
    days: Days,
    scenario: Scenario,
    folder: str | Path,
    *,
    layouts: Sequence[str] | Mapping[str, Layout | None] | None = None,
    splits: Sequence[bool] | None = None,
    sweep: str | None = None,
    levels: Sequence[float] = (),
    truck: str | None = None,
    settings: StudySettings | None = None,
    reload: float | None = None,
) -> Findings:
    """Compare layouts on each day, and write a study folder. The same call again goes on where it had stopped.

    `layouts` are presets' letters and "own", or any layouts by name. By default they are a to f and the scenario's
    own. `sweep` is "penalty", "tolerance", "capacity", "trucks", "growth", "trips", "payload" or "shared_room", at
    these `levels`. Those of shared room are False and True. Every type of truck changes, unless `truck` names one.
    A sweep of trips takes the minutes of a `reload`, and needs them unless the scenario has them.
    """
    if layouts is None:
        layouts = default_layouts(scenario, truck, study_folder.saved_question(Path(folder)))
    named = layouts if isinstance(layouts, Mapping) else named_layouts(layouts)
    question = Comparison.of(named, [scenario.split] if splits is None else splits, sweep, levels, truck, reload)
    return run_question(days, scenario, question, folder, settings)


def design_doors(
    days: Days,
    scenario: Scenario,
    folder: str | Path,
    *,
    truck: str | None = None,
    length: float | None = None,
    door_width: float | None = None,
    min_rear: float | None = None,
    blocked: Iterable[Span] = (),
    keep_order: bool = False,
    fixed: str = "a",
    settings: StudySettings | None = None,
) -> Findings:
    """Search door positions and the order of zones for one type of truck, and write a study folder.

    Measurements are metres, and those left out come from the type's doors. No door goes in a `blocked` stretch.
    `fixed`, "a" or "b", is the layout that the design is measured against. Bodies with one side door are searched
    too where they can serve the days, so the best doors may be only one.
    """
    body = {"length": length, "door_width": door_width, "min_rear": min_rear}
    question = DoorSearch.of(scenario, truck, body, blocked, keep_order, fixed)
    return run_question(days, scenario, question.as_begun(study_folder.saved_question(Path(folder))), folder, settings)


def size_fleet(
    days: Days,
    scenario: Scenario,
    folder: str | Path,
    *,
    truck: str | None = None,
    settings: StudySettings | None = None,
) -> Findings:
    """Find the fewest trucks of one type, by default the first, that serve every day, and write a study folder."""
    return run_question(days, scenario, FleetSizing.of(scenario, truck), folder, settings)


def what_to_buy(
    days: Days,
    scenario: Scenario,
    folder: str | Path,
    *,
    doors: Iterable[str] = (),
    blocked: Iterable[Span] = (),
    keep_order: bool = False,
    settings: StudySettings | None = None,
) -> Findings:
    """Find how many trucks of each type to own, by their `own_cost` and `hire_cost`, and write a study folder.

    The side doors are chosen too for the types that `doors` names. `blocked` and `keep_order` are as in `design_doors`.
    """
    question = Purchase.of(scenario, (settings or StudySettings()).days_a_year, doors, blocked, keep_order)
    return run_question(days, scenario, question, folder, settings)


def read_study(path: str | Path) -> Findings:
    """The findings of a study folder, or of a study saved from the app, as far as it has run."""
    path = Path(path)
    return findings(read_archive_file(path) if path.is_file() else study_folder.load(path))


def run_question(
    days: Days, scenario: Scenario, question: Question, folder: str | Path, settings: StudySettings | None
) -> Findings:
    """What each kind's public function does with its question."""
    settings = settings or StudySettings()
    days = {"day": days} if isinstance(days, Orders) else days
    days = study_folder.days_as_begun(Path(folder), days, lambda text: warnings.warn(text, stacklevel=5))
    study = new_study(problems_of(days, scenario), question, settings)
    for doubt in study.question.doubts(study.days):
        warnings.warn(str(doubt), stacklevel=3)
    carry_out(study, Path(folder), settings, lambda workers: None)
    return findings(study)


def new_study(problems: Mapping[str, Problem], question: Question, settings: StudySettings) -> Study:
    effort = chosen_effort(problems, question, settings.seeds, settings.seconds, settings.iterations)
    study = Study(settings.title, problems, question, effort, Outlook(settings.baseline, settings.days_a_year))
    if settings.baseline is not None:
        require_choice("baseline", settings.baseline, [variant.name for variant in study.variants])
    return study


def carry_out(
    study: Study,
    folder: Path,
    settings: StudySettings,
    on_start: Callable[[Workers], None],
    on_first_answer: Callable[[str], None] = lambda _: None,
) -> None:
    """Run whatever the folder lacks of the study, and write the results."""

    def report() -> None:
        if len(study.stages) == 1 and not study.waiting() and (early := report_on(study)).answers_early:
            write_files(folder, answer_files(early))
            on_first_answer(verdict(early)[0])
        if settings.on_progress:
            settings.on_progress(fraction_done(study))

    with open_workers(settings.cores, settings.scheduler) as workers, study_folder.reserved(folder):
        study_folder.resume(folder, study)
        on_start(workers)
        run(study, folder, workers, settings.stop or threading.Event(), report)
        report()
        _write_results(study, folder)


def findings(study: Study) -> Findings:
    report = report_on(study)
    answer, *notes = verdict(report)
    return Findings(
        verdict=answer,
        notes=(*notes, *reasons(report)),
        rows=tuple(study_row(study, row) for row in study.rows()),
        finished=study.is_finished and not study.waiting(),
        **report.findings(),
    )


def _write_results(study: Study, folder: Path) -> None:
    """A stopped study may have written plans for variants that have since given way to others."""
    before = _listed_plans(folder)
    for path, files in plan_folders(study):
        replace_plan(folder / path, files)
    write_files(folder, summary_files(report_on(study)))  # last, so that every plan that study.csv names is there
    for plan in before - _listed_plans(folder):
        shutil.rmtree(plan, ignore_errors=True)


def _listed_plans(folder: Path) -> set[Path]:
    table = (folder / STUDY_CSV).read_text(encoding="utf-8", errors="replace") if (folder / STUDY_CSV).exists() else ""
    return {plan for plan in folder.glob(f"{PLANS}/*/*") if f",{plan.relative_to(folder).as_posix()}," in table}
