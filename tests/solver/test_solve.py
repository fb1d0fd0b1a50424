import threading
from itertools import pairwise

import pytest

from mtjd_core import Customer, Depot, InputError, Orders, PaperSettings, Scenario, Windows, generate_orders, solve
from mtjd_core.files.plan_tables import plan_csvs
from tests.random_cases import random_working_day
from tests.support import truck

(ORDERS,) = generate_orders(60, seed=2).values()
SCENARIO = Scenario([truck(capacity=200, layout="c")])


def test_iterations_give_the_same_plan_on_any_number_of_threads():
    plans = [solve(ORDERS, SCENARIO, iterations=4000, seed=5, threads=threads).plan for threads in (1, 2, 3)]
    assert plan_csvs(plans[0]) == plan_csvs(plans[1]) == plan_csvs(plans[2])


def test_another_seed_is_another_search():
    first, second = (solve(ORDERS, SCENARIO, iterations=300, seed=seed).plan for seed in (1, 2))
    assert first != second


def test_progress_falls_to_the_final_cost():
    seen = []
    result = solve(ORDERS, SCENARIO, iterations=5000, on_progress=seen.append)
    costs = [progress.cost for progress in seen]
    assert all(later <= earlier + 1e-6 for earlier, later in pairwise(costs))
    assert costs[0] > costs[-1] == result.history[-1].cost == result.plan.cost
    assert 4900 <= result.iterations <= 5000


def test_stopping_returns_the_best_plan_so_far():
    stop, seen = threading.Event(), []

    def stop_once_searching(progress):
        seen.append(progress.cost)
        if progress.iterations:
            stop.set()

    result = solve(ORDERS, SCENARIO, seconds=3600, on_progress=stop_once_searching, stop=stop)
    assert result.stopped
    assert result.plan.unserved == ()
    assert result.plan.cost <= min(seen) + 1e-6 < seen[0]


def test_an_error_in_the_listener_ends_the_search():
    def fail(progress):
        if progress.iterations:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(ORDERS, SCENARIO, seconds=3600, on_progress=fail)


@pytest.mark.parametrize(
    "settings",
    [{"seconds": 0}, {"iterations": -1}, {"seconds": 1, "iterations": 1}, {"threads": 0}, {"algorithm": "x"}],
)
def test_bad_settings_are_refused(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        solve(ORDERS, SCENARIO, **settings)


@pytest.mark.parametrize("method", [{"algorithm": name} for name in ("exact", "vnsa-paper", "vns-paper")] + [{}])
@pytest.mark.parametrize(
    ("rule", "settings", "ready"),
    [("trips", {"trips": 2}, None), ("ready", {}, 60), ("break_after", {"break_after": 60, "break_minutes": 5}, None)],
)
def test_the_papers_methods_and_exact_refuse_the_rules_of_time_by_name(method, rule, settings, ready):
    orders = Orders([Customer("A", (1, 0), (0, 1, 0), ready=ready)], Depot((0, 0)))
    scenario = Scenario([truck(**settings)], windows=Windows("mixed" if method else "paper"))
    with pytest.raises(InputError, match=rf"cannot plan .*\({rule}\)"):
        solve(orders, scenario, **method)


@pytest.mark.parametrize("algorithm", ["vnsa-paper", "vns-paper"])
def test_the_papers_algorithms_keep_the_rules_of_load(algorithm):
    for seed in range(25):
        problem = random_working_day(seed, 3 + seed, cut_oversize=seed % 2 == 0, times=False)
        paper = PaperSettings(population=4, generations=2)
        plan = solve(problem.orders, problem.scenario, algorithm=algorithm, iterations=100, paper=paper).plan
        assert plan.broken_rules == ()
