"""The days that a study runs over."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from pathlib import PurePath

from mtjd_core.model.day_limit import require_few_days
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Orders
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario
from mtjd_core.travel.roads import with_roads


def named_days(files: Iterable[tuple[str, Mapping[str, Orders]]]) -> dict[str, Orders]:
    """Each day under its date, or its file's name where it has none. Days that would share a name get both."""
    days = [(PurePath(file).stem, date, orders) for file, dated in files for date, orders in dated.items()]
    require_few_days(len(days))
    uses, copies, named = Counter(date or stem for stem, date, _ in days), Counter[str](), dict[str, Orders]()
    for stem, date, orders in days:
        name = base = f"{stem} {date}" if date and uses[date] > 1 else date or stem
        while name in named:
            copies[base] += 1
            name = f"{base} ({copies[base] + 1})"
        named[name] = orders
    return named


def problems_of(
    days: Mapping[str, Orders], scenario: Scenario, measure: Callable[[Orders, Scenario], Scenario] = with_roads
) -> dict[str, Problem]:
    require_few_days(len(days))
    problems = {}
    for name, orders in days.items():
        try:
            problems[str(name) or "day"] = Problem(orders, measure(orders, scenario))
        except InputError as error:
            raise InputError(f"{name}: {error}" if len(days) > 1 else str(error)) from None
    return problems
