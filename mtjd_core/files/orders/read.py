"""The ways in: a file's bytes, or cells in memory."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from mtjd_core.files.orders.assemble import assemble
from mtjd_core.files.orders.benchmarks import Benchmark, read_benchmark
from mtjd_core.files.orders.customer_limit import SURELY_TOO_MANY, refuse_too_many
from mtjd_core.files.orders.date_columns import has_date_columns
from mtjd_core.files.orders.header import find_grid
from mtjd_core.files.orders.options import ReadOptions
from mtjd_core.files.orders.order_file import OrderFile
from mtjd_core.files.orders.read_log import Fault, OrderFileError, ReadLog
from mtjd_core.files.orders.shapes import choose_sheets, map_grid, map_plain_table, map_table, places_sheet, title
from mtjd_core.files.table import Row, Table
from mtjd_core.files.table.text import decode
from mtjd_core.files.table.workbook import all_sheets, is_workbook, read_sheets, with_content
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import MAX_CUSTOMERS

_DEFAULTS = ReadOptions()
_OPENING_ROWS = 1000


def read_order_file(data: bytes, name: str, options: ReadOptions = _DEFAULTS) -> OrderFile:
    """Read CSV, a workbook or a benchmark format, told apart by content. `name` is only for messages."""
    with _as_faults(name):
        places = _places_table(*options.places, options) if options.places else None
        if is_workbook(data):
            sheets = all_sheets(data, name)
            table, own = choose_sheets(with_content(sheets, name), with_content(sheets, name, options.sheet), options)
            if len(table.rows) > SURELY_TOO_MANY and not (places or own):
                _refuse_early(replace(table, rows=table.rows[:_OPENING_ROWS]), table.rows, options)
            return _from_table(table, places or own, options)
        text = decode(data, name, options.encoding)
        if benchmark := read_benchmark(text, _reads_all(options)):
            if places:
                raise InputError(f"{name} is a benchmark file, which has its own places. Leave out {places.name}.")
            return _from_benchmark(benchmark, options)
        if max(text.content.count("\n"), text.content.count("\r")) > SURELY_TOO_MANY and not places:
            _refuse_early(text.table(_OPENING_ROWS), text.rows(), options)
        return _from_table(text.table(), places, options)


def read_order_rows(
    header: Sequence[str], rows: Sequence[Sequence[str]], name: str, options: ReadOptions = _DEFAULTS
) -> OrderFile:
    """Read cells as if they were a comma-separated file's. The first of `rows` is row 1."""
    body = (Row(number, tuple(cells)) for number, cells in enumerate(rows, start=1) if "".join(cells).strip())
    return _from_table(Table(name, (Row(0, tuple(header)), *body), ","), None, options)


def _reads_all(options: ReadOptions) -> bool:
    return options.customers is None or options.customers > MAX_CUSTOMERS


def _places_table(data: bytes, name: str, options: ReadOptions) -> Table:
    with _as_faults(name):
        if is_workbook(data):
            return places_sheet(read_sheets(data, name), options)
        return decode(data, name, options.encoding).table()


def _refuse_early(opening: Table, rows: Iterable[Row], options: ReadOptions) -> None:
    """A long file that lacks a column, or has too many customers, need not be read to its end."""
    log = _new_log(opening)
    mapped = map_grid(find_grid(opening, options, log), options.columns, options, log)
    if _reads_all(options) and not has_date_columns(mapped):
        skipped = opening.formatting.hidden_rows if options.skip_hidden else frozenset()
        refuse_too_many(mapped, (row for row in rows if row.number not in skipped), _new_log(opening))


def _new_log(table: Table) -> ReadLog:
    return ReadLog(title(table), [*table.notes])


def _from_table(table: Table, places: Table | None, options: ReadOptions) -> OrderFile:
    log = _new_log(table)
    return replace(assemble(map_table(table, places, options, log), options, log), sheet=table.sheet)


def _from_benchmark(benchmark: Benchmark, options: ReadOptions) -> OrderFile:
    table = benchmark.table
    log = ReadLog(table.name, [*table.notes], [*benchmark.warnings])
    read = assemble(map_plain_table(table, options), options, log)
    capacity = benchmark.capacity and float(benchmark.capacity)
    return replace(read, capacity=capacity, vehicles=benchmark.vehicles, travel=benchmark.travel)


@contextmanager
def _as_faults(name: str) -> Iterator[None]:
    """Let callers meet one kind of error, even where the file as a whole is at fault."""
    try:
        yield
    except OrderFileError:
        raise
    except InputError as error:
        raise OrderFileError(name, [Fault(None, None, None, None, str(error))]) from None
