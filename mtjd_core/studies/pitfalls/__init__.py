"""What would spoil a study, found without a search: each cause once, with a change that was tried and helps."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from mtjd_core.model.errors import InputError, counted
from mtjd_core.model.problem import Problem
from mtjd_core.solver.problem.deliveries import deliveries
from mtjd_core.solver.problem.reasons import Cause
from mtjd_core.studies.pitfalls.inspection import BlockedOrder, Inspection, Shortage
from mtjd_core.studies.pitfalls.remedies import CUT, FEWEST_TRUCKS, SPLIT, Option, lifted_limits, options_for
from mtjd_core.studies.pitfalls.words import CAUSES, days_words, variants_words
from mtjd_core.studies.variant import Variant
from mtjd_core.travel.plausibility import Doubt

__all__ = ["costless", "pitfalls"]

_CASES_TRIED = 8
_FEW_DAYS = 1 / 3


@dataclass(frozen=True)
class _Case:
    """One day under one variant."""

    name: str
    day: Problem
    variant: Variant

    def after(self, option: Option) -> Problem:
        variant = replace(self.variant, split=True) if option is SPLIT else self.variant
        return variant.problem(Problem(self.day.orders, option.remedy.apply(self.day.scenario)))


def pitfalls(days: Mapping[str, Problem], variants: Sequence[Variant], own_splitting: bool = False) -> list[Doubt]:
    """The variants split as the scenario says, unless the question has its `own_splitting`."""
    blocked: dict[Cause, dict[_Case, list[BlockedOrder]]] = defaultdict(lambda: defaultdict(list))
    shortages: dict[_Case, Shortage] = {}
    for name, day in days.items():
        inspection = Inspection(day)
        for variant in variants:
            case, problem = _Case(name, day, variant), variant.problem(day)
            orders = inspection.blocked_orders(problem)
            for order in orders:
                blocked[order.obstacle.cause][case].append(order)
            if shortage := inspection.shortage(problem, orders):
                shortages[case] = shortage
    found = [_unserved(cause, blocked[cause], days, variants, own_splitting) for cause in Cause if cause in blocked]
    return [*found, _short_fleet(shortages, days, variants)] if shortages else found


def costless(days: Mapping[str, Problem]) -> list[Doubt]:
    """For a study that ranks its variants by cost."""
    scenario = next(iter(days.values())).scenario
    windows = scenario.windows
    rates = [rate for truck in scenario.fleet for rate in (truck.fixed_cost, truck.distance_cost, truck.hour_cost)]
    if any(rates) or scenario.trucks_first or windows.mode == "paper" or windows.early_rate or windows.late_rate:
        return []
    finding = (
        "The trucks cost nothing, by the day, the distance or the hour, so every plan would be as good as another."
    )
    remedy = 'Set fixed_cost or distance_cost under [[fleet]] in the scenario, or objective = "trucks".'
    return [Doubt(finding, remedy, change=FEWEST_TRUCKS)]


def _unserved(
    cause: Cause,
    cases: Mapping[_Case, Sequence[BlockedOrder]],
    days: Collection[str],
    variants: Sequence[Variant],
    own_splitting: bool,
) -> Doubt:
    def gravity(order: BlockedOrder) -> tuple[float, float]:
        return order.obstacle.minutes_over, order.quantity

    worst_first = sorted(cases, key=lambda case: max(map(gravity, cases[case])), reverse=True)
    worst, example = worst_first[0], max(cases[worst_first[0]], key=gravity)

    def left(case: _Case, option: Option) -> int:
        problem = case.after(option)
        if option is CUT and case is worst:
            deliveries(problem)  # which refuses to cut too many parts
        return sum(order.obstacle.cause is cause for order in Inspection(case.day).blocked_orders(problem))

    options = options_for(cause, worst.day.scenario, example.obstacle.minutes_over)
    may_split = CUT in options and not own_splitting and not worst.day.scenario.split
    if may_split and not any(left(case, SPLIT) for case in worst_first):
        option: Option | None = SPLIT
    else:
        option = _most_helpful(options, {case: len(cases[case]) for case in worst_first[:_CASES_TRIED]}, left)
    orders = {(case.name, order.customer, order.zone) for case in cases for order in cases[case]}
    customers, touched = {customer for _, customer, _ in orders}, _days_of(cases)
    why, advice = CAUSES[cause]
    finding = (
        f"{counted(len(orders), 'order')} of {counted(len(customers), 'customer')} would stay unserved"
        f"{days_words(touched, days)}, because {why}.{variants_words({case.variant for case in cases}, variants)} "
        f"{_example_words(example, worst.name if len(touched) > 1 else '', len(customers) > 1)}"
    )
    return _doubt(finding, option, advice, touched, days)


def _example_words(order: BlockedOrder, day: str, is_one_of_several: bool) -> str:
    heading = order.obstacle.heading
    detail = order.obstacle.detail or heading[0].lower() + heading[1:]
    return f"{'For example, at' if is_one_of_several else 'At'} {order.customer}{f' on {day}' * bool(day)}, {detail}."


def _short_fleet(cases: Mapping[_Case, Shortage], days: Collection[str], variants: Sequence[Variant]) -> Doubt:
    def left(case: _Case, option: Option) -> int:
        inspection, problem = Inspection(case.day), case.after(option)
        return inspection.shortage(problem, inspection.blocked_orders(problem)) is not None

    worst_first = sorted(cases, key=lambda case: cases[case].needed - cases[case].available, reverse=True)
    worst, touched = worst_first[0], _days_of(cases)
    options = lifted_limits([truck for truck in worst.day.scenario.fleet if truck.count])
    option = _most_helpful(options, dict.fromkeys(worst_first[:_CASES_TRIED], 1), left)
    needed, available = cases[worst].needed, cases[worst].available
    detail = "There are too few trucks of the types that can bring them."
    if needed > available:
        when = f"On {worst.name} it" if len(touched) > 1 else "It"
        detail = f"{when} takes at least {counted(needed, 'truck')}, and there {'is' if available == 1 else 'are'} "
        detail += f"{available:,.0f}."
    finding = (
        f"Orders would stay unserved{days_words(touched, days)}, because the fleet is too small."
        f"{variants_words({case.variant for case in cases}, variants)} {detail}"
    )
    return _doubt(finding, option, "Allow more trucks: count under [[fleet]], or the levels of --sweep.", touched, days)


def _most_helpful(
    options: Iterable[Option], before: Mapping[_Case, int], left: Callable[[_Case, Option], int]
) -> Option | None:
    """The first of those that leave the least of the cause. None where none lessens it."""
    best, least = None, sum(before.values())
    for option in options:
        try:
            after = sum(left(case, option) for case in before)
        except InputError:
            continue
        if after < least:
            best, least = option, after
        if not least:
            break
    return best


def _days_of(cases: Iterable[_Case]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(case.name for case in cases))


def _doubt(finding: str, option: Option | None, advice: str, touched: tuple[str, ...], days: Collection[str]) -> Doubt:
    if option:
        return Doubt(finding, option.in_files, change=option.remedy)
    return Doubt(finding, advice, days_to_leave_out=touched if len(touched) <= _FEW_DAYS * len(days) else ())
