"""Reading and writing files, with errors that a planner can act on."""

import os
from collections.abc import Mapping
from pathlib import Path

from mtjd_core.files.table import MAX_BYTES
from mtjd_core.files.table.rows import require_small
from mtjd_core.model.errors import InputError


def read_file(path: Path) -> bytes:
    try:
        require_small(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)  # a pipe has no size to check beforehand
    except FileNotFoundError:
        raise InputError(f"There is no file {path}.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def require_writable(folder: Path) -> None:
    """Find out before a long search, and without making the folder."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        cause = "is read-only" if existing.is_dir() else "is a file"
        raise InputError(f"Cannot write to {folder}: {existing} {cause}.")


def write_files(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """Write all the files aside first, so that a full disk leaves what was there whole."""
    drafts = {name: folder / f".{name}.part" for name in files}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for name, content in files.items():
                drafts[name].write_bytes(content.encode() if isinstance(content, str) else content)
            for name, draft in drafts.items():
                draft.replace(folder / name)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None
