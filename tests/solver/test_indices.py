"""Whole searches as plain Python, on arrays that refuse any index outside them.

Compiled code checks no index, and numpy takes -1, which is the kernels' NONE, for the last place.
"""

import numpy as np
import pytest

from mtjd_core import PaperSettings, solve
from mtjd_core.solver import parameters
from mtjd_core.solver.compiling import load_kernels
from mtjd_core.solver.kernels.paper import clustering
from mtjd_core.solver.kernels.paper import search as paper_kernels
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.kernels.recreate import at_random
from mtjd_core.solver.paper import construction
from mtjd_core.solver.paper import search as paper_driver
from mtjd_core.solver.search import annealer
from tests.random_cases import random_day, random_problem
from tests.solver.annealers import allow_overloads, assert_agrees, hot_annealer


class Checked(np.ndarray):
    def __getitem__(self, index):
        return super().__getitem__(not_negative(index))

    def __setitem__(self, index, value):
        super().__setitem__(not_negative(index), value)


def not_negative(index):
    if (min(index) if isinstance(index, tuple) else index) < 0:
        raise IndexError(f"negative index {index}")
    return index


def checked(value):
    if isinstance(value, tuple):
        return value._make(map(checked, value))
    return value.view(Checked) if isinstance(value, np.ndarray) else value


def interpreted(entry_point):
    def run(*arguments):
        with np.errstate(over="ignore"):  # the random generator multiplies modulo 2**64
            return entry_point.py_func(*map(checked, arguments))

    return run


@pytest.fixture(autouse=True)
def as_plain_python(monkeypatch):
    load_kernels("vnsa-paper")  # or they would count as loaded without having been compiled
    monkeypatch.setattr(annealer, "anneal", interpreted(annealer.anneal))
    monkeypatch.setattr(paper_driver, "paper_search", interpreted(paper_kernels.paper_search))
    monkeypatch.setattr(construction, "extend_path", interpreted(paper_kernels.extend_path))
    for name in ("next_generation", "measure_spreads"):
        monkeypatch.setattr(construction, name, interpreted(getattr(clustering, name)))
    monkeypatch.setattr(parameters, "LEAST_WEIGHT", 50)  # so that a short run draws every neighbourhood
    monkeypatch.setattr(parameters, "TINY_DAY_SCRAMBLING", 0)


@pytest.mark.parametrize("large_from", [1, 1000], ids=["neighbour lists", "whole tours"])
@pytest.mark.parametrize("seed", range(48))
def test_annealing_and_crossover(seed, large_from, monkeypatch):
    monkeypatch.setattr(parameters, "LARGE_FROM", large_from)
    workload, parent = hot_annealer(random_day(seed, 1 + seed % 15, cut_oversize=seed % 2 == 0), seed)
    if parent:
        random = np.random.default_rng(seed)
        donor = parent.branch(random)
        for each in (parent, donor):
            each.run(20)
            assert_agrees(workload, each, each.search.kept)
        child = parent.crossed_with(donor, 3, random)
        assert_agrees(workload, child, child.search.kept)
        allow_overloads(child, 2, 1e-3)
        child.run(10)
        child.forbid_overloads()
        assert_agrees(workload, child, child.search.kept)


@pytest.mark.parametrize("algorithm", ["vnsa", "vnsa-paper"])
@pytest.mark.parametrize("seed", range(12))
def test_a_whole_search(seed, algorithm):
    problem, paper = (
        random_problem(seed, 1 + seed, cut_oversize=seed % 2 == 0),
        PaperSettings(population=4, generations=2),
    )
    result = solve(problem.orders, problem.scenario, algorithm=algorithm, iterations=20, paper=paper)
    assert result.plan.broken_rules == ()


def test_a_planted_index_of_minus_one_is_caught(monkeypatch):
    monkeypatch.setattr(at_random, "stop_at", lambda search, tour, position: NONE)
    _, faulty = hot_annealer(random_problem(1, 8), 1)
    with pytest.raises(IndexError, match="negative index -1"):
        faulty.run(200)
