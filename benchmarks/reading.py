"""The time and memory of reading orders, and the time of refusing too many.

Time is the processor's, with that of a workbook's parser. Memory is the peak of Python's allocations in a second
reading, without that parser's.
"""

import csv
import io
import os
import tracemalloc
from collections.abc import Callable
from contextlib import suppress

import xlsxwriter  # type: ignore[import-untyped]

from mtjd_core import InputError, Orders, generate_orders
from mtjd_core.files.canonical import csv_text, order_columns, order_rows, orders_csv
from mtjd_core.files.orders import read_order_file
from mtjd_core.model.zones import ZONES

SIZES = (1_000, 10_000)


def canonical(orders: Orders) -> bytes:
    return orders_csv(orders).encode()


def product_rows(orders: Orders) -> bytes:
    rows = (
        [row["id"], row["lat"], row["lon"], zone, row[zone], row["window_start"], row["window_end"]]
        for row in csv.DictReader(io.StringIO(orders_csv(orders)))
        for zone in ZONES
    )
    return csv_text(["Customer", "Lat", "Lng", "Product type", "Qty", "From", "To"], rows).encode()


def workbook(orders: Orders) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([order_columns(orders), *order_rows(orders)]):
            sheet.write_row(number, 0, row)
    return data.getvalue()


def seconds_of(work: Callable[[], object]) -> float:
    started = sum(os.times()[:4])
    work()
    return sum(os.times()[:4]) - started


def cost_of_reading(data: bytes) -> str:
    seconds = seconds_of(lambda: read_order_file(data, "orders"))
    tracemalloc.start()
    read_order_file(data, "orders")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{seconds:.2f} s, {peak / 2**20:.1f} MB"


def main() -> None:
    days = [next(iter(generate_orders(size, city=(48.85, 2.35)).values())) for size in SIZES]
    for form in (canonical, product_rows, workbook):
        print(form.__name__, *(cost_of_reading(form(orders)) for orders in days), sep=" | ")
    crowd = b"id,x,y,frozen\n" + b"".join(b"Customer number %07d,48.85000,2.35000,100.25\n" % n for n in range(10**6))

    def refuse() -> None:
        with suppress(InputError):
            read_order_file(crowd, "orders")

    print(f"Refusing a million customers in {len(crowd) / 2**20:.0f} MB: {seconds_of(refuse):.2f} s")


if __name__ == "__main__":
    main()
