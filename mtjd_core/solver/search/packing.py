"""Saving trucks of a mixed fleet where the length of the day decides how many there are.

A minute of work costs nothing there until it takes a truck more, so annealing spends minutes freely to save distance.
With a price on each minute, the spare ones add up to a truck that can be done without.
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.records import DEPOT, NONE, Instance
from mtjd_core.solver.search.annealer import Annealer, best_current
from mtjd_core.solver.search.fleet_minimisation import Removal
from mtjd_core.solver.search.thread_pool import ThreadPool
from mtjd_core.travel.legs import Floats


class Saving(NamedTuple):
    """Doing without a truck of one type, whose work may go to so many `replacements` of cheaper types."""

    truck_type: int
    replacements: int
    worth: float


def is_short_of_time(annealer: Annealer) -> bool:
    """Most trucks work nearly all day, and one fewer would be a gain. Waiting for windows is not counted here."""
    instance = annealer.search.instance
    if len(instance.customers) < parameters.PACKING_FROM or (instance.windowed and not instance.keeps_spans):
        return False
    types, busy = _tours(annealer)
    is_full = len(busy) > 2 and np.median(busy / _working_minutes(instance)[types]) > parameters.FULL_DAY
    return bool(is_full and _truck_worths(annealer)[types].any())


def packed(threads: ThreadPool, initial: Annealer, cooled: float) -> Annealer:
    """Rounds of annealing with priced minutes, each followed by tries at saving a truck. The best by its true cost."""
    job, budget, best = threads.job, threads.budget, initial
    leader = _with_priced_minutes(initial, job.instance, job.random)
    leader.lift_limits()
    guided = replace(job, instance=leader.search.instance, report=lambda _: job.report(threads.incumbent.best_score))
    guide = ThreadPool(guided, leader, threads.tallies)
    first, last = parameters.PACKING_COOLS
    ends = np.linspace(budget.used, parameters.PACKING_ENDS, parameters.PACKING_ROUNDS + 1).tolist()
    heats = np.linspace(max(first, cooled), last, parameters.PACKING_ROUNDS + 1).tolist()
    for (begins, end), cools in zip(pairwise(ends), pairwise(heats), strict=True):
        if budget.is_over:
            break
        each_try = (end - begins) * parameters.SAVING_SHARE / parameters.SAVING_TRIES
        copies = guide.branches([leader], budget.width)
        guide.cool(copies, end - each_try * parameters.SAVING_TRIES, *cools)
        leader = best_current(copies)
        for _ in range(parameters.SAVING_TRIES):
            leader = _after_a_try(guide, leader, budget.used + each_try, cools[1])
        true = leader.repriced(job.instance, job.random)
        threads.offer(true)
        best, leader = best_current([best, true]), _with_priced_minutes(true, job.instance, job.random)
    return best


def _after_a_try(guide: ThreadPool, leader: Annealer, until: float, cooled: float) -> Annealer:
    """At one saving, drawn by its worth. While orders are unserved, the try is to serve them."""
    savings, to_close, is_replaced = [] if leader.score.unserved else _savings(leader), NONE, False
    if not savings and not leader.score.unserved:
        return leader
    attempts = guide.branches([leader], guide.budget.width)
    if savings:
        worths = np.array([saving.worth for saving in savings])
        saving = savings[guide.random.choice(len(savings), p=worths / worths.sum())]
        to_close, is_replaced = leader.smallest_tour(saving.truck_type), saving.replacements > 0
        for attempt in attempts:
            limits = attempt.search.type_limits
            limits[:] = np.where(_cheaper_to_spare(leader, saving.truck_type), limits, leader.search.kept.used)
            limits[saving.truck_type] -= 1
            attempt.status.truck_limit = leader.score.trucks - 1 + saving.replacements
    if is_replaced:  # removal prices unserved orders too low for another truck ever to be opened
        for attempt in attempts:
            attempt.run(0, to_close)
        guide.cool(attempts, until, cooled, cooled)
    else:
        guide.run(attempts, until, Removal(guide, to_close, until))
    if (attempt := best_current(attempts)).score.unserved > leader.score.unserved:
        return leader
    attempt.lift_limits()
    return attempt


def _savings(annealer: Annealer) -> list[Saving]:
    instance, (types, busy) = annealer.search.instance, _tours(annealer)
    fixed, worths, minutes = instance.truck_types["fixed_cost"], _truck_worths(annealer), _working_minutes(instance)
    spare, savings = (minutes[types] - busy).sum(), []
    for truck_type in np.flatnonzero(annealer.search.kept.used * (_dearest_alike(annealer) == fixed)).tolist():
        if spare > parameters.ENOUGH_SPARE * minutes[truck_type] and worths[truck_type]:
            savings.append(Saving(truck_type, 0, worths[truck_type]))
        if (cheaper := _cheaper_to_spare(annealer, truck_type)).any():
            each = fixed[cheaper].max() + instance.truck_price
            still_cheaper = math.ceil((fixed[truck_type] + instance.truck_price) / each) - 1 if each else len(busy)
            savings.append(
                Saving(truck_type, max(1, min(still_cheaper, len(busy))), fixed[truck_type] - fixed[cheaper].max())
            )
    return savings


def _with_priced_minutes(annealer: Annealer, instance: Instance, random: np.random.Generator) -> Annealer:
    types = instance.truck_types.copy()
    types["minute_cost"] += parameters.MINUTE_PRICE * _truck_worths(annealer) / _working_minutes(instance)
    return annealer.repriced(instance._replace(truck_types=types), random)


def _truck_worths(annealer: Annealer) -> Floats:
    """What one fewer of each type saves. Where the fewest trucks are the aim, a mean tour's cost stands in for that."""
    score, worths = annealer.score, _dearest_alike(annealer)
    return (
        np.maximum(worths, score.cost / max(1, score.trucks) or 1.0) if annealer.search.instance.truck_price else worths
    )


def _dearest_alike(annealer: Annealer) -> Floats:
    """For each type, the highest fixed cost of those in use with the same room, such as hired ones beside owned."""
    types, used = annealer.search.instance.truck_types, np.flatnonzero(annealer.search.kept.used)
    rooms = np.column_stack([types["low"], types["high"]])
    is_alike = (rooms[:, np.newaxis] == rooms[used]).all(axis=2)
    return np.asarray(np.maximum(types["fixed_cost"], (is_alike * types["fixed_cost"][used]).max(axis=1, initial=0)))


def _cheaper_to_spare(annealer: Annealer, truck_type: int) -> NDArray[np.bool_]:
    types = annealer.search.instance.truck_types
    return np.asarray(
        (types["fixed_cost"] < types["fixed_cost"][truck_type]) & (annealer.search.kept.used < types["count"])
    )


def _tours(annealer: Annealer) -> tuple[NDArray[np.int64], Floats]:
    """The type of each, and its minutes of work."""
    trips = annealer.search.kept.trips
    firsts = (trips["calls"] > 0) & (trips["earlier"] == NONE)
    return trips["truck_type"][firsts], trips["busy"][firsts]


def _working_minutes(instance: Instance) -> Floats:
    """The most that each type can work in a day, without its breaks."""
    types, depot = instance.truck_types, instance.sites[DEPOT]
    day = np.maximum(1.0, np.minimum(types["max_duration"], depot.closes - depot.opens))
    finite = np.where(np.isfinite(day), day, 0.0)
    breaks = np.maximum(0.0, np.ceil(finite / (types["break_after"] + types["break_minutes"])) - 1)
    return np.asarray(day - breaks * types["break_minutes"])
