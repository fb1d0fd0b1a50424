"""Where there is time for several anneals, their plans are then crossed with each other."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.thread_pool import ThreadPool


def budget_ratio(threads: ThreadPool) -> float:
    """How many times over the budget holds the least that a population needs."""
    hundreds = len(threads.job.instance.customers) / 100
    return threads.budget.expected_iterations() / (parameters.POPULATION_EFFORT * hundreds**4)


def evolve(threads: ThreadPool, starts: Sequence[Annealer], cooled: float) -> None:
    budget, spare = threads.budget, budget_ratio(threads)
    most_turns = budget.expected_iterations() * (1 - budget.used) / parameters.SHORTEST_TURN
    size = max(
        2, min(parameters.FEWEST_PARENTS * spare**parameters.PARENTS_GROWTH, parameters.MOST_PARENTS, most_turns / 2)
    )
    generations = max(1, min(parameters.FEWEST_GENERATIONS * spare**parameters.GENERATIONS_GROWTH, most_turns / size))
    parents = _initial_population(threads, threads.branches(starts, threads.busy_count(size)), cooled)
    generation_sizes = [
        threads.busy_count(size * share) for share in np.linspace(1, parameters.LAST_OFFSPRING, math.ceil(generations))
    ]
    begins, first = budget.used, _starting_point(threads, parameters.CHILD_STARTS, 1, sum(generation_sizes))
    for offspring, through in zip(generation_sizes, np.cumsum(generation_sizes) / sum(generation_sizes), strict=True):
        if budget.is_over:
            return
        parents.sort(key=lambda annealer: annealer.best_score)
        children = [_child(threads, parents, place) for place in range(offspring)]
        threads.cool(children, begins + (1 - begins) * float(through), first, parameters.CHILD_ENDS)
        for place, child in enumerate(children):
            _admit(child, parents, place)


def _initial_population(threads: ThreadPool, annealers: list[Annealer], cooled: float) -> list[Annealer]:
    """Each finds a plan of its own. The best plan from before joins them, if none has matched it."""
    for annealer in annealers:
        annealer.forget_best()
        annealer.run(0)
    begins = threads.budget.used
    first = cooled or _starting_point(threads, parameters.PARENT_STARTS, parameters.PARENTS_SHARE, len(annealers))
    threads.cool(annealers, begins + (1 - begins) * parameters.PARENTS_SHARE, first, parameters.PARENT_ENDS)
    annealers.sort(key=lambda annealer: annealer.best_score)
    _admit(threads.incumbent, annealers, len(annealers) - 1)
    return annealers


def _starting_point(threads: ThreadPool, points: Mapping[int, float], share: float, turns: int) -> float:
    """For so many turns in this share of what is left. A longer turn can afford more heat."""
    effort = threads.budget.expected_iterations() * (1 - threads.budget.used) * share / turns
    return float(np.interp(effort / len(threads.job.instance.customers), list(points), list(points.values())))


def _child(threads: ThreadPool, parents: Sequence[Annealer], place: int) -> Annealer:
    """The parents are in order. One that repeats another gives its turn to the best."""
    parent, donor = parents[place], parents[(place + int(threads.random.integers(1, len(parents)))) % len(parents)]
    if place and _are_clones(parent, parents[place - 1]):
        parent = parents[0]
    most_tours = max(1, round(donor.best_score.trucks * parameters.EXCHANGED_SHARE))
    # A truck that is opened for the orders left over would rarely be closed again.
    limited = len(threads.job.instance.truck_types) == 1 and threads.scales.truck_cost > 0
    return parent.crossed_with(donor, int(threads.random.integers(1, most_tours + 1)), threads.random, limited)


def _admit(child: Annealer, parents: list[Annealer], place: int) -> None:
    """A child replaces only its own parent, and never as another's clone, so that the plans stay varied."""
    if child.best_score < parents[place].best_score and not any(_are_clones(child, parent) for parent in parents):
        parents[place] = child


def _are_clones(one: Annealer, other: Annealer) -> bool:
    ours, theirs = one.best_score.rank, other.best_score.rank
    return ours[:2] == theirs[:2] and math.isclose(ours.cost, theirs.cost)
