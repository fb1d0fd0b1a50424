"""A workspace from the data that `writing.py` makes. The data may be anyone's, so every value's type is checked."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, get_type_hints
from uuid import UUID

import cattrs
import numpy as np
import pandas as pd

from mtjd_core.files.orders import ReadOptions
from mtjd_core.model.errors import InputError, require_choice
from mtjd_core.model.evaluate import evaluate
from mtjd_core.model.layout import PRESETS
from mtjd_core.model.orders import Depot, Orders, is_date
from mtjd_core.model.plan import Tour, Unserved
from mtjd_core.model.problem import Problem
from mtjd_core.model.result import Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.travel import Matrix, Travel
from mtjd_core.model.zones import ZONES
from mtjd_core.solver.algorithms import ALGORITHMS
from mtjd_core.travel.roads.measuring import road_settings, site_points
from mtjd_core.travel.roads.road_map import MeasuredRoads
from mtjd_core.ui.drafts.compare import ComparisonDraft
from mtjd_core.ui.drafts.doors import DoorsDraft
from mtjd_core.ui.drafts.fleet_size import FleetSizeDraft
from mtjd_core.ui.drafts.purchase import PurchaseDraft
from mtjd_core.ui.drafts.shared import Drafts
from mtjd_core.ui.state.forms import DOORS, RANGES, DepotForm, ScenarioForm
from mtjd_core.ui.state.order_book import OrderBook, Upload
from mtjd_core.ui.state.order_table import as_text
from mtjd_core.ui.state.runs import Change, EqualTimeRuns, Run, SearchForm, Step
from mtjd_core.ui.state.workspace import Workspace
from mtjd_core.ui.storage.parts import PartReader, json_bytes, parsed
from mtjd_core.ui.storage.writing import PLAIN_DRAFT_FIELDS, PLAIN_FIELDS, RESULT_FIELDS, Data

_DRAFTS = {each.kind: each for each in (ComparisonDraft, DoorsDraft, FleetSizeDraft, PurchaseDraft)}
_hints = cache(get_type_hints)


class WorkspaceReader:
    """`allow_roads` gives the source that a written one may stand for, or None."""

    def __init__(self, parts: PartReader, allow_roads: Callable[[str], str | None] = str) -> None:
        self._parts, self._allow_roads = parts, allow_roads
        self._uploads: dict[bytes, Upload] = {}
        self._problems: dict[bytes, Problem] = {}
        converter = cattrs.Converter(detailed_validation=False)
        self._typed: Callable[[Any, Any], Any] = converter.structure
        hooks: dict[type, Callable[[Any], Any]] = {
            # A form may hold 2.5 trucks for a while, so a number stays as it is.
            **dict.fromkeys((int, float), _only(int, float)),
            str: _only(str),
            bool: _only(bool),
            UUID: UUID,
            bytes: lambda name: parts.read(name, bytes, bytes),
            Matrix: lambda name: parts.read(name, Matrix, _matrix),
            pd.DataFrame: lambda name: parts.read(name, pd.DataFrame, _table),
            Travel: self._travel,
            ReadOptions: self._read_options,
            Upload: self._upload,
            Scenario: self._scenario,
            Orders: self._orders,
            OrderBook: self._book,
        }
        for kind, hook in hooks.items():
            converter.register_structure_hook(kind, _without_type(hook))

    def workspace(self, data: Data) -> Workspace:
        by_kind = {kind: self._typed(draft, _DRAFTS[kind]) for kind, draft in data["drafts"]["by_kind"].items()}
        depots = self._typed(data["scenario_depots"], list[DepotForm])
        workspace = Workspace(
            **self._fields(Workspace, data, "book", *PLAIN_FIELDS),
            scenario_depots={depot.geographic: depot for depot in depots},
            drafts=Drafts(by_kind, **self._fields(Drafts, data["drafts"], *PLAIN_DRAFT_FIELDS)),
            run=self._run(data["plan"]) if data["plan"] else None,
            equal_time=EqualTimeRuns(
                self._typed(data["equal_time_seconds"], float | None), tuple(map(self._run, data["equal_time_plans"]))
            ),
        )
        _require_drawable(workspace)
        return workspace

    def _fields(self, kind: type, data: Data, *names: str) -> Data:
        return {name: self._typed(data[name], _hints(kind)[name]) for name in names}

    def _travel(self, data: Data) -> Travel:
        travel = Travel(**self._fields(Travel, data, *data.keys() - {"road_map"}))
        return replace(travel, roads=travel.roads and self._allow_roads(travel.roads))

    def _read_options(self, data: Data) -> ReadOptions:
        cells = self._typed(data["corrections"], list[tuple[int, str, str]])
        return ReadOptions(
            **self._fields(ReadOptions, data, *data.keys() - {"check_days", "corrections", "swap", "columns"}),
            corrections={(row, header): text for row, header, text in cells},
            swap=self._typed(data["swap"], tuple[str, ...]),
            columns=self._typed(data["columns"], dict[str, str]),
        )

    def _upload(self, data: Data) -> Upload:
        """The file is read again for its notes and faults. The orders are stored apart, and so cannot change."""
        if (key := json_bytes(data)) not in self._uploads:
            upload = Upload.of(**self._fields(Upload, data, "name", "data", "options"))
            self._uploads[key] = replace(upload, origin=self._typed(data["origin"], UUID))
        return self._uploads[key]

    def _scenario(self, data: Data) -> Scenario:
        scenario: Scenario = self._typed(data["form"], ScenarioForm).build(self._typed(data["depot"], Depot | None))
        return scenario

    def _orders(self, data: Data) -> Orders:
        def parse(content: bytes) -> Orders:
            own = parsed(content) | {"distances": data["distances"]}
            return Orders(**self._fields(Orders, own, *own))

        return self._parts.read(data["part"], Orders, parse)

    def _book(self, data: Data) -> OrderBook:
        forms = self._typed(data["depots"], list[DepotForm])
        book = OrderBook(
            **self._fields(OrderBook, data, "label", "days", "date", "source", "lost_edits", "given_date"),
            depots={date: forms[index] for date, index in data["depot_of_day"].items()},
            other_sheets=dict(self._typed(data["other_sheets"], list[tuple[str | None, OrderBook]])),
        )
        require_choice("The day", book.date, list(book.days))
        if book.given_date and not is_date(book.given_date):
            raise ValueError(f"{book.given_date!r:.40} is no date")
        if book.source and not book.source.read:  # a later release may refuse what this one read
            book.source = None
        return book

    def _run(self, data: Data) -> Run:
        steps = tuple(map(self._step, data["steps"]))
        label, search = self._typed(data["label"], str), self._typed(data["search"], SearchForm)
        return Run.restored(steps, label, search, self._typed(data["follows_workspace"], bool))

    def _step(self, data: Data) -> Step:
        def parse(content: bytes) -> Result:
            own = parsed(content)
            if not is_date(own["made"]):
                raise ValueError(f"{own['made']!r:.40} is no date")
            tours, unserved = self._typed(own["tours"], list[Tour]), self._typed(own["unserved"], list[Unserved])
            stored = self._fields(Result, own, *own.keys() & RESULT_FIELDS)  # a later field has a default
            return Result(evaluate(self._problem(data), tours, unserved), **stored)

        return Step(self._parts.read(data["result"], Result, parse), self._typed(data["change"], Change | None))

    def _problem(self, data: Data) -> Problem:
        if (key := json_bytes([data["orders"], data["scenario"]])) not in self._problems:
            orders, scenario = self._orders(data["orders"]), self._scenario(data["scenario"])
            if measured := data["scenario"]["measured"]:
                scenario = replace(scenario, travel=self._measured(orders, scenario, measured))
            self._problems[key] = Problem(orders, scenario)
        return self._problems[key]

    def _measured(self, orders: Orders, scenario: Scenario, data: Data) -> Travel:
        """Without the source of its roads, a plan still has their distances."""
        travel, matrices = (
            scenario.travel,
            {name: self._typed(data[name], Matrix) for name in ("distances", "durations")},
        )
        gaps = self._typed(data["gaps"], dict[str, float])
        road_map = MeasuredRoads(road_settings(travel), site_points(orders, scenario), gaps) if travel.roads else None
        return replace(travel, **matrices, road_map=road_map)


def _without_type(hook: Callable[[Any], Any]) -> Callable[[Any, type], Any]:
    return lambda data, _: hook(data)


def _only(*kinds: type) -> Callable[[Any], Any]:
    def checked(value: Any) -> Any:
        if type(value) not in kinds:
            raise TypeError(f"{value!r:.40} is no {kinds[-1].__name__}")
        return value

    return checked


def _matrix(content: bytes) -> Matrix:
    ids, _, values = content.partition(b"\n")
    names = tuple(parsed(ids))
    return Matrix(names, np.frombuffer(values, "<f8").reshape(len(names), len(names)))


def _table(content: bytes) -> pd.DataFrame:
    data = parsed(content)
    return as_text(pd.DataFrame(data["rows"], columns=data["columns"], dtype="string"))


def _require_drawable(workspace: Workspace) -> None:
    """What the types cannot say, and the pages rely on."""
    fleet, depots = workspace.form.fleet, (*workspace.book.depots.values(), *workspace.scenario_depots.values())
    require_choice("The algorithm", workspace.search.algorithm, ALGORITHMS)
    if not fleet or any(len(depot.point) != 2 for depot in depots):
        raise InputError("Its fleet or its depot is incomplete.")
    for truck in fleet:
        require_choice("A layout", truck.choice, (*PRESETS, RANGES, DOORS))
        order, doors = truck.doors.order, truck.doors.doors
        if truck.ranges.keys() != {*ZONES} or len(doors) not in (1, 2) or len({*order} & {*ZONES}) != len(doors) + 1:
            raise InputError(f"The layout of {truck.name!r} is incomplete.")
