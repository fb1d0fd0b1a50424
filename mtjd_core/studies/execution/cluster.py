"""Searches on a Dask cluster. Its scheduler gives a dead worker's searches to another."""

import inspect
import pickle
import pkgutil
import uuid
import warnings
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from distributed import Client, KilledWorker

from mtjd_core.model.errors import InputError
from mtjd_core.studies.execution import cluster_worker
from mtjd_core.studies.execution.cluster_worker import FINGERPRINT, Reply
from mtjd_core.studies.execution.packing import BlobStore, PackedTask
from mtjd_core.studies.search import Answer, Task

_MOST_NAMED = 5
_CONNECTION_ERRORS = (OSError, AttributeError, RuntimeError, CancelledError)


@dataclass(frozen=True)
class _Request:
    """Unpickling this runs the search.

    Dask waits for ever on a task that it cannot unpickle, so it gets only bytes and `pickle.loads`. A worker without
    our package then fails like any other, and the scheduler does not need it.
    """

    task: PackedTask
    enclosed: dict[str, bytes]

    def __reduce__(self) -> tuple[Any, ...]:
        return cluster_worker.answer, (FINGERPRINT, self.task, self.enclosed)


class Cluster:
    """A task goes out without its day. A worker that lacks the day says so, and gets the task again with it."""

    def __init__(self, address: str, connect_seconds: float) -> None:
        try:
            self._client = Client(address, timeout=connect_seconds, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
        self._lost = InputError(f"The scheduler at {address} no longer answers. The finished searches are saved.")
        self._blobs = BlobStore()
        self._sent: set[tuple[str, str]] = set()
        self._trusted: set[str] = set()
        self._waited_for: dict[Future[Answer], Any] = {}  # Dask drops a task once nothing holds its future
        warnings.filterwarnings("ignore", "Sending large graph", UserWarning, "distributed")

    def close(self) -> None:
        self._client.close()

    def count(self) -> int:
        """The searches that can run at once. It refuses any worker, old or new, that does not have our code."""
        try:
            threads = self._client.nthreads()
            if new := sorted(threads.keys() - self._trusted):
                self._require_our_code(new)
        except _CONNECTION_ERRORS:
            raise self._lost from None
        return sum(threads.values())

    def submit(self, task: Task) -> Future[Answer]:
        answer = Future[Answer]()
        self._send(self._blobs.pack(task), answer, frozenset(), {})
        return answer

    def _send(
        self, task: PackedTask, answer: Future[Answer], asked: frozenset[str], enclosed: dict[str, bytes], **where: Any
    ) -> None:
        request = pickle.dumps(_Request(task, enclosed))
        try:
            sent = self._client.submit(pickle.loads, request, key=f"mtjd-search-{uuid.uuid4().hex}", **where)
        except Exception:  # Dask has no class of error for a client that is closed
            raise self._lost from None
        self._waited_for[answer] = sent
        sent.add_done_callback(partial(self._receive, task, answer, asked))

    def _receive(self, task: PackedTask, answer: Future[Answer], asked: frozenset[str], sent: Any) -> None:
        """On a thread of Dask's, where an error would go unheard."""
        try:
            del self._waited_for[answer]
            reply = self._reply(sent)
            if reply.found:
                answer.set_result(Answer(reply.found, f"The Dask worker at {reply.address}"))
                return
            # Another task may be bringing the blobs already, so only a second lack is surely for good.
            again = reply.address in asked
            labels = [label for label in reply.lacking if again or (reply.address, label) not in self._sent]
            self._sent.update((reply.address, label) for label in labels)
            where = {"workers": [reply.address], "allow_other_workers": True, "priority": 1} if labels else {}
            enclosed = {label: self._blobs.blob(label) for label in labels}
            self._send(task, answer, asked | {reply.address}, enclosed, **where)
        except Exception as error:
            answer.set_exception(error)

    def _reply(self, sent: Any) -> Reply:
        try:
            reply: Reply = sent.result()
        except KilledWorker:
            raise InputError("One search has killed several workers in turn, perhaps for lack of memory.") from None
        except CancelledError:
            raise self._lost from None
        except Exception as error:
            self._trusted.clear()
            self.count()
            raise _failure("a Dask worker", f"{type(error).__name__}: {error}") from None
        if reply.failure:
            raise _failure(f"the Dask worker at {reply.address}", reply.failure)
        return reply

    def _require_our_code(self, addresses: list[str]) -> None:
        name = f"{cluster_worker.__name__}:FINGERPRINT"
        replies = self._client.run(pkgutil.resolve_name, name, workers=addresses, on_error="return")
        # One that does not answer has died, or is asked again.
        faults = {address: _fault(reply) for address, reply in replies.items() if not isinstance(reply, OSError)}
        self._trusted.update(address for address, fault in faults.items() if not fault)
        if refused := [address for address, fault in faults.items() if fault]:
            names = self._names()
            lines = [f"The Dask worker {names.get(at, '')}at {at} {faults[at]}." for at in refused[:_MOST_NAMED]]
            lines += [f"{len(refused) - _MOST_NAMED} more cannot be used either."] * (len(refused) > _MOST_NAMED)
            raise InputError(
                f"{' '.join(lines)} Install the same release on every worker as here, with "
                'pip install ".[cluster]", and restart them. The finished searches are saved.'
            )

    def _names(self) -> dict[str, str]:
        """Ready for a sentence, and only of the workers that were given one."""
        lists_few = "n_workers" in inspect.signature(self._client.scheduler_info).parameters  # in some releases
        workers = self._client.scheduler_info(**{"n_workers": -1} if lists_few else {})["workers"]
        return {at: f"{worker['name']!r} " for at, worker in workers.items() if worker["name"] != at}


def _failure(worker: str, cause: str) -> InputError:
    return InputError(f"A search failed on {worker} ({cause}). The finished searches are saved.")


def _fault(reply: object) -> str | None:
    if isinstance(reply, ModuleNotFoundError) and reply.name == "mtjd_core":
        return "does not have MTJD Planner installed"
    if isinstance(reply, Exception) and "mtjd_core" not in str(reply):
        return f"cannot load MTJD Planner ({type(reply).__name__}: {reply})"
    return None if reply == FINGERPRINT else "has other code of MTJD Planner than this computer"
