"""How many days a study, or the generator, may have."""

from mtjd_core.model.errors import InputError

MAX_DAYS = 3660  # ten years


def require_few_days(count: int) -> None:
    if count > MAX_DAYS:
        raise InputError(
            f"There are {count:,} days, and the limit for a study is {MAX_DAYS:,}. "
            "Take a shorter period, or a sample of the days."
        )
