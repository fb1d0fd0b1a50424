"""Whether the second side door is worth having, in sentences."""

from collections.abc import Iterator, Sequence

from mtjd_core.model.errors import figure
from mtjd_core.model.zones import AMBIENT, ZONES, total_load
from mtjd_core.studies.doors.compartments import can_serve, needed_compartments
from mtjd_core.studies.doors.question import ALL_PAIRS, DoorSearch
from mtjd_core.studies.doors.selection import doors_of, side_doors
from mtjd_core.studies.report.savings import against, is_clearly_better, joined, other_days
from mtjd_core.studies.standings import Standing
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

_SHARED_ROOM = "ambient goods rode in the refrigerated compartment (ambient_in_refrigerated)"


def design_words(design: Variant) -> str:
    doors = doors_of(design)
    positions = " and ".join(f"{figure(start)} m" for start in doors.doors)
    which = "doors" if side_doors(design) == 2 else "one side door"
    return f"with {which} at {positions} from the front wall and {', '.join(doors.order)} from the front"


def second_door(study: Study, question: DoorSearch, designs: Sequence[Standing], where: str) -> Iterator[str]:
    """`designs` are the best with each number of side doors, on the days that `where` names."""
    by_doors = {side_doors(each.variant): each for each in designs}
    one, two = by_doors.get(1), by_doors.get(2)
    if one and two:
        yield f"{_worth(study, one, two, where)} The other body is that {design_words(designs[1].variant)}."
    elif one:
        yield "This body has no place for a second side door."
    elif not question.pairs:
        yield _why_not_tried(study, question)
    if one and not any(tour.truck_type == question.truck for row in one.rows for tour in row.offer.cargo.tours):
        yield f"With one side door, the best plans on {where} send out no truck of type {question.truck}."
    elif one is designs[0]:
        yield _third_zone(study, one.variant)


def _worth(study: Study, one: Standing, two: Standing, where: str) -> str:
    is_needed = two.rank.unserved < one.rank.unserved
    if is_clearly_better(two, one):
        finding = "is needed" if is_needed else "is worth having, if it costs less than it saves"
    else:
        finding = "saves nothing clear" if two.rank < one.rank else "is not worth having"
    clause = against(two, one, study, "the best with one")
    return joined(
        f"The second side door {finding}: on {where}, the best body with two {clause}.",
        other_days(two, one, study),
        _remedies(study) if is_needed else "",
    )


def _why_not_tried(study: Study, question: DoorSearch) -> str:
    needed = needed_compartments(study.days.values(), question.truck)
    serving = [pair for pair in ALL_PAIRS if can_serve(pair, needed, study.scenario.ambient_in_refrigerated)]
    if serving:
        return "Bodies with one side door might serve these days, but were not part of this study."
    others = " that no other type of truck can bring" * (len(study.scenario.fleet) > 1)
    return (
        "The second side door is needed: one gives only two compartments, and there are orders in all three "
        f"zones{others}. {_remedies(study)}"
    )


def _remedies(study: Study) -> str:
    demand = total_load(day.orders.demand for day in study.days.values())
    least = min((zone for zone in range(len(ZONES)) if demand[zone]), key=demand.__getitem__)
    share = f"the {ZONES[least]} goods, which are {demand[least] / sum(demand):.0%} of the quantity"
    if study.scenario.ambient_in_refrigerated or not demand[AMBIENT]:
        return f"One door might do if other trucks brought {share}."
    return f"One door might do if {_SHARED_ROOM}, or if other trucks brought {share}."


def _third_zone(study: Study, design: Variant) -> str:
    """A body is bought for years, in which the orders may change."""
    order = doors_of(design).order
    zone = next(zone for zone, name in enumerate(ZONES) if name not in order)
    if can_serve(order, [ZONES[zone]], study.scenario.ambient_in_refrigerated):
        return "With one side door there is no ambient compartment, so all ambient goods ride refrigerated."
    is_ordered = any(day.orders.demand[zone] for day in study.days.values())
    why = "Other types of truck must bring those" if is_ordered else "These days have none, but others may"
    return f"With one side door this body can carry no {ZONES[zone]} goods. {why}."
