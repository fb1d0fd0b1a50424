"""Partition and route multi-temperature trucks.

The names in `__all__` are the public API. The modules behind them may change from release to release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mtjd_core.files.checking import check_plan
from mtjd_core.files.inputs import read_orders
from mtjd_core.files.plan_folder import write_plan
from mtjd_core.files.scenario import read_scenario
from mtjd_core.generator import generate_orders
from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, Ranges
from mtjd_core.model.orders import Customer, Depot, Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.plan import Plan
from mtjd_core.model.result import Progress, Proof, Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.travel import Matrix, Travel
from mtjd_core.model.windows import Windows

__all__ = [
    "Customer",
    "Depot",
    "Doors",
    "Findings",
    "InputError",
    "Matrix",
    "Orders",
    "PaperSettings",
    "Plan",
    "Progress",
    "Proof",
    "Ranges",
    "Result",
    "Scenario",
    "StudyRow",
    "StudySettings",
    "Travel",
    "TruckType",
    "Windows",
    "check_plan",
    "compare",
    "design_doors",
    "generate_orders",
    "move_stop",
    "read_orders",
    "read_routes",
    "read_scenario",
    "read_study",
    "size_fleet",
    "solve",
    "what_to_buy",
    "write_plan",
]

if TYPE_CHECKING:
    from mtjd_core.editing.moves import move_stop
    from mtjd_core.editing.own_routes import read_routes
    from mtjd_core.solver.solve import solve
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
        """Import numba only for those who solve, since it takes longer than all the rest."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        homes = {"solve": "solver.solve", "move_stop": "editing.moves", "read_routes": "editing.own_routes"}
        return getattr(import_module(f"mtjd_core.{homes.get(name, 'studies')}"), name)
