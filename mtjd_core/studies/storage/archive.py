"""A saved study as one zip file."""

import io
import zipfile
from pathlib import Path
from typing import BinaryIO

from mtjd_core.files.archive import opened_zip, unpacked, zipped
from mtjd_core.model.errors import InputError
from mtjd_core.studies.sizes import require_small_contents, require_small_study
from mtjd_core.studies.storage.saved import SAVED_PARTS, STUDY_FILE, read_study, study_files
from mtjd_core.studies.study import Study


def study_archive(study: Study) -> bytes:
    return zipped(study_files(study))


def read_archive(data: bytes, name: str) -> Study:
    require_small_study(name, len(data))
    return _read_zip(io.BytesIO(data), name)


def read_archive_file(path: Path) -> Study:
    try:
        require_small_study(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return _read_zip(file, path.name)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def _read_zip(file: BinaryIO, name: str) -> Study:
    """Nothing is unpacked to disk, and nothing at all until the sizes are known to be within the limits."""
    with opened_zip(file, name) as reader:
        members = _saved_members(reader)
        try:
            require_small_contents({path: member.file_size for path, member in members.items()})
            return read_study(lambda path: unpacked(reader, members[path]) if path in members else None, own=False)
        except InputError as error:
            raise InputError(f"{name} cannot be opened as a study. {error}") from None


def _saved_members(reader: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """By their paths within the study, which may lie in a folder of the zip. Its results are left out."""
    members = {member.filename.replace("\\", "/"): member for member in reader.infolist()}
    heading = min((path for path in members if f"/{path}".endswith(f"/{STUDY_FILE}")), key=len, default=STUDY_FILE)
    root = heading.removesuffix(STUDY_FILE)
    within = {path.removeprefix(root): member for path, member in members.items() if path.startswith(root)}
    return {path: member for path, member in within.items() if path.partition("/")[0] in SAVED_PARTS}
