"""Compiling the kernels, which takes a while on the first run and is then kept on disk.

The paper's algorithms have kernels of their own on top of the default's, compiled only once they are needed.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import numpy as np

from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Customer, Depot, Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.algorithms import PAPER_ALGORITHMS, VNSA, VNSA_PAPER
from mtjd_core.solver.budget import Budget
from mtjd_core.solver.kernels.anneal import anneal
from mtjd_core.solver.kernels.runtime.cache import cache_folder, is_cached
from mtjd_core.solver.problem.arrays import build_instance
from mtjd_core.solver.problem.workload import Workload
from mtjd_core.solver.search.job import Job
from mtjd_core.solver.search.vnsa import run_vnsa

_WITH_PARENT = "--end-with-parent"
_locks = {kernels: threading.Lock() for kernels in (VNSA, VNSA_PAPER)}
_loaded: set[str] = set()


def is_compiled(algorithm: str = VNSA) -> bool:
    """Whether a search can start without the long wait."""
    kernels = _kernels_of(algorithm)
    return kernels in _loaded or all(map(is_cached, _entry_points(kernels)))


@cache
def compile_in_background() -> None:
    """Start on the first call, and return at once."""
    threading.Thread(target=load_kernels, args=(VNSA, True), name="mtjd-compile", daemon=True).start()


def load_kernels(algorithm: str = VNSA, in_subprocess: bool = False) -> None:
    """Return once the kernels are ready. Compiling in a subprocess leaves this one's threads responsive."""
    kernels = _kernels_of(algorithm)
    if kernels != VNSA:
        load_kernels(VNSA, in_subprocess)
    with _locks[kernels]:
        if kernels in _loaded:
            return
        if in_subprocess and cache_folder() and not is_compiled(kernels):
            search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
            environment = {**os.environ, "PYTHONPATH": os.pathsep.join(search_path)}
            # Should it fail, compiling again below shows why.
            command = [sys.executable, "-P", "-m", __name__, kernels, _WITH_PARENT]
            with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment, start_new_session=True) as child:
                child.wait()
        _run_once(kernels)
        _loaded.add(kernels)


def _kernels_of(algorithm: str) -> str:
    return VNSA_PAPER if algorithm in PAPER_ALGORITHMS else VNSA


def _entry_points(kernels: str) -> list[Callable[..., object]]:
    if kernels == VNSA:
        return [anneal]
    from mtjd_core.solver.kernels.paper.clustering import measure_spreads, next_generation
    from mtjd_core.solver.kernels.paper.search import extend_path, paper_search

    return [next_generation, measure_spreads, extend_path, paper_search]


def _run_once(kernels: str) -> None:
    orders = Orders((Customer("shop", (1, 1), (1, 0, 0)),), Depot((0, 0)))
    workload = Workload(Problem(orders, Scenario((TruckType("truck", 1, "f"),))))
    instance = build_instance(workload.problem, workload.legs, workload.deliveries)
    with ThreadPoolExecutor(1) as executor:
        budget = Budget(None, 1, 1, threading.Event())
        job = Job(workload, instance, budget, np.random.default_rng(0), executor, lambda score: None)
        if kernels == VNSA:
            run_vnsa(job)
        else:
            from mtjd_core.solver.paper.search import run_paper

            run_paper(job, PaperSettings(generations=1), anneals=True, stretched=True)


def _end_with_parent() -> None:
    """Our input is a pipe from the parent, which every system closes when that ends."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    if _WITH_PARENT in sys.argv:
        threading.Thread(target=_end_with_parent, daemon=True).start()
    load_kernels(sys.argv[1])
