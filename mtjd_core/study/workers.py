"""Where searches run: on a thread, in processes on this machine, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass

from mtjd_core.model.errors import InputError, require_whole
from mtjd_core.solver.compiling import is_compiled, load_kernels
from mtjd_core.solver.solve import MAX_THREADS, available_cores
from mtjd_core.study.search import Found, Task, run_task

CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Task], Future[Found]]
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


def _run_once_compiled(task: Task, stop: threading.Event) -> Found:
    load_kernels(in_subprocess=True)
    return run_task(task, stop)


@contextmanager
def _processes(cores: int) -> Iterator[Workers]:
    """Threads would queue for Python's lock between slices. Unlike multiprocessing, loky needs no main guard."""
    import loky

    executor = loky.ProcessPoolExecutor(cores, initializer=_prepare_process, initargs=(os.getpid(),))

    def submit(task: Task) -> Future[Found]:
        if not is_compiled():
            load_kernels(in_subprocess=True)  # once, rather than in every process
        future: Future[Found] = executor.submit(run_task, task)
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


def _prepare_process(parent: int) -> None:
    """Ctrl-C is for the parent to handle, and no search should outlive a parent that is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    """The scheduler gives a dead worker's searches to another."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('A scheduler needs Dask. In the project\'s folder, run: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None

    lost = InputError(f"The scheduler at {address} no longer answers. The finished searches are saved.")

    def count() -> int:
        try:
            return sum(client.nthreads().values())
        except (OSError, AttributeError, RuntimeError):
            raise lost from None

    with client:
        executor = client.get_executor(pure=False)
        try:
            yield Workers(lambda task: executor.submit(run_task, task), count)
        except KilledWorker:
            raise InputError("One search has killed several workers in turn, perhaps for lack of memory.") from None
        except CancelledError:
            raise lost from None
        finally:
            executor.shutdown(wait=False)
