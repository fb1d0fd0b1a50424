"""Compiling the kernels, which takes a while on the first run and is then kept on disk."""

import gc
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np

from mtjd_core.model.fleet import TruckType
from mtjd_core.model.orders import Customer, Depot, Orders
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.chain import Chain
from mtjd_core.solver.instance import build_instance
from mtjd_core.solver.kernels.jit import cache_folder
from mtjd_core.solver.tuning import neighbourhood_weights
from mtjd_core.solver.workload import Workload

_lock = threading.Lock()
_loaded = threading.Event()


def is_compiled() -> bool:
    """Whether a search can start without the long wait."""
    folder = cache_folder()
    return _loaded.is_set() or bool(folder and any(folder.glob("*/*.nbc")))


@cache
def compile_in_background() -> None:
    """Start on the first call, and return at once."""
    threading.Thread(target=load_kernels, args=(True,), name="mtjd-compile", daemon=True).start()


def load_kernels(in_subprocess: bool = False) -> None:
    """Return once the kernels are ready. Compiling in a subprocess leaves this one's threads responsive."""
    with _lock:
        if _loaded.is_set():
            return
        if in_subprocess and cache_folder() and not is_compiled():
            search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
            environment = {**os.environ, "PYTHONPATH": os.pathsep.join(search_path)}
            # Should it fail, compiling again below shows why.
            subprocess.run([sys.executable, "-P", "-m", __name__], env=environment, check=False)
        with _garbage_uncollected():
            _run_once()
        _loaded.set()


@contextmanager
def _garbage_uncollected() -> Iterator[None]:
    """numba makes millions of objects as it starts and compiles, and searching them for cycles is wasted time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _run_once() -> None:
    orders = Orders((Customer("shop", (1, 1), (1, 0, 0)),), Depot((0, 0)))
    workload = Workload(Problem(orders, Scenario((TruckType("truck", 1, "f"),))))
    instance = build_instance(workload.problem, workload.legs, workload.deliveries)
    Chain.empty(instance, neighbourhood_weights(instance), np.random.default_rng(0)).place(workload.bundles)


if __name__ == "__main__":
    load_kernels()
