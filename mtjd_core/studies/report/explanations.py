"""Why variants stand as they do, and what to bear in mind, in plain sentences."""

from collections import defaultdict
from collections.abc import Iterator

from mtjd_core.model.errors import counted
from mtjd_core.model.layout import layout_ranges
from mtjd_core.model.zones import NO_LOAD, ZONES
from mtjd_core.studies.difference import ASSUMED_SPREAD
from mtjd_core.studies.fill import fill_of
from mtjd_core.studies.report.phrases import called, listed, outing, quantity, sentence
from mtjd_core.studies.settling import tighter_and_better
from mtjd_core.studies.standings import Standing, standings
from mtjd_core.studies.study import DayResult, Study
from mtjd_core.studies.variant import DOORS_AT, FIXED_PRESETS, describe_layout

_PRESET_WORDS = {
    "a": "fixed, in equal thirds",
    "b": "fixed, but sized anew to each day's demand, which no one truck can be over several days",
    "f": "no limits at all, which no truck with side doors can reach",
}


def layout_key(study: Study) -> list[str]:
    """What each layout's name stands for, since a reader may never have met the letters."""
    key = {}
    for variant in study.variants:
        name = variant.layout if isinstance(variant.layout, str) else variant.name_parts[0]
        if isinstance(variant.layout, str):
            key[name] = _PRESET_WORDS.get(name) or describe_layout(layout_ranges(name, NO_LOAD))
        elif not variant.name.startswith(DOORS_AT):
            key[name] = variant.layout_words(study.scenario)
    return [f"{name}: {meaning}" for name, meaning in key.items()]


def reason(study: Study, standing: Standing) -> str:
    fill = fill_of(study, standing)
    binding = [
        (count, f"the {zone} zone's {limit} size binds on {count:,}")
        for zone, use in zip(ZONES, fill.zones, strict=True)
        for limit, count in (("highest", use.highest_binds), ("lowest", use.lowest_binds))
        if count
    ]
    binding += [(fill.payload_binds, f"the payload binds on {fill.payload_binds:,}")] * bool(fill.payload_binds)
    limits = (
        listed([words for _, words in sorted(binding, reverse=True)], most=len(binding))
        if binding
        else "no zone's limit binds on any"
    )
    empty = [
        f"{quantity(use.empty / len(standing.rows))} {zone} ({use.empty / use.room:.0%} of that zone)"
        for zone, use in zip(ZONES, fill.zones, strict=True)
        if use.room
    ]
    trucks = counted(fill.trips, outing(study)) + " sent out" * (len(standing.rows) > 1)
    room = f" Each day, room stands empty for {listed(empty)}." if empty else ""
    return f"{sentence(called(standing))}: of {trucks}, {limits}.{room}"


def caveats(study: Study) -> Iterator[str]:
    rows = study.rows()
    by_day: dict[str, list[DayResult]] = defaultdict(list)
    for row in rows:
        by_day[row.day].append(row)
    beaten = [(row, other) for row in rows for other in tighter_and_better(study, row, by_day[row.day])]
    if beaten and study.is_finished:
        (row, other), days = beaten[0], counted(len({row.day for row, _ in beaten}), "day")
        looser, tighter = standings(study, [row.variant, other.variant], [row.day])
        yield (
            f"On {days}, a tighter variant does better than a looser one, as "
            f"{called(tighter)} does than {called(looser)} on {row.day}. Its tighter limits on a load let it "
            "divide oversize orders that the looser one must carry whole, and no plan as good was found without that."
        )
    if study.effort.seeds == 1 and len(study.variants) > 1:
        yield (
            f"With one seed the search's own noise is not measured, and is taken as {ASSUMED_SPREAD:.0%} of each "
            "day's figure. Use two seeds or more to judge smaller differences."
        )
    if any(
        variant.layout in FIXED_PRESETS and truck.slots and variant.truck in (None, truck.name)
        for variant in study.variants
        for truck in study.scenario.fleet
    ):
        yield "On trucks with slots, the fixed layouts' bulkheads stand at the nearest slots."
