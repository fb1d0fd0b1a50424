"""What a search reports while it runs, and when it ends."""

from dataclasses import dataclass, field
from datetime import date

from mtjd_core.model.errors import figure
from mtjd_core.model.plan import Plan


@dataclass(frozen=True)
class Progress:
    """The best plan so far. `fraction` is how much of the budget is used, from 0 to 1."""

    fraction: float
    seconds: float
    iterations: int
    cost: float
    trucks: int
    unserved_quantity: float


@dataclass(frozen=True)
class Tally:
    """How a neighbourhood fared. A try that gives back a plan of the same cost does not count as accepted."""

    name: str
    tried: int
    accepted: int
    new_best: int


@dataclass(frozen=True)
class Proof:
    """How far the exact method got: no plan is below `bound` in this `aim`, and every earlier aim is settled.

    The aims are "unserved quantity", "trucks" where the fewest are wanted, and "cost". `value` is the plan's.
    With `for_one_cut`, it holds only for oversize orders that are cut into full compartments and a remainder.
    """

    optimal: bool
    aim: str
    value: float
    bound: float
    for_one_cut: bool = False

    @property
    def gap(self) -> float:
        """As a fraction of the plan's value."""
        return 1 - self.bound / self.value if self.value else 0.0

    def __str__(self) -> str:
        if self.optimal and self.for_one_cut:
            return "This plan is proved optimal for orders cut into full compartments. Another cut may be cheaper."
        if self.optimal:
            return "This plan is proved optimal."
        return f"Not proved: the lower bound on {self.aim} is {figure(round(self.bound, 2))}, a gap of {self.gap:.2%}."


@dataclass(frozen=True)
class Result:
    """A costed plan, and how it was found. Only one whose `algorithm` is "by hand" can break rules.

    No legal plan delivers what this one does with fewer than `trucks_lower_bound` trucks. Only the exact
    method gives a `proof`.
    """

    plan: Plan
    trucks_lower_bound: int
    algorithm: str
    seed: int
    seconds: float
    iterations: int
    stopped: bool
    history: tuple[Progress, ...] = field(repr=False)
    neighbourhoods: tuple[Tally, ...] = field(repr=False)
    proof: Proof | None
    made: str = field(default_factory=lambda: date.today().isoformat(), compare=False)
    """The day on which the plan was made, as 2026-03-30."""
    nearly_saved_truck: bool = field(default=False, compare=False)
    """Whether all but a few orders fitted on one truck fewer, so that another search may fit them all."""


def extend_history(history: list[Progress], progress: Progress) -> None:
    """Append, keeping only the two ends of each stretch over which the best plan stays the same."""
    standings = {(point.cost, point.unserved_quantity) for point in (*history[-2:], progress)}
    if len(history) >= 2 and len(standings) == 1:
        history.pop()
    history.append(progress)
