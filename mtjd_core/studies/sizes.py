"""How large a study file may be."""

from collections.abc import Mapping

from mtjd_core.files.table.rows import require_small
from mtjd_core.model.errors import InputError

MAX_FILE_MB = 1000
"""Of a study file, both zipped and unpacked. The server's `maxUploadSize` must be as large."""
# More than a zip needs to name a file, so that a study within the limit unpacked is within it zipped too.
_ENTRY_BYTES = 200


def require_small_study(name: str, size: int, state: str = "") -> None:
    if size > MAX_FILE_MB * 2**20:
        raise InputError(
            f"{name} is {size / 2**20:,.1f} MB{state}, and the limit for a study file is {MAX_FILE_MB:,} MB."
        )


def require_small_contents(sizes: Mapping[str, int]) -> None:
    """`sizes` are the bytes of a saved study's files, by their names."""
    for name, size in sizes.items():
        if not name.endswith(".csv"):  # a matrix is read a row at a time, and so may be larger
            require_small(name, size, " when unpacked")
    require_small_study("It", sum(sizes.values()) + _ENTRY_BYTES * len(sizes), " when unpacked")


def reopening_warning(sizes: Mapping[str, int], variants: int) -> str | None:
    """What to know before downloading a saved study, whose files have these sizes."""
    try:
        require_small_contents(sizes)
    except InputError as error:
        return f"This study is too large to open again from either zip, so keep it on the server. {error}"
    # Each variant's plan folders repeat the days. Zipped, they take less than the saved study does unpacked.
    if sum(sizes.values()) * (variants + 1) > MAX_FILE_MB * 2**20:
        return (
            f"With each plan, the zip may pass {MAX_FILE_MB:,} MB and then cannot be opened again. The study file can."
        )
    return None
