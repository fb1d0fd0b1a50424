"""The customers on a map, sized by what they order and coloured by their largest zone."""

import math

import pydeck as pdk

from mtjd_core.figures.deck import Canvas
from mtjd_core.figures.style import ZONE_COLOURS, rgb
from mtjd_core.model.orders import Depot, Orders
from mtjd_core.model.windows import Windows
from mtjd_core.model.words import load_words, window_words
from mtjd_core.model.zones import ZONES


def orders_map(orders: Orders, depot: Depot | None) -> pdk.Deck:
    canvas, windows = Canvas(orders.geographic, width=470), Windows()
    largest = max((sum(customer.demand) for customer in orders.customers), default=0.0) or 1.0
    scale = 1.0 if len(orders.customers) <= 1000 else 0.4
    marks = [
        canvas.mark(
            customer.point,
            customer.id,
            f"{load_words(customer.demand)}\nWindow: {window_words(windows.preferred(customer))}",
            colour=rgb(ZONE_COLOURS[ZONES[customer.demand.index(max(customer.demand))]]),
            radius=round(scale * (3 + 7 * math.sqrt(sum(customer.demand) / largest)), 1),
        )
        for customer in sorted(orders.customers, key=lambda customer: -sum(customer.demand))
    ]
    canvas.dots("customers", marks, "radius")
    points = [customer.point for customer in orders.customers]
    if depot:
        canvas.depot(depot.point)
        points.append(depot.point)
    return canvas.deck(points)
