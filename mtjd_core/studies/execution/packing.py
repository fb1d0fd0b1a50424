"""Tasks as bytes. A day's orders and matrices are set apart as blobs, so that a worker needs each only once."""

import io
import pickle
import uuid
from collections.abc import Callable
from typing import NamedTuple

from mtjd_core.model.orders import Orders
from mtjd_core.model.travel import Matrix
from mtjd_core.studies.search import Task


class PackedTask(NamedTuple):
    data: bytes
    labels: tuple[str, ...]
    """Of the blobs that it needs."""

    def unpacked(self, blob: Callable[[str], bytes]) -> Task:
        class Unpickler(pickle.Unpickler):
            def persistent_load(self, label: str) -> object:
                return pickle.loads(blob(label))

        task: Task = Unpickler(io.BytesIO(self.data)).load()
        return task


class BlobStore:
    """Those of one run of a study. A matrix that many days share is one blob."""

    def __init__(self) -> None:
        self._run = uuid.uuid4().hex
        self._contents: dict[str, object] = {}

    def pack(self, task: Task) -> PackedTask:
        run, needed, data = self._run, dict[str, object](), io.BytesIO()

        class Pickler(pickle.Pickler):
            def persistent_id(self, item: object) -> str | None:
                if not isinstance(item, Orders | Matrix):
                    return None
                needed[label := f"{run}-{id(item)}"] = item
                return label

        Pickler(data).dump(task)
        self._contents |= needed
        return PackedTask(data.getvalue(), tuple(needed))

    def blob(self, label: str) -> bytes:
        return pickle.dumps(self._contents[label])
