"""Spreading a quantity that names no zone, so that the parts add up to it exactly."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from operator import add

from mtjd_core.files.orders.lines import ALL_ZONES, Zones
from mtjd_core.model.zones import ZONES, Load, as_load

_DECIMALS = 4  # as plans are exported


@lru_cache(maxsize=64)
def describe(zones: Zones, mix: Load) -> str:
    weights = _weights(zones, mix)
    return ", ".join(f"{100 * weights[zone] / sum(weights):.3g}% {ZONES[zone]}" for zone in zones)


def added(amounts: Sequence[dict[Zones, Decimal]]) -> dict[Zones, Decimal]:
    if len(amounts) == 1:
        return amounts[0]
    total: dict[Zones, Decimal] = {}
    for of_line in amounts:
        for zones, amount in of_line.items():
            total[zones] = total.get(zones, Decimal()) + amount
    return total


def demand(quantities: Mapping[Zones, Decimal], mix: Load) -> Load:
    """A customer's load, from its quantities by the zones in which they may belong."""
    load = [Decimal()] * len(ZONES)
    for zones, quantity in quantities.items():
        if len(zones) == 1:
            load[zones[0]] += quantity
        else:
            load = list(map(add, load, _spread(quantity, zones, mix)))
    return as_load(map(float, load))


def is_spread(quantities: Mapping[Zones, Decimal], mix: Load) -> bool:
    """Whether the customer has several zones only because the mix spread a quantity."""
    named = sum(len(zones) == 1 for zones, quantity in quantities.items() if quantity)
    unnamed = [zones for zones, quantity in quantities.items() if quantity and len(zones) > 1]
    return named < 2 and any(sum(map(bool, _weights(zones, mix))) > 1 for zones in unnamed)


@lru_cache(maxsize=4096)
def _spread(quantity: Decimal, zones: Zones, mix: Load) -> tuple[Decimal, ...]:
    weights = _weights(zones, mix)
    parts = [Decimal(n).scaleb(-_DECIMALS) for n in _apportion(int(quantity.scaleb(_DECIMALS)), weights)]
    parts[weights.index(max(weights))] += quantity - sum(parts)  # any finer decimals
    return tuple(parts)


@lru_cache(maxsize=64)
def _weights(zones: Zones, mix: Load) -> list[int]:
    weights = [round(share * 10**9) if zone in zones else 0 for zone, share in enumerate(mix)]
    return weights if any(weights) else [int(zone in zones) for zone in ALL_ZONES]


def _apportion(pieces: int, weights: Sequence[int]) -> list[int]:
    """The method of largest remainders."""
    shares = [divmod(pieces * weight, sum(weights)) for weight in weights]
    spare = pieces - sum(whole for whole, _ in shares)
    favoured = sorted(ALL_ZONES, key=lambda zone: -shares[zone][1])[:spare]
    return [whole + (zone in favoured) for zone, (whole, _) in enumerate(shares)]
