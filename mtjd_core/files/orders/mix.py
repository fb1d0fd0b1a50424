"""Spreading a quantity that names no zone, so that the parts add up to it exactly."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from mtjd_core.files.orders.lines import ALL_ZONES, Zones
from mtjd_core.model.zones import ZONES, Load, as_load

_DECIMALS = 4  # as plans are exported


def demands(customers: Sequence[Mapping[Zones, Decimal]], mix: Load, whole_pieces: bool) -> list[Load]:
    """Each customer's load, from its quantities by the zones in which they may belong."""
    if whole_pieces and all(set(c) <= {ALL_ZONES} and sum(c.values()) % 1 == 0 for c in customers):
        return _whole_pieces([int(sum(customer.values())) for customer in customers], mix)
    return [_load(customer, mix) for customer in customers]


def describe(zones: Zones, mix: Load) -> str:
    weights = _weights(zones, mix)
    return ", ".join(f"{100 * weights[zone] / sum(weights):.3g}% {ZONES[zone]}" for zone in zones)


def _load(quantities: Mapping[Zones, Decimal], mix: Load) -> Load:
    load = [Decimal()] * len(ZONES)
    for zones, quantity in quantities.items():
        if len(zones) == 1:
            load[zones[0]] += quantity
            continue
        weights = _weights(zones, mix)
        parts = [Decimal(n).scaleb(-_DECIMALS) for n in _apportion(int(quantity.scaleb(_DECIMALS)), weights)]
        parts[weights.index(max(weights))] += quantity - sum(parts)  # any finer decimals
        load = [held + part for held, part in zip(load, parts, strict=True)]
    return as_load(map(float, load))


def _whole_pieces(quantities: Sequence[int], mix: Load) -> list[Load]:
    """Each takes its share of what is left of the day's totals, so that roundings never pile up."""
    left, loads = _apportion(sum(quantities), _weights(ALL_ZONES, mix)), []
    for quantity in quantities:
        pieces = _apportion(quantity, left) if quantity else [0] * len(ZONES)
        left = [rest - taken for rest, taken in zip(left, pieces, strict=True)]
        loads.append(as_load(pieces))
    return loads


def _weights(zones: Zones, mix: Load) -> list[int]:
    weights = [round(share * 10**9) if zone in zones else 0 for zone, share in enumerate(mix)]
    return weights if any(weights) else [int(zone in zones) for zone in ALL_ZONES]


def _apportion(pieces: int, weights: Sequence[int]) -> list[int]:
    """The method of largest remainders."""
    shares = [divmod(pieces * weight, sum(weights)) for weight in weights]
    spare = pieces - sum(whole for whole, _ in shares)
    favoured = sorted(ALL_ZONES, key=lambda zone: -shares[zone][1])[:spare]
    return [whole + (zone in favoured) for zone, (whole, _) in enumerate(shares)]
