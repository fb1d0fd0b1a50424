"""Times are minutes after the day's midnight. Past 24:00 is the next day."""

import math
import re

from mtjd_core.model.errors import InputError, require_number

_CLOCK = re.compile(r"(\d{1,7}):([0-5]\d)")


def clock(minutes: float) -> str:
    """HH:MM, to the nearest minute."""
    hours, rest = divmod(math.floor(minutes + 0.5), 60)
    return f"{hours:02d}:{rest:02d}"


def hours_and_minutes(minutes: float) -> str:
    hours, rest = divmod(math.floor(minutes + 0.5), 60)
    return f"{hours} h {rest:02d} min" if hours else f"{rest} min"


def parse_minutes(name: str, value: str | float) -> float:
    """Read the canonical form of a time: HH:MM or a number of minutes."""
    if isinstance(value, str):
        if match := _CLOCK.fullmatch(value.strip()):
            return 60.0 * int(match[1]) + int(match[2])
        try:
            value = float(value)
        except ValueError:
            raise InputError(f"{name} must be HH:MM or a number of minutes, not {value!r}.") from None
    require_number(name, value)
    return float(value)
