"""A plan as rows, for the CSV files and the app's tables."""

import math
from collections.abc import Iterator, Mapping, Sequence

from mtjd_core.files.canonical import Cell, axes, csv_text
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import counted
from mtjd_core.model.layout import Doors, bulkhead_positions, zone_order
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Plan, Stop, Truck
from mtjd_core.model.zones import NO_LOAD, ZONES

CellsByColumn = Mapping[str, Cell]

SHARE_COLUMNS = tuple(f"{zone}_share" for zone in ZONES)
_STOP_COLUMNS = (
    *("truck", "truck_type", "stop", "customer", "arrival", "start", "departure", "start_minute", *ZONES),
    *("window_start", "window_end", "minutes_early", "minutes_late", "penalty", "distance"),
)
_TRUCK_COLUMNS = (
    *(
        "truck",
        "truck_type",
        *SHARE_COLUMNS,
        *ZONES,
        "fill",
        "stops",
        "leaves",
        "returns",
        "distance",
        "cost",
    ),
    *(
        "fixed_cost",
        "distance_cost",
        "time_cost",
        "penalty_cost",
        "zone_order",
        "bulkhead_1_m",
        "bulkhead_2_m",
    ),
)
_UNSERVED_COLUMNS = ("customer", "zone", "quantity", "reason")


def plan_csvs(plan: Plan) -> dict[str, str]:
    tables: dict[str, tuple[Sequence[str], Sequence[CellsByColumn]]] = {
        "plan.csv": (
            (*_STOP_COLUMNS, *axes(plan.problem.orders.geographic)),
            [row for t in plan.trucks for row in stop_rows(plan, t)],
        ),
        "trucks.csv": (_TRUCK_COLUMNS, [truck_row(plan, truck) for truck in plan.trucks]),
        "unserved.csv": (_UNSERVED_COLUMNS, [vars(order) for order in plan.unserved]),
    }
    # Each of these files is also handed out alone, so each says where the plan is illegal.
    mark = {"warning": illegal_mark(plan)} if plan.broken_rules else {}
    return {
        name: csv_text([*columns, *mark], ([*map(row.get, columns), *mark.values()] for row in rows))
        for name, (columns, rows) in tables.items()
    }


def illegal_mark(plan: Plan) -> str | None:
    """What every file of an illegal plan says."""
    return f"DO NOT DISPATCH: this plan breaks {counted(len(plan.broken_rules), 'rule')}" if plan.broken_rules else None


def truck_calls(truck: Truck) -> tuple[Stop, ...]:
    """A truck's stops, between one for leaving the depot and one for returning."""
    return _at_depot(truck.leaves, 0.0), *truck.stops, _at_depot(truck.returns, truck.way_home)


def stop_rows(plan: Plan, truck: Truck) -> Iterator[CellsByColumn]:
    for number, stop in enumerate(truck_calls(truck)):
        site = plan.problem.sites[stop.customer]
        opens, closes = site.preferred
        yield {
            "truck": truck.name,
            "truck_type": truck.truck_type,
            "stop": number,
            "customer": stop.customer,
            "arrival": clock(stop.arrival),
            "start": clock(stop.start),
            "departure": clock(stop.departure),
            "start_minute": round(stop.start, 6),
            **dict(zip(ZONES, stop.load, strict=True)),
            "window_start": clock(opens) if opens else None,
            "window_end": clock(closes) if closes < math.inf else None,
            "minutes_early": round(stop.early, 2),
            "minutes_late": round(stop.late, 2),
            "penalty": round(stop.penalty, 4),
            "distance": round(stop.distance, 4),
            **dict(zip(axes(plan.problem.orders.geographic), site.point, strict=True)),
        }


def truck_row(plan: Plan, truck: Truck) -> CellsByColumn:
    truck_type = plan.problem.truck_types[truck.truck_type]
    layout, costs = truck_type.layout, ("cost", "fixed_cost", "distance_cost", "time_cost", "penalty_cost")
    row: dict[str, Cell] = {
        "truck": truck.name,
        "truck_type": truck.truck_type,
        **{column: f"{share:.6f}" for column, share in zip(SHARE_COLUMNS, truck.shares, strict=True)},
        **{zone: round(quantity, 9) for zone, quantity in zip(ZONES, truck.load, strict=True)},
        "fill": round(sum(truck.load) / truck_type.capacity, 4),
        "stops": len(truck.stops),
        "leaves": clock(truck.leaves),
        "returns": clock(truck.returns),
        **{name: round(getattr(truck, name), 4) for name in ("distance", *costs)},
        "zone_order": " ".join(zone_order(layout)),
    }
    if isinstance(layout, Doors):
        for number, position in enumerate(bulkhead_positions(layout, truck.shares), start=1):
            row[f"bulkhead_{number}_m"] = round(position * layout.length, 4)
    return row


def _at_depot(minute: float, distance: float) -> Stop:
    return Stop(DEPOT_ID, NO_LOAD, distance, minute, minute, minute, early=0.0, late=0.0, penalty=0.0)
