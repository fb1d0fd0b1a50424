"""A search on its own thread, so that it outlives clicks, changes of page and reloads."""

import logging
import threading
from dataclasses import dataclass, field, replace
from functools import cached_property

from mtjd_core.files.plan_folder import plan_files
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.result import Progress, Result, extend_history
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.algorithms import VNSA, default_budget
from mtjd_core.solver.compiling import load_kernels
from mtjd_core.solver.solve import solve


@dataclass
class SearchForm:
    seconds: float | None = None
    seed: int = 1
    threads: int | None = None
    algorithm: str = VNSA
    paper: PaperSettings = field(default_factory=PaperSettings)


class Run:
    _thread: threading.Thread | None = None

    def __init__(
        self, orders: Orders, scenario: Scenario, search: SearchForm, label: str, after: "Run | None" = None
    ) -> None:
        """A run that comes `after` another waits for it, so that each has the machine to itself."""
        self._describe(orders, scenario, search, label)
        self._thread = threading.Thread(target=self._solve, args=(after,), daemon=True)
        self._thread.start()

    @classmethod
    def finished(cls, result: Result, label: str) -> "Run":
        """A plan that was found elsewhere, and so need not be of the workspace's orders and settings."""
        run, problem = cls.__new__(cls), result.plan.problem
        run._describe(problem.orders, problem.scenario, SearchForm(seed=result.seed), label)
        run.result, run.history, run.follows_workspace = result, list(result.history), False
        return run

    def _describe(self, orders: Orders, scenario: Scenario, search: SearchForm, label: str) -> None:
        self.orders, self.scenario, self.search, self.label = orders, scenario, replace(search), label
        self.seconds = search.seconds or default_budget(search.algorithm, len(orders.customers), search.paper)[0]
        self.history: list[Progress] = []
        self.result: Result | None = None
        self.error: str | None = None
        self.follows_workspace = True
        self.stop = threading.Event()

    @property
    def is_running(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    def wait(self, seconds: float | None = None) -> None:
        if self._thread:
            self._thread.join(seconds)

    @cached_property
    def files(self) -> dict[str, str]:
        """The plan folder. Ask only once there is a result."""
        assert self.result is not None
        return plan_files(self.result)

    def _solve(self, after: "Run | None") -> None:
        search = self.search
        if after:
            after.wait()
        try:
            load_kernels(search.algorithm, in_subprocess=True)
            self.result = solve(
                self.orders,
                self.scenario,
                algorithm=search.algorithm,
                seconds=search.seconds,
                seed=search.seed,
                threads=search.threads,
                paper=search.paper,
                on_progress=lambda progress: extend_history(self.history, progress),
                stop=self.stop,
            )
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("The search failed")
            self.error = f"The search failed ({type(error).__name__}: {error}). Your orders and settings are kept."
