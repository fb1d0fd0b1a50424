"""One annealer: its arrays, and the calls into the kernels."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from mtjd_core.model.ranking import Rank
from mtjd_core.model.zones import NO_LOAD, as_load
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels import records as layouts
from mtjd_core.solver.kernels.anneal import anneal
from mtjd_core.solver.kernels.records import DEPOT, NONE, Instance, Record, Records, Routes, SearchState, records
from mtjd_core.solver.kernels.route.state import empty_routes, measure_legs
from mtjd_core.solver.problem.arrays import UNLIMITED, build_tunables
from mtjd_core.solver.problem.workload import Route, SiteLoad, trips_of

Arrays = TypeVar("Arrays", Routes, SearchState)


class Score(NamedTuple):
    """A plan's rank, and then its trucks, which break a tie. The lower is the better."""

    rank: Rank
    trucks: int

    @classmethod
    def of(cls, unserved: float, trucks: int, cost: float, trucks_first: bool) -> "Score":
        return cls(Rank.of(unserved, trucks, cost, trucks_first), trucks)

    @property
    def unserved(self) -> float:
        return self.rank.unserved

    @property
    def cost(self) -> float:
        return self.rank.cost


class Annealer:
    def __init__(self, search: SearchState) -> None:
        self.search = search
        self.status: Record = search.status[0]
        self.best_score = self._score(search.best)

    @classmethod
    def empty(cls, instance: Instance, weights: Sequence[float], random: np.random.Generator) -> "Annealer":
        """An annealer with nothing on any truck."""
        routes = empty_routes(instance)
        trips, stops = len(routes.trips), len(routes.stops)
        most_stops = int((instance.sites["end_stop"] - instance.sites["first_stop"]).max())
        spots = parameters.GAPS_KEPT + 2 * instance.predecessors.shape[1] * most_stops + 3
        most_trips = int(instance.truck_types["trips"].max())
        calls = instance.first_depot_stop + 2 * most_trips + 2  # a tour that is only tried may call twice at a site
        rests = calls if np.isfinite(instance.truck_types["break_after"]).any() else 1
        search = SearchState(
            instance=instance,
            tunables=build_tunables(),
            work=routes,
            kept=_copied(routes),
            best=_copied(routes),
            donor=routes,
            status=records(1, layouts.STATUS),
            random=random_state(random),
            tallies=records(len(weights), layouts.TALLY),
            type_limits=instance.truck_types["count"].copy(),
            absence_prices=np.zeros(len(instance.sites)),
            surcharges=np.ones(trips),
            unassigned=records(instance.first_depot_stop + 1, layouts.BUNDLE),
            marks=records(trips, layouts.MARKS),
            touched=np.zeros(trips, np.int64),
            unsaved=np.zeros(trips, np.int64),
            in_use=_all_stops(instance),
            gaps=np.zeros(parameters.GAPS_KEPT, np.int64),
            spots=np.zeros(spots, np.int64),
            listed=np.zeros(trips + 1, np.int64),
            candidates=records(trips + 1, layouts.PLACE),
            places=records(max(stops, spots), layouts.PLACE),
            offers=records(trips, layouts.OFFER),
            openings=np.zeros(len(instance.truck_types), np.int64),
            calls=records(calls, layouts.CALL),
            bends=records(3 * calls, layouts.BEND),
            rests=records(rests, layouts.REST),
            labels=records(2 * layouts.LABELS_KEPT, layouts.LABEL),
            path=records(rests, layouts.LABEL),
        )
        search.tallies["weight"] = np.divide(weights, sum(weights))
        search.marks["visit"] = NONE
        search.status["truck_limit"] = UNLIMITED
        annealer = cls(search)
        annealer.forget_best()
        annealer.status.sweep = random.integers(2**32)
        return annealer

    def branch(self, random: np.random.Generator) -> "Annealer":
        """A copy that goes its own way."""
        annealer = Annealer(_copied(self.search)._replace(random=random_state(random)))
        annealer.status.sweep = random.integers(2**32)
        return annealer

    def branch_from_best(self, random: np.random.Generator) -> "Annealer":
        search = self.search._replace(
            work=self.search.best, kept=self.search.best, in_use=_all_stops(self.search.instance)
        )
        annealer = Annealer(search).branch(random)
        annealer.lift_limits()
        annealer.forbid_overloads()
        return annealer

    def repriced(self, instance: Instance, random: np.random.Generator) -> "Annealer":
        """A copy that stands at the same plan, for an instance that differs only in its trucks' costs."""
        annealer = Annealer(self.search._replace(instance=instance)).branch(random)
        annealer.forget_best()
        annealer._mark_stale(int(annealer.search.work.totals[0].end_trip))
        annealer.run(0)
        return annealer

    def forget_best(self) -> None:
        """The plan that the annealer stands at becomes its best, with the next call to the kernels."""
        self.search.best.totals["unserved_quantity"] = np.finfo(float).max / 4
        self._mark_stale(len(self.search.instance.truck_types))  # those that stand for new trucks
        self.note_best()

    def crossed_with(
        self, donor: "Annealer", tours: int, random: np.random.Generator, limited: bool = False
    ) -> "Annealer":
        """An annealer that starts from this one's best plan, with up to so many tours of the donor's best.

        If `limited`, it may use no more trucks than one of the two does.
        """
        child = self.branch_from_best(random)
        child.search = child.search._replace(donor=donor.search.best)
        child.status.tours_to_exchange = tours
        if limited:
            child.status.truck_limit = max(self.best_score.trucks, donor.best_score.trucks)
        child.forget_best()
        child.run(0)
        return child

    def lift_limits(self) -> None:
        self.status.truck_limit, self.search.type_limits[:] = UNLIMITED, self.search.instance.truck_types["count"]

    def forbid_overloads(self) -> None:
        """Orders come off each tour that has too many for its room or its day, and are inserted again."""
        if self.status.overload_limit or self.status.overtime_limit:
            self.status.overload_limit = self.status.overtime_limit = self.status.overload_price = 0.0
            self.search.surcharges[:] = 1.0
            self._mark_stale(int(self.search.work.totals[0].end_trip))
            self.run(0)
            self.retry_unserved()

    def smallest_tour(self, truck_type: int | None = None) -> int:
        """Its first trip."""
        trips = self.search.kept.trips
        calls, loads = (np.bincount(trips["first"], size) for size in (trips["calls"], trips["load"].sum(axis=1)))
        is_of_type = truck_type is None or trips["truck_type"][: len(calls)] == truck_type
        firsts = np.flatnonzero((calls > 0) & is_of_type)
        return int(firsts[(calls[firsts] / calls[firsts].sum() + loads[firsts] / loads[firsts].sum()).argmin()])

    def move_tallies_to(self, totals: Records) -> None:
        for count in ("tried", "accepted", "best"):
            totals[count] += self.search.tallies[count]
            self.search.tallies[count] = 0

    def place(self, bundles: Sequence[SiteLoad]) -> None:
        """Insert bundles greedily, in the order given."""
        self.set_unassigned(bundles)
        self.run(0)

    def adopt(self, routes: Sequence[Route], unassigned: Sequence[SiteLoad]) -> None:
        """Give an empty annealer these routes. What they cannot legally carry is inserted with the unassigned."""
        search, work = self.search, self.search.work
        free_stops, first_trip = search.instance.sites["first_stop"].tolist(), len(search.instance.truck_types)
        trips = [(truck_type, *numbered) for truck_type, calls in routes for numbered in enumerate(trips_of(calls))]
        for trip, (truck_type, earlier_trips, calls) in enumerate(trips, start=first_trip):
            stops = [free_stops[site] for site, _ in calls]
            for site, _ in calls:
                free_stops[site] += 1
            start = search.instance.first_depot_stop + 2 * trip
            work.stops["next"][[start, *stops]] = [*stops, start + 1]
            work.stops["previous"][[*stops, start + 1]] = [start, *stops]
            work.stops["trip"][stops], work.stops["load"][stops] = trip, [load for _, load in calls]
            work.trips[trip].truck_type, work.trips[trip].calls = truck_type, len(calls)
            if earlier_trips:
                work.trips[trip].earlier, work.trips[trip - 1].later = trip - 1, trip
        measure_legs(search.instance, work.stops)
        self.recompute(first_trip + len(trips), unassigned)
        self.retry_unserved()

    def recompute(self, end_trip: int, unassigned: Sequence[SiteLoad]) -> None:
        """Work out all figures, once trips have been written straight into an empty annealer."""
        work, types = self.search.work, len(self.search.instance.truck_types)
        for row, (site, load) in zip(work.unserved, unassigned, strict=False):
            row.site, row.load, row.origin, row.target = site, load, NONE, NONE
        trips, totals = work.trips[types:end_trip], work.totals[0]
        work.used[:] = np.bincount(trips["truck_type"][trips["earlier"] == NONE], minlength=types)
        totals.trucks, totals.trips = work.used.sum(), len(trips)
        totals.end_trip, totals.unserved_count = end_trip, len(unassigned)
        self._mark_stale(end_trip)
        self.run(0)

    def _mark_stale(self, trips: int) -> None:
        """The first so many trips get their figures from the next call to the kernels."""
        self.search.touched[:trips], self.status.touched_count = range(trips), trips
        self.search.marks["touched"][:trips] = self.search.marks["stale"][:trips] = True

    def set_unassigned(self, bundles: Sequence[SiteLoad]) -> None:
        for row, (site, load) in zip(self.search.unassigned, reversed(bundles), strict=False):
            row.site, row.load, row.origin, row.target = site, load, NONE, NONE
        self.status.unassigned_count = len(bundles)

    def retry_unserved(self) -> None:
        bundles = sorted(self.unserved(self.search.work), key=lambda bundle: -sum(bundle[1]))
        self.search.work.totals["unserved_count"] = 0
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
        """Of the plan that the annealer stands at. Its cost includes the price of any overload."""
        return self._score(self.search.kept)

    def tours(self, routes: Routes) -> Iterator[Route]:
        following, sites, loads = (routes.stops[name].tolist() for name in ("next", "site", "load"))
        for first in np.flatnonzero((routes.trips["calls"] > 0) & (routes.trips["earlier"] == NONE)):
            calls, trip = list[SiteLoad](), first
            while trip != NONE:
                stop = self.search.instance.first_depot_stop + 2 * trip
                while sites[stop := following[stop]] != DEPOT:
                    calls.append((sites[stop], as_load(loads[stop])))
                calls.append((DEPOT, NO_LOAD))
                trip = routes.trips[trip].later
            yield int(routes.trips[first].truck_type), calls[:-1]

    def unserved(self, routes: Routes) -> list[SiteLoad]:
        return [(int(row.site), as_load(row.load)) for row in routes.unserved[: routes.totals[0].unserved_count]]

    def _score(self, routes: Routes) -> Score:
        totals, trucks_first = routes.totals[0], self.search.instance.truck_price > 0
        cost = float(totals.cost + self.status.overload_price * totals.overload)
        return Score.of(float(totals.unserved_quantity), int(totals.trucks), cost, trucks_first)


def best_current(annealers: Sequence[Annealer]) -> Annealer:
    """By the plan that each stands at, not the best that it has had."""
    return min(annealers, key=lambda annealer: annealer.score)


def _all_stops(instance: Instance) -> Records:
    ranges = records(len(instance.sites), layouts.STOP_RANGE)
    ranges["first_stop"], ranges["end_stop"] = instance.sites["first_stop"], instance.sites["end_stop"]
    return ranges


def _copied(arrays: Arrays) -> Arrays:
    copies: dict[str, Any] = {
        name: _copied(field) if isinstance(field, Routes) else _copy_of(field)
        for name, field in arrays._asdict().items()
        if name not in ("instance", "tunables", "donor")
    }
    return arrays._replace(**copies)


def _copy_of(array: Records) -> Records:
    """As bytes, since numpy copies records field by field."""
    return np.frombuffer(bytearray(array.tobytes()), array.dtype)


def random_state(random: np.random.Generator) -> np.ndarray[tuple[int], np.dtype[np.uint64]]:
    return random.integers(1, 2**64, size=1, dtype=np.uint64)
