import itertools
import math
import threading

import numpy as np
import pytest

from mtjd_core import Customer, PaperSettings, Scenario, generate_orders, solve
from mtjd_core.model.paper_settings import share_of_cooling_above
from mtjd_core.solver.budget import Budget
from mtjd_core.solver.kernels.paper.search import paper_search
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.paper.construction import build_start, cluster_customers
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.job import Job
from tests.random_cases import random_problem
from tests.support import problem_of, shop, truck

(ORDERS,) = generate_orders(40, seed=2).values()
SCENARIO = Scenario([truck(capacity=200, layout="c")])
QUICK = PaperSettings(population=10, generations=5)


def job_for(problem):
    workload = Workload(problem)
    instance = build_instance(problem, workload.legs, workload.deliveries)
    return Job(workload, instance, Budget(None, 0, 1, threading.Event()), np.random.default_rng(1), None, None)


def started(problem):
    job = job_for(problem)
    annealer = Annealer.empty(job.instance, [1] * 10, job.random)
    build_start(job, annealer, PaperSettings())
    ids = list(problem.sites)
    return annealer, sorted(
        "".join(ids[site] for site, _ in calls) for _, calls in annealer.tours(annealer.search.kept)
    )


def test_the_defaults_are_the_papers():
    settings = PaperSettings()
    assert (settings.generations, settings.population, settings.crossover, settings.mutation) == (200, 100, 0.6, 0.05)
    assert (settings.start_temperature, settings.cooling) == (1e9, 0.99)
    assert [solve(ORDERS, SCENARIO, algorithm=name).iterations for name in ("vnsa-paper", "vns-paper")] == [100, 1000]


def test_the_clustering_finds_the_best_centres():
    points = [customer.point for customer in ORDERS.customers[:25]]
    job = job_for(problem_of(*(Customer(str(n), point, (1, 0, 0)) for n, point in enumerate(points))))
    least = min(
        sum(min(math.dist(p, c) for c in centres) for p in points) for centres in itertools.combinations(points, 3)
    )
    cluster_of = cluster_customers(job, 3, PaperSettings())[1:]
    clusters = [[p for p, own in zip(points, cluster_of, strict=True) if own == cluster] for cluster in range(3)]
    assert sum(min(sum(math.dist(p, c) for p in each) for c in each) for each in clusters) == pytest.approx(least)


def test_each_cluster_gets_a_path_from_the_depot_outwards_and_the_overflow_joins_another():
    east, west = [shop("A", 100, 5), shop("B", 101, 5), shop("C", 103, 5)], [shop("D", -100, 3), shop("E", -101, 3)]
    assert started(problem_of(*east, *west))[1] == ["AB", "DEC"]


def test_what_fits_on_no_path_gets_a_new_one():
    shops = [shop("A", 100, 7), shop("B", 101, 7.5), shop("C", -100, 7)]
    assert started(problem_of(*shops))[1] == ["A", "B", "C"]


@pytest.mark.parametrize("algorithm", ["vnsa-paper", "vns-paper"])
def test_the_start_is_improved_before_the_first_iteration(algorithm):
    # Always going to the nearest drives 1 + 3 + 7 + 5. Out to one end and then to the other is 14.
    problem = problem_of(shop("A", 1, 1), shop("B", -2, 1), shop("C", 5, 1))
    assert started(problem)[1] == ["ABC"]
    result = solve(problem.orders, problem.scenario, algorithm=algorithm, iterations=0)
    assert (result.iterations, result.plan.distance) == (0, pytest.approx(14))


@pytest.mark.parametrize(("temperature", "share"), [(2e9, 0), (1e9, 0), (1e4, 0.5), (10, 0.8), (0.1, 1), (0, 1)])
def test_a_stretched_cooling_spends_as_long_on_each_power_of_ten(temperature, share):
    assert share_of_cooling_above(PaperSettings(), temperature) == pytest.approx(share)


@pytest.mark.filterwarnings("ignore:overflow encountered")
def test_k_returns_to_1_after_an_improvement_and_otherwise_steps_on():
    annealer, _ = started(problem_of(*ORDERS.customers[:12], fleet=[truck(capacity=60)]))
    annealer.status.temperature, annealer.status.cooling = 20.0, 0.5
    steps = []
    for _ in range(40):
        k, cost = annealer.status.neighbourhood, annealer.score.cost
        paper_search(annealer.search, 1, NONE)
        steps.append((annealer.score.cost < cost - 1e-6, k, annealer.status.neighbourhood))
    assert all(after == (0 if improved else (before + 1) % 10) for improved, before, after in steps)
    assert (False, 9, 0) in steps
    assert any(improved for improved, _, _ in steps)
    assert annealer.status.temperature == 20 * 0.5**40


def test_vns_takes_only_improvements_and_vnsa_takes_worse_plans_too():
    def accepted_and_best(algorithm):
        tallies = solve(ORDERS, SCENARIO, algorithm=algorithm, iterations=300).neighbourhoods
        assert sum(tally.tried for tally in tallies) == 300
        return sum(tally.accepted for tally in tallies), sum(tally.new_best for tally in tallies)

    accepted, best = accepted_and_best("vns-paper")
    assert accepted == best > 0
    accepted, best = accepted_and_best("vnsa-paper")
    assert accepted > best + 50


@pytest.mark.parametrize("algorithm", ["vnsa-paper", "vns-paper"])
def test_a_seed_gives_the_same_plan(algorithm):
    first, second = (solve(ORDERS, SCENARIO, algorithm=algorithm, iterations=200, seed=3).plan for _ in range(2))
    assert first == second


@pytest.mark.parametrize("seed", range(60))
def test_the_search_keeps_every_rule_and_knows_its_cost(seed):
    problem = random_problem(seed, 4 + seed % 20, cut_oversize=seed % 3 == 0)
    algorithm = ["vnsa-paper", "vns-paper"][seed % 2]
    result = solve(problem.orders, problem.scenario, algorithm=algorithm, iterations=150, paper=QUICK)
    assert result.plan.broken_rules == ()
    same_load = [p for p in result.history[:-1] if p.unserved_quantity == pytest.approx(result.plan.unserved_quantity)]
    if same_load:
        assert same_load[-1].cost == pytest.approx(result.plan.cost, abs=1e-4)
