"""Several files as one zip, in memory."""

import io
import zipfile
import zlib
from collections.abc import Mapping

from mtjd_core.files.table.rows import require_small
from mtjd_core.model.errors import InputError


def zipped(files: Mapping[str, str | bytes]) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in files.items():
            writer.writestr(name, content)
    return archive.getvalue()


def unzipped(data: bytes, name: str) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as reader:
            members = [member for member in reader.infolist() if not member.is_dir()]
            require_small(name, sum(member.file_size for member in members), " when unpacked")
            return {member.filename: reader.open(member).read(member.file_size) for member in members}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
        raise InputError(f"{name} cannot be opened as a zip file.") from None
