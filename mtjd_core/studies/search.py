"""One search of a study: what is asked, what it found, and running it."""

import threading
from dataclasses import dataclass, replace
from typing import NamedTuple

from mtjd_core.model.errors import InputError, require_positive, require_whole
from mtjd_core.model.orders import Orders
from mtjd_core.model.plan import Plan, Tour, Unserved, tours_of
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.solver.algorithms import VNSA
from mtjd_core.solver.options import SolveOptions
from mtjd_core.solver.solve import solve_problem
from mtjd_core.studies.hiring import HiringProblem
from mtjd_core.studies.variant import Variant

MAX_SEEDS = 100


@dataclass(frozen=True)
class Effort:
    """How many times each variant is searched on each day, and for how long: seconds or iterations."""

    seeds: int
    seconds: float | None
    iterations: int | None = None

    def __post_init__(self) -> None:
        require_whole("seeds", self.seeds, low=1, high=MAX_SEEDS)
        if (self.seconds is None) == (self.iterations is None):
            raise InputError("Give seconds or iterations, not both.")
        if self.seconds is not None:
            require_positive("seconds", self.seconds)
        else:
            require_whole("iterations", self.iterations, low=0, high=2**60)


@dataclass(frozen=True)
class Search:
    """It runs for this `share` of the effort's length, from nothing or from the plan of search number `start`."""

    day: str
    variant: Variant
    seed: int
    share: float = 1.0
    start: int | None = None


@dataclass(frozen=True)
class Stage:
    """Searches that can run side by side. A study's next stage is chosen once all before it have ended."""

    purpose: str
    variants: tuple[Variant, ...] = ()
    searches: tuple[Search, ...] = ()


END = Stage("end")


class Figures(NamedTuple):
    cost: float
    fixed_cost: float
    distance_cost: float
    time_cost: float
    penalty_cost: float
    distance: float
    late_minutes: float

    @classmethod
    def of(cls, plan: Plan) -> "Figures":
        late = sum(stop.late for truck in plan.trucks for stop in truck.stops)
        return cls._make(float(value) for value in (*(getattr(plan, name) for name in cls._fields[:-1]), late))


@dataclass(frozen=True)
class Found:
    tours: tuple[Tour, ...]
    unserved: tuple[Unserved, ...]
    figures: Figures
    trucks_lower_bound: int
    seconds: float
    iterations: int
    nearly_saved_truck: bool = False


class Answer(NamedTuple):
    """What came back from a search, not yet judged. `source` can begin a sentence."""

    found: Found
    source: str = "A search on this computer"


@dataclass(frozen=True)
class Task:
    """All that another process or machine needs to run a search. The orders and matrices are the day's very own."""

    orders: Orders
    scenario: Scenario
    variant: Variant
    seed: int
    seconds: float | None
    iterations: int | None
    start: tuple[Tour, ...]

    @classmethod
    def of(cls, search: Search, day: Problem, effort: Effort, start: tuple[Tour, ...]) -> "Task":
        travel = replace(day.scenario.travel, roads=None, road_map=None)  # the matrices are enough
        seconds = effort.seconds and effort.seconds * search.share
        iterations = effort.iterations and round(effort.iterations * search.share)
        scenario = replace(day.scenario, travel=travel)
        return cls(day.orders, scenario, search.variant, search.seed, seconds, iterations, start)


def run_task(task: Task, stop: threading.Event | None = None) -> Found:
    hiring = HiringProblem(task.variant.problem(Problem(task.orders, task.scenario)), task.variant.supply)
    options = SolveOptions(VNSA, task.seconds, task.iterations, task.seed, threads=1)
    result = solve_problem(hiring.problem, options, stop=stop, start=hiring.as_searched(task.start))
    plan, searching = hiring.as_given(result.plan), (result.seconds, result.iterations, result.nearly_saved_truck)
    return Found(tours_of(plan), plan.unserved, Figures.of(plan), result.trucks_lower_bound, *searching)
