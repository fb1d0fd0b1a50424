"""The research formats: Solomon (and Gehring–Homberger), VRPLIB, and Henke's form of it.

Each becomes a table, so that its cells are checked like any others.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from mtjd_core.files.orders.customer_limit import SURELY_TOO_MANY, TOO_MANY
from mtjd_core.files.orders.edge_weights import (
    MOST_COMPUTED,
    RULES,
    Floats,
    computed_weights,
    sketched_points,
    split_weights,
    written_weights,
)
from mtjd_core.files.table import Row, Table, tidy
from mtjd_core.files.table.text import Text
from mtjd_core.model.errors import LARGEST_VALUE, InputError, require_positive, require_whole
from mtjd_core.model.orders import DEPOT_ID
from mtjd_core.model.travel import Matrix, Travel
from mtjd_core.model.zones import ZONES

_OPENING = 5000
_MOST_SECTIONS = 100
_SOLOMON = re.compile(r"^[^\S\n]*NUMBER[^\S\n]+CAPACITY\s*$", re.MULTILINE | re.IGNORECASE)
_VRPLIB = re.compile(r"^[ \t]*(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA|DEMAND)_SECTION[ \t:]*$", re.MULTILINE)
_NODE_LINE = re.compile(r"[\r\n][ \t]*\d+[ \t]+\S")
_SOLOMON_COLUMNS = ("id", "x", "y", "quantity", "window_start", "window_end", "service")
_NODE_SECTIONS = ("NODE_COORD", "DISPLAY_DATA", "DEMAND", "TIME_WINDOW", "SERVICE_TIME", "RELEASE_TIME")
_VRPLIB_KEYS = (
    *("name", "comment", "type", "dimension", "edge_weight_type", "capacity", "vehicles", "product types"),
    *("compartments", "node_coord", "demand", "depot", "time_window", "service_time"),
    *("edge_weight_format", "node_coord_type", "display_data_type", "display_data", "release_time"),
)
# What a scenario can say in place of these keys and sections.
_SCENARIO_KEYS = {
    "vehicles_reload_depot": "For several trips a truck, set trips under [[fleet]] in a scenario.",
    "vehicles_max_reloads": "Set trips to one more than that under [[fleet]] in a scenario.",
    "vehicles_max_duration": "Set max_duration under [[fleet]] in a scenario.",
    "vehicles_allowed_clients": "Every truck may call everywhere. Access limits need CSV with a column truck_types.",
    "vehicles_fixed_cost": "Set fixed_cost under [[fleet]] in a scenario.",
    "vehicles_unit_distance_cost": "Set distance_cost under [[fleet]] in a scenario.",
}
_STRAIGHT_KINDS = ("", "EXPLICIT", "EXACT_2D", "DISTANCE_MATRIX")  # the last is Henke's, whose files hold no matrix
_ROUNDING = '{}. Here none is rounded unless you set rounding = "{}" under [travel] in a scenario.'


@dataclass(frozen=True)
class Benchmark:
    table: Table
    capacity: float | None
    vehicles: int | None
    warnings: tuple[str, ...] = ()
    travel: Travel | None = None

    def __post_init__(self) -> None:
        if self.capacity is not None:
            require_positive(f"{self.table.name}: the capacity", self.capacity)
        if self.vehicles is not None:
            require_whole(f"{self.table.name}: the number of vehicles", self.vehicles, 0)


def read_benchmark(text: Text, reads_all: bool = True) -> Benchmark | None:
    """None where the text is in none of these formats. Where it `reads_all` customers, too many are refused at once."""
    opening = text.content[:_OPENING].replace("\r", "\n")
    if re.match(r"[^\n]*,[^\n]*,[^\n]*,", opening) and ":" not in opening.partition("\n")[0]:
        return None  # a table, whatever its cells say
    parse = _solomon if _SOLOMON.search(opening) else _vrplib if _VRPLIB.search(opening) else None
    if parse and reads_all:
        _refuse_crowds(text)
    return parse(text) if parse else None


def _refuse_crowds(text: Text) -> None:
    """Both formats have a line for each node, which begins with its number."""
    section = "NODE_COORD_SECTION" if "NODE_COORD_SECTION" in text.content else "DEMAND_SECTION"
    start = max(0, text.content.find(section))
    end = text.content.find("_SECTION", start + len(section))
    lines = _NODE_LINE.finditer(text.content, start, end if end > 0 else len(text.content))
    if next(islice(lines, SURELY_TOO_MANY, None), None):
        raise InputError(f"{text.name}: {TOO_MANY}")


def _solomon(text: Text) -> Benchmark:
    # vrplib's reader of this format takes whole numbers only, and turns a bad cell into -1 unseen.
    lines = (tuple(tidy(line).split()) for line in re.split(r"\r\n?|\n", text.content))
    rows = [Row(number, cells) for number, cells in enumerate(lines, start=1) if cells]
    start = next((at for at, row in enumerate(rows) if row.cells[-1].upper() == "CAPACITY"), len(rows))
    try:
        fleet, *rest = rows[start + 1 :]
        vehicles, capacity = fleet.cells
        sizes = float(capacity), int(vehicles)
    except ValueError:
        raise InputError(f"{text.name}: two numbers must follow the line 'NUMBER CAPACITY'.") from None
    first = next((at for at, row in enumerate(rest) if row.cells[0].isdigit()), len(rest))
    nodes = [row for row in rest[first:] if row.cells not in (("EOF",), ("```",))]
    first_rows: dict[str, int] = {}
    for row in nodes:
        if (earlier := first_rows.setdefault(row.cells[0], row.number)) != row.number:
            raise InputError(f"{text.name}, row {row.number}: row {earlier} has the same number.")
        if len(row.cells) != len(_SOLOMON_COLUMNS):
            raise InputError(
                f"{text.name}, row {row.number}: there are {len(row.cells)} values, not 7: "
                "number, x, y, demand, ready time, due date and service time."
            )
    nodes[:1] = [Row(depot.number, (DEPOT_ID, *depot.cells[1:])) for depot in nodes[:1]]
    notes = (
        "Read as a Solomon file, whose first row is the depot.",
        _ROUNDING.format("Published costs often cut each leg down to 0.1", "dimacs"),
        *_vehicles_note(sizes[1]),
    )
    return Benchmark(Table(text.name, (Row(0, _SOLOMON_COLUMNS), *nodes), notes=notes), *sizes)


def _vrplib(text: Text) -> Benchmark:
    from vrplib.parse import parse_vrplib  # type: ignore[import-untyped]

    content, section = split_weights(re.sub(r"\r\n?", "\n", text.content))
    if content.count("_SECTION") > _MOST_SECTIONS:  # vrplib's time grows with their square
        raise InputError(f"{text.name} is not a valid VRPLIB file: it has more than {_MOST_SECTIONS} sections.")
    notes, warnings = ["Read as a VRPLIB file. Each customer's id is its node's number."], list[str]()
    try:
        instance: dict[str, Any] = parse_vrplib(content, compute_edge_weights=False)
        columns, weights = _nodes_and_weights(instance, section, notes, warnings)
        distances = None if weights is None else Matrix(tuple(columns["id"]), weights)
    except (ValueError, TypeError, RuntimeError, IndexError, OverflowError) as error:
        raise InputError(f"{text.name} is not a valid VRPLIB file: {error}") from None
    _require_nodes_in_order(text)
    # A node's values lie in several sections, so a fault's row is the node's row within its section.
    rows = (Row(node, cells) for node, cells in enumerate(zip(*columns.values(), strict=True), start=1))
    if "frozen" in columns:
        notes.append("The three products were read as frozen, refrigerated and ambient, in that order.")
    notes += _vehicles_note(instance.get("vehicles"))
    if "ready" in columns:
        notes.append("The release times were read as when each customer's goods are ready at the depot.")
    unused = (key for key in instance if key not in _VRPLIB_KEYS)
    warnings += (f"{key.upper()} is not used. {_SCENARIO_KEYS.get(key, '')}".strip() for key in unused)
    if isinstance(capacity := instance.get("capacity"), list | np.ndarray):
        warnings.append("CAPACITY_SECTION is not used. Give each type of truck its own [[fleet]] in a scenario.")
        capacity = None
    table = Table(text.name, (Row(0, tuple(columns)), *rows), notes=tuple(notes))
    travel = Travel(distances=distances) if distances else None
    return Benchmark(table, capacity, instance.get("vehicles"), tuple(warnings), travel)


def _vehicles_note(vehicles: object) -> list[str]:
    limit = f"set count = {vehicles} under [[fleet]] in a scenario"
    return [] if vehicles is None else [f"The file's number of vehicles, {vehicles}, is no limit unless you {limit}."]


def _nodes_and_weights(
    instance: dict[str, Any], section: str | None, notes: list[str], warnings: list[str]
) -> tuple[dict[str, list[str]], Floats | None]:
    """The nodes' columns, and the file's own distances if it has any."""
    kind, form = (str(instance.get(f"edge_weight_{key}", "")).upper() for key in ("type", "format"))
    placed_by = next((key for key in ("node_coord", "display_data") if key in instance), None)
    count = len(instance.get(placed_by or "demand", ()))
    if instance.get("dimension", count) != count:
        what = "coordinates" if placed_by else "a demand"
        raise ValueError(f"DIMENSION is {instance['dimension']}, but {count} nodes have {what}.")
    ids, weights = _node_ids(instance, count), None
    if section is not None and (form not in ("", "FUNCTION") or kind not in ("EUC_2D", *RULES)):
        weights = written_weights(section, form or "FULL_MATRIX", count)
        notes.append("The file's own matrix gives the distances.")
    elif section is not None or kind == "EXPLICIT":
        lacking = "EDGE_WEIGHT_SECTION" if section is None else "EDGE_WEIGHT_FORMAT"
        warnings.append(f"The file's edge weights are not used, since it has no {lacking}.")
    if placed_by:
        points = _section(instance, placed_by, count, ("x", "y"))
    elif weights is not None:
        points = dict(zip("xy", ([f"{v:.3f}" for v in axis] for axis in sketched_points(weights).T), strict=True))
        notes.append("The file has no coordinates, so x and y were sketched from its distances, for the map alone.")
    else:
        raise ValueError("it needs a NODE_COORD_SECTION, or an EDGE_WEIGHT_SECTION and its format.")
    if weights is None:
        weights = _weights_by_rule(kind, points, notes, warnings)
    return {"id": ids} | points | _order_columns(instance, count), weights


def _weights_by_rule(
    kind: str, points: Mapping[str, list[str]], notes: list[str], warnings: list[str]
) -> Floats | None:
    if kind == "EUC_2D":
        notes.append(_ROUNDING.format("EUC_2D rounds each leg to a whole number", "nearest"))
    elif kind in RULES and len(points["x"]) <= MOST_COMPUTED:
        coordinates = np.array([points["x"], points["y"]], dtype=np.float64).T
        if not (np.abs(coordinates) <= LARGEST_VALUE).all():
            raise ValueError(f"a coordinate is not a number up to {LARGEST_VALUE:,.0f}.")
        notes.append(f"The distances follow the file's rule, {kind}.")
        return computed_weights(kind, coordinates)
    elif kind not in _STRAIGHT_KINDS:
        size = f" for more than {MOST_COMPUTED:,} nodes" * (kind in RULES)
        warnings.append(f"The rule {kind} is not used{size}: distances are straight lines between x and y.")
    return None


def _require_nodes_in_order(text: Text) -> None:
    """vrplib drops the nodes' own numbers, and would match a node with another's demand."""
    expected = None
    for number, line in enumerate(text.content.splitlines(), start=1):
        if "EOF" in line:
            break
        if "_SECTION" in line:
            expected = 1 if line.strip().startswith(_NODE_SECTIONS) else None
        elif expected and (cells := line.split()) and not cells[0].startswith("#"):
            if cells[0] != str(expected):
                raise InputError(f"{text.name}, row {number}: node {expected} is expected, not {cells[0]!r}.")
            expected += 1


def _node_ids(instance: Mapping[str, Any], count: int) -> list[str]:
    depots = list(instance.get("depot", [0]))
    if len(depots) != 1 or depots[0] not in range(count):
        raise ValueError("DEPOT_SECTION must name exactly one of the nodes.")
    return [DEPOT_ID if node == depots[0] else str(node + 1) for node in range(count)]


def _order_columns(instance: Mapping[str, Any], count: int) -> dict[str, list[str]]:
    columns = _section(instance, "demand", count, ("quantity",), ZONES)
    if "time_window" in instance:
        columns |= _section(instance, "time_window", count, ("window_start", "window_end"))
    if isinstance(service := instance.get("service_time"), int | float | str):
        columns["service"] = [str(service)] * count
    elif service is not None:
        columns |= _section(instance, "service_time", count, ("service",))
    if "release_time" in instance:
        columns |= _section(instance, "release_time", count, ("ready",))
    return columns


def _section(instance: Mapping[str, Any], key: str, count: int, *forms: tuple[str, ...]) -> dict[str, list[str]]:
    """A section's columns, under the names of whichever form is as wide as it."""
    section = instance.get(key, [])
    rows = section.tolist() if hasattr(section, "tolist") else section
    rows = [row if isinstance(row, list) else [row] for row in rows]
    for names in forms:
        if len(rows) == count and all(len(row) == len(names) for row in rows):
            return {name: [str(row[at]) for row in rows] for at, name in enumerate(names)}
    widths = " or ".join(str(len(names)) for names in forms)
    raise ValueError(f"{key.upper()}_SECTION needs {count} rows, each with a node's number and {widths} more.")
