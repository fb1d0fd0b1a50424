"""Whether two compartments can serve the days, as a body with one side door must."""

from collections.abc import Collection, Iterable

from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import AMBIENT, REFRIGERATED, ZONES


def needed_compartments(days: Collection[Problem], truck: str) -> set[str]:
    """The zones whose goods only this type can bring to some customer."""
    return {ZONES[zone] for day in days for zone in _brought_by_no_other(day, truck)}


def can_serve(pair: Iterable[str], needed: Collection[str], ambient_in_refrigerated: bool) -> bool:
    held = set(pair)
    if ambient_in_refrigerated and ZONES[REFRIGERATED] in held:
        held.add(ZONES[AMBIENT])
    return held.issuperset(needed)


def _brought_by_no_other(day: Problem, truck: str) -> Iterable[int]:
    others = [each.name for each in day.scenario.fleet if each.name != truck and each.count != 0]
    for zone in range(len(ZONES)):
        with_room = [name for name in others if day.bodies[name].room([zone])]
        orders = (site.goods for site in day.sites.values() if site.demand[zone] and site.goods.admits(truck))
        if any(not any(map(goods.admits, with_room)) for goods in orders):
            yield zone
