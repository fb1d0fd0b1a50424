"""A workspace as plain data. Forms and drafts keep their fields' names, so renaming one changes the format."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any
from uuid import UUID

import cattrs
import pandas as pd
from cattrs.gen import make_dict_unstructure_fn

from mtjd_core.files.orders import ReadOptions
from mtjd_core.model.orders import Customer, Orders
from mtjd_core.model.plan import Drop, Tour, Unserved, tours_of
from mtjd_core.model.result import Result
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.travel import Matrix, Travel
from mtjd_core.ui.drafts.shared import Drafts
from mtjd_core.ui.state.forms import DepotForm, ScenarioForm
from mtjd_core.ui.state.order_book import OrderBook, Upload
from mtjd_core.ui.state.runs import Run, Step, thinned
from mtjd_core.ui.state.workspace import Workspace
from mtjd_core.ui.storage.parts import PartNames, json_bytes

Data = dict[str, Any]
PLAIN_FIELDS = ("form", "as_loaded", "offered", "upload", "search", "sample_units")
PLAIN_DRAFT_FIELDS = ("left_out", "seeds", "seconds", "more_files", "file_notes", "copies")
RESULT_FIELDS = tuple(each.name for each in fields(Result) if each.name != "plan")
# Every plan is costed again when a project opens, which takes a second on the largest days.
LATEST_STEPS = 4


class WorkspaceWriter:
    """`name_roads` says what is written for a source of roads."""

    def __init__(self, parts: PartNames, name_roads: Callable[[str], str] = str) -> None:
        self._parts, self._name_roads = parts, name_roads
        converter = self._converter = cattrs.Converter(unstruct_collection_overrides={set: sorted, frozenset: sorted})
        self._plain = converter.unstructure
        hook = converter.register_unstructure_hook
        hook(UUID, str)
        hook(bytes, lambda content: parts.name(content, "bin", lambda: content))
        hook(Matrix, self._matrix)
        hook(pd.DataFrame, lambda table: self._part(table, _table_data))
        hook(Travel, self._travel)
        hook(ReadOptions, self._read_options)
        hook(Upload, lambda upload: self._fields(upload, "name", "data", "options", "origin"))
        hook(Scenario, self._scenario)
        hook(Orders, self._orders)
        hook(OrderBook, self._book)
        hook(Drafts, self._drafts)
        for kind in (Customer, Drop, Tour):
            hook(kind, make_dict_unstructure_fn(kind, converter, _cattrs_omit_if_default=True))

    def inputs(self, workspace: Workspace) -> Data:
        """All but the plans. What merely looking at a page fills in is left out, so that looking changes nothing."""
        depots = [depot for depot in workspace.scenario_depots.values() if depot != DepotForm(depot.geographic)]
        return {
            **self._fields(workspace, "book", "drafts", *PLAIN_FIELDS),
            "scenario_depots": self._plain(depots),
            "equal_time_seconds": workspace.equal_time.seconds,
        }

    def run(self, run: Run) -> Data:
        """A finished one."""
        assert run.result
        steps = list(map(self._step, thinned((*run.earlier, Step(run.result, run.change)), LATEST_STEPS)))
        return {**self._fields(run, "label", "search", "follows_workspace"), "steps": steps}

    def _fields(self, value: object, *names: str) -> Data:
        return {name: self._plain(getattr(value, name)) for name in names}

    def _all_fields(self, value: Any, *but: str) -> Data:
        return self._fields(value, *(each.name for each in fields(value) if each.name not in but))

    def _part(self, value: Any, data: Callable[[Any], Any]) -> str:
        return self._parts.name(value, "json", lambda: json_bytes(data(value)))

    def _matrix(self, matrix: Matrix) -> str:
        def content() -> bytes:
            return json_bytes(matrix.ids) + b"\n" + matrix.values.astype("<f8").tobytes()

        return self._parts.name(matrix, "bin", content)

    def _travel(self, travel: Travel) -> Data:
        return self._all_fields(travel, "road_map") | {"roads": travel.roads and self._name_roads(travel.roads)}

    def _read_options(self, options: ReadOptions) -> Data:
        corrections = [[*cell, text] for cell, text in options.corrections.items()]
        return self._all_fields(options, "check_days", "corrections") | {"corrections": corrections}

    def _scenario(self, scenario: Scenario) -> Data:
        data, travel = {"form": ScenarioForm.of(scenario), "depot": scenario.depot}, scenario.travel
        measured = travel.road_map and self._fields(travel, "distances", "durations") | {"gaps": travel.road_map.gaps}
        return {**self._plain(data), "measured": measured}

    def _orders(self, orders: Orders) -> Data:
        def content(orders: Orders) -> Data:
            return self._all_fields(orders, "distances")

        return {"part": self._part(orders, content), "distances": self._plain(orders.distances)}

    def _book(self, book: OrderBook) -> Data:
        forms = list({id(form): form for form in book.depots.values()}.values())
        place = {id(form): index for index, form in enumerate(forms)}
        return {
            **self._fields(book, "label", "days", "date", "source", "lost_edits", "given_date"),
            "depots": self._plain(forms),
            "depot_of_day": {date: place[id(form)] for date, form in book.depots.items()},
            "other_sheets": self._plain(list(book.other_sheets.items())),
        }

    def _drafts(self, drafts: Drafts) -> Data:
        typed = {kind: draft for kind, draft in drafts.by_kind.items() if draft != type(draft)()}
        return self._fields(drafts, *PLAIN_DRAFT_FIELDS) | {"by_kind": self._plain(typed)}

    def _step(self, step: Step) -> Data:
        def content(result: Result) -> Data:
            tours = self._converter.unstructure(tours_of(result.plan), tuple[Tour, ...])
            unserved = self._converter.unstructure(result.plan.unserved, tuple[Unserved, ...])
            return self._fields(result, *RESULT_FIELDS) | {"tours": tours, "unserved": unserved}

        problem = self._fields(step.result.plan.problem, "orders", "scenario")
        return {**problem, "result": self._part(step.result, content), "change": self._plain(step.change)}


def _table_data(table: pd.DataFrame) -> Data:
    return {"columns": list(table.columns), "rows": table.to_numpy().tolist()}
