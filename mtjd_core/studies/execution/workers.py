"""Where searches run: on a thread, in processes on this machine, or on a Dask cluster."""

import multiprocessing
import os
import shutil
import signal
import tempfile
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pathlib import Path

from mtjd_core.model.errors import InputError, require_whole
from mtjd_core.solver.compiling import is_compiled, load_kernels
from mtjd_core.solver.options import MAX_THREADS, available_cores
from mtjd_core.studies.execution.packing import BlobStore, PackedTask
from mtjd_core.studies.search import Answer, Task, run_task

CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Task], Future[Answer]]
    count: Callable[[], int]


def open_workers(cores: int | None = None, scheduler: str | None = None) -> AbstractContextManager[Workers]:
    """Leaving the context ends whatever still runs."""
    if scheduler:
        return _cluster(scheduler)
    cores = available_cores() if cores is None else cores
    require_whole("cores", cores, low=1, high=MAX_THREADS)
    return _one_thread() if cores == 1 else _processes(cores)


@contextmanager
def _one_thread() -> Iterator[Workers]:
    executor, stop = ThreadPoolExecutor(1), threading.Event()
    try:
        yield Workers(lambda task: executor.submit(_run_once_compiled, task, stop), lambda: 1)
    finally:
        stop.set()
        executor.shutdown(wait=False, cancel_futures=True)


def _run_once_compiled(task: Task, stop: threading.Event) -> Answer:
    load_kernels(in_subprocess=True)
    return Answer(run_task(task, stop))


@contextmanager
def _processes(cores: int) -> Iterator[Workers]:
    """Threads would queue for Python's lock between slices. Unlike multiprocessing, loky needs no main guard.

    Each blob is written once, to a temporary folder that all the processes read.
    """
    import loky

    folder, blobs = Path(tempfile.gettempdir(), f"mtjd-{uuid.uuid4().hex}"), BlobStore()
    lifeline, our_end = multiprocessing.Pipe(duplex=False)
    executor = loky.ProcessPoolExecutor(cores, initializer=_prepare_process, initargs=(lifeline, folder))

    def submit(task: Task) -> Future[Answer]:
        if not is_compiled():
            load_kernels(in_subprocess=True)  # once, rather than in every process
        packed = blobs.pack(task)
        _write_new(blobs, packed, folder)
        with _ctrl_c_held():
            future: Future[Answer] = executor.submit(_run_in_process, packed, folder)
        return future

    try:
        yield Workers(submit, lambda: cores)
    except BrokenExecutor:
        raise InputError(
            "A search's process died, perhaps for lack of memory. The finished searches are saved: "
            "go on with fewer cores."
        ) from None
    finally:
        executor.shutdown(kill_workers=True)
        our_end.close()
        lifeline.close()
        shutil.rmtree(folder, ignore_errors=True)


def _write_new(blobs: BlobStore, task: PackedTask, folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, exist_ok=True)  # only now, when there will be a process to remove it after a kill
        for label in task.labels:
            if not (folder / label).exists():
                (folder / label).write_bytes(blobs.blob(label))
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}. Make room there, or set TMPDIR.") from None


def _run_in_process(task: PackedTask, folder: Path) -> Answer:
    return Answer(run_task(task.unpacked(lambda label: (folder / label).read_bytes())))


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """A process that starts meanwhile inherits this, and so is deaf to Ctrl-C even while it is still importing."""
    if not hasattr(signal, "pthread_sigmask"):  # Windows
        yield
        return
    usual = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, usual)


def _prepare_process(lifeline: Connection, folder: Path) -> None:
    """Ctrl-C is for the parent to handle, and no search should outlive a parent that is killed.

    Only the parent holds the other end of the pipe, and every system closes that when the parent dies.
    """

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv_bytes()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    if not find_spec("distributed"):
        raise InputError('A scheduler needs Dask. In the project\'s folder, run: pip install ".[cluster]"')
    from mtjd_core.studies.execution.cluster import Cluster

    with closing(Cluster(address, CONNECT_SECONDS)) as cluster:
        cluster.count()  # which refuses a worker with other code, before anything is written
        yield Workers(cluster.submit, cluster.count)
