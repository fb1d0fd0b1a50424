"""One annealing chain: its arrays, and the calls into the kernels."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from mtjd_core.model.zones import Load, as_load
from mtjd_core.solver.kernels import records as layouts
from mtjd_core.solver.kernels.anneal import anneal
from mtjd_core.solver.kernels.records import DEPOT, INFINITY, NONE, Instance, Record, Records, Routes, Search
from mtjd_core.solver.problem.arrays import UNLIMITED, records

SiteLoad = tuple[int, Load]
GAPS_KEPT = 32
Arrays = TypeVar("Arrays", Routes, Search)


class Score(NamedTuple):
    """Plans compare as these tuples do. `ranked_trucks` is 0 unless the fewest trucks are the aim."""

    unserved: float
    ranked_trucks: int
    cost: float
    trucks: int


class Chain:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.status: Record = search.status[0]
        self.best_score = self._score(search.best)

    @classmethod
    def empty(cls, instance: Instance, weights: Sequence[float], random: np.random.Generator) -> "Chain":
        """A chain with nothing on any truck."""
        routes = _empty_routes(instance)
        tours, stops = len(routes.tours), len(routes.stops)
        most_stops = int((instance.sites["end_stop"] - instance.sites["first_stop"]).max())
        spots = GAPS_KEPT + 2 * instance.predecessors.shape[1] * most_stops + 3
        search = Search(
            instance=instance,
            work=routes,
            kept=_copied(routes),
            best=_copied(routes),
            donor=routes,
            status=records(1, layouts.STATUS),
            random=random_state(random),
            tallies=records(len(weights), layouts.TALLY),
            kind_limits=instance.kinds["count"].copy(),
            pressure=np.zeros(len(instance.sites)),
            pool=records(instance.first_depot_stop + 1, layouts.BUNDLE),
            marks=records(tours, layouts.MARKS),
            touched=np.zeros(tours, np.int64),
            unsaved=np.zeros(tours, np.int64),
            in_use=_all_stops(instance),
            gaps=np.zeros(GAPS_KEPT, np.int64),
            spots=np.zeros(spots, np.int64),
            nearby=np.zeros(tours + 1, np.int64),
            roomy=np.zeros(tours + 1, np.int64),
            places=records(max(stops, spots), layouts.OFFER),
            offers=records(tours, layouts.OFFER),
            bends=records(2 * len(instance.sites) + 4, layouts.BEND),
        )
        search.tallies["weight"] = np.divide(weights, sum(weights))
        search.marks["visit"] = NONE
        search.status["truck_limit"] = UNLIMITED
        chain = cls(search)
        chain.forget_best()
        chain.status.sweep = random.integers(2**32)
        return chain

    def branch(self, random: np.random.Generator) -> "Chain":
        """A copy that goes its own way."""
        chain = Chain(_copied(self.search)._replace(random=random_state(random)))
        chain.status.sweep = random.integers(2**32)
        return chain

    def branch_from_best(self, random: np.random.Generator) -> "Chain":
        search = self.search._replace(
            work=self.search.best, kept=self.search.best, in_use=_all_stops(self.search.instance)
        )
        chain = Chain(search).branch(random)
        chain.lift_limits()
        return chain

    def forget_best(self) -> None:
        """The plan that the chain stands at becomes its best, with the next call to the kernels."""
        self.search.best.totals["unserved"] = np.finfo(float).max / 4
        self._mark_stale(len(self.search.instance.kinds))  # those that stand for new trucks
        self.note_best()

    def crossed_with(self, donor: "Chain", tours: int, random: np.random.Generator, limited: bool = False) -> "Chain":
        """A chain that starts from this one's best plan, with up to so many tours of the donor's best.

        If `limited`, it may use no more trucks than one of the two does.
        """
        child = self.branch_from_best(random)
        child.search = child.search._replace(donor=donor.search.best)
        child.status.tours_to_graft = tours
        if limited:
            child.status.truck_limit = max(self.best_score.trucks, donor.best_score.trucks)
        child.forget_best()
        child.run(0)
        return child

    def lift_limits(self) -> None:
        self.status.truck_limit, self.search.kind_limits[:] = UNLIMITED, self.search.instance.kinds["count"]

    def smallest_tour(self, kind: int | None = None) -> int:
        tours = self.search.kept.tours
        candidates = np.flatnonzero((tours["calls"] > 0) & (kind is None or tours["kind"] == kind))
        calls, loads = tours["calls"][candidates], tours["load"][candidates].sum(axis=1)
        return int(candidates[(calls / calls.sum() + loads / loads.sum()).argmin()])

    def move_tallies_to(self, totals: Records) -> None:
        for count in ("tried", "accepted", "best"):
            totals[count] += self.search.tallies[count]
            self.search.tallies[count] = 0

    def place(self, bundles: Sequence[SiteLoad]) -> None:
        """Insert bundles greedily, in the order given."""
        self.fill_pool(bundles)
        self.run(0)

    def adopt(self, routes: Sequence[tuple[int, Sequence[SiteLoad]]], waiting: Sequence[SiteLoad]) -> None:
        """Give an empty chain these routes. What they cannot legally carry is inserted with the waiting bundles."""
        search, work = self.search, self.search.work
        free_stops, first_tour = search.instance.sites["first_stop"].tolist(), len(search.instance.kinds)
        for tour, (kind, calls) in enumerate(routes, start=first_tour):
            stops = [free_stops[site] for site, _ in calls]
            for site, _ in calls:
                free_stops[site] += 1
            start = search.instance.first_depot_stop + 2 * tour
            work.stops["next"][[start, *stops]] = [*stops, start + 1]
            work.stops["previous"][[*stops, start + 1]] = [start, *stops]
            work.stops["tour"][stops], work.stops["load"][stops] = tour, [load for _, load in calls]
            work.tours[tour].kind, work.tours[tour].calls = kind, len(calls)
        legs, instance = (work.stops["site"], work.stops["site"][work.stops["next"]]), search.instance
        work.stops["leg"], work.stops["drive"] = instance.distance[legs], instance.duration[legs] * instance.pace
        self.take_stock(first_tour + len(routes), waiting)
        self.retry_unserved()

    def take_stock(self, end_tour: int, waiting: Sequence[SiteLoad]) -> None:
        """Work out all figures, once tours have been written straight into an empty chain."""
        work, kinds = self.search.work, len(self.search.instance.kinds)
        for row, (site, load) in zip(work.out, waiting, strict=False):
            row.site, row.load, row.origin, row.target = site, load, NONE, NONE
        work.used[:], totals = np.bincount(work.tours["kind"][kinds:end_tour], minlength=kinds), work.totals[0]
        totals.trucks, totals.end_tour, totals.out_count = end_tour - kinds, end_tour, len(waiting)
        self._mark_stale(end_tour)
        self.run(0)

    def _mark_stale(self, tours: int) -> None:
        """The first so many tours get their figures from the next call to the kernels."""
        self.search.touched[:tours], self.status.touched_count = range(tours), tours
        self.search.marks["touched"][:tours] = self.search.marks["stale"][:tours] = True

    def fill_pool(self, bundles: Sequence[SiteLoad]) -> None:
        for row, (site, load) in zip(self.search.pool, reversed(bundles), strict=False):
            row.site, row.load, row.origin, row.target = site, load, NONE, NONE
        self.status.pool_count = len(bundles)

    def retry_unserved(self) -> None:
        bundles = sorted(self.unserved(self.search.work), key=lambda bundle: -sum(bundle[1]))
        self.search.work.totals["out_count"] = 0
        self.place(bundles)

    def run(self, iterations: int, tour_to_close: int = NONE) -> int:
        done = anneal(self.search, iterations, tour_to_close)
        self.note_best()
        return done

    def note_best(self) -> None:
        """Other threads read `best_score`, since the arrays may be half written while a kernel runs."""
        self.best_score = self._score(self.search.best)

    @property
    def score(self) -> Score:
        """Of the plan that the chain stands at."""
        return self._score(self.search.kept)

    def tours(self, routes: Routes) -> Iterator[tuple[int, list[SiteLoad]]]:
        """Each truck's kind and stops."""
        following, sites, loads = (routes.stops[name].tolist() for name in ("next", "site", "load"))
        for tour in np.flatnonzero(routes.tours["calls"]):
            calls, stop = [], self.search.instance.first_depot_stop + 2 * tour
            while sites[stop := following[stop]] != DEPOT:
                calls.append((sites[stop], as_load(loads[stop])))
            yield int(routes.tours[tour].kind), calls

    def unserved(self, routes: Routes) -> list[SiteLoad]:
        return [(int(row.site), as_load(row.load)) for row in routes.out[: routes.totals[0].out_count]]

    def _score(self, routes: Routes) -> Score:
        totals = routes.totals[0]
        trucks = int(totals.trucks)
        unserved = float(f"{totals.unserved:.12g}")  # the order of adding must not tell two plans apart
        return Score(unserved, trucks if self.search.instance.truck_price else 0, float(totals.cost), trucks)


