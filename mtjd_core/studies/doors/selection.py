"""The door designs of a study, and which of them are worth a search next."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from statistics import fmean

from mtjd_core.model.errors import InputError
from mtjd_core.model.layout import Doors, zone_order
from mtjd_core.model.ranking import Rank
from mtjd_core.studies.doors.screening import DesignRanks
from mtjd_core.studies.doors.wall import Wall, ZoneOrder
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant, describe_layout

SCREEN, FINALISTS, EDGES, ONE_DOOR, CHOSEN = "screen", "finalists", "edges", "one door", "chosen"
DOOR_COUNTS = {1: "one side door", 2: "two side doors"}
# In each wave, the least distance between searched designs with the same order of zones, as a share of the length.
SPACINGS = (1.0, 0.1, 0.05, 0.025, 0.0)
WAVE_SIZE = 6
# Along the best design's two lines, searched designs are at most this share of the length apart.
PROFILE_SPACINGS = (0.06, 0.12)
# From this wave on, only the surroundings of the few best designs are searched.
NARROWING_WAVE, BEST_FEW = 2, 4


def doors_of(design: Variant) -> Doors:
    assert isinstance(design.layout, Doors)
    return design.layout


def side_doors(variant: Variant) -> int:
    """0 for a layout that is no design."""
    return len(variant.layout.doors) if isinstance(variant.layout, Doors) else 0


class DesignSelection:
    """Costs are judged on the choosing days alone. `designs` have two side doors."""

    def __init__(
        self, study: Study, wall: Wall, orders: Sequence[ZoneOrder], pairs: Sequence[ZoneOrder], free: Variant
    ) -> None:
        self._study, self._wall, self._orders, self._pairs, self._free = study, wall, orders, pairs, free
        self.days = choosing_days(list(study.days))
        chosen_on = set(self.days)
        self.held_back_days = [day for day in study.days if day not in chosen_on]
        self.ranks = DesignRanks(study, self.days, free)

    @cached_property
    def designs(self) -> list[Variant]:
        return self._buildable([doors for order in self._orders for doors in self._wall.designs(order)])

    @cached_property
    def one_door_designs(self) -> list[Variant]:
        return self._buildable([doors for pair in self._pairs for doors in self._wall.designs(pair)])

    @property
    def searched(self) -> list[Variant]:
        stages = (stage for stage in self._study.stages if stage.purpose in (SCREEN, FINALISTS, EDGES, ONE_DOOR))
        designs = (design for stage in stages for design in stage.variants if design.truck == self._free.truck)
        return list(dict.fromkeys(filter(side_doors, designs)))

    @property
    def finalists(self) -> list[Variant]:
        return [design for stage in self._study.stages_for(FINALISTS) for design in stage.variants]

    @property
    def noise(self) -> float:
        """The mean spread over seeds of the best design, or until there is one, of the free layout."""
        rows = (self._study.row(day, self.best_finalist or self._free) for day in self.days)
        return fmean([row.spread for row in rows if row] or [0.0])

    @property
    def best_finalist(self) -> Variant | None:
        """The best with two side doors."""
        chosen = self._study.stages_for(CHOSEN)
        designs = chosen[0].variants if chosen else self._in_order(self.finalists)
        return next((design for design in designs if side_doors(design) == 2), None)

    @property
    def best_designs(self) -> list[Variant]:
        """The best with two side doors and the best with one, the better first. Of equals, that is the one door.

        Orders that are left count on any day, since no saving makes up for them.
        """

        def standing(design: Variant) -> tuple[float, Rank, int]:
            offers = filter(None, (self._study.best(day, design) for day in self._study.days))
            unserved = round(sum(offer.rank.unserved for offer in offers), 6)
            return unserved, self.ranks.known(design) or Rank(math.inf, 0, 0), side_doors(design)

        chosen = (design for stage in self._study.stages_for(CHOSEN) for design in stage.variants)
        one_door = next((design for design in chosen if side_doors(design) == 1), None)
        designs = [design for design in (self.best_finalist, one_door) if design]
        return sorted(designs, key=standing) if len(designs) > 1 else designs

    def one_door_leaders(self) -> list[Variant]:
        """Best first. Of equals: the planner's own order of zones, or else what the free layout's loads fit best."""
        own = zone_order(self._study.days[self.days[0]].truck_types[str(self._free.truck)].layout)
        designs = sorted(self.one_door_designs, key=lambda each: (doors_of(each).order != own, self.ranks.misfit(each)))
        return self._in_order(designs)

    def leaders(self) -> list[Variant]:
        """One design for each distinct rank, best first. Of equals: a finalist, or the middle of their stretch."""
        ties: dict[Rank | None, list[Variant]] = {}
        for design in self._in_order(self.designs):
            ties.setdefault(self.ranks.known(design), []).append(design)
        finalists, leaders = self.finalists, []
        for equals in ties.values():
            order = Counter(doors_of(design).order for design in equals).most_common(1)[0][0]
            stretch = [design for design in equals if doors_of(design).order == order]
            leaders.append(next((d for d in equals if d in finalists), stretch[len(stretch) // 2]))
        return leaders

    def may_win(self, design: Variant, best: Rank | None, noise: float) -> bool:
        """Only a proof rules a design out. An estimate may be above its true cost."""
        return best is None or self.ranks.bound(design) <= best._replace(cost=best.cost + noise)

    def wave(self, number: int) -> list[Variant]:
        leaders, noise = self.leaders(), self.noise
        best = self.ranks.known(leaders[0]) if leaders else None
        candidates = [design for design in self.designs if self.may_win(design, best, noise)]
        if number >= NARROWING_WAVE:
            reach = SPACINGS[number - 1] * self._wall.length
            centres = self._in_order(self.searched)[:BEST_FEW] + leaders[:1]
            candidates = [design for design in candidates if any(_distance(design, c) <= reach for c in centres)]
        return self._most_promising(candidates, number)

    def overlooked(self) -> list[Variant]:
        """After the waves: designs anywhere along the wall that still look clearly better than the best."""
        if not (leaders := self.leaders()) or not (best := self.ranks.known(leaders[0])):
            return []
        clearly_better = best._replace(cost=best.cost - self.noise - 1e-6)
        candidates = [design for design in self.designs if self.ranks.estimate(design) < clearly_better]
        return self._most_promising(candidates, len(SPACINGS) - 1)

    def as_good_as(self, design: Variant, others: Sequence[Variant]) -> list[Variant]:
        """Those that are known to cost no more than the noise above it."""
        if not (best := self.ranks.known(design)):
            return []
        limit = best._replace(cost=best.cost + self.noise + 1e-6)
        return [other for other in others if (known := self.ranks.known(other)) and known <= limit]

    def profile(self, design: Variant) -> list[Variant]:
        """A few more positions of each door, though they cannot win, to show what a misplaced door would cost."""
        searched, picked, unserved = self.searched, list[Variant](), self.ranks.unserved(design)
        for door, spacing in enumerate(PROFILE_SPACINGS):
            line = [other for other in self.moved(design, door) if self.ranks.bound(other).unserved <= unserved]
            covered = [doors_of(other).doors[door] for other in line if other in searched]
            for other in line:
                position = doors_of(other).doors[door]
                if all(abs(position - taken) >= spacing * self._wall.length for taken in covered):
                    covered.append(position)
                    picked.append(other)
        return picked

    def good_stretch(self, design: Variant, door: int) -> tuple[float, float]:
        """Where one door can go, the other staying, at no more cost than the noise."""
        ends = [walk[0] for walk in self._walks(design, door)]
        return doors_of(ends[0]).doors[door], doors_of(ends[1]).doors[door]

    def edge_probes(self, design: Variant) -> list[Variant]:
        """Halfway through each unsearched stretch at an end of the good ones."""
        unknown = (walk[1:] for door in (0, 1) for walk in self._walks(design, door))
        return [stretch[len(stretch) // 2] for stretch in unknown if stretch]

    def moved(self, design: Variant, door: int) -> list[Variant]:
        """The design with one door at each of its positions."""
        (first, *second), order, wall = doors_of(design).doors, doors_of(design).order, self._wall
        if door:
            return self._buildable([wall.doors((first, d), order) for d in wall.second_positions])
        return self._buildable([wall.doors((d, *second), order) for d in wall.first_positions(*second)])

    def _walks(self, design: Variant, door: int) -> Iterator[list[Variant]]:
        """Forwards and then backwards: the last design that is as good, and the unsearched ones that might be."""
        line, best, noise, searched = self.moved(design, door), self.ranks.known(design), self.noise, self.searched
        here, good = line.index(design), self.as_good_as(design, line)
        for onwards in (reversed(line[:here]), line[here + 1 :]):
            walk = [design]
            for other in onwards:
                if other in good:
                    walk = [other]
                elif other in searched or not self.may_win(other, best, noise):
                    break
                else:
                    walk.append(other)
            yield walk

    def _most_promising(self, designs: Sequence[Variant], wave: int) -> list[Variant]:
        searched, picked = self.searched, list[Variant]()
        for design in sorted(designs, key=lambda design: (self.ranks.estimate(design), self.ranks.misfit(design))):
            if len(picked) < WAVE_SIZE and not any(self._stands_for(o, design, wave) for o in searched + picked):
                picked.append(design)
        return picked

    def _stands_for(self, searched: Variant, design: Variant, wave: int) -> bool:
        near = _distance(searched, design) < SPACINGS[wave] * self._wall.length
        return near or self.ranks.body(searched).holds_all_of(self.ranks.body(design))

    def _in_order(self, designs: Sequence[Variant]) -> list[Variant]:
        ranks = {design: rank for design in designs if (rank := self.ranks.known(design))}
        return sorted(ranks, key=ranks.__getitem__)

    def _buildable(self, layouts: Sequence[Doors]) -> list[Variant]:
        """With slots, some doors leave a bulkhead no slot to stand at."""
        designs = []
        for layout in layouts:
            design = replace(self._free, name=describe_layout(layout), layout=layout)
            try:
                self.ranks.body(design)
            except InputError:
                continue
            designs.append(design)
        return designs


def choosing_days(days: Sequence[str]) -> list[str]:
    """Every third day is held back, to show how the choice does on days that it has not seen. Of two, the second."""
    return [day for index, day in enumerate(days) if index % 3 != min(2, max(1, len(days) - 1))]


def _distance(first: Variant, second: Variant) -> float:
    ours, theirs = doors_of(first), doors_of(second)
    return abs(ours.doors[1] - theirs.doors[1]) if ours.order == theirs.order else float("inf")
