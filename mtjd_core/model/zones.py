"""The three temperature zones, and loads as one quantity for each."""

from collections.abc import Iterable

ZONES = ("frozen", "refrigerated", "ambient")

Load = tuple[float, float, float]
"""Frozen, refrigerated and ambient quantities."""

NO_LOAD: Load = (0.0, 0.0, 0.0)


def as_load(quantities: Iterable[float]) -> Load:
    frozen, refrigerated, ambient = quantities
    return float(frozen), float(refrigerated), float(ambient)


def total_load(loads: Iterable[Load]) -> Load:
    return as_load(sum(column) for column in zip(NO_LOAD, *loads, strict=True))


def zone_load(zone: int, quantity: float) -> Load:
    """A load of one zone alone."""
    return as_load(quantity if other == zone else 0.0 for other in range(len(ZONES)))
