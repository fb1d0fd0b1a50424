"""Why a layout costs what it does: which limits keep orders off its trucks, and where room stands empty."""

from dataclasses import dataclass, field
from statistics import fmean

from mtjd_core.model.body import Body
from mtjd_core.model.layout import SHARE_TOLERANCE
from mtjd_core.model.zones import ZONES, Load, as_load, total_load, zone_load
from mtjd_core.studies.standings import Standing
from mtjd_core.studies.study import Study


@dataclass
class ZoneFill:
    """Summed over all trucks and days. A limit binds where it keeps off an average order that the body could hold."""

    load: float = 0.0
    room: float = 0.0
    highest_binds: int = 0
    lowest_binds: int = 0

    @property
    def empty(self) -> float:
        return max(0.0, self.room - self.load)


@dataclass
class Fill:
    trucks: int = 0
    zones: tuple[ZoneFill, ...] = field(default_factory=lambda: tuple(ZoneFill() for _ in ZONES))

    @property
    def share(self) -> float:
        return sum(zone.load for zone in self.zones) / (sum(zone.room for zone in self.zones) or 1.0)

    def add_truck(self, body: Body, load: Load, average_orders: Load) -> None:
        self.trucks += 1
        free = body.capacity * (1 + SHARE_TOLERANCE) - sum(load)
        kept_off = [
            zone
            for zone, order in enumerate(average_orders)
            if 0 < order <= free and not body.fits(total_load([load, zone_load(zone, order)]))
        ]
        at_highest = [
            z for z in kept_off if (load[z] + average_orders[z]) / body.capacity > body.highs[z] + SHARE_TOLERANCE
        ]
        for zone, (fill, share) in enumerate(zip(self.zones, body.shares(load), strict=True)):
            fill.load += load[zone]
            fill.room += share * body.capacity
            fill.highest_binds += zone in at_highest
            underfilled = load[zone] / body.capacity < body.lows[zone] - SHARE_TOLERANCE
            fill.lowest_binds += underfilled and any(z != zone and z not in at_highest for z in kept_off)


def fill_of(study: Study, standing: Standing) -> Fill:
    fill = Fill()
    for row in standing.rows:
        demands = [customer.demand for customer in study.days[row.day].orders.customers]
        orders = ([demand[zone] for demand in demands if demand[zone]] or [0.0] for zone in range(len(ZONES)))
        average_orders = as_load(fmean(zone) * (1 + row.variant.growth / 100) for zone in orders)
        bodies = study.load_rules(row.day, row.variant).bodies
        for name, load in ((name, load) for name, trips in row.offer.cargo.loading.trucks for load, _ in trips):
            fill.add_truck(bodies[name], load, average_orders)
    return fill
