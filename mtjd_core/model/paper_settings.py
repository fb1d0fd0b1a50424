"""The parameters of the paper's two algorithms."""

import math
from dataclasses import dataclass

from mtjd_core.model.errors import InputError, require_number, require_whole


@dataclass(frozen=True)
class PaperSettings:
    """The defaults are the paper's, from its Table 3 and its text, but for `end_temperature`, which it omits.

    Where a search is given seconds or iterations, the cooling is stretched from the start to the end
    temperature over them. Where it is given neither, `cooling` and the two counts of iterations apply.
    """

    population: int = 100
    generations: int = 200
    crossover: float = 0.6
    mutation: float = 0.05
    start_temperature: float = 1e9
    end_temperature: float = 0.1
    cooling: float = 0.99
    vnsa_iterations: int = 100
    vns_iterations: int = 1000

    def __post_init__(self) -> None:
        require_whole("population", self.population, 2, 10_000)
        for name in ("generations", "vnsa_iterations", "vns_iterations"):
            require_whole(name, getattr(self, name), 0)
        for name in ("crossover", "mutation", "cooling"):
            require_number(name, getattr(self, name), high=1)
        for name in ("start_temperature", "end_temperature"):
            require_number(name, getattr(self, name), 1e-15, 1e15)
        if self.end_temperature > self.start_temperature:
            raise InputError("end_temperature cannot be above start_temperature.")


def share_of_cooling_above(settings: PaperSettings, temperature: float) -> float:
    """How much of a stretched cooling is hotter than this, from 0 to 1."""
    start, end = settings.start_temperature, settings.end_temperature
    if temperature >= start:
        return 0.0
    return 1.0 if temperature <= end else math.log(start / temperature) / math.log(start / end)
