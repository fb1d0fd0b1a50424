"""What a comparison found, in sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mtjd_core.report.phrases import against, called, doubt, listed, money, quantity, sentence, trucks_needed
from mtjd_core.study.standings import Difference, Standing, ranked, standings
from mtjd_core.study.study import Study
from mtjd_core.study.sweep import level_words
from mtjd_core.study.variant import Variant


def contests(study: Study) -> list[tuple[list[Standing], Standing]]:
    """Each field with its baseline, that of the study's baseline first.

    Layouts compete within one level of a sweep. Levels compete only where nothing else varies.
    """
    field, baseline = standings(study, study.variants), study.baseline
    levels = sorted({standing.variant.level for standing in field}, key=lambda level: level != baseline.level)
    if len(levels) == len(field):
        return [(field, standing) for standing in field if standing.variant == baseline]
    groups = [[standing for standing in field if standing.variant.level == level] for level in levels]
    place = [standing.variant for standing in groups[0]].index(baseline)
    return [(group, group[place]) for group in groups]


def comparison_verdict(study: Study) -> Iterator[str]:
    found = contests(study)
    for field, baseline in found:
        text = _outcome(field, baseline, study.outlook.days_a_year)
        if len(found) > 1:  # the level is said once, and not with every name
            level = _level(baseline.variant)
            text = f"With {level}: " + text.replace(f" ({level})", "").replace(f", {level})", ")")
        yield text
    for field, _ in found[:1]:
        yield from _unserved(field)


def _outcome(field: Sequence[Standing], baseline: Standing, days_a_year: float) -> str:
    (best, *others), _ = ranked(field)
    name, needs = called(best.variant), f"It needs {trucks_needed(best)}."
    if len(field) == 1:
        return f"{sentence(name)} costs {money(best.cost)} a day. {needs}"
    rivals = [other for other in others if not Difference.deciding(best, other).is_clear]
    benchmark = baseline if baseline is not best else next(iter(others), None)
    clause = benchmark and against(best, benchmark, days_a_year)
    if baseline is best:
        name += ", the baseline,"
    if not others:
        service = "leaves least unserved" if best.unserved else "alone serves every order"
        return f"{sentence(name)} wins, as it {service}. It costs {money(best.cost)} a day. {needs}"
    if not rivals:
        return f"{sentence(name)} wins: it {clause}. {needs}"
    if rivals == [benchmark]:
        return f"There is no clear winner. {sentence(name)} {clause}. {needs}"
    if all(rival.variant == replace(best.variant, name=rival.name, split=not best.variant.split) for rival in rivals):
        layout = called(replace(best.variant, name=best.name.partition(", ")[0]))
        if len(field) > 2:
            tie = "there is no clear winner between splitting and not"
            return f"{sentence(layout)} wins, but {tie}. {sentence(name)} {clause}. {needs}"
    names = listed([called(rival.variant) for rival in rivals])
    why = Difference.deciding(best, rivals[0])
    close = f"{doubt(why)} against {names}" if why.is_unmeasured else f"is within noise of {names}"
    return f"There is no clear winner: {name} comes first, but {close}. It {clause}. {needs}"


def _unserved(field: Sequence[Standing]) -> Iterator[str]:
    (best, *_), behind = ranked(field)
    if best.unserved:
        yield (
            f"No variant serves every order. The first leaves {quantity(best.unserved)} a day unserved, and only those "
            "that leave the same are ranked on cost. Open a plan to see why."
        )
    if behind:
        names = listed([f"{quantity(each.unserved)} with {called(each.variant)}" for each in behind])
        yield f"Not ranked, for what they leave unserved on the mean day: {names}."


def _level(variant: Variant) -> str:
    return level_words(str(variant.sweep), variant.level)
