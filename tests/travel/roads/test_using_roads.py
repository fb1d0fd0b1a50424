"""Roads from a scenario file, on the command line and in the app."""

import importlib.util
import json

import pytest
from streamlit.testing.v1 import AppTest

from mtjd_core import InputError, read_scenario, solve
from mtjd_core.cli import main
from mtjd_core.figures.routes_map import routes_map
from mtjd_core.files.canonical import orders_csv
from mtjd_core.files.scenario import parse_scenario, parse_uploaded_scenario, scenario_files
from mtjd_core.travel.roads import extract, with_roads
from mtjd_core.ui.shared.shell import FLEET_PAGE, ORDERS_PAGE
from mtjd_core.ui.state.road_access import ROADS_VARIABLE, may_type_roads
from mtjd_core.ui.state.workspace import Workspace
from tests.support import ROOT, assert_legal, problem_of, rows_of, shop
from tests.travel.roads.grid_server import on_roads, town

TOWN = town(A=(0.02, 0.03), B=(0, 0.01), Ship=(1.1, 0))


def scenario_text(source):
    return scenario_files(on_roads(source, road_reach=3))["scenario.toml"]


def solved(tmp_path, *flags):
    (tmp_path / "orders.csv").write_text(orders_csv(TOWN))
    return main(["solve", str(tmp_path / "orders.csv"), "--out", str(tmp_path / "plan"), "--iterations", "50", *flags])


def test_an_extract_lies_beside_its_scenario(tmp_path):
    (tmp_path / "s.toml").write_text(scenario_text("maps/town.osm.pbf"))
    assert read_scenario(tmp_path / "s.toml") == on_roads(tmp_path / "maps" / "town.osm.pbf", road_reach=3)


def test_a_plan_folder_repeats_the_run_without_the_roads(server, tmp_path, capsys):
    (tmp_path / "s.toml").write_text(scenario_text(server.url))
    assert solved(tmp_path, "--scenario", str(tmp_path / "s.toml")) == 3
    assert "Warning: More than 3 km from any road, and so not served: Ship (11.1 km)" in capsys.readouterr().err
    plan, again = tmp_path / "plan", tmp_path / "again"
    assert json.loads((plan / "summary.json").read_text())["distance"] == 11  # 6 + 4 + 1, or 1 + 5 + 5
    assert [(row["customer"], row["reason"][:7]) for row in rows_of(plan / "unserved.csv")] == [("Ship", "No road")]
    assert "road" not in (plan / "scenario.toml").read_text()
    server.requests.clear()
    flags = ["--scenario", str(plan / "scenario.toml"), "--out", str(again), "--iterations", "50"]
    assert main(["solve", str(plan / "orders.csv"), *flags]) == 3
    assert ((again / "plan.csv").read_text(), server.requests) == ((plan / "plan.csv").read_text(), [])


def test_a_plan_on_roads_is_legal(server, tmp_path):
    assert solved(tmp_path, "--capacity", "10", "--roads", server.url) == 3
    assert_legal(tmp_path / "plan", tmp_path / "orders.csv")


def test_the_library_solves_on_roads_and_the_map_follows_them(server):
    plan = solve(town(A=(0.02, 0.03)), on_roads(server.url), iterations=10).plan
    layers = {layer.id: layer.data for layer in routes_map(plan).layers}
    assert plan.distance == 11
    assert layers["routes"][0]["path"] == [[0, 0], [0.03, 0], [0.03, 0.02], [0, 0.02], [0, 0]]
    # 58% of the five blocks out is still on the way east, and of those back on the way west.
    assert [arrow["at"] for arrow in layers["directions"]] == [
        pytest.approx([0.029, 0], abs=1e-6),
        pytest.approx([0.001, 0.02], abs=1e-6),
    ]


