"""Orders from a file on disk, and how they combine with a scenario."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from mtjd_core.files.disk import read_file
from mtjd_core.files.orders import FIELDS, UNUSED, OrderFileError, ReadOptions, read_order_file
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Orders
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import PAPER_MIX, Load
from mtjd_core.travel.plausibility import weight_doubt

# By field of ReadOptions: its purpose, and how a program and the command line give it.
_REMEDIES = {
    "places": ("If the coordinates are in another file", "it as places", "--places FILE"),
    "skip_hidden": ("To leave out the workbook's hidden rows and columns", "skip_hidden=True", "--skip-hidden"),
    "swap_all": ("To swap latitude and longitude in the whole file", "swap_coordinates=True", "--swap-coordinates"),
    "weights": ("To read weights beside the quantities", "the scenario or weights=True", "--scenario or --weights"),
    "columns": (
        "To map a column",
        "columns={'HEADER': 'FIELD'}, as --column does on the command line",
        f"--column 'HEADER=FIELD'. The fields are {', '.join(FIELDS)} and {UNUSED}",
    ),
}
_AS_ARGUMENTS = {option: f"{purpose}, pass {argument}." for option, (purpose, argument, _) in _REMEDIES.items()}
REMEDIES_AS_FLAGS = {option: f"{purpose}, add {flag}." for option, (purpose, _, flag) in _REMEDIES.items()}


def read_orders(
    path: str | Path,
    *,
    day: str | None = None,
    customers: int | None = None,
    mix: Load = PAPER_MIX,
    places: str | Path | None = None,
    columns: Mapping[str, str] | None = None,
    skip_hidden: bool = False,
    swap_coordinates: bool = False,
    scenario: Scenario | None = None,
    weights: bool = False,
) -> Orders:
    """Read one day's orders. What the planner should check in them comes as Python warnings.

    `day` (YYYY-MM-DD) chooses among several, `customers` keeps only the first so many, and `mix` spreads a
    quantity that names no zone. `places` is a second file that says where the customers are, `columns` maps
    headers to fields, and `skip_hidden` leaves out a workbook's hidden rows and columns. A benchmark file's own
    distances come with its orders.

    Give the `scenario` that they are for, so that weights are read if its fleet has a payload, and access limits are
    spelt as its types are. With `weights`, they are read whatever the fleet.
    """
    path = Path(path)
    options = ReadOptions(
        mix=mix,
        customers=customers,
        columns=columns or {},
        swap_all=swap_coordinates,
        skip_hidden=skip_hidden,
        places=(read_file(Path(places)), Path(places).name) if places else None,
    )
    try:
        read = read_order_file(read_file(path), path.name, for_scenario(options, scenario, weights)).only(day)
    except OrderFileError as error:
        error.advice = [text for option, text in _AS_ARGUMENTS.items() if option in error.remedies]
        raise
    orders = read.day(day)
    doubts = [str(doubt)] if scenario and not weights and (doubt := weight_doubt(orders, scenario)) else []
    for warning in (*read.warnings, *(_AS_ARGUMENTS[option] for option in read.remedies), *doubts):
        warnings.warn(f"{path.name}: {warning}", stacklevel=2)
    return replace(orders, distances=read.travel.distances) if read.travel else orders


def for_scenario(options: ReadOptions, scenario: Scenario | None, weights: bool) -> ReadOptions:
    """`weights` asks for them even if no truck has a payload."""
    options = options.for_fleet(scenario.fleet) if scenario else options
    return replace(options, weights=weights or options.weights)


def plain_scenario(capacity: float) -> Scenario:
    """For orders that come with a capacity and nothing else."""
    return Scenario((TruckType("truck", capacity, "c"),))


def completed(orders: Orders, scenario: Scenario) -> Orders:
    """The orders with the scenario's depot and stop time wherever they give none."""
    customers = tuple(
        replace(customer, service=scenario.service) if customer.service is None else customer
        for customer in orders.customers
    )
    return replace(orders, customers=customers, depot=orders.depot or scenario.depot)
