"""The ways to read a pair of matrices, and how likely each is on real roads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from mtjd_core.model.travel import DISTANCE_UNITS, DURATION_UNITS
from mtjd_core.travel.legs import Floats
from mtjd_core.travel.plausibility.sample import ratio, scatter, typical

USUAL_DETOUR = 1.3
SLOWEST_KMH, FASTEST_KMH = 3.0, 150.0
IN_PROPORTION = 0.15  # the scatter of a matrix that belongs to its coordinates
_USUAL_KMH = 40.0
_ROWS_FOR_UNITS = 200
# Standard deviations of the logarithms, and what each departure from the scenario must gain in their squares.
_DETOUR_SPREAD, _SPEED_SPREAD, _BURDEN_OF_PROOF = 0.25, 0.7, 3.0
_LEAST_DETOUR = 0.93  # no road is shorter than the straight line, but coordinates are not exact
_MOST_DETOUR, _MOST_DETOUR_GUESSED = 10.0, 3.0


@dataclass(frozen=True)
class Reading:
    distance_unit: str
    duration_unit: str
    exchanged: bool = False


@dataclass(frozen=True)
class SampledLegs:
    """Sampled legs: straight kilometres, and the matrices' own values where there are any."""

    straight: Floats
    distances: Floats | None
    durations: Floats | None

    def read_as(self, reading: Reading) -> "SampledLegs":
        """In kilometres and minutes."""
        distances, durations = (self.distances, self.durations)[:: -1 if reading.exchanged else 1]
        return SampledLegs(
            self.straight,
            None if distances is None else distances * float(DISTANCE_UNITS[reading.distance_unit]),
            None if durations is None else durations * float(DURATION_UNITS[reading.duration_unit]),
        )

    def thinned(self) -> "SampledLegs":
        """Typical legs show in a few hundred rows as well as in all."""
        rows = slice(None, None, 1 + len(self.straight) // _ROWS_FOR_UNITS)
        distances, durations = (None if values is None else values[rows] for values in (self.distances, self.durations))
        return SampledLegs(self.straight[rows], distances, durations)

    @property
    def detour(self) -> float:
        return USUAL_DETOUR if self.distances is None else ratio(self.distances, self.straight)

    @property
    def speed(self) -> float:
        if self.durations is None:
            return _USUAL_KMH
        return 60 * ratio(USUAL_DETOUR * self.straight if self.distances is None else self.distances, self.durations)


def likeliest_reading(legs: SampledLegs, stated: Reading) -> Reading | None:
    """None where no reading gives roads that could exist."""
    legs = legs.thinned()
    scores = {reading: _surprise(legs, reading, stated) for reading in _readings(legs, stated)}
    best = min(scores, key=scores.__getitem__)
    return best if scores[best] < math.inf else None


def rounding_slack(km: Floats) -> float:
    """By how much a true distance may be written too short."""
    known = km[np.isfinite(km)]
    return 0.6 if np.array_equal(known, np.round(known)) else 0.15


def _readings(legs: SampledLegs, stated: Reading) -> Iterator[Reading]:
    distance_units = [stated.distance_unit] if legs.distances is None else DISTANCE_UNITS
    duration_units = [stated.duration_unit] if legs.durations is None else DURATION_UNITS
    orders = [False] if legs.distances is None or legs.durations is None else [False, True]
    return (Reading(*choice) for choice in product(distance_units, duration_units, orders))


def _surprise(legs: SampledLegs, reading: Reading, stated: Reading) -> float:
    read = legs.read_as(reading)
    detour, speed = read.detour, read.speed
    guessed = reading.exchanged or reading.distance_unit != stated.distance_unit
    if not (detour <= (_MOST_DETOUR_GUESSED if guessed else _MOST_DETOUR) and SLOWEST_KMH <= speed <= FASTEST_KMH):
        return math.inf
    if read.distances is not None and _beats_the_crow(read.distances, read.straight):
        return math.inf
    changes = sum(getattr(reading, name) != value for name, value in vars(stated).items())
    oddity = (math.log(detour / USUAL_DETOUR) / _DETOUR_SPREAD) ** 2
    return oddity + (math.log(speed / _USUAL_KMH) / _SPEED_SPREAD) ** 2 + _BURDEN_OF_PROOF * changes


def _beats_the_crow(km: Floats, straight: Floats) -> bool:
    longest = km + rounding_slack(km)
    if ratio(longest, straight) < _LEAST_DETOUR:
        return True
    # Miles on winding roads match the straight kilometres on the whole, and fall short only on the direct legs.
    return scatter(km, straight) < IN_PROPORTION and typical(longest / straight, 0.25) < _LEAST_DETOUR
