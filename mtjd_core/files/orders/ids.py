"""Which column names the customers: the one whose header says so best, unless its cells contradict that."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

from mtjd_core.files.orders.grid import Grid
from mtjd_core.files.orders.translations import word_set
from mtjd_core.files.orders.vocabulary import in_english, squash
from mtjd_core.files.table.rows import NO_RESULT

_LABELS = frozenset(("id", "code", "no", "name", "ref", "reference", "key"))
_BARE_NAMES = ("nom", "nombre", "nome", "名称")
_OF_CUSTOMERS = word_set("""
    customer cust store shop outlet site account recipient consignee ship center centre branch location
""")
_OF_OTHER_THINGS = word_set("""
    route tour trip vehicle truck driver product item sku article zip post postal phone tel city country state
    street house region area zone type category depot contact user seq sequence
""")

Entry = tuple[str, str, tuple[str, ...]]
"""A row's day, its id and its place."""


def may_be_an_id(header: str) -> bool:
    """True of a header like "center_id", which is no usual name for customers."""
    words = set(in_english(header))
    return bool(words & _LABELS) and not words & _OF_OTHER_THINGS


def is_of_customers(header: str) -> bool:
    return not _OF_CUSTOMERS.isdisjoint(in_english(header))


def choose_id(
    grid: Grid, named: Sequence[str], fields: Mapping[str, str], taken: Collection[str]
) -> tuple[str | None, str | None]:
    """The header, and what is wrong with the first of those `named` like an id, if that is passed over."""
    others = [h for h in grid.positions if h not in named and h not in taken and may_be_an_id(h)]
    candidates = [*named, *sorted(others, key=lambda header: not is_of_customers(header))]
    if len(named) == len(candidates) == 1 or (named and NO_RESULT in grid.values(named[0])):
        return named[0], None
    places = _cells(grid, fields, ("lat", "lon", "point", "x", "y"), rounded=True)
    days = ["".join(day) for day in _cells(grid, fields, ("date",))]
    placed = [at for at, place in enumerate(places) if any(map(str.isdigit, "".join(place))) or not place]

    def entries(header: str) -> list[Entry]:
        ids = grid.column(header)
        return [(days[at], ids[at], places[at]) for at in placed]

    usable = (header for header in candidates if _is_filled(own := entries(header)) and not _shared_ids(own))
    if not named:
        # Whatever its header, a first column with a different word for each place names them.
        firsts = (h for h in list(grid.positions)[:1] if h not in taken and any(map(any, places)))
        worded = (h for h in firsts if all(map(_has_letter, grid.values(h))) and _is_filled(entries(h)))
        return next(usable, None) or next((h for h in worded if _pairs_off(entries(h))), None), None
    first = entries(named[0])
    if 2 * sum(not name for _, name, _ in first) > len(first):
        return _or_first(usable, named, "it is mostly empty")
    if _shared_ids(first):
        whole = (header for header in usable if len(set(entries(header))) <= len(set(first)))
        return _or_first(whole, named, "it gives one id to several places")
    if _counts_rows(first):
        times = _cells(grid, fields, ("window", "window_start", "window_end"))
        calls = {(days[at], places[at], times[at]) for at in placed}
        if len(calls) == len({(day, place) for day, _, place in first}) and _splits_places(first):
            surer = (h for h in usable if is_of_customers(h) and _pairs_off(entries(h)))
            return _or_first(surer, named, "it only counts the rows")
    if squash(named[0]) in _BARE_NAMES:  # in these languages' templates, the reference is the customer's
        references = (h for h in usable if in_english(h) == ("reference",) and _pairs_off(entries(h)))
        return next(references, named[0]), None
    return named[0], None


def _has_letter(cell: str) -> bool:
    return any(map(str.isalpha, cell))


def _or_first(better: Iterable[str], named: Sequence[str], flaw: str) -> tuple[str, str | None]:
    return next(((header, flaw) for header in better), (named[0], None))


def _cells(grid: Grid, fields: Mapping[str, str], names: Sequence[str], rounded: bool = False) -> list[tuple[str, ...]]:
    columns = [grid.column(fields[name]) for name in names if name in fields]
    if rounded:
        columns = [list(map({cell: _rounded(cell) for cell in set(cells)}.__getitem__, cells)) for cells in columns]
    return list(zip(*columns, strict=True)) if columns else [()] * len(grid.rows)


def _rounded(coordinate: str) -> str:
    try:
        return repr(float(coordinate.replace(",", ".")))
    except ValueError:
        return coordinate


def _is_filled(entries: Sequence[Entry]) -> bool:
    """But for one place, which may be the depot."""
    return any(name for _, name, _ in entries) and len({place for _, name, place in entries if not name}) < 2


def _shared_ids(entries: Sequence[Entry]) -> bool:
    """Whether an id stands for places apart on one day."""
    firsts: dict[tuple[str, str], tuple[str, ...]] = {}
    return any(name and _are_apart(firsts.setdefault((day, name), place), place) for day, name, place in entries)


def _are_apart(place: Sequence[str], other: Sequence[str]) -> bool:
    try:
        return place != other and any(abs(float(a) - float(b)) > 1e-4 for a, b in zip(place, other, strict=True))
    except ValueError:  # a cell that is no number is left to the reading of its row
        return len(place) == 1


def _counts_rows(entries: Sequence[Entry]) -> bool:
    """Whether the ids are 1, 2, 3 and so on, through the file or anew for each route or day."""
    ids = [name for _, name, _ in entries]
    if not all(name.isascii() and name.isdigit() and len(name) < 9 for name in ids):
        return False
    return all(int(name) in (int(before) + 1, 0, 1) for before, name in zip(["0", *ids], ids, strict=False))


def _splits_places(entries: Sequence[Entry]) -> bool:
    return max(Counter(place for _, place in {entry[1:] for entry in entries}).values(), default=0) > 1


def _pairs_off(entries: Sequence[Entry]) -> bool:
    """Whether each place has one id, and each id one place, on all days."""
    pairs = {entry[1:] for entry in entries}
    return len(pairs) == len({name for name, _ in pairs}) == len({place for _, place in pairs})
