"""The authority on what a plan costs and whether it is legal. Nothing is shown or written without it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from mtjd_core.model.drive import drive
from mtjd_core.model.errors import InputError, figure
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Plan, Tour, Unserved
from mtjd_core.model.problem import Problem, Site
from mtjd_core.model.zones import ZONES, Load, zone_load

QUANTITY_TOLERANCE = 1e-4


def evaluate(problem: Problem, tours: Sequence[Tour], unserved: Sequence[Unserved] = ()) -> Plan:
    """Time, load and cost the tours, and list every rule that they break."""
    _require_known_names(problem, tours, unserved)
    trucks = [drive(problem, tour)[0] for tour in tours]
    broken = [rule for truck in trucks for rule in truck.broken_rules]
    broken += _fleet_faults(problem, tours)
    dropped: dict[str, list[Load]] = defaultdict(list)
    left: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(ZONES))
    for tour in tours:
        for drop in tour.drops:
            dropped[drop.customer].append(drop.load)
    for order in unserved:
        left[order.customer][ZONES.index(order.zone)] += order.quantity
    for site in problem.sites.values():
        broken += _order_faults(problem, site, dropped[site.id], left[site.id])
    return Plan(problem, tuple(trucks), tuple(unserved), tuple(broken))


def _require_known_names(problem: Problem, tours: Sequence[Tour], unserved: Sequence[Unserved]) -> None:
    for tour in tours:
        if tour.truck_type not in problem.truck_types:
            raise InputError(f"Truck {tour.truck} is a {tour.truck_type!r}, which is not in the fleet.")
    customers = [drop.customer for tour in tours for drop in tour.drops]
    for customer in (*customers, *(order.customer for order in unserved)):
        if customer == DEPOT_ID or customer not in problem.sites:
            raise InputError(f"The plan names {customer!r}, which is not a customer in the orders.")


def _fleet_faults(problem: Problem, tours: Sequence[Tour]) -> Iterator[str]:
    for name, used in Counter(tour.truck_type for tour in tours).items():
        count = problem.truck_types[name].count
        if count is not None and used > count:
            yield f"The plan uses {used} trucks of type {name}, but the fleet has {count}."


def _order_faults(problem: Problem, site: Site, drops: list[Load], left: list[float]) -> Iterator[str]:
    for zone, (name, ordered) in enumerate(zip(ZONES, site.demand, strict=True)):
        parts = [part for part in (*(load[zone] for load in drops), left[zone]) if part]
        if abs(sum(parts) - ordered) > QUANTITY_TOLERANCE + 1e-12 * ordered:
            yield (
                f"{site.id} ordered {figure(ordered)} {name}, but {figure(sum(parts) - left[zone])} "
                f"is delivered and {figure(left[zone])} is listed as unserved."
            )
        if len(parts) > 1 and not problem.may_cut(zone_load(zone, ordered)):
            yield f"The {name} order of {site.id} is cut into {len(parts)} parts."
    if len(drops) + any(left) > 1 and not problem.may_split(site):
        yield f"The orders of {site.id} do not ride together, and splitting is off."
