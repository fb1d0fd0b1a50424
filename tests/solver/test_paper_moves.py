"""The paper's ten neighbourhoods and its local search, on plans small enough to check by eye.

A plan is written as its trucks, and a stop as a customer's capital and the zones brought: "Afr Br | Ca".
"""

from itertools import combinations, product

import numpy as np
import pytest

from mtjd_core import Customer, Scenario, Windows, generate_orders, solve
from mtjd_core.model.drive import drive
from mtjd_core.solver.kernels.paper import moves as paper_moves
from mtjd_core.solver.kernels.paper.search import draw_neighbour
from mtjd_core.solver.kernels.paper.two_opt import two_opt, two_opt_star
from mtjd_core.solver.kernels.recreate.greedy import recreate
from mtjd_core.solver.kernels.route.cost import refresh_stale
from mtjd_core.solver.kernels.route.state import assign, stop_on, unassigned_bundle
from mtjd_core.solver.kernels.route.tours import start_of
from mtjd_core.solver.kernels.undo_log import accept, undo
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.annealer import Annealer, random_state
from tests.random_cases import random_problem
from tests.solver.annealers import assert_agrees, hot_annealer
from tests.support import problem_of, tour_of, truck

# The kernels run as plain Python here, and the random generator multiplies modulo 2**64.
pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered")

LETTERS = "fra"
POINTS = {"A": (10, 0), "B": (10, 10), "C": (0, 10), "D": (-10, 10), "E": (-10, 0), "F": (0, -10)}


def annealer_at(plan, **rules):
    trucks = [stops.split() for stops in plan.split("|")]
    loads = {stop: tuple(float(letter in stop) for letter in LETTERS) for stops in trucks for stop in stops}
    demand = {name: np.sum([load for stop, load in loads.items() if stop[0] == name], axis=0) for name in POINTS}
    problem = problem_of(*(Customer(n, POINTS[n], tuple(demand[n])) for n in POINTS if demand[n].any()), **rules)
    workload, ids = Workload(problem), list(problem.sites)
    annealer = Annealer.empty(
        build_instance(problem, workload.legs, workload.deliveries), [1], np.random.default_rng(0)
    )
    for stops in trucks:
        last = start_of(annealer.search, 0)
        for stop in stops:
            bundle = unassigned_bundle(annealer.search, ids.index(stop[0]), 7)
            bundle.load = loads[stop]
            last = assign(annealer.search, bundle, 7, last)
            annealer.status.unassigned_count = 0
    annealer.run(0)
    return annealer, ids


def written(annealer, ids, in_order=False):
    trucks = [
        [ids[site] + "".join(letter for letter, q in zip(LETTERS, load, strict=True) if q) for site, load in calls]
        for _, calls in annealer.tours(annealer.search.work)
    ]
    return " | ".join(" ".join(stops if in_order else sorted(stops)) for stops in trucks)


def neighbours(move, plan, **rules):
    """Every plan that the move makes when it starts from the first truck's stop at A."""
    annealer, ids = annealer_at(plan, **rules)
    search, found = annealer.search, set()
    for seed in range(60):
        search.random[:] = random_state(np.random.default_rng(seed))
        if paper_moves.paper_move(search, move, stop_on(search, ids.index("A"), 1), 0):
            refresh_stale(search)
            recreate(search, np.inf)
            found.add(written(annealer, ids) if not search.work.totals[0].unserved_count else "does not fit")
        undo(search)
    return found


TWO_TRUCKS = {"fleet": [truck(count=2)]}


def test_n1_shifts_all_of_a_customer():
    assert neighbours(paper_moves.SHIFT_CUSTOMER, "Afr Br | Ca", **TWO_TRUCKS) == {"Br | Afr Ca"}


def test_n2_shifts_some_zones_of_a_customer():
    found = neighbours(paper_moves.SHIFT_PART_OF_CUSTOMER, "Afr Br | Ca", **TWO_TRUCKS)
    assert found == {"Ar Br | Af Ca", "Af Br | Ar Ca"}


def test_n3_shifts_a_whole_compartment():
    found = neighbours(paper_moves.SHIFT_COMPARTMENT, "Afr Bra | Ca", **TWO_TRUCKS)
    assert found == {"Ar Bra | Af Ca", "Af Ba | Ar Br Ca"}


def test_n4_shifts_part_of_a_compartment():
    found = neighbours(paper_moves.SHIFT_PART_OF_COMPARTMENT, "Ar Bra Cr | Da", **TWO_TRUCKS)
    assert found == {"Bra Cr | Ar Da", "Ba Cr | Ar Br Da"}


def test_n5_swaps_two_customers():
    assert neighbours(paper_moves.SWAP_CUSTOMERS, "Afr Br | Ca Df") == {"Br Ca | Afr Df", "Br Df | Afr Ca"}


def test_n6_swaps_some_zones_of_two_customers():
    found = neighbours(paper_moves.SWAP_PARTS_OF_CUSTOMERS, "Afr | Bra")
    assert found == {"Ar Br | Af Ba", "Ar Ba | Af Br", "Af Br | Ar Ba", "Af Ba | Ar Br"}


