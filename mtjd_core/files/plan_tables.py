"""A plan as rows, for the CSV files and the map layer."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

from mtjd_core.files.canonical import Cell, axes, csv_text
from mtjd_core.files.plan_format import BREAKS_FILE, TRIPS_FILE, rules_shown, table_names
from mtjd_core.model.clock import clock
from mtjd_core.model.errors import counted
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, bulkhead_positions, zone_order
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.plan import Break, Plan, Stop, Trip, Truck
from mtjd_core.model.words import break_words
from mtjd_core.model.zones import NO_LOAD, REFRIGERATED, ZONES

CellsByColumn = Mapping[str, Cell]

SHARE_COLUMNS = tuple(f"{zone}_share" for zone in ZONES)
_COSTS = ("cost", "fixed_cost", "distance_cost", "time_cost", "penalty_cost")
_LOAD_COLUMNS = (*SHARE_COLUMNS, *ZONES, "fill", "weight", "weight_fill", "ambient_in_refrigerated")
_DRIVE_COLUMNS = ("stops", "leaves", "returns", "breaks", "distance")
_BODY_COLUMNS = ("zone_order", "bulkhead_1_m", "bulkhead_2_m")
_STOP_COLUMNS = (
    *("truck", "truck_type", "trip", "stop", "customer", "arrival", "start", "departure", "start_minute", *ZONES),
    *("weight", "window_start", "window_end", "minutes_early", "minutes_late", "penalty", "distance"),
)
_TRUCK_COLUMNS = ("truck", "truck_type", "trips", *_LOAD_COLUMNS, *_DRIVE_COLUMNS, *_COSTS, *_BODY_COLUMNS)
_TRIP_COLUMNS = ("truck", "truck_type", "trip", *_LOAD_COLUMNS, "reload_starts", *_DRIVE_COLUMNS, *_BODY_COLUMNS)
_BREAK_COLUMNS = ("truck", "trip", "before_stop", "start", "end", "start_minute", "minutes", "where")
_UNSERVED_COLUMNS = ("customer", "zone", "quantity", "reason")
# These columns are there only where their rule is in use.
_RULE_OF_COLUMN = {
    **dict.fromkeys(("trip", "trips"), "trips"),
    **dict.fromkeys(("weight", "weight_fill"), "payload"),
    "breaks": "break_after",
    "ambient_in_refrigerated": "ambient_in_refrigerated",
}


def plan_csvs(plan: Plan) -> dict[str, str]:
    trips = [(truck, trip) for truck in plan.trucks for trip in truck.trips]
    tables: dict[str, tuple[Sequence[str], Iterable[CellsByColumn]]] = {
        "plan.csv": (
            (*_STOP_COLUMNS, *axes(plan.problem.orders.geographic)),
            (row for truck, trip in trips for row in stop_rows(plan, truck, trip)),
        ),
        "trucks.csv": (_TRUCK_COLUMNS, (truck_row(plan, truck) for truck in plan.trucks)),
        TRIPS_FILE: (_TRIP_COLUMNS, (trip_row(plan, truck, trip) for truck, trip in trips)),
        BREAKS_FILE: (_BREAK_COLUMNS, (_break_row(truck, rest) for truck in plan.trucks for rest in truck.breaks)),
        "unserved.csv": (_UNSERVED_COLUMNS, map(vars, plan.unserved)),
    }
    # Each of these files is also handed out alone, so each says where the plan is illegal.
    mark, unused = {"warning": illegal_mark(plan)} if plan.broken_rules else {}, unused_columns(plan)

    def text(columns: Sequence[str], rows: Iterable[CellsByColumn]) -> str:
        columns = [column for column in columns if column not in unused]
        return csv_text([*columns, *mark], ([*map(row.get, columns), *mark.values()] for row in rows))

    return {name: text(*tables[name]) for name in table_names(plan.problem.scenario, plan.trucks)}


def unused_columns(plan: Plan) -> set[str]:
    rules = rules_shown(plan)
    return {column for column, rule in _RULE_OF_COLUMN.items() if rule not in rules}


def illegal_mark(plan: Plan) -> str | None:
    """What every file of an illegal plan says."""
    return f"DO NOT DISPATCH: this plan breaks {counted(len(plan.broken_rules), 'rule')}" if plan.broken_rules else None


def trip_calls(truck: Truck, trip: Trip) -> tuple[Stop, ...]:
    """A trip's stops, between one for leaving the depot and one for returning."""
    # The truck's figure can differ in its last bit, and format 1 is rounded from that.
    way_home = trip.way_home if len(truck.trips) > 1 else truck.way_home
    return _at_depot(trip.leaves, 0.0), *trip.stops, _at_depot(trip.returns, way_home)


