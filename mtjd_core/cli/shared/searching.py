"""Searches in the terminal, with a progress bar."""

import signal
import sys
import threading
from argparse import Namespace
from dataclasses import fields
from typing import NoReturn

from tqdm import tqdm

from mtjd_core.cli.shared.command import cost_words, warn
from mtjd_core.model.errors import counted
from mtjd_core.model.orders import Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.plan import Plan, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Progress, Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.words import quantity_words
from mtjd_core.solver.algorithms import VNSA
from mtjd_core.solver.compiling import is_compiled, load_kernels
from mtjd_core.solver.options import SolveOptions
from mtjd_core.solver.solve import solve_problem
from mtjd_core.travel.roads import with_roads


def measured_roads(orders: Orders, scenario: Scenario) -> Scenario:
    """`with_roads`, with its progress and its warnings in the terminal."""
    if not scenario.travel.roads:
        return scenario
    warnings: list[str] = []
    with progress_bar() as bar:

        def show(doing: str, done: float) -> None:
            bar.n = int(100 * done)
            bar.set_description_str(doing)

        scenario = with_roads(orders, scenario, show, warnings.append)
    for warning in warnings:
        warn(warning)
    return scenario


def progress_bar() -> "tqdm[NoReturn]":
    # With disable=None, the bar shows only on a terminal.
    return tqdm(total=100, bar_format="{percentage:3.0f}%|{bar:30}| {elapsed} {desc}", leave=False, disable=None)


def search(problem: Problem, options: Namespace, start: Plan | None = None) -> Result:
    """Ctrl-C ends it with the best plan so far."""
    paper = PaperSettings(**{field.name: getattr(options, field.name) for field in fields(PaperSettings)})
    settings = SolveOptions(
        options.algorithm, options.seconds, options.iterations, options.seed, options.threads, paper
    )
    settings.check(problem)
    load_with_notice(options.algorithm)
    stop = threading.Event()
    usual_handler = signal.signal(signal.SIGINT, lambda *_: stop.set())
    bar, units = progress_bar(), problem.scenario.units

    def show(progress: Progress) -> None:
        unserved = (
            f", a quantity of {quantity_words(left, units)} unserved" if (left := progress.unserved_quantity) else ""
        )
        cost = cost_words(progress.cost, units)
        bar.set_description_str(f"cost {cost}, {counted(progress.trucks, 'truck')}{unserved}", False)
        bar.update(int(100 * progress.fraction) - bar.n)

    try:
        return solve_problem(problem, settings, show, stop, tours_of(start) if start else ())
    finally:
        bar.close()
        signal.signal(signal.SIGINT, usual_handler)


def load_with_notice(algorithm: str) -> None:
    for kernels, name in ((VNSA, "the solver"), (algorithm, "the paper's algorithms")):
        if not is_compiled(kernels):
            print(f"Compiling {name}. This happens once, and takes under a minute.", file=sys.stderr)
        load_kernels(kernels)
