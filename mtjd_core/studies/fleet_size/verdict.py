"""What sizing a fleet found, in sentences."""

from collections.abc import Iterator

from mtjd_core.model.errors import counted
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.report.phrases import leaves, trucks_needed
from mtjd_core.studies.report.savings import against, is_clearly_better, joined, other_days
from mtjd_core.studies.standings import standings
from mtjd_core.studies.study import Study


def fleet_verdict(study: Study, question: FleetSizing) -> Iterator[str]:
    group, smallest = standings(study, study.variants), question.smallest_fleet(study)
    by_count = {int(standing.variant.level): standing for standing in group[:-1]}
    if smallest not in by_count:
        return
    chosen, unlimited, fewest = by_count[smallest], group[-1], question.proved_fewest(study)
    mixed = len(study.scenario.fleet) > 1
    trucks = counted(smallest, "truck") + (f" of type {question.truck}, beside the others" if mixed else "")
    serves = "serves all that can be served" if unlimited.unserved else "serves every day"
    in_use = f", and sends out {trucks_needed(chosen)}" if mixed or chosen.rows[1:] or chosen.trips > smallest else ""
    answer, costs = (
        f"The smallest fleet that {serves} is {trucks}",
        f"costs {study.scenario.units.money(chosen.cost)} a day{in_use}.",
    )
    larger, clause = question.most_used(study), against(unlimited, chosen, study, "the smallest")
    saving = joined(f"A fleet of {larger} {clause}.", other_days(unlimited, chosen, study))
    if larger > smallest and is_clearly_better(unlimited, chosen):
        yield f"{answer}, but a larger one does better. {saving} The smallest {costs}"
    else:
        yield f"{answer}. It {costs}"
        yield saving if larger > smallest and unlimited.rank < chosen.rank else "More trucks save nothing."
    if unlimited.unserved:
        yield f"Even with no limit, the fleet {leaves(unlimited.rows, study.scenario.units)}. Open a plan to see why."
    if fewest >= smallest:
        yield "No smaller fleet can do it: that is proved by the lower bound."
    else:
        bound = f"The lower bound is {fewest}" if fewest else "There is no lower bound for this mix of types"
        yield f"No plan was found for a smaller fleet. {bound}, so a longer search might do with fewer."
    if fewer := by_count.get(smallest - 1):
        yield f"One truck fewer {leaves(fewer.rows, study.scenario.units)}."
    yield "A truck's fixed cost counts only on days when it goes out. What it costs to own an idle one is not included."
