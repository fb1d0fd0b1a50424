import math
import subprocess
import sys

from benchmarks.race_table import Run, read_runs, table
from tests.support import ROOT, RULES


def run_of(case, solver, cost, best_known=None, split=False):
    return Run("set", case, 10, solver, split, 1, cost, best_known, 10, 1000)


def test_gaps_are_to_the_best_known_or_else_to_the_cheapest_run():
    runs = [
        *(run_of("known", "mtjd", 101, 100), run_of("known", "pyvrp", 103, 100)),
        *(run_of("new", "mtjd", 210), run_of("new", "pyvrp", 260), run_of("new", "pyvrp", 200, split=True)),
        run_of("new", "vroom", math.inf),
    ]
    assert table(runs).splitlines()[2:7] == [
        "| set, 10 s | mtjd | 2 | 10.0 | +3.00% | +5.00% | 0 |",
        "| set, 10 s | pyvrp | 2 | 10.0 | +1.50% | +3.00% | 0 |",
        "| set, 10 s | vroom | 1 | 10.0 |  |  | 1 |",
        "",
        "set, 10 s: mtjd is no dearer than the best peer in 1 of 2 runs.",
    ]


def test_a_race_on_a_folder_goes_on_where_it_ended(tmp_path):
    (tmp_path / "reference.csv").write_text(f"case,seconds\n{RULES / 'shared-coordinates'},0.1\n")
    results = tmp_path / "results.csv"
    for seeds in ("1", "2"):
        flags = ["--cases", tmp_path, "--solvers", "mtjd", "--seeds", seeds]
        subprocess.run([sys.executable, "-m", "benchmarks.race", results, *flags], cwd=ROOT, check=True)
    assert [(run.seed, run.cost, run.best_known) for run in read_runs(results)] == [(1, 110, None), (2, 110, None)]
