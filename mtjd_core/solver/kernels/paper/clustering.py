"""The paper's genetic clustering: customers as centres, chosen to minimise its equation 20."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mtjd_core.solver.kernels.records import INFINITY, Floats, Integers
from mtjd_core.solver.kernels.runtime.jit import entry_point, kernel
from mtjd_core.solver.kernels.runtime.random import below, uniform
from mtjd_core.solver.kernels.runtime.reference import by_reference


class Generation(NamedTuple):
    """Each row of `parents` is one choice of centres, and `spreads` its sum of distances to them."""

    distance: Floats
    customers: Integers
    parents: Integers
    spreads: Floats
    random: NDArray[np.uint64]
    crossover: float
    mutation: float
    tournament_size: int


@entry_point
def next_generation(generation: Generation, children: Integers) -> None:
    """The best parent lives on. Each other child comes of tournaments, one-point crossover and mutation."""
    generation = by_reference(generation)
    size, centres = children.shape
    for child in range(size):
        mother, father = _tournament(generation), _tournament(generation)
        cut = below(generation, centres) + 1 if uniform(generation) < generation.crossover else centres
        for gene in range(centres):
            children[child, gene] = generation.parents[mother if gene < cut else father, gene]
            if uniform(generation) < generation.mutation:
                children[child, gene] = generation.customers[below(generation, len(generation.customers))]
    best = 0
    for parent in range(size):
        best = parent if generation.spreads[parent] < generation.spreads[best] else best
    for gene in range(centres):
        children[0, gene] = generation.parents[best, gene]


@kernel
def _tournament(generation: Generation) -> int:
    winner = below(generation, len(generation.spreads))
    for _ in range(generation.tournament_size - 1):
        candidate = below(generation, len(generation.spreads))
        winner = candidate if generation.spreads[candidate] < generation.spreads[winner] else winner
    return winner


@entry_point
def measure_spreads(generation: Generation, closest: Floats) -> None:
    """`closest` is scratch space, with a place for each site."""
    distance = generation.distance
    for parent in range(len(generation.spreads)):
        for site in range(len(closest)):
            closest[site] = INFINITY
        for gene in range(generation.parents.shape[1]):
            centre = generation.parents[parent, gene]
            for site in range(len(closest)):
                closest[site] = min(closest[site], distance[centre, site])
        generation.spreads[parent] = 0.0
        for index in range(len(generation.customers)):
            generation.spreads[parent] += closest[generation.customers[index]]
