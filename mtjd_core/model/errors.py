"""The one error that bad input raises, and the checks that the model's classes share."""

import difflib
import math
from collections.abc import Collection
from numbers import Integral, Real

# Sums of values up to this size keep the four decimals that plans are exported with.
LARGEST_VALUE = 1e9


class InputError(ValueError):
    """Something that the user gave cannot be used. The message says what and why."""


def require_number(name: str, value: object, low: float = 0.0, high: float = LARGEST_VALUE) -> None:
    if isinstance(value, bool) or not isinstance(value, Real) or value != value:
        raise InputError(f"{name} must be a number, not {value!r}.")
    if value < low:
        limit = "cannot be negative" if low == 0 else f"must be at least {low:,.10g}"
        raise InputError(f"{name} {limit}, but is {value}.")
    if not value <= high:
        raise InputError(f"{name} must be at most {high:,.10g}, but is {value}.")


def require_positive(name: str, value: float) -> None:
    require_number(name, value)
    if value < 1 / LARGEST_VALUE:
        raise InputError(f"{name} must be above 0.")


def require_whole(name: str, value: object, low: int, high: float = LARGEST_VALUE) -> None:
    if not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    require_number(name, value, low, high)


def require_flag(name: str, value: object) -> None:
    if not isinstance(value, bool):
        raise InputError(f"{name} must be true or false, not {value!r}.")


def require_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        hint = suggestion(str(value), choices)
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.{hint}")


def suggestion(word: str, known: Collection[str]) -> str:
    """A sentence that offers the nearest known word, or nothing where none is near."""
    nearest = difflib.get_close_matches(word.lower(), list(known), n=1, cutoff=0.5)
    return f" Did you mean {nearest[0]!r}?" if nearest else ""


def figure(value: float) -> str:
    """A number as it reads best in a message."""
    if not math.isfinite(value) or 0 < abs(value) < 0.01:
        return f"{value:.3g}"
    return f"{value:,.4f}".rstrip("0").rstrip(".")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
