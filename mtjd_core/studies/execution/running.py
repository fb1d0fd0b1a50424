"""Running a study stage by stage, and saving each search as it ends."""

import math
import threading
from collections import deque
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from pathlib import Path
from statistics import fmean

from mtjd_core.model.day_limit import require_few_days
from mtjd_core.model.errors import InputError
from mtjd_core.model.problem import Problem
from mtjd_core.solver.budget import default_seconds
from mtjd_core.studies.execution.workers import Workers
from mtjd_core.studies.judging import Judge
from mtjd_core.studies.search import Answer, Effort, Found, Search, Task
from mtjd_core.studies.settling import SETTLE
from mtjd_core.studies.storage.folder import begin, save
from mtjd_core.studies.storage.saved import found_files, stage_files
from mtjd_core.studies.study import Question, Study

# A search gets more than its question's default while all of them together stay this short.
SHORT_STUDY_SECONDS = 60
_START_UP_SECONDS, _OVERHEAD_SECONDS_A_CUSTOMER = 2.0, 2.5e-4


def chosen_effort(
    days: Mapping[str, Problem], question: Question, seeds: int | None, seconds: float | None, iterations: int | None
) -> Effort:
    """What is None gets its default. Few days need more seeds, since then only seeds can show the noise."""
    require_few_days(len(days))
    seeds = (3 if len(days) < 4 else 2) if seeds is None else seeds
    if seconds is None and iterations is None and days:
        customers, searches = _mean_customers(days), question.expected_searches(len(days), Effort(seeds, 1).seeds)
        seconds = min(
            default_seconds(round(customers)),
            max(customers / question.customers_a_second, SHORT_STUDY_SECONDS / searches),
        )
        seconds = max(0.1, round(seconds, 1))
    return Effort(seeds, seconds, iterations)


def fraction_done(study: Study) -> float:
    """Of an estimate, since later stages depend on the results of earlier ones."""
    done, waiting = _shares(study)
    return 1.0 if study.is_finished and not waiting else min(0.99, done / (done + _searches_left(study)))


def seconds_left(study: Study, cores: int) -> float | None:
    """None where searches are counted in iterations and none has ended yet."""
    ended = [(found.seconds, study.searches[number].share) for number, found in dict(study.found).items()]
    each = fmean(seconds / share for seconds, share in ended) if ended else study.effort.seconds
    if each is None:
        return None
    each += _OVERHEAD_SECONDS_A_CUSTOMER * _mean_customers(study.days) / study.question.usual_share
    return math.ceil(_searches_left(study) / max(1, cores)) * each + _START_UP_SECONDS * (not ended)


def run(
    study: Study, folder: Path, workers: Workers, stop: threading.Event, on_search: Callable[[], None] = lambda: None
) -> None:
    """Until the study is finished or `stop` is set. A search that is cut short is dropped, to be run again in full."""
    begin(folder, study)
    while not stop.is_set():
        if study.waiting():
            _run_waiting(study, folder, workers, stop, on_search)
        elif study.is_finished:
            return
        else:
            stage = study.question.next_stage(study)
            save(folder, stage_files(len(study.stages), stage))
            study.add_stage(stage)


def _run_waiting(
    study: Study, folder: Path, workers: Workers, stop: threading.Event, on_search: Callable[[], None]
) -> None:
    """A search whose start was lost waits for the next call, by when that has been run again."""
    starts = {number: study.searches[number].start for number in study.waiting()}
    waiting = deque(number for number, start in starts.items() if start is None or start in study.found)
    running: dict[Future[Answer], int] = {}
    judge = Judge(study)
    while (waiting or running) and not stop.is_set():
        # A few are queued ahead, so that no worker waits while results are saved.
        for _ in range(min(len(waiting), 2 * max(1, workers.count()) - len(running))):
            search = study.searches[waiting[0]]
            start = () if search.start is None else study.found[search.start].tours
            running[workers.submit(Task.of(search, study.days[search.day], study.effort, start))] = waiting.popleft()
        for future in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
            number = running.pop(future)
            found = _accepted(judge, study.searches[number], future.result())
            save(folder, found_files(number, found))
            study.add_found(number, found)
            on_search()


def _accepted(judge: Judge, search: Search, answer: Answer) -> Found:
    try:
        return judge.judged(search, answer.found)
    except InputError as error:
        raise InputError(
            f"{answer.source} sent back an illegal plan for {search.day}, which was not kept. {error} "
            "Install MTJD Planner there afresh, and go on: the finished searches are saved."
        ) from None


def _shares(study: Study) -> tuple[float, float]:
    shares = [(number in study.found, search.share) for number, search in enumerate(list(study.searches))]
    return sum(share for done, share in shares if done), sum(share for done, share in shares if not done)


def _searches_left(study: Study) -> float:
    done, waiting = _shares(study)
    expected = study.question.expected_searches(len(study.days), study.effort.seeds)
    return max(waiting, 0.0 if study.stages_for(SETTLE) else expected - done, 0.5)


def _mean_customers(days: Mapping[str, Problem]) -> float:
    return fmean(len(day.orders.customers) for day in days.values())
