"""Enough legs of a problem to judge its matrices by: those between every site and a few dozen."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.problem import Problem
from mtjd_core.model.travel import Matrix
from mtjd_core.travel.legs import Floats, crow_flies
from mtjd_core.travel.plausibility.depot import FAR_KM

_MOST_ANCHORS = 48
_STRAY_TIMES = 10.0
_ONE_SPOT_KM = 0.1


@dataclass(frozen=True)
class Sample:
    """A row for each site and a column for each anchor. Values are as given, whatever their unit is said to be.

    They are NaN from a site to itself, and where there is no road.
    """

    ids: list[str]
    points: Floats
    anchors: NDArray[np.intp]
    geographic: bool

    @classmethod
    def of(cls, problem: Problem, with_depot: bool) -> "Sample":
        sites = [site for site in problem.sites.values() if with_depot or site.id != DEPOT_ID]
        points, geographic = np.array([site.point for site in sites]), problem.orders.geographic
        kept = np.flatnonzero(~_are_strays(points)) if geographic else np.arange(len(sites))
        anchors = np.linspace(0, len(kept) - 1, min(len(kept), _MOST_ANCHORS)).astype(np.intp)
        return cls([sites[at].id for at in kept], points[kept], anchors, geographic)

    def straight(self) -> Floats | None:
        """None where the coordinates are all much the same, and so say nothing."""
        lines = self._without_loops(crow_flies(self.points, self.points[self.anchors], self.geographic))
        return lines if typical(lines) > (_ONE_SPOT_KM if self.geographic else 0) else None

    def legs(self, matrix: Matrix, factor: float) -> Floats:
        rows = np.array([matrix.index[name] for name in self.ids])
        values = matrix.values[np.ix_(rows, rows[self.anchors])] / factor
        return self._without_loops(np.where(np.isinf(values), np.nan, values))

    def _without_loops(self, values: Floats) -> Floats:
        values[self.anchors, np.arange(len(self.anchors))] = np.nan
        return values


def typical(values: Floats, share: float = 0.5) -> float:
    """The median, or another quantile, of those that are numbers. NaN if none is."""
    known = values[np.isfinite(values)]
    return float(np.quantile(known, share)) if known.size else np.nan


def ratio(above: Floats, below: Floats) -> float:
    """Of typical legs, so that it holds even where rows are mixed up. NaN where either is 0."""
    known = np.isfinite(above) & np.isfinite(below)
    top, bottom = typical(above[known]), typical(below[known])
    return top / bottom if top > 0 and bottom > 0 else np.nan


def scatter(values: Floats, straight: Floats) -> float:
    """How far a typical leg is from being in proportion to its straight line: 0.1 is about a tenth."""
    expected = ratio(values, straight) * straight
    cushion = 0.1 * typical(values)  # short legs are out of proportion on any road
    return typical(np.abs(np.log((values + cushion) / (expected + cushion))))


def _are_strays(points: Floats) -> NDArray[np.bool_]:
    """The reader of the orders has warned of these."""
    km = crow_flies(np.quantile(points, [0.5], axis=0, method="lower"), points, geographic=True).ravel()
    return km > max(FAR_KM, _STRAY_TIMES * float(np.quantile(km, 0.5, method="lower")))
