"""Why variants stand as they do, and what to bear in mind, in plain sentences."""

from collections import defaultdict
from collections.abc import Iterator

from mtjd_core.model.errors import counted
from mtjd_core.model.zones import ZONES
from mtjd_core.studies.difference import ASSUMED_SPREAD
from mtjd_core.studies.fill import fill_of
from mtjd_core.studies.report.layouts import body_words, layout_name, preset_name
from mtjd_core.studies.report.phrases import called, listed, outing, quantity, sentence
from mtjd_core.studies.settling import tighter_and_better
from mtjd_core.studies.standings import Standing, standings
from mtjd_core.studies.study import DayResult, Study
from mtjd_core.studies.variant import DOORS_AT, FIXED_PRESETS


def layout_key(study: Study) -> str:
    """What each layout's name stands for. A design's name says so itself, and the appendix has the planner's own."""
    key = {
        sentence(layout_name(variant)): body_words(variant.layout)
        for variant in study.variants
        if variant.layout and not variant.name.startswith(DOORS_AT)
    }
    return " ".join(f"{name}: {meaning}." for name, meaning in key.items())


def preset_letters(study: Study) -> list[str]:
    """A sentence, if any layout is a preset."""
    letters = {f"{name} is {variant.layout}": None for variant in study.variants if (name := preset_name(variant))}
    return [f"Settings and files give layouts by letter: {listed(list(letters), len(letters))}."] if letters else []


def reason(study: Study, standing: Standing) -> str:
    fill, units = fill_of(study, standing), study.scenario.units
    limits = [
        (count, f"the {zone} zone's {limit} size on {count:,}")
        for zone, use in zip(ZONES, fill.zones, strict=True)
        for limit, count in (("largest", use.highest_binds), ("smallest", use.lowest_binds))
        if count
    ]
    limits += [(fill.payload_binds, f"the payload on {fill.payload_binds:,}")] * bool(fill.payload_binds)
    kept_off = "no zone's limit keeps orders off any"
    if limits:
        kept_off = "orders are kept off by " + listed([words for _, words in sorted(limits, reverse=True)], len(limits))
    empty = [
        f"{units.quantity(quantity(use.empty / len(standing.rows)))} {zone} ({use.empty / use.room:.0%} of that zone)"
        for zone, use in zip(ZONES, fill.zones, strict=True)
        if use.room
    ]
    trucks = counted(fill.trips, outing(study)) + " sent out" * (len(standing.rows) > 1)
    room = f" Each day, room stands empty for {listed(empty)}." if empty else ""
    return f"{sentence(called(standing))}: of {trucks}, {kept_off}.{room}"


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
            "Each day was searched afresh only once, so the search's own noise is not measured, and is taken as "
            f"{ASSUMED_SPREAD:.0%} of each day's figure. Search twice or more to judge smaller differences."
        )
    if any(
        variant.layout in FIXED_PRESETS and truck.slots and variant.truck in (None, truck.name)
        for variant in study.variants
        for truck in study.scenario.fleet
    ):
        yield "On trucks with slots, the fixed layouts' bulkheads stand at the nearest slots."
