"""Reading and writing files, with errors that a planner can act on."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from mtjd_core.files.replacing import replace_files, writing_to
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


def write_files(folder: Path, files: Mapping[str, str | bytes], outdated: Iterable[str] = ()) -> None:
    """Write these files and delete the `outdated` ones. Where any of it fails, the folder stays as it was."""
    contents = {name: content.encode() if isinstance(content, str) else content for name, content in files.items()}
    new_folders = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    try:
        with writing_to(folder):
            folder.mkdir(parents=True, exist_ok=True)
        replace_files(folder, {**dict.fromkeys(outdated), **contents})
    except BaseException:
        with suppress(OSError):
            for path in new_folders:
                path.rmdir()
        raise
