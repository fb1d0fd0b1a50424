"""A study's folder on disk. Every file appears whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from mtjd_core.files.disk import read_file, require_writable
from mtjd_core.model.errors import InputError
from mtjd_core.study.saved import STUDY_FILE, Files, day_files, heading_files, read_study, study_files
from mtjd_core.study.study import Study

_LOCK_FILE = ".lock"
_OURS = ("days", "stages", "searches", "plans", "study.csv", "designs.csv", "report.html")


def save(folder: Path, files: Files) -> None:
    """In the order given. Each reaches the disk before it gets its name."""
    try:
        for name, text in files.items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            with (draft := path.with_name(f".{path.name}.part")).open("wb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None


def load(folder: Path) -> Study:
    try:
        return read_study(lambda name: read_file(folder / name) if (folder / name).exists() else None, trusted=True)
    except InputError as error:
        raise InputError(f"{folder} cannot be opened as a study. {error}") from None


@contextmanager
def reserved(folder: Path) -> Iterator[None]:
    """The system frees the lock when its process dies, so a killed study can go on at once."""
    require_writable(folder)
    if not (folder / STUDY_FILE).exists():
        # A kill can come between saving the days and the heading, and then leaves the lock's file too.
        for name in _OURS[(folder / _LOCK_FILE).exists() :]:
            if (folder / name).exists():
                raise InputError(f"{folder} is not a study folder, and has a {name} of its own. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / _LOCK_FILE, blocking=False).acquire()
    except Timeout:
        raise InputError(f"The study in {folder} is being run by another process.") from None
    with lock:
        yield


def begin_or_resume(folder: Path, study: Study) -> None:
    """Save a new study, or give it all that an earlier run of the same one has saved."""
    if not (folder / STUDY_FILE).exists():
        save(folder, study_files(study))
        return
    earlier = load(folder)
    differences = {
        "question": earlier.question != study.question,
        "seeds or length of search": earlier.effort != study.effort,
        "orders or scenario": list(earlier.days) != list(study.days) or day_files(earlier) != day_files(study),
    }
    for part, differs in differences.items():
        if differs:
            raise InputError(f"{folder} holds another study, which differs in its {part}. Choose another folder.")
    for stage in earlier.stages:
        study.add_stage(stage)
    for number, found in earlier.found.items():
        study.add_found(number, found)
    save(folder, heading_files(study))
