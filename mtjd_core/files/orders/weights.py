"""Sharing a customer's weights among its orders, and what to say of them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from mtjd_core.files.orders.lines import ALL_ZONES, Line, Zones
from mtjd_core.files.orders.mapped_table import MappedTable
from mtjd_core.files.orders.mix import added, demand
from mtjd_core.files.orders.read_log import ReadLog, listing
from mtjd_core.files.orders.vocabulary import split_unit
from mtjd_core.files.orders.working_day_words import KILOGRAMS_IN, weight_header, weight_unit
from mtjd_core.model.orders import Customer
from mtjd_core.model.zones import NO_LOAD, ZONES, Load


def with_quantities_weighed(mapped: MappedTable, log: ReadLog) -> MappedTable:
    """Where the only quantities are weights, a payload bounds those."""
    in_cells = {name for _, name, cell in mapped.values(*mapped.amounts) if split_unit(cell)[1] in KILOGRAMS_IN}
    if mapped.weights or not all(name in in_cells or weight_header(mapped.units[name]) for name in mapped.amounts):
        return mapped
    log.notes.append(
        "The only quantities are weights, so they count against both the capacity and the payload. "
        "To plan by room as well, add a column of cages, pallets or volume."
    )
    return replace(mapped, weighs_quantities=True)


def customer_weights(
    mapped: MappedTable, lines: Mapping[str, Sequence[Line]], log: ReadLog
) -> dict[str, dict[Zones, Decimal]]:
    """Each customer's rows added up. Where only one of its rows ever has a weight, that is of its whole order."""
    if not mapped.weights:
        return {name: {} for name in lines}
    weights = {name: added([line.weights for line in own]) for name, own in lines.items()}
    several = {name: own for name, own in lines.items() if sum(any(line.quantities.values()) for line in own) > 1}
    if mapped.weights == ("weight",) and several:
        if all(sum(bool(mapped.cell(line.row, "weight")) for line in own) == 1 for own in several.values()):
            log.warn_each("The one weight in the rows of {} was taken to be that of them all.", several)
            weights |= {name: {ALL_ZONES: sum(weights[name].values(), Decimal())} for name in several}
        elif _repeats_weight([own for own in several.values() if _differ_in_quantity(own)]):
            log.warnings.append(
                "Each customer has the same weight on all its rows, and these were added up. "
                "If that is the weight of its whole order, keep it on one row only."
            )
    if not mapped.weighs_quantities and any(len(zones) > 1 for own in weights.values() for zones in own):
        log.notes.append("A weight that names no zone was spread over the customer's zones by their quantities.")
    if any(weights.values()):
        lacking = (name for name, own in lines.items() if _lacks_weight(mapped, own, weights[name]))
        log.warn_each("Some goods of {} have no weight, and count as weighing nothing.", lacking)
    return weights


def _differ_in_quantity(lines: Sequence[Line]) -> bool:
    return len({sum(line.quantities.values()) for line in lines}) > 1


def _repeats_weight(customers: Sequence[Sequence[Line]]) -> bool:
    totals = [{sum(line.weights.values()) for line in own} for own in customers]
    return any(map(any, totals)) and all(len(own) == 1 for own in totals)


def _lacks_weight(mapped: MappedTable, lines: Sequence[Line], weights: Mapping[Zones, Decimal]) -> bool:
    if mapped.literal and all(mapped.cell(line.row, name)[:1].isdigit() for line in lines for name in mapped.weights):
        return False  # a canonical 0 is meant
    if weights.get(ALL_ZONES) and sum(bool(line.weights) for line in lines) == 1:
        return False
    return any(
        quantity and not any(set(zones) & set(weighed) for weighed in line.weights)
        for line in lines
        for zones, quantity in line.quantities.items()
    )


def own_mix(weights: Mapping[Zones, Decimal]) -> Load | None:
    """The zones' weights, where the file names them: a better guide to a quantity with no zone than the mix."""
    is_by_zone = any(weights.values()) and all(len(zones) == 1 for zones in weights)
    return demand(weights, NO_LOAD) if is_by_zone else None


def shared_weights(weights: Mapping[Zones, Decimal], load: Load) -> Load:
    """A weight of several zones goes to them by their quantities."""
    return demand(weights, load) if weights else NO_LOAD


def tell_weight_units(mapped: MappedTable, log: ReadLog) -> None:
    units = {split_unit(cell)[1] or weight_unit(mapped.units[name]) for _, name, cell in mapped.values(*mapped.weights)}
    for unit in sorted(unit for unit in units if unit in KILOGRAMS_IN and KILOGRAMS_IN[unit] != 1):
        told = log.warnings if unit.startswith("lb") else log.notes  # a payload in pounds would pass unseen
        told.append(f"Weights in {unit} were turned into kg, at {KILOGRAMS_IN[unit]} kg each. Give the payload in kg.")
    if per_unit := listing(repr(mapped.headers[name]) for name in mapped.weights if name in mapped.per_unit):
        log.notes.append(f"The weights in {per_unit} are of one unit, and were multiplied by the quantities.")


def warn_of_stray_weights(customers: Sequence[Customer], log: ReadLog) -> None:
    log.warn_each(
        "A weight with no quantity is no order, and is not delivered: {}.",
        (
            f"{customer.id} ({zone})" if any(customer.demand) else customer.id
            for customer in customers
            for zone, quantity, weight in zip(ZONES, customer.demand, customer.weights, strict=True)
            if weight and not quantity
        ),
    )
