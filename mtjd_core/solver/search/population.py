"""Where there is time for several anneals, their plans are then crossed with each other."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.search.annealer import Chain
from mtjd_core.solver.search.thread_pool import Crew


def leisure(crew: Crew) -> float:
    """How many times over the budget holds the least that breeding needs."""
    hundreds = len(crew.job.instance.customers) / 100
    return crew.budget.expected_iterations() / (parameters.BREEDING_EFFORT * hundreds**4)


def breed(crew: Crew, starts: Sequence[Chain], cooled: float) -> None:
    budget, spare = crew.budget, leisure(crew)
    most_turns = budget.expected_iterations() * (1 - budget.used) / parameters.SHORTEST_TURN
    size = max(
        2, min(parameters.FEWEST_PARENTS * spare**parameters.PARENTS_GROWTH, parameters.MOST_PARENTS, most_turns / 2)
    )
    generations = max(1, min(parameters.FEWEST_GENERATIONS * spare**parameters.GENERATIONS_GROWTH, most_turns / size))
    parents = _founders(crew, crew.branches(starts, crew.busy_count(size)), cooled)
    broods = [crew.busy_count(size * share) for share in np.linspace(1, parameters.LAST_BROOD, math.ceil(generations))]
    begins, first = budget.used, _starting_point(crew, parameters.CHILD_STARTS, 1, sum(broods))
    for brood, through in zip(broods, np.cumsum(broods) / sum(broods), strict=True):
        if budget.is_over:
            return
        parents.sort(key=lambda chain: chain.best_score)
        children = [_child(crew, parents, place) for place in range(brood)]
        crew.cool(children, begins + (1 - begins) * float(through), first, parameters.CHILD_ENDS)
        for place, child in enumerate(children):
            _admit(child, parents, place)


def _founders(crew: Crew, chains: list[Chain], cooled: float) -> list[Chain]:
    """Each finds a plan of its own. The best plan from before joins them, if none has matched it."""
    for chain in chains:
        chain.forget_best()
        chain.run(0)
    begins = crew.budget.used
    first = cooled or _starting_point(crew, parameters.FOUNDER_STARTS, parameters.FOUNDING_SHARE, len(chains))
    crew.cool(chains, begins + (1 - begins) * parameters.FOUNDING_SHARE, first, parameters.FOUNDER_ENDS)
    chains.sort(key=lambda chain: chain.best_score)
    _admit(crew.champion, chains, len(chains) - 1)
    return chains


def _starting_point(crew: Crew, points: Mapping[int, float], share: float, turns: int) -> float:
    """For so many turns in this share of what is left. A longer turn can afford more heat."""
    effort = crew.budget.expected_iterations() * (1 - crew.budget.used) * share / turns
    return float(np.interp(effort / len(crew.job.instance.customers), list(points), list(points.values())))


def _child(crew: Crew, parents: Sequence[Chain], place: int) -> Chain:
    """The parents are in order. One that repeats another gives its turn to the best."""
    parent, donor = parents[place], parents[(place + int(crew.random.integers(1, len(parents)))) % len(parents)]
    if place and _are_twins(parent, parents[place - 1]):
        parent = parents[0]
    most_tours = max(1, round(donor.best_score.trucks * parameters.GRAFTED_SHARE))
    # A truck that is opened for the orders left over would rarely be closed again.
    limited = len(crew.job.instance.kinds) == 1 and crew.scales.truck_cost > 0
    return parent.crossed_with(donor, int(crew.random.integers(1, most_tours + 1)), crew.random, limited)


def _admit(child: Chain, parents: list[Chain], place: int) -> None:
    """A child replaces only its own parent, and never as another's twin, so that the plans stay varied."""
    if child.best_score < parents[place].best_score and not any(_are_twins(child, parent) for parent in parents):
        parents[place] = child


def _are_twins(one: Chain, other: Chain) -> bool:
    return one.best_score[:2] == other.best_score[:2] and math.isclose(one.best_score.cost, other.best_score.cost)