def test_n7_swaps_two_compartments_of_any_zones():
    found = neighbours(paper_moves.SWAP_COMPARTMENTS, "Ar Bfr | Ca Dfa")
    assert found == {"Bf Ca Da | Ar Br Df", "Bf Df | Ar Br Ca Da"}


def test_n8_swaps_parts_of_two_compartments():
    found = neighbours(paper_moves.SWAP_PARTS_OF_COMPARTMENTS, "Ar Br | Ca Da")
    assert found == {"Br Ca | Ar Da", "Br Da | Ar Ca"}


def test_n9_splits_a_customer_between_two_other_trucks():
    found = neighbours(paper_moves.SPLIT_CUSTOMER, "Afr Br | Ca | Da")
    assert found == {"Br | Af Ca | Ar Da", "Br | Ar Ca | Af Da"}


def test_n10_splits_a_compartment_between_two_other_trucks():
    found = neighbours(paper_moves.SPLIT_COMPARTMENT, "Ar Bfr | Ca | Da")
    assert found == {"Bf | Ar Ca | Br Da", "Bf | Br Ca | Ar Da"}


def test_a_shifted_order_joins_its_customers_other_stop():
    assert neighbours(paper_moves.SHIFT_CUSTOMER, "Af Br | Ar", **TWO_TRUCKS) == {"Br | Afr"}


def test_a_swap_that_overloads_is_no_neighbour():
    assert neighbours(paper_moves.SWAP_CUSTOMERS, "Afr | Cr Dr", fleet=[truck(capacity=2)]) == {"does not fit"}


def test_without_splitting_a_customer_moves_whole_or_not_at_all():
    assert neighbours(paper_moves.SHIFT_PART_OF_CUSTOMER, "Afr Br | Ca", split=False) == set()
    assert neighbours(paper_moves.SHIFT_COMPARTMENT, "Afr Ba | Ca", split=False, **TWO_TRUCKS) == {"Ba | Afr Ca"}


def test_2_opt_uncrosses_a_tour():
    annealer, ids = annealer_at("Ar Cr Br Dr")
    assert two_opt(annealer.search, 1)
    assert written(annealer, ids, in_order=True) == "Ar Br Cr Dr"
    assert not two_opt(annealer.search, 1)


def test_2_opt_star_uncrosses_two_tours():
    annealer, ids = annealer_at("Ar Dr | Er Br", fleet=[truck(capacity=2)])
    assert two_opt_star(annealer.search, 1, 2)
    assert written(annealer, ids, in_order=True) == "Ar Br | Er Dr"
    assert not two_opt_star(annealer.search, 1, 2)


def test_2_opt_star_never_calls_twice_at_a_customer():
    annealer, ids = annealer_at("Af | Ar")
    assert not two_opt_star(annealer.search, 1, 2)
    assert written(annealer, ids) == "Af | Ar"


def test_2_opt_star_may_try_a_timetable_with_more_stops_than_there_are_customers():
    plan = "Af Bf Cf Df Ef Ff | Ar Br Cr Dr Er Fr"
    annealer, ids = annealer_at(plan, fleet=[truck(break_after=30, break_minutes=5)])
    assert not two_opt_star(annealer.search, 1, 2)
    assert written(annealer, ids, in_order=True) == plan


@pytest.mark.parametrize("mode", ["paper", "mixed"])
def test_after_the_local_search_no_reversal_or_exchange_is_cheaper_by_the_evaluator(mode):
    (orders,) = generate_orders(18, windows="tight").values()
    windows = Windows(mode, 240, 240, 0.01, 0.02, 5)
    scenario = Scenario([truck(capacity=120)], split=False, windows=windows)
    plan = solve(orders, scenario, algorithm="vns-paper", iterations=0).plan

    def cost(*routes):
        drives = [drive(plan.problem, tour_of(plan.problem, *route)) for route in routes if route]
        return sum(np.inf if faults else each.cost for each, faults in drives)

    routes = [[stop.customer for stop in each.stops] for each in plan.trucks]
    assert len(routes) > 1
    for a in routes:
        for i, j in combinations(range(len(a) + 1), 2):
            assert cost([*a[:i], *reversed(a[i:j]), *a[j:]]) > cost(a) - 1e-3
    for a, b in combinations(routes, 2):
        for i, j in product(range(len(a) + 1), range(len(b) + 1)):
            assert cost(a[:i] + b[j:], b[:j] + a[i:]) > cost(a, b) - 1e-3


@pytest.mark.parametrize("move", range(paper_moves.PAPER_MOVE_COUNT))
def test_each_neighbourhood_keeps_every_order_and_every_rule(move):
    made = 0
    for seed in range(200):
        if made >= 20:
            return
        workload, annealer = hot_annealer(random_problem(seed, 12, cut_oversize=seed % 3 == 0), seed)
        for _ in range(2 if annealer else 0):
            unserved = annealer.score.unserved
            if not draw_neighbour(annealer.search, move):
                break
            accept(annealer.search)
            assert_agrees(workload, annealer, annealer.search.kept)
            assert annealer.score.unserved == unserved
            made += 1
    pytest.fail(f"the move applied only {made} times")
