"""One visitor's saved studies on the server's disk. No name that a visitor sends ever becomes a path."""

import datetime
import hashlib
import json
import os
import secrets
import shutil
import threading
from pathlib import Path
from typing import NamedTuple

import platformdirs

from mtjd_core.model.errors import InputError, figure
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.naming import days_words
from mtjd_core.studies.report.phrases import listed
from mtjd_core.studies.storage.folder import load, save
from mtjd_core.studies.storage.saved import STUDY_FILE, study_files
from mtjd_core.studies.study import Study
from mtjd_core.ui.studies.study_run import StudyRun

MOST_IN_MEMORY = 12
_OPENED_FILE, _ABOUT_FILE = ".opened", ".about"
_runs: dict[Path, StudyRun] = {}
_lock = threading.RLock()


class Entry(NamedTuple):
    folder: Path
    kind: str
    title: str

    @property
    def made(self) -> str:
        name = self.folder.name
        return f"{name[:10]} {name[11:13]}:{name[13:15]}:{name[15:17]}"

    @property
    def about(self) -> str:
        """What tells it from other studies of the same orders. It is kept apart, since a study is slow to open."""
        try:
            return (self.folder / _ABOUT_FILE).read_text(encoding="utf-8", errors="replace")
        except OSError:
            return ""


class StudyStore:
    def __init__(self, visitor_key: str) -> None:
        root = os.environ.get("MTJD_DATA_DIR") or platformdirs.user_data_dir("mtjd-planner", appauthor=False)
        self._folder = Path(root) / "studies" / hashlib.sha256(visitor_key.encode()).hexdigest()[:32]

    def entries(self, kind: str) -> list[Entry]:
        """The newest first."""
        entries = []
        for path in sorted(self._folder.glob(f"*/{STUDY_FILE}"), reverse=True):
            try:
                heading = json.loads(path.read_bytes())
                entries.append(Entry(path.parent, heading["kind"], str(heading["title"])))
            except (OSError, ValueError, LookupError, TypeError, RecursionError):
                entries.append(Entry(path.parent, kind, "Damaged"))
        return [entry for entry in entries if entry.kind == kind]

    def last_opened(self, kind: str) -> Entry | None:
        opened = [entry for entry in self.entries(kind) if (entry.folder / _OPENED_FILE).exists()]
        return max(opened, key=lambda entry: (entry.folder / _OPENED_FILE).stat().st_mtime_ns, default=None)

    def add(self, study: Study) -> StudyRun:
        folder = self._folder / f"{datetime.datetime.now():%Y-%m-%d-%H%M%S}-{secrets.token_hex(4)}"
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"The server cannot save studies: {error.strerror}. Set MTJD_DATA_DIR.") from None
        save(folder, study_files(study) | {_OPENED_FILE: "", _ABOUT_FILE: _about(study)})
        with _lock:
            return _remember(StudyRun(study, folder))

    def choose(self, entry: Entry) -> None:
        save(entry.folder, {_OPENED_FILE: ""})

    def open(self, entry: Entry) -> StudyRun:
        with _lock:
            kept = _runs.pop(entry.folder, None)
            run = _remember(kept or StudyRun(load(entry.folder), entry.folder))
            if run.was_cut_off:
                run.start()
        return run

    def delete(self, entry: Entry) -> None:
        with _lock:
            run = _runs.pop(entry.folder, None)
        if run:
            run.stop()
            run.wait()
        shutil.rmtree(entry.folder, ignore_errors=True)


def folder_of(study: Study) -> Path | None:
    """Where an open study is saved."""
    with _lock:
        return next((folder for folder, run in _runs.items() if run.study is study), None)


def _about(study: Study) -> str:
    units = study.scenario.units
    fleet = [f"{truck.name} of {units.quantity(figure(truck.capacity))}" for truck in study.scenario.fleet]
    return " · ".join(filter(None, [report_on(study).subject(), days_words(study), listed(fleet)]))


def _remember(run: StudyRun) -> StudyRun:
    idle = [folder for folder, other in _runs.items() if not other.is_running]
    for folder in idle[:-MOST_IN_MEMORY]:
        del _runs[folder]
    _runs[run.folder] = run
    return run