def stop_rows(plan: Plan, truck: Truck, trip: Trip) -> Iterator[CellsByColumn]:
    for number, stop in enumerate(trip_calls(truck, trip)):
        site = plan.problem.sites[stop.customer]
        opens, closes = site.preferred
        yield {
            "truck": truck.name,
            "truck_type": truck.truck_type,
            "trip": trip.number,
            "stop": number,
            "customer": stop.customer,
            "arrival": clock(stop.arrival),
            "start": clock(stop.start),
            "departure": clock(stop.departure),
            "start_minute": round(stop.start, 6),
            **dict(zip(ZONES, stop.load, strict=True)),
            "weight": round(stop.weight, 4),
            "window_start": clock(opens) if opens else None,
            "window_end": clock(closes) if closes < math.inf else None,
            "minutes_early": round(stop.early, 2),
            "minutes_late": round(stop.late, 2),
            "penalty": round(stop.penalty, 4),
            "distance": round(stop.distance, 4),
            **dict(zip(axes(plan.problem.orders.geographic), site.point, strict=True)),
        }


def truck_row(plan: Plan, truck: Truck) -> CellsByColumn:
    kind = plan.problem.truck_types[truck.truck_type]
    return {
        **{"truck": truck.name, "truck_type": truck.truck_type, "trips": len(truck.trips)},
        **_load_cells(kind, truck, truck.trips),
        **_drive_cells(truck, truck.breaks),
        **{name: round(getattr(truck, name), 4) for name in _COSTS},
        **_body_cells(kind, truck),
    }


def trip_row(plan: Plan, truck: Truck, trip: Trip) -> CellsByColumn:
    kind = plan.problem.truck_types[truck.truck_type]
    return {
        **{"truck": truck.name, "truck_type": truck.truck_type, "trip": trip.number},
        **_load_cells(kind, trip, [trip]),
        "reload_starts": None if (starts := reload_start(kind, trip)) is None else clock(starts),
        **_drive_cells(trip, [rest for rest in truck.breaks if rest.trip == trip.number]),
        **_body_cells(kind, trip),
    }


def reload_start(kind: TruckType, trip: Trip) -> float | None:
    return max(0.0, trip.leaves - kind.reload) if trip.number > 1 else None


def fills(kind: TruckType, trips: Sequence[Trip]) -> tuple[float, float | None]:
    """By room, and by weight where there is a payload. Of several trips it is the mean."""
    room, weight = sum(sum(trip.load) for trip in trips), sum(trip.weight for trip in trips)
    return room / kind.capacity / len(trips), weight / kind.payload / len(trips) if kind.payload else None


def ambient_riding_refrigerated(trip: Trip) -> float:
    return round(trip.stowed[REFRIGERATED] - trip.load[REFRIGERATED], 9)


def _load_cells(kind: TruckType, whole: Truck | Trip, trips: Sequence[Trip]) -> CellsByColumn:
    by_room, by_weight = fills(kind, trips)
    return {
        **{column: f"{share:.6f}" for column, share in zip(SHARE_COLUMNS, whole.shares, strict=True)},
        **{zone: round(quantity, 9) for zone, quantity in zip(ZONES, whole.load, strict=True)},
        "fill": round(by_room, 4),
        "weight": round(sum(trip.weight for trip in trips), 4),
        "weight_fill": None if by_weight is None else round(by_weight, 4),
        "ambient_in_refrigerated": round(sum(map(ambient_riding_refrigerated, trips)), 4),
    }


def _drive_cells(whole: Truck | Trip, breaks: Iterable[Break]) -> CellsByColumn:
    return {
        "stops": len(whole.stops),
        "leaves": clock(whole.leaves),
        "returns": clock(whole.returns),
        "breaks": " ".join(f"{clock(rest.start)}–{clock(rest.end)}" for rest in breaks),
        "distance": round(whole.distance, 4),
    }


def _body_cells(kind: TruckType, whole: Truck | Trip) -> CellsByColumn:
    layout = kind.layout
    cells: dict[str, Cell] = {"zone_order": " ".join(zone_order(layout))}
    if isinstance(layout, Doors):
        for number, position in enumerate(bulkhead_positions(layout, whole.shares), start=1):
            cells[f"bulkhead_{number}_m"] = round(position * layout.length, 4)
    return cells


def _break_row(truck: Truck, rest: Break) -> CellsByColumn:
    return {
        **{"truck": truck.name, "trip": rest.trip, "before_stop": rest.stop},
        **{"start": clock(rest.start), "end": clock(rest.end), "start_minute": round(rest.start, 6)},
        **{"minutes": round(rest.end - rest.start, 4), "where": break_words(rest)},
    }


def _at_depot(minute: float, distance: float) -> Stop:
    return Stop(DEPOT_ID, NO_LOAD, distance, minute, minute, minute, early=0.0, late=0.0, penalty=0.0)
