"""A study in the terminal: an estimate, a progress bar, and the findings."""

import signal
import sys
import textwrap
import threading
from argparse import Namespace
from collections.abc import Callable

from mtjd_core.cli.shared.command import ALL_SERVED, INTERRUPTED, SOME_UNSERVED, warn
from mtjd_core.cli.shared.overrides import study_inputs
from mtjd_core.cli.shared.reading import read_orders_file
from mtjd_core.cli.shared.searching import measured_roads, progress_bar
from mtjd_core.model.errors import counted
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.compiling import is_compiled
from mtjd_core.studies.api import StudySettings, carry_out, new_study
from mtjd_core.studies.days import problems_of
from mtjd_core.studies.execution.running import seconds_left
from mtjd_core.studies.execution.workers import Workers
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.base import Report
from mtjd_core.studies.report.phrases import duration
from mtjd_core.studies.report.sections import ReportTable
from mtjd_core.studies.report.verdict import method, reasons, verdict
from mtjd_core.studies.storage.folder import days_as_begun
from mtjd_core.studies.study import Question, Study


def run_study(options: Namespace, question: Callable[[Namespace, Scenario], Question]) -> int:
    """Ctrl-C stops it, and writes the results so far."""
    files = [(path.name, read_orders_file(path, options)) for path in options.orders]
    days, scenario = study_inputs(options, files)
    stop = threading.Event()
    bar = progress_bar()

    def show(fraction: float) -> None:
        bar.update(max(0, int(100 * fraction) - bar.n))

    def tell(news: str) -> None:
        bar.write(news, sys.stderr)

    settings = StudySettings(
        **{
            name: getattr(options, name)
            for name in ("seeds", "seconds", "iterations", "days_a_year", "cores", "scheduler")
        },
        baseline=getattr(options, "baseline", None),
        title=", ".join(path.name for path in options.orders[:3]) + ", …" * (len(options.orders) > 3),
        on_progress=show,
        stop=stop,
    )
    with bar:
        problems = problems_of(days_as_begun(options.out, days, warn), scenario, measured_roads)
        study = new_study(problems, question(options, scenario), settings)
        for doubt in study.question.doubts(study.days):
            warn(str(doubt))
        usual_handler = signal.signal(signal.SIGINT, lambda *_: stop.set())
        try:
            carry_out(study, options.out, settings, lambda workers: tell(_outlook(study, workers)), tell)
        finally:
            signal.signal(signal.SIGINT, usual_handler)
    _print_findings(report := report_on(study))
    print(f"Wrote study.csv, report.html and the plans to {options.out}.")
    if not study.is_finished:
        print("Stopped. Run the same command again to go on.")
        return INTERRUPTED
    deciding = report.deciding_variants()
    unserved = any(row.offer.unserved_quantity for row in study.rows() if row.variant in deciding)
    return SOME_UNSERVED if unserved else ALL_SERVED


def _outlook(study: Study, workers: Workers) -> str:
    lines = [f"Going on after {len(study.found):,} finished searches."] if study.found else []
    if study.is_finished and not study.waiting():
        return "The study had finished already."
    if not (cores := workers.count()):
        lines.append("The scheduler has no workers yet. Waiting for some.")
    elif seconds := seconds_left(study, cores):
        lines.append(f"This will take {duration(seconds)} on {counted(cores, 'core')}.")
    if not is_compiled():
        lines.append("The solver is compiled first. That happens once, and takes under a minute.")
    return " ".join(lines) or "Searching."


def _print_findings(report: Report) -> None:
    answer, *notes = verdict(report)
    print(textwrap.fill(answer, 100), end="\n\n")
    if table := report.summary_table():
        _print_table(table)
    for line in (*notes, *reasons(report)):
        print(textwrap.fill(line, 100, initial_indent="- ", subsequent_indent="  "))
    print()
    for line in (*report.assumptions(), method(report.study)):
        print(textwrap.fill(line, 100))


def _print_table(table: ReportTable) -> None:
    lines = [list(table.decimals), *table.texts()]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines if table.rows else ():
        cells = zip(line, widths, table.decimals.values(), strict=True)
        print(
            "  ".join(
                text.ljust(width) if places is None else text.rjust(width) for text, width, places in cells
            ).rstrip()
        )
    print()
