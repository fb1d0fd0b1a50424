"""The recommendation, in sentences."""

from collections.abc import Iterator

from mtjd_core.model.errors import counted, figure
from mtjd_core.model.layout import Doors
from mtjd_core.model.units import Units
from mtjd_core.studies.purchase.market import fleet_of
from mtjd_core.studies.purchase.recommendation import SEEDS, Recommendation
from mtjd_core.studies.purchase.what_ifs import FIXED, OWN_DOORS, SINGLE
from mtjd_core.studies.purchase.year import Year
from mtjd_core.studies.report.layouts import body_words
from mtjd_core.studies.report.phrases import leaves, listed
from mtjd_core.studies.variant import Variant


def purchase_verdict(now: Recommendation, year: Year) -> Iterator[str]:
    units, today = now.study.scenario.units, now.today_year
    own = f"Own {now.market.words(now.fleet)}"
    if today and today.variant == year.variant:
        own = f"Keep today's fleet of {now.market.words(now.fleet)}"
    hired = [truck.name for truck in year.types if any(year.hired(truck.name))]
    hiring = f", and hire {'the rest' if any(now.fleet) else 'them'} as needed" if hired else ""
    yield f"{own}{hiring}. That costs {units.money(year.cost, 0)} a year{_against(now, year, today)}."
    if year.unserved:
        yield f"It {leaves(year.rows, units)}, and no fleet was found that serves more. Open a plan to see why."
    if hired:
        yield f"Hire {'; '.join(_hiring_words(year, name) for name in hired)}."
    if today and (changes := " ".join(_changes(year, today, units))):
        yield changes
    if doubt := " ".join(_trucks_in_doubt(year, today, units)):
        yield f"{doubt} A longer study may find such plans."
    for choice in now.doors:
        layout = next(truck.layout for truck in year.types if truck.name == choice.truck)
        is_new = choice.truck in dict(now.market.circumstances.layouts)
        if not year.uses(choice.truck):
            yield f"No {choice.truck} is used, whatever its doors."
        elif isinstance(layout, Doors):
            yield f"{'Build' if is_new else 'Keep'} the {choice.truck} {body_words(layout)}."
    for bodies, ledger in now.rivals.items():
        if rival := now.year_of(ledger.market.variant(ledger.best)):
            yield _rival_words(now, bodies, year, rival)


def difference_words(units: Units, cost: float, other: float) -> str:
    """How `cost` stands to the `other`, as in "€500 (2%) less"."""
    share = f" ({percent(abs(cost - other) / other)})" if other else ""
    return f"{units.money(abs(cost - other), 0)}{share} {'less' if cost < other else 'more'}"


def percent(share: float) -> str:
    return f"{share:.{int(share < 0.1)}%}"


def _against(now: Recommendation, year: Year, today: Year | None) -> str:
    if not today or today.variant == year.variant:
        return ""
    units, fleet = now.study.scenario.units, now.given.words(fleet_of(today.variant))
    name = f"today's fleet of {fleet}" if any(today.own.values()) else "hiring every truck, as you do today"
    if not today.serves_as_much_as(year):
        return f". With {name}, the cost is {units.money(today.cost, 0)}, but that {leaves(today.rows, units)}"
    if abs(year.cost - today.cost) < 0.5:
        return f", the same as {name}"
    return f", which is {difference_words(units, year.cost, today.cost)} than {name}"


def _hiring_words(year: Year, truck: str) -> str:
    hired = year.hired(truck)
    counts = sorted({min(filter(None, hired)), max(hired)})
    when = "every day" if all(hired) else f"on about {counted(round(year.hiring_days(truck)) or 1, 'day')} a year"
    return f"{' to '.join(f'{count:,}' for count in counts)} × {truck} {when}"


def _changes(year: Year, today: Year, units: Units) -> Iterator[str]:
    bought = year.bought(today)
    given_up = {name: count + bought.get(name, 0) - year.own[name] for name, count in today.own.items()}
    rebuilt = {new.name for new, old in zip(year.types, today.types, strict=True) if new.layout != old.layout}
    steps = []
    for verb, counts, doors in (("buying", bought, "new"), ("giving up", given_up, "old")):
        trucks = [f"{n:,} × {name}" + f" with the {doors} doors" * (name in rebuilt) for name, n in counts.items() if n]
        steps += [f"{verb} {listed(trucks, most=len(trucks))}"] if trucks else []
    if steps:
        yield f"That means {', and '.join(steps)}."
    if today.serves_as_much_as(year) and (payback := year.payback(today)):
        price = f"The purchase costs {units.money(payback.price, 0)}"
        if payback.yearly_gain > 0:
            yield f"{price}, and pays for itself in {_years(payback.price / payback.yearly_gain)}."
        else:
            yield f"{price}, and does not pay for itself."


def _trucks_in_doubt(year: Year, today: Year | None, units: Units) -> Iterator[str]:
    """Today's fleet counts too, since a truck too many there makes the saving look larger."""
    rivals = [("today's fleet", today)] if today and today.variant != year.variant else []
    for name, each in (("the recommended fleet", year), *rivals):
        if each.days_in_doubt:
            days, cost = counted(each.days_in_doubt, "day"), float(f"{each.cost_in_doubt:.2g}")
            saving = f", which could cut its cost by about {units.money(cost, 0)} a year" if cost else ""
            yield f"With {name}, a search nearly did with one truck fewer on {days}{saving}."


def _years(years: float) -> str:
    return counted(max(1, round(12 * years)), "month") if years < 1.95 else f"{figure(round(years, 1))} years"


def _rival_words(now: Recommendation, bodies: str, year: Year, rival: Year) -> str:
    units, fleet = now.study.scenario.units, now.market.words(fleet_of(rival.variant))
    sized = ", sized to all the days" * (bodies == FIXED)
    best = f"With {bodies}{sized}, the best fleet owns {fleet}"
    if rival.unserved != year.unserved:
        return f"{best} and {leaves(rival.rows, units) if rival.unserved > year.unserved else 'serves more'}."
    # A rival gets fewer searches, which alone would make it look this much dearer.
    doubt = now.shortfall(SEEDS) * year.cost
    if -0.5 < rival.cost - year.cost < doubt + 0.5:
        subject = {FIXED: "sliding bulkheads", SINGLE: "multi-temperature trucks", OWN_DOORS: "new doors"}[bodies]
        return f"{best} and costs about the same, so on these days {subject} bring no clear saving."
    allowance = f" It was searched less, which may explain about {units.money(float(f'{doubt:.1g}'), 0)} of that."
    is_doubtful = rival.cost > year.cost and doubt > 0.001 * year.cost
    return f"{best} and costs {difference_words(units, rival.cost, year.cost)} a year.{allowance * is_doubtful}"


def cannot_be_built(now: Recommendation, year: Year) -> Iterator[str]:
    used = (Variant(truck.name, truck.layout, True, truck.name) for truck in year.types if year.uses(truck.name))
    if names := [each.name for each in used if not now.study.can_be_built(each)]:
        yield (
            f"No real body is as free as the layout given for {listed(names)}, so a real one may cost more to run. "
            "Give its doors, or the sizes that its bulkheads allow."
        )
