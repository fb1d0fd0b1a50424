"""What a door search found, in sentences."""

from collections.abc import Iterator, Sequence

from mtjd_core.model.errors import counted, figure
from mtjd_core.report.phrases import against, called, money, quantity, trucks_needed
from mtjd_core.study.doors.question import DoorSearch
from mtjd_core.study.doors.race import doors_of
from mtjd_core.study.standings import Difference, Standing, standings
from mtjd_core.study.study import Study
from mtjd_core.study.variant import Variant


def doors_verdict(study: Study, question: DoorSearch) -> Iterator[str]:
    race, days_a_year = question.race(study), study.outlook.days_a_year
    field = standings(study, study.variants)
    if not (design := race.best_finalist) or not field:
        return
    best, *references = field
    baseline, doors = next((s for s in references if s.variant == study.baseline), references[0]), doors_of(design)
    unclear = best.serves_as_much_as(baseline) and not Difference.deciding(best, baseline).is_clear
    yield (
        f"{'There is no clear winner. ' * unclear}The best doors start {figure(doors.doors[0])} m and "
        f"{figure(doors.doors[1])} m from the front wall, with {', '.join(doors.order)} from the front. "
        f"This design {against(best, baseline, days_a_year)}. It needs {trucks_needed(best)}."
    )
    if best.unserved:
        yield f"It leaves {quantity(best.unserved)} a day unserved. Open a plan to see why."
    yield _gap(field)
    yield _tolerance(question, study, design)
    for other in references[:-1]:
        if other is not baseline:
            yield f"It {against(best, other, days_a_year)}."
    yield _held_back(study, race.days, [design, baseline.variant])
    yield f"Of {counted(len(race.designs), 'design')}, {len(race.searched)} were searched."


def gap_closed(field: Sequence[Standing]) -> float | None:
    """The design's share of what f saves against the fixed layout, where there is such a saving."""
    best, fixed, free = field[0], field[1], field[-1]
    comparable = best.serves_as_much_as(free) and fixed.serves_as_much_as(free)
    gap = Difference.between(free, fixed)
    return (fixed.cost - best.cost) / gap.mean if comparable and gap.mean > 0 and not gap.is_within_spread else None


def _gap(field: Sequence[Standing]) -> str:
    best, fixed, free = field[0], field[1], field[-1]
    if (closed := gap_closed(field)) is not None:
        return (
            f"It closes {closed:.0%} of the gap between the fixed {called(fixed.variant)} ({money(fixed.cost)} a day) "
            f"and f, which has no limits ({money(free.cost)})."
        )
    if not best.serves_as_much_as(free):
        return "Layout f, which has no limits, serves more than it does."
    why = "differ by no more than noise" if fixed.serves_as_much_as(free) else "do not serve the same orders"
    return (
        f"It costs {money(best.cost)} a day, and f, which has no limits, {money(free.cost)}. There is no gap to "
        f"measure that by, as f and the fixed {called(fixed.variant)} {why}."
    )


def _tolerance(question: DoorSearch, study: Study, design: Variant) -> str:
    race = question.race(study)
    first, second = (race.good_stretch(design, door) for door in (0, 1))
    noise = f"within the spread over seeds ({money(race.noise)} a day)" if study.effort.seeds > 1 else "at no more cost"
    orders = {doors_of(other).order for other in race.as_good_as(design, race.designs)} - {doors_of(design).order}
    moves = [
        f"the {name} door anywhere from {figure(span[0])} to {figure(span[1])} m"
        for name, span in (("second", second), ("first", first))
        if span[0] < span[1]
    ]
    moves += [f"{counted(len(orders), 'other order')} of the zones, with doors to suit"] * bool(orders)
    return f"As good, {noise}: {', or '.join(moves) or 'no other design'}."


def _held_back(study: Study, choosing: Sequence[str], pair: Sequence[Variant]) -> str:
    others = [day for day in study.days if day not in choosing]
    if not others:
        return "It was chosen on a single day. Doors stay for a truck's life, so try more days before you cut them."
    chosen_on = f"It was chosen on {counted(len(choosing), 'day')}"
    if not (unseen := standings(study, pair, others)):
        return f"{chosen_on}, and has yet to be tried on the other {len(others)}."
    seen, days_a_year = standings(study, pair, choosing), study.outlook.days_a_year
    left = f"leaves {quantity(unseen[0].unserved)} a day unserved, and " if unseen[0].unserved else ""
    return (
        f"{chosen_on}, where it {against(seen[0], seen[1], days_a_year)}. On the {counted(len(others), 'day')} held "
        f"back, it {left}{against(unseen[0], unseen[1], days_a_year)}."
    )
