"""The trials, averaged over seeds, and what one kind of search saves against another."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from statistics import mean

from mtjd_core.experiments.design import SPLIT_C, Case, Condition, Method
from mtjd_core.experiments.running import Trial
from mtjd_core.model.statistics import margin

Side = tuple[Method, Condition]


@dataclass(frozen=True)
class Savings:
    """Fractions of the baseline. The cases of an instance are nested, so together they count once."""

    by_case: Mapping[Case, float]

    @property
    def by_instance(self) -> list[float]:
        return self._means(lambda case: case.instance)

    @property
    def by_family(self) -> list[float]:
        return self._means(lambda case: case.family)

    @property
    def mean(self) -> float:
        return mean(self.by_instance)

    @property
    def margin(self) -> float | None:
        """Half the 95% interval of the mean."""
        return margin(self.by_instance)

    def _means(self, group_of: Callable[[Case], str]) -> list[float]:
        """For each group, the mean over its instances of the mean over their cases."""
        groups: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for case, saving in self.by_case.items():
            groups[group_of(case)][case.instance].append(saving)
        return [mean(map(mean, instances.values())) for instances in groups.values()]


class Averages:
    def __init__(self, trials: Iterable[Trial]) -> None:
        self._trials: dict[Side, dict[Case, list[Trial]]] = defaultdict(lambda: defaultdict(list))
        for trial in trials:
            self._trials[trial.method, trial.condition][trial.case].append(trial)

    def by_case(self, figure: str, method: Method, condition: Condition = SPLIT_C) -> dict[Case, float]:
        """A field of the trials, as the mean over the seeds."""
        return {
            case: mean(getattr(t, figure) for t in trials) for case, trials in self._trials[method, condition].items()
        }

    def mean(self, figure: str, method: Method, condition: Condition = SPLIT_C) -> float:
        return mean(self.by_case(figure, method, condition).values())

    def total(self, figure: str, method: Method, condition: Condition = SPLIT_C) -> float:
        return sum(self.by_case(figure, method, condition).values())

    def savings(self, figure: str, side: Side, baseline: Side) -> Savings:
        ours, theirs = self.by_case(figure, *side), self.by_case(figure, *baseline)
        return Savings({case: 1 - ours[case] / theirs[case] for case in ours})
