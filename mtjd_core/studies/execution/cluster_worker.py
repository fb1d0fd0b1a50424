"""What runs on a Dask worker."""

import hashlib
import logging
import threading
from pathlib import Path
from typing import NamedTuple

from mtjd_core.studies.execution.packing import PackedTask
from mtjd_core.studies.search import Found, run_task

MOST_KEPT_BYTES = 256 * 2**20
_kept: dict[str, bytes] = {}
_lock = threading.Lock()


def _fingerprint() -> str:
    """Of the package's sources, whatever their line ends. Only a wheel holds the app's own files."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("[!.]*.py")):
        if not name.startswith("_app/"):
            digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


# Taken on import, since a worker that outlives an upgrade still runs the old code.
FINGERPRINT = _fingerprint()


class Reply(NamedTuple):
    """From the worker at this address: what the search found, or the blobs that it lacks, or why it failed."""

    address: str
    found: Found | None
    lacking: tuple[str, ...] = ()
    failure: str = ""


def answer(fingerprint: str, task: PackedTask, enclosed: dict[str, bytes]) -> Reply:
    from distributed import get_worker

    if fingerprint != FINGERPRINT:
        raise ImportError("This worker has other code than the study.")
    address, blobs = get_worker().address, _keep(task.labels, enclosed)
    if lacking := tuple(label for label in task.labels if label not in blobs):
        return Reply(address, None, lacking)
    try:
        return Reply(address, run_task(task.unpacked(blobs.__getitem__)))
    except Exception as error:  # in words, since Dask cannot bring every error back, and then never answers
        logging.getLogger(__name__).exception("The search failed")
        return Reply(address, None, failure=f"{type(error).__name__}: {error}")


def _keep(labels: tuple[str, ...], enclosed: dict[str, bytes]) -> dict[str, bytes]:
    """The blobs with these labels that are here. Past the limit, those that were longest unused are forgotten."""
    with _lock:
        _kept.update(enclosed)
        needed = {label: _kept.pop(label) for label in labels if label in _kept}
        size = sum(map(len, (*_kept.values(), *needed.values())))
        while _kept and size > MOST_KEPT_BYTES:
            size -= len(_kept.pop(next(iter(_kept))))
        _kept.update(needed)
    return needed
