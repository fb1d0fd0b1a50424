"""`mtjd import`: an orders file in canonical form."""

import sys
from argparse import Namespace
from dataclasses import replace

from mtjd_core.cli.shared.command import Command, note, warn, warn_of_doubts
from mtjd_core.cli.shared.reading import given_scenario, read_orders_file, reading_flags
from mtjd_core.files.canonical import orders_csv
from mtjd_core.files.inputs import completed
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import DEPOT_ID, Orders
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.travel.plausibility import weight_doubt


def run_import(options: Namespace) -> int:
    order_file = read_orders_file(options.orders, options)
    orders = order_file.day(options.day)
    if scenario := given_scenario(options):
        _try_together(orders, scenario)
        orders = completed(orders, scenario)
    if order_file.travel:
        warn("Canonical orders have no room for the file's own distances. `mtjd solve` writes both to its folder.")
    sys.stdout.write(orders_csv(orders))
    sys.stdout.flush()
    return 0


def _try_together(orders: Orders, scenario: Scenario) -> None:
    """What would stop a plan does not stop an import, and no roads are measured for one."""
    matrices = [matrix for matrix in (scenario.travel.distances, scenario.travel.durations) if matrix]
    if not (depot := orders.depot or scenario.depot):
        if doubt := weight_doubt(orders, scenario):
            warn(str(doubt))
        return
    try:
        warn_of_doubts(Problem(orders, replace(scenario, travel=replace(scenario.travel, roads=None))))
    except InputError as error:
        warn(str(error))
    if depot.name and any(DEPOT_ID not in matrix.index for matrix in matrices):
        note(f"Canonical orders call the depot 'depot', not {depot.name!r}, and so must a matrix used with them.")


COMMAND = Command("import", "print an orders file in canonical form", reading_flags, run_import)
