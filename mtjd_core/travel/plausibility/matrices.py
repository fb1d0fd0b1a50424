"""The matrices against the coordinates, and against each other."""

from dataclasses import replace

import numpy as np

from mtjd_core.model.errors import figure
from mtjd_core.model.problem import Problem
from mtjd_core.model.travel import DISTANCE_UNITS, DURATION_UNITS, UNIT_KEYS, UNIT_NAMES, Travel
from mtjd_core.travel.legs import Floats
from mtjd_core.travel.plausibility.depot import SWAP_REMEDY
from mtjd_core.travel.plausibility.doubt import Doubt
from mtjd_core.travel.plausibility.readings import (
    FASTEST_KMH,
    IN_PROPORTION,
    SLOWEST_KMH,
    Reading,
    SampledLegs,
    likeliest_reading,
    rounding_slack,
)
from mtjd_core.travel.plausibility.sample import Sample, ratio, scatter, typical

_UNITS_REMEDY = 'Under [travel], distance_unit may be "km", "m" or "mi", and duration_unit "min", "s" or "h".'
_FEWEST_FOR_A_PATTERN = 8
_NAMED = 5
_CLOSE_PROPORTION, _WINDING = 0.08, 1.6
_CRAWLING_KMH = 10.0
# A row is out of place when this share of its legs is below this share of the straight line.
_SHARE_OF_LEGS, _TOO_SHORT = 0.1, 0.75
_UNRELATED = 0.3  # as a correlation


def matrix_doubts(problem: Problem, with_depot: bool) -> list[Doubt]:
    stated, travel = Reading(*problem.given_units), problem.scenario.travel
    if travel.road_map:
        return []
    found = _idle_units(travel, stated)
    if (travel.distances or travel.durations) and len(problem.sites) - (not with_depot) > 1:
        with np.errstate(all="ignore"):  # a leg of no length gives NaN, which is passed over
            found += _judged(Sample.of(problem, with_depot), travel, stated)
    if problem.orders.geographic and not (found or travel.durations or SLOWEST_KMH <= problem.speed <= FASTEST_KMH):
        found.append(Doubt(f"The speed is {figure(problem.speed)} km/h, which no truck drives at. Check its unit."))
    return found


def _idle_units(travel: Travel, stated: Reading) -> list[Doubt]:
    return [
        Doubt(f'{key} = "{unit}" changes nothing: it is the unit of a matrix of {name}, and there is none.')
        for name, key in UNIT_KEYS.items()
        if (unit := getattr(stated, key)) != getattr(Travel(), key) and not getattr(travel, name)
    ]


def _judged(sample: Sample, travel: Travel, stated: Reading) -> list[Doubt]:
    distances = sample.legs(travel.distances, float(DISTANCE_UNITS[stated.distance_unit])) if travel.distances else None
    durations = sample.legs(travel.durations, float(DURATION_UNITS[stated.duration_unit])) if travel.durations else None
    # A matrix of zeros is there to leave something out of the cost.
    distances, durations = (v if v is not None and typical(v) > 0 else None for v in (distances, durations))
    if (values := durations if distances is None else distances) is None:
        return []
    if (straight := sample.straight()) is None:
        both = sample.geographic and distances is not None and durations is not None
        return _odd_speed(SampledLegs(values, distances, durations).read_as(stated)) if both else []
    legs = SampledLegs(straight, distances, durations)
    if not sample.geographic:
        return _on_a_plane(sample, legs, stated)
    if _fits_when_swapped(sample, values, straight):
        finding = "The matrix fits the orders only if their latitude and longitude are swapped, the depot's too."
        return [Doubt(finding, f"If they are, {SWAP_REMEDY}.", swap_orders=True)]
    return _on_earth(sample, legs, stated)


def _on_earth(sample: Sample, legs: SampledLegs, stated: Reading) -> list[Doubt]:
    reading = likeliest_reading(legs, stated)
    if reading is None:
        return _odd_detour(legs, stated) or _odd_speed(legs.read_as(stated))
    found, read = [] if reading == stated else [_misread(legs, reading, stated)], legs.read_as(reading)
    if read.distances is not None and (rows := _rows_out_of_place(sample, read.distances, read.straight)):
        return [*found, _misplaced(rows, len(sample.ids))]
    if read.durations is not None and _is_unrelated(sample, read.durations, read.straight):
        finding = (
            "The matrix of durations has no likeness to the coordinates: far places are as quick to reach as near."
        )
        found.append(Doubt(f"{finding} Check that its ids are in the order of its rows and columns."))
    return found


def _on_a_plane(sample: Sample, legs: SampledLegs, stated: Reading) -> list[Doubt]:
    """x and y may be in any unit, or made up. So they count only where most of the matrix bears them out."""
    if legs.distances is None or not scatter(legs.distances, legs.straight) < IN_PROPORTION:
        return []
    found, metric = [], Reading("m", "s")
    timed = legs.durations is not None and legs.read_as(metric).speed > _CRAWLING_KMH  # not one matrix given twice
    if timed and stated != metric and likeliest_reading(legs, stated) == metric:
        found.append(_misread(legs, metric, stated))
    if len(sample.ids) >= _FEWEST_FOR_A_PATTERN and scatter(legs.distances, legs.straight) < _CLOSE_PROPORTION:
        # Scaled as if it had a large detour, and to a typical leg of 100, beside which rounding is nothing.
        straight = legs.straight * 100 / typical(legs.straight)
        distances = legs.distances * _WINDING / ratio(legs.distances, straight)
        if rows := _rows_out_of_place(sample, distances, straight):
            found.append(_misplaced(rows, len(sample.ids)))
    return found


