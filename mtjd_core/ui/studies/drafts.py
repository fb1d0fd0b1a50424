"""The next study as the planner has typed it, which may be wrong for a while."""

import re
from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import count

from mtjd_core.files.orders import ReadOptions, read_order_file
from mtjd_core.model.day_limit import require_few_days
from mtjd_core.model.errors import InputError
from mtjd_core.model.layout import Doors, Layout, Ranges, Span, layout_ranges
from mtjd_core.model.orders import Orders
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import NO_LOAD, ZONES
from mtjd_core.studies.comparison.question import USUAL_LAYOUTS, Comparison, named_layouts, without_repeat
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.ui.state.forms import DoorsForm

USUAL_LENGTH = 7.2


@dataclass
class NamedLayout:
    """By `doors` where there are some, and else by `ranges`."""

    name: str
    doors: DoorsForm | None = None
    ranges: dict[str, Span] = field(
        default_factory=lambda: dict(zip(ZONES, layout_ranges("e", NO_LOAD).spans, strict=True))
    )

    def build(self) -> Layout:
        try:
            return self.doors.build() if self.doors else Ranges(**self.ranges)
        except InputError as error:
            raise InputError(f"The layout {self.name!r}: {error}") from None


@dataclass
class ComparisonDraft:
    layouts: list[str] = field(default_factory=lambda: list(USUAL_LAYOUTS))
    named: dict[int, NamedLayout] = field(default_factory=dict)
    splits: list[bool] = field(default_factory=lambda: [True, False])
    sweep: str = ""
    levels: dict[str, str] = field(default_factory=dict)
    truck: str | None = None

    def add_layout(self, by_doors: bool) -> None:
        taken, kind = {layout.name for layout in self.named.values()}, "Doors" if by_doors else "Ranges"
        name = next(name for number in count(1) if (name := f"{kind} {number}") not in taken)
        doors = DoorsForm.of(Doors(USUAL_LENGTH, (0.2, 2.4))) if by_doors else None
        self.named[next(_layout_numbers)] = NamedLayout(name, doors)

    def remove_layout(self, number: int) -> None:
        self.named.pop(number, None)

    def question(self, scenario: Scenario) -> Comparison:
        layouts = named_layouts(without_repeat(self.layouts, scenario, _known(self.truck, scenario)))
        for named in self.named.values():
            if not named.name.strip() or named.name.strip() in layouts:
                raise InputError("Each layout of your own needs a name that no other has.")
            layouts[named.name.strip()] = named.build()
        levels = _numbers(self.levels.get(self.sweep, ""), "levels") if self.sweep else []
        return Comparison.of(layouts, self.splits, self.sweep or None, levels, _known(self.truck, scenario))


@dataclass
class DoorsDraft:
    truck: str | None = None
    body: dict[str, float | None] = field(default_factory=dict)
    body_of: tuple[str | None, Doors] | None = None
    """The truck and doors that `body` was first filled in from."""
    blocked: str = ""
    search_order: bool = True
    fixed: str = "a"

    def question(self, scenario: Scenario) -> DoorSearch:
        stretches = [_numbers(re.sub(r"[-–]|to", " ", part), "stretches") for part in re.split(r"[,;]", self.blocked)]
        if any(len(ends) not in (0, 2) for ends in stretches):
            raise InputError("Write each stretch of wall from its start to its end, such as 0-0.6, 4.5-5.7.")
        blocked = [(ends[0], ends[1]) for ends in stretches if ends]
        return DoorSearch.of(
            scenario, _known(self.truck, scenario), self.body, blocked, not self.search_order, self.fixed
        )


@dataclass
class FleetDraft:
    truck: str | None = None

    def question(self, scenario: Scenario) -> FleetSizing:
        return FleetSizing(_known(self.truck, scenario) or scenario.fleet[0].name, scenario.split)


@dataclass
class Drafts:
    """The three pages share the days and the effort."""

    comparison: ComparisonDraft = field(default_factory=ComparisonDraft)
    doors: DoorsDraft = field(default_factory=DoorsDraft)
    fleet: FleetDraft = field(default_factory=FleetDraft)
    left_out: set[str] = field(default_factory=set)
    seeds: int | None = None
    seconds: float | None = None
    more_files: dict[str, dict[str, Orders]] = field(default_factory=dict)
    file_notes: list[str] = field(default_factory=list)

    def fork(self) -> "Drafts":
        """The added days do not change, and are shared."""
        return replace(deepcopy(replace(self, more_files={})), more_files=dict(self.more_files))

    def add_file(self, name: str, data: bytes) -> None:
        try:
            read = read_order_file(data, name, ReadOptions(check_days=require_few_days))
        except InputError as error:
            self.file_notes.append(f"{name} was not added. Open it under Orders to mend it. {error}")
            return
        self.more_files[name] = read.days
        self.file_notes += [f"{name}: {line}" for line in (*read.warnings, *read.notes)]


_layout_numbers = count()


def _known(truck: str | None, scenario: Scenario) -> str | None:
    return truck if any(truck == each.name for each in scenario.fleet) else None


def _numbers(text: str, what: str) -> list[float]:
    try:
        return [float(word) for word in re.split(r"[\s,;%]+", text) if word]
    except ValueError:
        raise InputError(f"The {what} must be numbers, with a point for decimals, not {text.strip()!r}.") from None
