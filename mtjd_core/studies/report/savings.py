"""What one variant saves against another, and how far that can be trusted, in words."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from mtjd_core.model.errors import counted, figure
from mtjd_core.model.units import Units
from mtjd_core.studies.difference import FEWEST_DAYS, Difference
from mtjd_core.studies.report.phrases import called, leaves, listed, mean_trucks
from mtjd_core.studies.standings import Standing
from mtjd_core.studies.study import Study

_MOST_NAMED = 3


def against(ours: Standing, theirs: Standing, study: Study, other: str | None = None) -> str:
    """A clause that follows the name of `ours`. It calls `theirs` by its usual name, or else `other`."""
    other, units = other or called(theirs), study.scenario.units
    if not ours.serves_as_much_as(theirs):
        serves = "as much in all as" if ours.rank.unserved == theirs.rank.unserved else "more than"
        serves = "less than" if ours.rank.unserved > theirs.rank.unserved else serves
        return f"delivers {serves} {other}, which {leaves(theirs.rows, units)}"
    cost, deciding = Difference.between(ours, theirs), Difference.deciding(ours, theirs)
    if deciding.in_trucks:
        clause = f"{_trucks_saved(ours, theirs, other)}, and {_cost_saved(cost, study, '')}"
    else:
        same_trucks = "needs as many trucks and " * bool(ours.rank.trucks)
        clause = same_trucks + _cost_saved(cost, study, other)
    return clause if deciding.is_clear or _is_nothing(deciding) else f"{clause}, but {_doubt(deciding, units)}"


def other_days(ours: Standing, theirs: Standing, study: Study) -> str:
    """What follows `against`, if anything: whether a difference is likely to last, and how many days agree."""
    difference, days = Difference.deciding(ours, theirs), len(ours.rows)
    if not ours.serves_as_much_as(theirs) or _is_nothing(difference):
        return ""
    if not difference.is_clear:
        return f"It is {_tally(difference)}." if days > 1 else ""
    noise = "the search's own noise" if difference.is_measured else "the noise that is assumed for the search"
    clear = f"That is beyond {noise}"
    if days == 1:
        return f"{clear}, but one day cannot show whether it holds on others."
    if difference.is_likely_on_other_days:
        outlook = "and likely on other days too"
    elif days < FEWEST_DAYS:
        outlook = f"but {days} days are too few to say that it holds on others"
    else:
        outlook = "but may not hold on other days"
    return f"{clear}, {outlook}: it is {_tally(difference)}.{_peak(ours, difference, study.scenario.units)}"


def is_clearly_better(ours: Standing, theirs: Standing) -> bool:
    return ours.rank < theirs.rank and (
        ours.rank.unserved < theirs.rank.unserved or Difference.deciding(ours, theirs).is_clear
    )


def trucks_in_doubt(study: Study, group: Sequence[Standing]) -> Iterator[str]:
    """One sentence, or none. It names the first few variants that may have a truck too many."""
    doubted = [(each, days) for each in group if (days := sum(row.truck_in_doubt for row in each.rows))]
    if not doubted:
        return
    if len(doubted) == len(group) > 1:
        most_days = counted(max(days for _, days in doubted), "day")
        names = ["every variant" + f", on up to {most_days} each" * (len(study.days) > 1)]
    else:
        named, unnamed = doubted[:_MOST_NAMED], doubted[_MOST_NAMED:]
        names = [called(each) + f" on {counted(days, 'day')}" * (len(each.rows) > 1) for each, days in named]
        names += [counted(len(unnamed), "other variant")] * bool(unnamed)
    most = max(fmean(row.cost_in_doubt for row in each.rows) for each, _ in doubted)
    amount = f"{'up to' if doubted[1:] else 'about'} {study.scenario.units.money(most)} a day"
    yield joined(
        f"A search nearly did with one truck fewer for {listed(names)}, so a longer study may find such a plan.",
        f"It would save {amount}." if most else "",
        "That counts as noise wherever it could undo a saving.",
    )


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _is_nothing(difference: Difference) -> bool:
    return not difference.in_trucks and abs(difference.mean) < 0.005


def _cost_saved(cost: Difference, study: Study, other: str) -> str:
    if _is_nothing(cost):
        return f"costs the same as {other}" if other else "costs the same"
    share = "" if cost.share is None else f" ({abs(cost.share):.1%})"
    units = study.scenario.units
    amount, year = (
        units.money(abs(cost.mean)),
        f"or {units.money(abs(cost.mean) * study.outlook.days_a_year, 0)} a year",
    )
    if cost.mean > 0:
        return f"saves {amount} a day{share}, {year}" + f", against {other}" * bool(other)
    return f"costs {amount} a day more{share}, {year}" + f", than {other}" * bool(other)


def _trucks_saved(ours: Standing, theirs: Standing, other: str) -> str:
    change = f"{mean_trucks(abs(theirs.trucks - ours.trucks))} {'fewer' if ours.trucks < theirs.trucks else 'more'}"
    if len(ours.rows) == 1:
        return f"needs {change} than {other} ({ours.peak_trucks} against {theirs.peak_trucks})"
    return f"needs {change} a day than {other} ({ours.peak_trucks} against {theirs.peak_trucks} on the peak day)"


def _doubt(difference: Difference, units: Units) -> str:
    if not difference.is_measured:
        return "a single search cannot tell that from its own noise"
    noise = mean_trucks(difference.noise) if difference.in_trucks else units.money(difference.noise)
    return f"that is within the search's own noise ({noise} a day)"


def _tally(difference: Difference) -> str:
    """The days that agree with the mean come first."""
    days, better, worse = len(difference.ours), difference.days_better, difference.days_worse
    words = ("ahead in trucks", "behind") if difference.in_trucks else ("cheaper", "dearer")
    if difference.mean < 0:
        words = ("behind in trucks", "ahead") if difference.in_trucks else ("dearer", "cheaper")
        better, worse = worse, better
    if better == days:
        sizes = dict.fromkeys(f"{share:.1%}" for share in sorted(map(abs, difference.shares)))
        span = " to ".join(dict.fromkeys([next(iter(sizes)), next(reversed(sizes))]))
        return f"{words[0]} on {'both' if days == 2 else f'all {days:,}'} days, by {span}"
    rest = {"the same": days - better - worse, words[1]: worse}
    others = [f"{word} on {count:,}" for word, count in rest.items() if count]
    return listed([f"{words[0]} on {better:,} of {counted(days, 'day')}", *others])


def _peak(ours: Standing, difference: Difference, units: Units) -> str:
    """The one day that makes most of a difference, where the days do not all agree."""
    savings = difference.savings
    day = max(range(len(savings)), key=lambda day: savings[day] * difference.mean)
    share = savings[day] / sum(savings)
    if share <= 0.5 or len(savings) in (difference.days_better, difference.days_worse):
        return ""
    words = figure if difference.in_trucks else units.money
    how_much, verb = "All" if share > 0.995 else "Most", "needs" if difference.in_trucks else "costs"
    figures = f"{words(difference.ours[day])} against {words(difference.theirs[day])}"
    return f" {how_much} of the difference comes on {ours.rows[day].day}, where it {verb} {figures}."
