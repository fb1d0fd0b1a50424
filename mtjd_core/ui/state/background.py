"""Work on threads of its own, which outlives clicks, changes of page and reloads, but not the server."""

import logging
import threading
import time
from collections.abc import Callable

LONGEST_WAIT_SECONDS = 5

closing = threading.Event()
"""Set once the server has been told to stop."""
_stops: dict[threading.Thread, threading.Event] = {}


def start_thread(work: Callable[[], None], stop: threading.Event) -> threading.Thread:
    """The work should end soon after `stop` is set."""

    def run() -> None:
        _stops[thread] = stop
        try:
            if closing.is_set():
                stop.set()
            work()
        finally:
            del _stops[thread]

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    return thread


def stop_threads() -> None:
    """Call this before Python shuts down, since it would then wait for every search and refuse the next."""
    closing.set()
    threading.excepthook = lambda failure: None  # for other threads that the end breaks off, such as the compiler's
    running, deadline = dict(_stops), time.monotonic() + LONGEST_WAIT_SECONDS
    for stop in running.values():
        stop.set()
    for thread in running:
        thread.join(max(0.0, deadline - time.monotonic()))


def logged_failure(what: str, error: Exception) -> str:
    """The start of a message for the planner. What the server's own end broke off is no failure to log."""
    if not closing.is_set():
        logging.getLogger(__name__).error("%s failed", what, exc_info=error)
    return f"{what} failed ({type(error).__name__}: {error})."
