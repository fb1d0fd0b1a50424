"""How long a search may run, in seconds or in iterations, and how that is shared out over threads."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from mtjd_core.solver.parameters import SLICE_ITERATIONS, SLICE_SECONDS


def default_seconds(customers: int) -> float:
    """Long enough for the cost to settle: a twentieth of a second a customer, within 0.2 s and 5 minutes."""
    return round(min(300.0, max(0.2, customers / 20)), 1 if customers < 100 else 0)


@dataclass
class Budget:
    """Exactly one of `seconds` and `iterations` is set. By iterations, nothing depends on clock or threads."""

    seconds: float | None
    iterations: int | None
    threads: int
    stop: threading.Event
    started: float = field(default_factory=time.perf_counter)
    iterations_done: int = 0
    prepared: float = 0.0
    """The seconds that went on getting ready. Fractions of the budget are of what was then left."""
    _lock: threading.Lock = field(default_factory=threading.Lock)

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    @property
    def used(self) -> float:
        """From 0 to 1."""
        if self.seconds is not None:
            return (
                min(1.0, (self.elapsed - self.prepared) / left) if (left := self.seconds - self.prepared) > 0 else 1.0
            )
        return self.iterations_done / self.iterations if self.iterations else 1.0

    @property
    def is_over(self) -> bool:
        """Stopped, or out of time. A count of iterations is left to the allowances."""
        return self.stop.is_set() or (self.seconds is not None and self.used >= 1)

    @property
    def width(self) -> int:
        """How many annealers can run in the time of one."""
        return 1 if self.seconds is None else self.threads

    @property
    def pace(self) -> float:
        """Iterations a second on one thread, so far."""
        return self.iterations_done / (self.elapsed - self.prepared + 1e-9) / self.threads

    def expected_iterations(self) -> float:
        return self.iterations_done / max(self.used, 1e-9) if self.iterations is None else self.iterations

    def allowance(self, until: float, annealers: int) -> Callable[[], "Allowance"]:
        """Equal allowances for annealers that together take the budget up to the fraction `until`."""
        if self.seconds is None:
            iterations = (round(until * (self.iterations or 0)) - self.iterations_done) // annealers
            return lambda: Allowance(self, None, max(0, iterations))
        ends = self.prepared + until * (self.seconds - self.prepared)
        seconds = (ends - self.elapsed) / math.ceil(annealers / self.threads)
        return lambda: Allowance(self, seconds, None)

    def count(self, iterations: int) -> None:
        with self._lock:
            self.iterations_done += iterations


class Allowance:
    """One annealer's turn. Its clock starts when it is made."""

    def __init__(self, budget: Budget, seconds: float | None, iterations: int | None) -> None:
        self._budget, self._seconds, self._iterations = budget, seconds, iterations
        self._started, self._done = time.perf_counter(), 0

    def slices(self, fewest: int = 5) -> Iterator[tuple[float, int]]:
        """How far through the turn each slice is, and its iterations. The temperature falls only between them."""
        while not self._budget.is_over:
            if self._iterations is not None:
                size = min(SLICE_ITERATIONS, 1 + self._iterations // fewest, self._iterations - self._done)
                if size <= 0:
                    return
                yield self._done / self._iterations, size
                continue
            elapsed, seconds = time.perf_counter() - self._started, self._seconds or 0.0
            if elapsed >= seconds:
                return
            speed = self._done / elapsed if self._done else self._budget.pace
            yield elapsed / seconds, 1 + int(speed * min(SLICE_SECONDS, seconds / fewest, seconds - elapsed))

    def spend(self, iterations: int) -> None:
        self._done += iterations
        self._budget.count(iterations)
