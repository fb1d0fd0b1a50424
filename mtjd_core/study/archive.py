"""A saved study as one zip file."""

import io
import zipfile
import zlib

from mtjd_core.files.archive import zipped
from mtjd_core.files.table.rows import require_small
from mtjd_core.model.errors import InputError
from mtjd_core.study.saved import STUDY_FILE, read_study, study_files
from mtjd_core.study.study import Study

MAX_UNPACKED_MB = 500


def study_archive(study: Study) -> bytes:
    return zipped(study_files(study))


def read_archive(data: bytes, name: str) -> Study:
    """The study may lie in a folder within the zip. Nothing is unpacked to disk, and its results are not read."""
    require_small(name, len(data))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as reader:
            return _read(reader)
    except InputError as error:
        raise InputError(f"{name} cannot be opened as a study. {error}") from None
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise InputError(f"{name} cannot be opened as a zip file.") from None


def _read(reader: zipfile.ZipFile) -> Study:
    members = {member.filename.replace("\\", "/"): member for member in reader.infolist()}
    heading = min((path for path in members if f"/{path}".endswith(f"/{STUDY_FILE}")), key=len, default=STUDY_FILE)
    root, unpacked = heading.removesuffix(STUDY_FILE), 0

    def open_file(name: str) -> bytes | None:
        nonlocal unpacked
        if not (member := members.get(root + name)):
            return None
        require_small(name, member.file_size, " when unpacked")
        if (unpacked := unpacked + member.file_size) > MAX_UNPACKED_MB * 10**6:
            raise InputError(f"It unpacks to more than {MAX_UNPACKED_MB} MB, which is the limit.")
        return reader.open(member).read(member.file_size)

    return read_study(open_file, trusted=False)
