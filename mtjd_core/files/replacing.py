"""Replacing several files of a folder, all or none, while the folder's other files stay.

No system renames several files in one step. So the new files and copies of the old ones are first put in a scratch
folder, with a journal of the change. While that journal exists, the change is unfinished and can be undone.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from mtjd_core.model.errors import InputError

_SCRATCH, _LOCK, _JOURNAL = ".mtjd-writing", ".mtjd-writing.lock", "journal.json"
_WAIT_SECONDS = 30.0


def replace_files(folder: Path, contents: Mapping[str, bytes | None]) -> None:
    """A file whose content is None is deleted."""
    with _alone_in(folder):
        _undo(folder)
        try:
            _prepare(folder, contents)
            _carry_out(folder, contents)
        except InputError as error:
            _undo(folder)
            raise InputError(f"{error} Nothing was changed.") from None
        except BaseException:
            _undo(folder)
            raise
        _clear(folder / _SCRATCH)


def undo_unfinished_change(folder: Path) -> None:
    """Wait for a process that is writing here, or take back what a killed one had begun."""
    if os.path.lexists(folder / _SCRATCH / _JOURNAL):
        with _alone_in(folder):
            _undo(folder)


def require_replaceable(path: Path) -> None:
    with writing_to(path):
        if path.exists() and not path.is_file():
            raise InputError(f"Cannot write to {path}: it is {'a folder' if path.is_dir() else 'not a plain file'}.")
        if os.access(path, os.R_OK | os.W_OK):
            path.open("r+b").close()  # Windows refuses this while Excel has the file


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        may_be_open = isinstance(error, PermissionError) and os.path.lexists(path) and not path.is_dir()
        remedy = " If it is open in another program, such as Excel, close it and try again." if may_be_open else ""
        raise InputError(f"Cannot write to {path}: {str(error.strerror or error).rstrip('.')}.{remedy}") from None


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """The system frees the lock when its process dies."""
    from filelock import FileLock, Timeout  # late, since a command that only reads needs none

    with writing_to(folder):
        try:
            lock = FileLock(folder / _LOCK).acquire(_WAIT_SECONDS)
        except Timeout:
            raise InputError(f"Another process is writing to {folder}. Try again when it has finished.") from None
    with lock:
        try:
            yield
        finally:
            with suppress(OSError):  # on Windows, releasing the lock deletes it
                (folder / _LOCK).unlink()


def _prepare(folder: Path, contents: Mapping[str, bytes | None]) -> None:
    """All that needs room on the disk."""
    scratch, journal = folder / _SCRATCH, {}
    with writing_to(folder):
        scratch.mkdir(exist_ok=True)
    for name, content in contents.items():
        require_replaceable(folder / name)
        with writing_to(folder / name):
            journal[name] = _digest_of(folder / name), _digest(content)
            if (folder / name).exists():
                shutil.copy2(folder / name, scratch / f"{name}.old", follow_symlinks=False)
            if content is not None:
                (scratch / f"{name}.new").write_bytes(content)
    with writing_to(folder):
        draft = scratch / f"{_JOURNAL}.part"
        draft.write_text(json.dumps(journal))
        draft.replace(scratch / _JOURNAL)


def _carry_out(folder: Path, contents: Mapping[str, bytes | None]) -> None:
    for name, content in contents.items():
        with writing_to(folder / name):
            if content is None:
                (folder / name).unlink(missing_ok=True)
            else:
                (folder / _SCRATCH / f"{name}.new").replace(folder / name)
    with writing_to(folder):
        (folder / _SCRATCH / _JOURNAL).unlink()


def _undo(folder: Path) -> None:
    """Touches only what the change wrote: a file that was never reached, or has been edited since, stays."""
    scratch = folder / _SCRATCH
    try:
        for name, (before, after) in _journal(scratch).items():
            path = folder / name
            with writing_to(path):
                if before != after == _digest_of(path):
                    if before is None:
                        path.unlink()
                    else:
                        (scratch / f"{name}.old").replace(path)
    except InputError as error:
        raise InputError(f"{folder} is half written, and the next command on it puts it back. {error}") from None
    _clear(scratch)


def _journal(scratch: Path) -> dict[str, tuple[str | None, str | None]]:
    """Each file's digest before and after the change. A folder may come from anywhere, so no name may lead out."""
    try:
        entries = json.loads((scratch / _JOURNAL).read_bytes()).items()
        return {name: (before, after) for name, (before, after) in entries if Path(name).name == name}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _clear(scratch: Path) -> None:
    if os.name == "nt":  # which does not delete the copy of a read-only file
        for path in scratch.glob("*.old"):
            with suppress(OSError):
                path.chmod(0o600)
    shutil.rmtree(scratch, ignore_errors=True)


def _digest_of(path: Path) -> str | None:
    return _digest(path.read_bytes() if path.is_file() else None)


def _digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()
