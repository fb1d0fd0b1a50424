"""Orders from a file on disk, and how they combine with a scenario."""

import warnings
from dataclasses import replace
from pathlib import Path

from mtjd_core.files.disk import read_file
from mtjd_core.files.orders import ReadOptions, read_order_file
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Orders
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import PAPER_MIX, Load


def read_orders(
    path: str | Path, *, day: str | None = None, customers: int | None = None, mix: Load = PAPER_MIX
) -> Orders:
    """Read one day's orders. What the planner should check in the file comes as Python warnings.

    `day` (YYYY-MM-DD) chooses among several, `customers` keeps only the first so many, and `mix` spreads a
    quantity that names no zone.
    """
    path = Path(path)
    read = read_order_file(read_file(path), path.name, ReadOptions(mix=mix, customers=customers))
    for warning in read.warnings:
        warnings.warn(f"{path.name}: {warning}", stacklevel=2)
    return read.day(day)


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
