"""What a door search found, in sentences."""

from collections.abc import Iterator, Sequence

from mtjd_core.model.errors import counted, figure
from mtjd_core.studies.difference import Difference
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.doors.second_door import design_words, second_door
from mtjd_core.studies.doors.selection import doors_of, side_doors
from mtjd_core.studies.report.phrases import called, leaves, the_days, trucks_needed
from mtjd_core.studies.report.savings import against, is_clearly_better, joined, other_days
from mtjd_core.studies.standings import Standing, standings
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant


def held_back(study: Study, question: DoorSearch, variants: Sequence[Variant]) -> list[Standing]:
    """On the days that had no say in the choice, since the others flatter it. It is empty until they have plans."""
    return standings(study, variants, question.selection(study).held_back_days) if side_doors(variants[0]) else []


def doors_verdict(study: Study, question: DoorSearch) -> Iterator[str]:
    selection = question.selection(study)
    variants = study.variants  # once, since they change while the study runs
    everywhere, unseen = standings(study, variants), held_back(study, question, variants)
    if not (designs := list(filter(side_doors, variants))) or not everywhere:
        return
    design, group, fixed = designs[0], unseen or everywhere, len(designs)
    place = next((place for place in range(fixed, len(group)) if group[place].variant == study.baseline), fixed)
    best, baseline, overall = group[0], group[place], everywhere[0]
    where = f"{the_days(len(best.rows))} {'held back' if unseen else 'that it was chosen on'}"
    all_days = f"all {len(overall.rows):,} days"
    if unseen and best.serves_as_much_as(baseline) and not overall.serves_as_much_as(everywhere[place]):
        # Orders left on any day matter more than a saving on some.
        lead = _answer(overall, everywhere[place], all_days, study)
        lead += f" On {where}, it {against(best, baseline, study)}."
    else:
        lead = _answer(best, baseline, where, study)
    needs = f"{f'Over {all_days} it' if unseen else 'It'} needs {trucks_needed(overall)}"
    left = f", and {leaves(overall.rows, study.scenario.units)}. Open a plan to see why" * bool(overall.unserved)
    yield joined(lead, other_days(best, baseline, study), f"{needs}{left}.")
    others = [f"It {against(best, other, study)}." for other in group[fixed:-1] if other is not baseline]
    yield joined(f"On {where}, {_gap(best, group[fixed], group[-1], study)}", *others)
    if unseen:
        seen = standings(study, [design, baseline.variant], selection.days)
        yield f"On {the_days(len(selection.days))} that it was chosen on, it {against(seen[0], seen[1], study)}."
    elif selection.held_back_days:
        yield f"It has yet to be tried on {the_days(len(selection.held_back_days))} held back."
    else:
        yield "It was chosen on a single day. Doors stay for a truck's life, so try more days before you cut them."
    yield _tolerance(question, study, design)
    if overall.serves_as_much_as(everywhere[fixed - 1]):
        yield from second_door(study, question, group[:fixed], where)
    else:
        yield from second_door(study, question, everywhere[:fixed], all_days if unseen else where)
    every = {*selection.designs, *selection.one_door_designs}
    searched = len(every.intersection(selection.searched))
    yield f"Of {counted(len(every), 'design')}, {searched} {'was' if searched == 1 else 'were'} searched."


def _answer(best: Standing, baseline: Standing, where: str, study: Study) -> str:
    design, clause = design_words(best.variant), against(best, baseline, study)
    if is_clearly_better(best, baseline) or baseline.is_yardstick:
        return f"On {where}, the best design, {design}, {clause}."
    if is_clearly_better(baseline, best):
        return f"No design beats {called(baseline)}: on {where}, the best, {design}, {clause}."
    return f"There is no clear winner: on {where}, the best design, {design}, {clause}."


def _gap(best: Standing, fixed: Standing, free: Standing, study: Study) -> str:
    money, yardstick = study.scenario.units.money, f"{called(free)}, which cannot be built"
    if not best.serves_as_much_as(free):
        return f"it {against(best, free, study)}."
    gap = Difference.between(free, fixed)
    if fixed.serves_as_much_as(free) and gap.mean > 0 and gap.is_clear:
        return (
            f"it closes {(fixed.cost - best.cost) / gap.mean:.0%} of the gap between {called(fixed)} "
            f"({money(fixed.cost)} a day) and {yardstick} ({money(free.cost)})."
        )
    return f"it costs {money(best.cost)} a day, and {yardstick}, {money(free.cost)}."


def _tolerance(question: DoorSearch, study: Study, design: Variant) -> str:
    selection, has_two = question.selection(study), side_doors(design) == 2
    names, alike = (("first", "second"), selection.designs) if has_two else (("side",), selection.one_door_designs)
    stretches = [(name, selection.good_stretch(design, door)) for door, name in enumerate(names)]
    noise = (
        f"within the search's own noise ({study.scenario.units.money(selection.noise)} a day)"
        if study.effort.seeds > 1
        else "at no more cost"
    )
    orders = {doors_of(other).order for other in selection.as_good_as(design, alike)} - {doors_of(design).order}
    moves = [
        f"the {name} door anywhere from {figure(span[0])} to {figure(span[1])} m"
        for name, span in reversed(stretches)
        if span[0] < span[1]
    ]
    moves += [f"{counted(len(orders), 'other order')} of the zones{', with doors to suit' * has_two}"] * bool(orders)
    return f"As good where it was chosen, {noise}: {', or '.join(moves) or 'no other design'}."
