"""One truck's rows of a routes file, parted into trips and put in driving order."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby, pairwise

from mtjd_core.editing.route_rows import RouteRow, RowReader
from mtjd_core.files.orders.vocabulary import squash
from mtjd_core.model.orders import DEPOT_ID

_TRIP_NAMES = ("first am morning early", "second pm afternoon late", "third evening", "fourth")
_NUMBER_OF_NAME = {name: number for number, names in enumerate(_TRIP_NAMES, start=1) for name in names.split()}

_Label = tuple[str, str]
"""The cells that tell a truck's trips apart: its route's, and its trip's."""


def trips_in_order(reader: RowReader, rows: Sequence[RouteRow]) -> list[list[RouteRow]]:
    """Without the depot's rows."""
    if not reader.routes.has_trips:
        return _one_trip(reader, rows)
    parts, labels = _between_depots(rows), _labels(reader, rows)
    if len(set(labels.values())) > 1 and not (reader.routes.is_our_plan and len(parts) > 1):
        parts = _by_label(reader, labels)
    elif not reader.routes.is_our_plan and not _rows_tell_trips(rows, parts):
        return _between_depots(_in_sequence(reader, rows))
    elif any(len({labels[row] for row in part}) > 1 for part in parts):
        reader.log.warnings.append("In a plan.csv the depot's rows part the trips, and the trips' numbers do not.")
    return [_in_sequence(reader, part) for part in parts]


def _one_trip(reader: RowReader, rows: Sequence[RouteRow]) -> list[list[RouteRow]]:
    rows = _in_sequence(reader, rows)
    at_customers = [index for index, row in enumerate(rows) if row.customer != DEPOT_ID]
    for row in rows[at_customers[0] : at_customers[-1]] if at_customers else ():
        if row.customer == DEPOT_ID:
            cause = "The depot comes between two stops. Allow the fleet more trips, or give this one its own truck."
            reader.fault(row.row, "customer", cause)
    return [[rows[index] for index in at_customers]] if at_customers else []


def _between_depots(rows: Sequence[RouteRow]) -> list[list[RouteRow]]:
    return [list(run) for is_depot, run in groupby(rows, lambda row: row.customer == DEPOT_ID) if not is_depot]


def _rows_tell_trips(rows: Sequence[RouteRow], parts: Sequence[Sequence[RouteRow]]) -> bool:
    """Whether the depot's rows stand where the truck reloads, rather than where sorting the table left them."""
    if len(parts) < 2 or len({row.sequence for row in rows} - {None}) == len(rows):
        return False
    numbers = [{row.sequence for row in part if row.sequence is not None} for part in parts]
    return all(numbers) and all(one & later or max(one) < min(later) for one, later in pairwise(numbers))


def _labels(reader: RowReader, rows: Sequence[RouteRow]) -> dict[RouteRow, _Label]:
    """For each stop. A report names each trip on its first row only; elsewhere a gap is the first trip."""
    given = [(row.route[1], row.trip) for row in rows]
    counts = Counter(label for label in given if label[1])
    if len(counts) > 1 and set(counts.values()) == {1} and given[0][1]:
        for index, (route, trip) in enumerate(given):
            given[index] = route, trip or given[index - 1][1]
    elif counts:
        first = next((trip for _, trip in counts if _number(trip) == 1), "")
        gaps = (row.row.number for row in rows if not row.trip and row.customer != DEPOT_ID)
        reader.log.note_each("Put on their truck's first trip, as they name none: rows {}.", gaps)
        given = [(route, trip or first) for route, trip in given]
    return {row: label for row, label in zip(rows, given, strict=True) if row.customer != DEPOT_ID}


def _by_label(reader: RowReader, labels: dict[RouteRow, _Label]) -> list[list[RouteRow]]:
    """A trip's number tells when it is driven. A route's does so only if the truck's routes count from 1."""
    trips: dict[_Label, list[RouteRow]] = defaultdict(list)
    for row, label in labels.items():
        trips[label].append(row)
    is_trip = any(trip for _, trip in trips)
    numbers = {_number(label[is_trip] or "0"): label for label in trips}
    known = sorted(number for number in numbers if number is not None)
    if len(known) == len(trips) and (is_trip or known == list(range(1, len(known) + 1))):
        return [trips[numbers[number]] for number in known]
    reader.log.warnings.append("Trips that are not numbered were taken in the order of their first rows.")
    return list(trips.values())


def _number(label: str) -> int | None:
    """Of "2", "Wave 2", "V1-2" or "PM"."""
    digits = re.findall(r"[0-9]{1,18}", label)
    if ":" in label or (digits and squash(label).endswith(("am", "pm"))):  # a time of day is no trip's number
        return None
    return int(digits[-1]) if digits else _NUMBER_OF_NAME.get(squash(label))


def _in_sequence(reader: RowReader, rows: Sequence[RouteRow]) -> list[RouteRow]:
    routes, log = reader.routes, reader.log
    unnumbered = [row for row in rows if row.sequence is None and row.customer != DEPOT_ID]
    numbered = [row for row in rows if row.sequence is not None]
    by_number = sorted(numbered, key=lambda row: row.sequence or 0)
    numbered_stops = [row for row in numbered if row.customer != DEPOT_ID]
    reordered = numbered_stops != [row for row in by_number if row.customer != DEPOT_ID]
    if routes.is_our_plan:  # read as `mtjd check` reads it
        if reordered:
            log.warnings.append("In a plan.csv the order of the rows counts, and the stops' numbers do not.")
    elif numbered_stops and unnumbered:
        for row in unnumbered:
            if not routes.text(row.row, "sequence"):
                reader.fault(row.row, "sequence", "The stop has no number, and others of its truck have.")
    elif numbered_stops:
        rows = by_number
        if reordered:
            log.notes.append(f"Stops were put in the order of {routes.title('sequence')!r}, not of the rows.")
        if len({(row.sequence, row.customer) for row in numbered_stops}) > len({r.sequence for r in numbered_stops}):
            log.warnings.append("Stops of one truck that share a number were left in the order of their rows.")
    return list(rows)
