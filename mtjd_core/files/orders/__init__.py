"""Reading orders from files as planners save them, and from the benchmark formats."""

from mtjd_core.files.orders.options import FIELDS, ReadOptions
from mtjd_core.files.orders.order_file import OrderFile
from mtjd_core.files.orders.read import read_order_file, read_order_rows
from mtjd_core.files.orders.read_log import UNUSED, Ambiguity, Fault, OrderFileError
from mtjd_core.files.table import Table, read_table, sheet_names

__all__ = [
    "FIELDS",
    "UNUSED",
    "Ambiguity",
    "Fault",
    "OrderFile",
    "OrderFileError",
    "ReadOptions",
    "Table",
    "read_order_file",
    "read_order_rows",
    "read_table",
    "sheet_names",
]