def standing_best(chains: Sequence[Chain]) -> Chain:
    """By the plan that each stands at, not the best that it has had."""
    return min(chains, key=lambda chain: chain.score)


def _empty_routes(instance: Instance) -> Routes:
    sites, kinds, first = instance.sites, len(instance.kinds), instance.first_depot_stop
    tour_count = kinds + min(first, int(instance.kinds["count"].sum())) + 1
    stops = records(first + 2 * tour_count, layouts.STOP)
    stops["site"][:first] = np.repeat(np.arange(len(sites)), sites["end_stop"] - sites["first_stop"])
    stops["tour"][:first] = NONE
    stops["tour"][first:] = np.repeat(np.arange(tour_count), 2)
    starts = np.arange(first, len(stops), 2)
    stops["next"][starts], stops["previous"][starts + 1] = starts + 1, starts
    stops["next"][starts + 1] = starts  # never followed, but it gives that stop a leg of no length
    stops["ready"], stops["latest"] = sites["opens"][DEPOT], INFINITY
    stops["latest"][starts + 1] = sites["closes"][DEPOT]
    tours, totals = records(tour_count, layouts.TOUR), records(1, layouts.TOTALS)
    tours["kind"][:kinds], totals["end_tour"] = range(kinds), kinds
    return Routes(stops, tours, records(first, layouts.BUNDLE), np.zeros(kinds, np.int64), totals)


def _all_stops(instance: Instance) -> Records:
    ranges = records(len(instance.sites), layouts.STOP_RANGE)
    ranges["first_stop"], ranges["end_stop"] = instance.sites["first_stop"], instance.sites["end_stop"]
    return ranges


def _copied(arrays: Arrays) -> Arrays:
    copies: dict[str, Any] = {
        name: _copied(field) if isinstance(field, Routes) else _copy_of(field)
        for name, field in arrays._asdict().items()
        if name not in ("instance", "donor")
    }
    return arrays._replace(**copies)


def _copy_of(array: Records) -> Records:
    """As bytes, since numpy copies records field by field."""
    return np.frombuffer(bytearray(array.tobytes()), array.dtype)


def random_state(random: np.random.Generator) -> np.ndarray[tuple[int], np.dtype[np.uint64]]:
    return random.integers(1, 2**64, size=1, dtype=np.uint64)
