"""Asking a server again when it is busy or has dropped the connection."""

import math
import time
from collections.abc import Callable, Mapping
from email.utils import mktime_tz, parsedate_tz
from typing import TypeVar

from mtjd_core.model.errors import InputError

Answer = TypeVar("Answer")

PAUSES = (0.5, 1.0, 2.0)
"""Seconds before each further try, where the server names none."""
LONGEST_WAIT = 60.0
_SECONDS_BETWEEN_REPORTS = 0.1


class TransientError(InputError):
    """Another try may succeed. `retry_after` is the seconds that the server asked for."""

    def __init__(self, message: str, retry_after: float | None = None) -> None:
        super().__init__(message)
        self.retry_after = retry_after


def with_retries(
    ask: Callable[[], Answer], on_wait: Callable[[str], None] = lambda _: None, longest_wait: float = LONGEST_WAIT
) -> Answer:
    """`on_wait` is told of a wait several times a second, and may end it by raising."""
    pauses = list(PAUSES)
    while True:
        try:
            return ask()
        except TransientError as error:
            asked_for = error.retry_after or 0.0
            if asked_for > longest_wait:
                message = f"{error} It asks for a wait of {_in_words(asked_for)}. Try again then."
                raise TransientError(message, asked_for) from None
            if not pauses:
                raise InputError(f"{error} It was asked {len(PAUSES) + 1} times. Try again later.") from None
            until = time.monotonic() + max(asked_for, pauses.pop(0))
        while (left := until - time.monotonic()) > 0:
            on_wait(f"Asking the road server again in {_in_words(left)}")
            time.sleep(min(left, _SECONDS_BETWEEN_REPORTS))


def retry_after(headers: Mapping[str, str]) -> float | None:
    """The header gives seconds or a date. A date is by the server's clock, which may differ from ours."""
    text = headers.get("Retry-After", "")
    try:
        return seconds if 0 <= (seconds := float(text)) < math.inf else None
    except ValueError:
        then, now = _moment(text), _moment(headers.get("Date", "")) or time.time()
        return None if then is None else max(0.0, then - now)


def _moment(date: str) -> float | None:
    try:
        return mktime_tz(parts) if (parts := parsedate_tz(date)) else None
    except (ValueError, OverflowError):
        return None


def _in_words(seconds: float) -> str:
    return f"{math.ceil(seconds)} s" if seconds <= 120 else f"{math.ceil(seconds / 60):,} min"