def _misread(legs: SampledLegs, reading: Reading, stated: Reading) -> Doubt:
    units = {key: unit for key in UNIT_KEYS.values() if (unit := vars(reading)[key]) != vars(stated)[key]}
    looks = " and ".join(UNIT_NAMES[unit] for unit in units.values())
    keys = " and ".join(f'{key} = "{unit}"' for key, unit in units.items())
    if reading.exchanged:
        finding = f"The matrices of distances and durations look exchanged{f', and in {looks}' * bool(units)}."
        remedy = f"If so, exchange the two files' names{f' and set {keys}' * bool(units)} under [travel]."
    else:
        name = "distances" if "distance_unit" in units else "durations"
        subject = "The matrices look" if len(units) > 1 else f"The matrix of {name} looks"
        read_as = " and ".join(UNIT_NAMES[vars(stated)[key]] for key in units)
        finding = f"{subject} like {looks}, but {'are' if len(units) > 1 else 'is'} read as {read_as}."
        remedy = f"If so, set {keys} under [travel]."
    return Doubt(f"{finding} {_evidence(legs.read_as(stated))}", remedy, units, reading.exchanged)


def _evidence(legs: SampledLegs) -> str:
    km = "" if legs.distances is None else f" is {_rough(typical(legs.distances))} km"
    minutes = "" if legs.durations is None else f" takes {_rough(typical(legs.durations))} minutes"
    straight = _rough(typical(legs.straight))
    return (
        f"As it stands, a typical leg of {straight} km in a straight line{km}{' and' * bool(km and minutes)}{minutes}."
    )


def _rough(value: float) -> str:
    return figure(round(value) if value >= 100 else float(f"{value:.2g}"))


def _odd_detour(legs: SampledLegs, stated: Reading) -> list[Doubt]:
    if legs.distances is None or likeliest_reading(alone := replace(legs, durations=None), stated) == stated:
        return []
    finding = f"The matrix of distances does not fit the coordinates. {_evidence(alone.read_as(stated))}"
    return [
        Doubt(f"{finding} Check its unit, that it holds distances, and that it is for these places.", _UNITS_REMEDY)
    ]


def _odd_speed(legs: SampledLegs) -> list[Doubt]:
    if not (legs.speed < SLOWEST_KMH or legs.speed > FASTEST_KMH):
        return []
    return [
        Doubt(f"The matrices have the trucks drive at {_rough(legs.speed)} km/h. Check their units.", _UNITS_REMEDY)
    ]


def _rows_out_of_place(sample: Sample, km: Floats, straight: Floats) -> list[str]:
    """A long leg proves nothing, since a river may be in the way. One well below the straight line does."""
    slack = rounding_slack(km) + 0.05 * typical(straight)
    too_short, known = km + slack < _TOO_SHORT * straight, np.isfinite(km).sum(axis=1)
    shares = too_short.sum(axis=1) / np.maximum(known, 1)
    # A place that is out of place gives every other one short leg, which is not their fault.
    rows = np.flatnonzero((shares >= _SHARE_OF_LEGS) & (too_short.sum(axis=1) > (len(sample.ids) > 4)))
    return [sample.ids[row] for row in sorted(rows, key=lambda row: -shares[row])]


def _misplaced(rows: list[str], sites: int) -> Doubt:
    listed = ", ".join(rows[:_NAMED]) + f" and {len(rows) - _NAMED:,} more" * (len(rows) > _NAMED)
    whose = "Many of its legs are" if 2 * len(rows) > sites > _NAMED else f"Its legs from {listed} are"
    return Doubt(
        f"The matrix of distances does not fit the coordinates. {whose} shorter than the straight line allows, "
        "so its rows may belong to other places. Check the order of its ids, and the coordinates."
    )


def _is_unrelated(sample: Sample, values: Floats, straight: Floats) -> bool:
    known = np.isfinite(values) & np.isfinite(straight)
    if len(sample.ids) < _FEWEST_FOR_A_PATTERN or known.sum() < _FEWEST_FOR_A_PATTERN**2 / 2:
        return False
    # Capped, since some write a huge number for a closed road.
    first, second = (np.minimum(each[known], typical(each, 0.75)) for each in (values, straight))
    return bool(np.corrcoef(first, second)[0, 1] < _UNRELATED)


def _fits_when_swapped(sample: Sample, values: Floats, straight: Floats) -> bool:
    if len(sample.ids) < _FEWEST_FOR_A_PATTERN or np.abs(sample.points[:, 1]).max() > 90:
        return False
    swapped = replace(sample, points=sample.points[:, ::-1]).straight()
    return swapped is not None and scatter(values, swapped) < 0.6 * scatter(values, straight) - 0.01
