"""The parts of a study as plain data for JSON, and back. The readers raise where the data has another shape."""

from collections.abc import Mapping
from dataclasses import asdict
from operator import attrgetter
from typing import Any

from mtjd_core.model.errors import require_number, require_whole
from mtjd_core.model.layout import Doors, Layout, Ranges
from mtjd_core.model.orders import DETAILS, Customer, Depot, Orders
from mtjd_core.model.plan import Drop, Tour, Unserved
from mtjd_core.model.zones import as_load
from mtjd_core.studies.search import Figures, Found, Search, Stage
from mtjd_core.studies.variant import Supply, Variant

Data = Mapping[str, Any]
_LATER_KEYS = ("reload", "supply", "mix")  # which format 1 does not know
_plain_row = attrgetter("id", "point", "demand", "window_start", "window_end", "service", "earliest", "latest")
_working_day_row = attrgetter("weights", "ready", "truck_types")


def has_working_day(customer: Customer) -> bool:
    return any(customer.weights) or customer.ready is not None or bool(customer.truck_types)


def orders_data(orders: Orders, as_searched: bool = False) -> Data:
    """The date and the details shape no plan. They have keys of their own, which earlier releases pass over."""
    depot = orders.depot and {key: getattr(orders.depot, key) for key in ("point", "opens", "closes", "geographic")}
    rows = [_plain_row(each) + _working_day_row(each) * has_working_day(each) for each in orders.customers]
    data = {"geographic": orders.geographic, "depot": depot, "customers": rows}
    if as_searched:
        return data
    labels = {"date": orders.date, "details": {each.id: each.details for each in orders.customers if any(each.details)}}
    return data | {key: value for key, value in labels.items() if value}


def read_orders_data(data: Data) -> Orders:
    details = {name: dict(zip(DETAILS, texts, strict=True)) for name, texts in data.get("details", {}).items()}
    customers = tuple(Customer(*row, **details.get(row[0], {})) for row in data["customers"])
    depot = Depot(**data["depot"]) if data["depot"] else None
    return Orders(customers, depot, bool(data["geographic"]), date=data.get("date", ""))


def read_layout_data(data: Any) -> Layout:
    if isinstance(data, str):
        return data
    return Doors(**data) if "length" in data else Ranges(**data)


def variant_data(variant: Variant) -> Data:
    return {key: value for key, value in asdict(variant).items() if key not in _LATER_KEYS or value not in (None, ())}


def read_variant(data: Data) -> Variant:
    supply = tuple(Supply(**_with_layout(each)) for each in data.get("supply", ()))
    return Variant(**_with_layout({**data, "supply": supply, "mix": as_load(data["mix"]) if "mix" in data else None}))


def _with_layout(data: Data) -> dict[str, Any]:
    return {**data, "layout": data["layout"] and read_layout_data(data["layout"])}


def stage_data(stage: Stage) -> Data:
    places = {variant: index for index, variant in enumerate(stage.variants)}
    searches = [vars(search) | {"variant": places[search.variant]} for search in stage.searches]
    return {"purpose": stage.purpose, "variants": list(map(variant_data, stage.variants)), "searches": searches}


def read_stage(data: Data) -> Stage:
    variants = tuple(map(read_variant, data["variants"]))
    searches = tuple(Search(**{**search, "variant": variants[search["variant"]]}) for search in data["searches"])
    for search in searches:
        require_whole("seed", search.seed, low=0)
        require_number("share", search.share, low=0.01, high=100)
    return Stage(str(data["purpose"]), variants, searches)


def found_data(found: Found) -> Data:
    tours, unserved = list(map(_tour_data, found.tours)), [vars(order) for order in found.unserved]
    data = vars(found) | {"tours": tours, "unserved": unserved, "figures": found.figures._asdict()}
    return {key: value for key, value in data.items() if key != "nearly_saved_truck" or value}


def read_found(data: Data) -> Found:
    tours = tuple(_read_tour(str(number), tour) for number, tour in enumerate(data["tours"], start=1))
    unserved = tuple(Unserved(o["customer"], o["zone"], o["quantity"], str(o["reason"])) for o in data["unserved"])
    figures = Figures(**{name: float(value) for name, value in data["figures"].items()})
    searching = data["seconds"], data["iterations"], data.get("nearly_saved_truck", False)
    return Found(tours, unserved, figures, data["trucks_lower_bound"], *searching)


def _tour_data(tour: Tour) -> Data:
    trips = [[[drop.customer, *drop.load] for drop in drops] for drops in tour.trips]
    return {"truck_type": tour.truck_type} | ({"trips": trips} if len(trips) > 1 else {"stops": trips[0]})


def _read_tour(truck: str, data: Data) -> Tour:
    trips = data["trips"] if "trips" in data else [data["stops"]]
    drops = ([Drop(name, as_load(load)) for name, *load in stops] for stops in trips)
    return Tour.of_trips(truck, data["truck_type"], drops)
