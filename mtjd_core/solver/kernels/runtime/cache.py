"""Where the kernels' machine code is kept between runs. A damaged file counts as missing, and so is compiled again."""

import hashlib
import io
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.registry import cpu_target

KERNELS = Path(__file__).parents[1]
_CHECKSUM_BYTES = hashlib.sha256().digest_size


@cache
def cache_folder() -> Path | None:
    """Named for all that the machine code depends on: numba itself does not see a change to another file's callee."""
    processor = cpu_target.target_context.codegen().magic_tuple()
    compiler = numba.__version__, bool(numba.config.BOUNDSCHECK)
    digest = hashlib.sha256(repr((compiler, sys.implementation.cache_tag, processor)).encode())
    for source in sorted(KERNELS.rglob("*.py")):
        digest.update(source.read_bytes())
    root = os.environ.get("MTJD_CACHE_DIR") or platformdirs.user_cache_dir("mtjd-planner", appauthor=False)
    folder = Path(root) / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def is_cached(entry_point: Callable[..., Any]) -> bool:
    """Whether whole machine code for this very installation is on disk."""
    kept = getattr(entry_point, "_cache", None)
    return isinstance(kept, KernelCache) and kept.has_code()


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        users_setting, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = users_setting
        self._cache_file = _CheckedFiles(
            self.cache_path, self._impl.filename_base, self._impl.locator.get_source_stamp()
        )

    def has_code(self) -> bool:
        return self._cache_file.has_code()

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(OSError):  # a full disk only costs the next run its time
            super().save_overload(signature, compiled)


class _CheckedFiles(IndexDataCacheFile):
    """Each file ends in a checksum, since garbled machine code may load without an error and then crash or miscount.

    Nothing is deleted, and files are replaced in one step, so several processes may mend the cache at once.
    """

    def has_code(self) -> bool:
        names = self._load_index().values()
        return bool(names) and all(_is_whole(self._data_path(name)) for name in names)

    def save(self, key: object, code: object) -> None:
        super().save(key, (key, code))

    def load(self, key: object) -> object:
        """Two processes that both find no index can give one file's name to different signatures."""
        saved_key, code = super().load(key) or (None, None)
        return code if saved_key == key else None

    def _load_index(self) -> Any:
        return super()._load_index() if _is_whole(self._index_path) else {}

    def _load_data(self, name: str) -> object:
        return super()._load_data(name) if _is_whole(self._data_path(name)) else None

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[io.BytesIO]:
        yield (content := io.BytesIO())
        with super()._open_for_write(path) as file:
            file.write(content.getvalue() + hashlib.sha256(content.getvalue()).digest())


def _is_whole(path: str) -> bool:
    try:
        data = Path(path).read_bytes()
    except OSError:
        return False
    return hashlib.sha256(data[:-_CHECKSUM_BYTES]).digest() == data[-_CHECKSUM_BYTES:]