@pytest.mark.parametrize(("minor", "message"), [(11, "need Python 3.12 or later"), (12, "with its roads extra")])
def test_an_extract_without_its_engine(monkeypatch, minor, message):
    monkeypatch.setattr(importlib.util, "find_spec", lambda _: None)
    monkeypatch.setattr(extract, "PYTHON", (3, minor))
    with pytest.raises(InputError, match=message):
        with_roads(TOWN, on_roads("town.osm.pbf"))


def test_an_upload_cannot_switch_on_roads(server):
    data, named = scenario_text(server.url).encode(), []
    with pytest.raises(InputError, match="cannot switch on roads"):
        parse_uploaded_scenario({"s.toml": data})
    with pytest.raises(InputError, match="cannot switch on roads"):
        parse_scenario(data, "s.toml", {}.__getitem__)
    with pytest.raises(InputError, match="'road_map' is unknown"):
        parse_uploaded_scenario({"s.toml": data.replace(b"roads =", b"road_map =")})
    assert parse_uploaded_scenario({"s.toml": data}, named.append) == on_roads(None, road_reach=3)
    assert (named, server.requests) == ([server.url], [])


@pytest.mark.parametrize(
    ("address", "headers", "allowed"),
    [
        ("127.0.0.1", {"Origin": "http://localhost:8501"}, True),
        ("0.0.0.0", {"Origin": "http://localhost:8501"}, False),
        (None, {}, False),
        ("127.0.0.1", {"Origin": "https://planner.example"}, False),
        ("127.0.0.1", {"X-Forwarded-For": "192.0.2.1"}, False),
    ],
)
def test_who_may_type_a_source(address, headers, allowed):
    assert may_type_roads(address, headers) == allowed


def test_a_problem_is_kept_until_something_changes(server):
    workspace = Workspace.with_sample()
    workspace.load_orders("two days", {"2026-03-02": TOWN, "2026-03-03": town(C=(0, 0.04))})
    workspace.load_scenario(on_roads(server.url))
    first, second = workspace.problems().values()
    assert (first.distance("depot", "A"), second.distance("depot", "C")) == (6, 4)
    assert workspace.problem() is first is workspace.fork().problem()
    workspace.form.fleet[0].capacity = 99
    assert workspace.problem().scenario.fleet[0].capacity == 99
    assert len(server.requests) == 2
    workspace.depot.point = [0, 0.01]
    assert workspace.problem().distance("depot", "B") == 0
    workspace.load_orders("a plane", {"": problem_of(shop("A", 3)).orders})
    assert workspace.problem().distance("depot", "A") == 3


def test_a_visitor_chooses_among_the_servers_roads(server, monkeypatch):
    monkeypatch.setenv(ROADS_VARIABLE, server.url.replace("//", "//me:secret@"))
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=100).run()
    app.session_state.workspace.load_orders("town", {"": TOWN})
    app.switch_page(FLEET_PAGE).run()
    assert "Real roads" not in [field.label for field in app.text_input]
    roads = next(box for box in app.selectbox if box.label == "Real roads")
    assert roads.options[1:] == [server.url]
    server.replies = [(500, b"")]
    roads.set_value(1).run().run()
    assert "HTTP status 500" in app.error[0].value
    assert (app.button(key="solve").disabled, len(server.requests)) == (True, 1)
    next(button for button in app.button if button.label == "Try the roads again").click().run()
    assert "Ship" in app.warning[0].value
    assert "Ship" in app.switch_page(ORDERS_PAGE).run().warning[0].value
    assert (app.button(key="solve").disabled, len(server.requests)) == (False, 2)


def test_opening_a_scenario_in_the_app_calls_no_address(server):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=100).run().switch_page(FLEET_PAGE).run()
    app.file_uploader(key="scenario-0").upload("s.toml", scenario_text(server.url).encode()).run()
    travel = app.session_state.workspace.problem().scenario.travel
    assert (travel.roads, travel.road_reach, server.requests) == (None, 3, [])
    assert "cannot switch on" in app.toast[0].value
