"""The ways in: a file's bytes, or cells in memory."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from mtjd_core.files.orders.assemble import assemble
from mtjd_core.files.orders.benchmarks import Benchmark, read_benchmark
from mtjd_core.files.orders.crowds import SURELY_TOO_MANY, refuse_crowds
from mtjd_core.files.orders.findings import Fault, Findings, OrderFileError, listing
from mtjd_core.files.orders.header import find_sheet, header_score, plain_sheet
from mtjd_core.files.orders.options import ReadOptions
from mtjd_core.files.orders.order_file import OrderFile
from mtjd_core.files.table import Row, Table
from mtjd_core.files.table.text import decode
from mtjd_core.files.table.workbook import is_workbook, read_sheets
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import MAX_CUSTOMERS

_DEFAULTS = ReadOptions()
_OPENING_ROWS = 1000
_FIELDS_OF_ORDERS = 4  # an id, two coordinates and a quantity


def read_order_file(data: bytes, name: str, options: ReadOptions = _DEFAULTS) -> OrderFile:
    """Read CSV, a workbook or a benchmark format, told apart by content. `name` is only for messages."""
    with _as_faults(name):
        if is_workbook(data):
            table = _orders_sheet(read_sheets(data, name, options.sheet), options)
            if len(table.rows) > SURELY_TOO_MANY:
                _refuse_early(replace(table, rows=table.rows[:_OPENING_ROWS]), table.rows, options)
            return _from_table(table, options)
        text = decode(data, name, options.encoding)
        if benchmark := read_benchmark(text, _reads_all(options)):
            return _from_benchmark(benchmark, options)
        if max(text.content.count("\n"), text.content.count("\r")) > SURELY_TOO_MANY:
            _refuse_early(text.table(_OPENING_ROWS), text.rows(), options)
        return _from_table(text.table(), options)


def read_order_rows(
    header: Sequence[str], rows: Sequence[Sequence[str]], name: str, options: ReadOptions = _DEFAULTS
) -> OrderFile:
    """Read cells as if they were a comma-separated file's. The first of `rows` is row 1."""
    body = (Row(number, tuple(cells)) for number, cells in enumerate(rows, start=1) if "".join(cells).strip())
    return _from_table(Table(name, (Row(0, tuple(header)), *body), ","), options)


def _reads_all(options: ReadOptions) -> bool:
    return options.customers is None or options.customers > MAX_CUSTOMERS


def _refuse_early(opening: Table, rows: Iterable[Row], options: ReadOptions) -> None:
    """A long file that lacks a column, or has too many customers, need not be read to its end."""
    sheet = find_sheet(opening, options, _findings(opening))
    if _reads_all(options):
        refuse_crowds(sheet, rows, _findings(opening))


def _findings(table: Table) -> Findings:
    return Findings(f"{table.name}, sheet {table.sheet!r}" if table.sheet else table.name, [*table.notes])


def _from_table(table: Table, options: ReadOptions) -> OrderFile:
    findings = _findings(table)
    return replace(assemble(find_sheet(table, options, findings), options, findings), sheet=table.sheet)


def _from_benchmark(benchmark: Benchmark, options: ReadOptions) -> OrderFile:
    table = benchmark.table
    findings = Findings(table.name, [*table.notes], [*benchmark.warnings])
    read = assemble(plain_sheet(table, options), options, findings)
    capacity = benchmark.capacity and float(benchmark.capacity)
    return replace(read, capacity=capacity, vehicles=benchmark.vehicles, travel=benchmark.travel)


def _orders_sheet(tables: Sequence[Table], options: ReadOptions) -> Table:
    """The first sheet with a header like that of orders."""
    chosen = max(tables, key=lambda table: min(header_score(table, options), _FIELDS_OF_ORDERS))
    if others := listing(repr(table.sheet) for table in tables if table is not chosen):
        return replace(chosen, notes=(f"The sheet {chosen.sheet!r} was read, and not {others}.",))
    return chosen


@contextmanager
def _as_faults(name: str) -> Iterator[None]:
    """Let callers meet one kind of error, even where the file as a whole is at fault."""
    try:
        yield
    except OrderFileError:
        raise
    except InputError as error:
        raise OrderFileError(name, [Fault(None, None, None, None, str(error))]) from None
