"""What a search reports while it runs, and when it ends."""

from dataclasses import dataclass, field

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
class Result:
    """A plan that has passed the evaluator, and how it was found.

    No legal plan delivers what this one does with fewer than `trucks_lower_bound` trucks.
    """

    plan: Plan
    trucks_lower_bound: int
    algorithm: str
    seed: int
    seconds: float
    iterations: int
    stopped: bool
    history: tuple[Progress, ...] = field(repr=False)


def extend_history(history: list[Progress], progress: Progress) -> None:
    """Append, keeping only the two ends of each stretch over which the best plan stays the same."""
    standings = {(point.cost, point.unserved_quantity) for point in (*history[-2:], progress)}
    if len(history) >= 2 and len(standings) == 1:
        history.pop()
    history.append(progress)
