"""The trials, averaged over seeds and compared as the paper compares them."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import mean

from mtjd_core.experiments.design import SPLIT_C, Case, Method, Variant
from mtjd_core.experiments.running import Trial

Side = tuple[Method, Variant]


class Findings:
    def __init__(self, trials: Iterable[Trial]) -> None:
        self._trials: dict[Side, dict[Case, list[Trial]]] = defaultdict(lambda: defaultdict(list))
        for trial in trials:
            self._trials[trial.method, trial.variant][trial.case].append(trial)

    def by_case(self, figure: str, method: Method, variant: Variant = SPLIT_C) -> dict[Case, float]:
        """A field of the trials, as the mean over the seeds."""
        return {
            case: mean(getattr(t, figure) for t in trials) for case, trials in self._trials[method, variant].items()
        }

    def mean(self, figure: str, method: Method, variant: Variant = SPLIT_C) -> float:
        return mean(self.by_case(figure, method, variant).values())

    def total(self, figure: str, method: Method, variant: Variant = SPLIT_C) -> float:
        return sum(self.by_case(figure, method, variant).values())

    def savings(self, figure: str, side: Side, baseline: Side) -> list[float]:
        """For each case, how much lower the side is, as a fraction of the baseline."""
        ours, theirs = self.by_case(figure, *side), self.by_case(figure, *baseline)
        return [1 - ours[case] / theirs[case] for case in ours]

    def saving(self, figure: str, side: Side, baseline: Side) -> float:
        return mean(self.savings(figure, side, baseline))
