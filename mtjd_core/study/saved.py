"""The files of a saved study. They hold data only, and reading them opens nothing but what `open_file` gives."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from itertools import count
from typing import Any

from mtjd_core.files.scenario import SCENARIO_FILE, parse_scenario, scenario_files
from mtjd_core.model.errors import InputError, require_number
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.problem import Problem
from mtjd_core.study import codec
from mtjd_core.study.search import Effort, Figures, Found, Stage
from mtjd_core.study.study import Outlook, Study

FORMAT = 1
STUDY_FILE = "study.json"

Files = dict[str, str]
OpenFile = Callable[[str], bytes | None]
"""Gives None for a file that is not there."""


def heading_files(study: Study) -> Files:
    heading = {
        "format": FORMAT,
        "kind": study.question.kind,
        "title": study.title,
        "days": list(study.days),
        "question": codec.question_data(study.question),
        "effort": asdict(study.effort),
        "outlook": asdict(study.outlook),
    }
    return {STUDY_FILE: _json(heading, indent=1)}


def day_files(study: Study) -> Files:
    files: Files = {}
    for number, day in enumerate(study.days.values(), start=1):
        own = {"orders.json": _json(codec.orders_data(day.orders)), **scenario_files(day.scenario)}
        files |= {f"days/{number}/{name}": text for name, text in own.items()}
    return files


def stage_files(index: int, stage: Stage) -> Files:
    return {f"stages/{index}.json": _json(codec.stage_data(stage))}


def found_files(number: int, found: Found) -> Files:
    return {f"searches/{number}.json": _json(codec.found_data(found))}


def study_files(study: Study) -> Files:
    """All of it as it stands. The heading is last, since it is what makes a folder a study."""
    found, files = dict(study.found), day_files(study)
    for index, stage in enumerate(list(study.stages)):
        files |= stage_files(index, stage)
    for number in found:
        files |= found_files(number, found[number])
    return files | heading_files(study)


def read_study(open_file: OpenFile, trusted: bool) -> Study:
    """Where the files are not `trusted`, every plan is judged and costed again."""
    study = _read_heading(open_file)
    for index in count():
        if (data := open_file(name := f"stages/{index}.json")) is None:
            break
        with _naming(name):
            study.add_stage(_checked_stage(study, codec.read_stage(json.loads(data))))
    for number in range(len(study.searches)):
        if (data := open_file(name := f"searches/{number}.json")) is not None:
            # A power cut can leave one of our own files empty, and that search is then simply run again.
            with suppress(*[InputError] * trusted), _naming(name):
                found = codec.read_found(json.loads(data))
                study.add_found(number, found if trusted else _judged(study, number, found))
    return study


def _read_heading(open_file: OpenFile) -> Study:
    def required(name: str) -> bytes:
        if (data := open_file(name)) is None:
            raise InputError(f"There is no {name}.")
        return data

    data = required(STUDY_FILE)
    with _naming(STUDY_FILE):
        heading = json.loads(data)
        if heading["format"] != FORMAT:
            raise InputError(f"It is in format {heading['format']}, and this release reads {FORMAT}. Use a later one.")
        names = [str(name) for name in heading["days"]]
    days = {name: _read_day(f"days/{number}/", required) for number, name in enumerate(names, start=1)}
    with _naming(STUDY_FILE):
        question = codec.read_question(heading["kind"], heading["question"])
        return Study(str(heading["title"]), days, question, Effort(**heading["effort"]), Outlook(**heading["outlook"]))


def _read_day(folder: str, required: Callable[[str], bytes]) -> Problem:
    def matrix(name: str) -> bytes:
        if name not in ("distances.csv", "durations.csv"):
            raise InputError(f"A study's matrices are distances.csv and durations.csv, not {name}.")
        return required(folder + name)

    with _naming(folder):
        orders = codec.read_orders_data(json.loads(required(f"{folder}orders.json")))
        return Problem(orders, parse_scenario(required(folder + SCENARIO_FILE), SCENARIO_FILE, matrix))


def _checked_stage(study: Study, stage: Stage) -> Stage:
    for search in stage.searches:
        study.limits(search.day, search.variant)
        if search.start is not None and (search.start < 0 or study.searches[search.start].day != search.day):
            raise InputError("A search starts from a plan of another day.")
    return stage


def _judged(study: Study, number: int, found: Found) -> Found:
    search = study.searches[number]
    for quantity in {quantity for tour in found.tours for drop in tour.drops for quantity in drop.load}:
        require_number("A quantity", quantity)
    plan = evaluate(search.variant.problem(study.days[search.day]), found.tours, found.unserved)
    if plan.broken_rules:
        raise InputError(plan.broken_rules[0])
    return replace(found, figures=Figures.of(plan))


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"{name} is damaged ({type(error).__name__}: {error}).") from None


def _json(data: Any, indent: int | None = None) -> str:
    separators = None if indent else (",", ":")
    return (
        json.dumps(data, indent=indent, separators=separators, ensure_ascii=False, default=lambda number: number.item())
        + "\n"
    )
