"""Studies: many days planned in many ways. `api.py` has the public functions, and each kind of study has a folder."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Findings",
    "StudyRow",
    "StudySettings",
    "compare",
    "design_doors",
    "read_study",
    "size_fleet",
    "what_to_buy",
]

if TYPE_CHECKING:
    from mtjd_core.studies.api import (
        Findings,
        StudySettings,
        compare,
        design_doors,
        read_study,
        size_fleet,
        what_to_buy,
    )
    from mtjd_core.studies.report.export import StudyRow
else:

    def __getattr__(name: str) -> object:
        """Late, so that a module of this package can be imported without all the others and numba."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("mtjd_core.studies.api"), name)
