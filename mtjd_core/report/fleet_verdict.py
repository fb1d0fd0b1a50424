"""What sizing a fleet found, in sentences."""

from collections.abc import Iterator

from mtjd_core.model.errors import counted
from mtjd_core.report.phrases import amounts, money, quantity, trucks_needed
from mtjd_core.study.fleet_size import FleetSizing
from mtjd_core.study.standings import Difference, standings
from mtjd_core.study.study import Study


def fleet_verdict(study: Study, question: FleetSizing) -> Iterator[str]:
    field, smallest = standings(study, study.variants), question.smallest_fleet(study)
    by_count = {int(standing.variant.level): standing for standing in field[:-1]}
    if smallest not in by_count:
        return
    chosen, unlimited, fewest = by_count[smallest], field[-1], question.proved_fewest(study)
    mixed = len(study.scenario.fleet) > 1
    trucks = counted(smallest, "truck") + (f" of type {question.truck}, beside the others" if mixed else "")
    serves = "serves all that can be served" if unlimited.unserved else "serves every day"
    in_use = f", and sends out {trucks_needed(chosen)}" if mixed or len(chosen.rows) > 1 else ""
    yield f"The smallest fleet that {serves} is {trucks}. It costs {money(chosen.cost)} a day{in_use}."
    if unlimited.unserved:
        yield f"Even with no limit, {quantity(unlimited.unserved)} a day is unserved. Open a plan to see why."
    if fewest >= smallest:
        yield "No smaller fleet can do it: that is proved by the lower bound."
    else:
        bound = f"The lower bound is {fewest}" if fewest else "There is no lower bound for this mix of types"
        yield f"That is the smallest for which plans were found. {bound}, so a longer search might do with fewer."
    if fewer := by_count.get(smallest - 1):
        short = [
            a.offer.unserved_quantity - b.offer.unserved_quantity for a, b in zip(fewer.rows, chosen.rows, strict=True)
        ]
        days = counted(sum(left > 1e-6 for left in short), "day")
        when = f" in all, on {days} of {len(short)}" if len(short) > 1 else ""
        yield f"One truck fewer leaves {quantity(sum(short))}{' more' * bool(unlimited.unserved)} unserved{when}."
    more = Difference.between(unlimited, chosen)
    if more.is_clear and more.mean > 0:
        saving = amounts(more.mean, chosen.cost, study.outlook.days_a_year)
        yield f"With no limit, {trucks_needed(unlimited)} would go out, and save {saving}."
    else:
        yield "More trucks bring no clear saving."
    yield "A truck's fixed cost counts only on days when it goes out. What it costs to own an idle one is not included."
