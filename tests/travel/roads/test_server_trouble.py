"""A server that is busy, drops connections, wants a login, or finds no road near a place."""

import json
from types import SimpleNamespace

import pytest

from mtjd_core import InputError
from mtjd_core.editing.by_hand import costed
from mtjd_core.figures.routes_map import routes_map
from mtjd_core.files.dispatch import dispatch_file
from mtjd_core.model.problem import Problem
from mtjd_core.travel.roads import retrying, road_map, tables, with_roads
from mtjd_core.travel.roads.server import Server
from tests.support import tour_of
from tests.travel.roads.grid_server import DROPPED, on_roads, town

TOWN = town(A=(0.02, 0.03), B=(0, 0.01))
KM = [[0, 6, 1], [5, 0, 4], [1, 5, 0]]
STREET = town(**{f"c{block}": (0, block / 100) for block in range(1, 6)})
NOON = "Mon, 02 Mar 2026 12:00:00 GMT"


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Counts the seconds waited, without waiting."""
    clock = SimpleNamespace(waited=0.0, monotonic=lambda: clock.waited, time=lambda: 0.0)
    clock.sleep = lambda seconds: setattr(clock, "waited", clock.waited + seconds)
    monkeypatch.setattr(retrying, "time", clock)
    return clock


def measured(orders, source, on_progress=None):
    return with_roads(orders, on_roads(source), on_progress).travel.distances.values.tolist()


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("7", 7),
        ("Mon, 02 Mar 2026 12:00:20 GMT", 20),
        ("Monday, 02-Mar-26 12:00:20 GMT", 20),
        ("Mon Mar  2 12:00:20 2026", 20),
        *((useless, 0.5) for useless in ("Mon, 02 Mar 2026 11:00:00 GMT", "0", "-3", "nan", "soon")),
    ],
)
def test_the_wait_is_as_long_as_the_server_asks(server, clock, status, header, seconds):
    server.replies = [(status, b"", {"Retry-After": header, "Date": NOON})]
    assert measured(TOWN, server.url) == KM
    assert clock.waited == pytest.approx(seconds)


def test_a_long_wait_is_named_and_not_sat_out(server, clock):
    server.replies = [(429, b"", {"Retry-After": "3600"})]
    with pytest.raises(InputError, match=r"too many requests.*429.*a wait of 60 min"):
        measured(TOWN, server.url)
    assert (clock.waited, len(server.requests)) == (0, 1)


def test_a_wait_is_shown_and_can_be_stopped(server, clock):
    def stop_after_two_seconds(doing, _):
        if doing == "Asking the road server again in 28 s":
            raise KeyboardInterrupt

    server.replies = [(429, b"", {"Retry-After": "30"})]
    with pytest.raises(KeyboardInterrupt):
        measured(TOWN, server.url, stop_after_two_seconds)
    assert clock.waited == pytest.approx(2, abs=0.11)


@pytest.mark.parametrize(
    "reply",
    [DROPPED, (200, b'{"code": "Ok", "dist', {"Content-Length": "500"}), (200, b'{"code": "Ok", "dist'), (200, b"")],
)
def test_a_dropped_connection_is_tried_again(server, reply):
    server.replies = [reply] * 3
    assert measured(TOWN, server.url) == KM


@pytest.mark.parametrize(
    ("reply", "login", "cause", "requests"),
    [
        ((401, b"<h1>No</h1>"), "", r"asks for a login \(HTTP status 401\).*name:password@host", 1),
        ((401, {"code": "Unauthorized"}), "me:secret@", "refused the name and password", 1),
        ((403, b""), "me:secret@", r"forbids access \(HTTP status 403\)", 1),
        ((429, b""), "", r"too many requests.*429.*asked 4 times", 4),
        ((502, b""), "", r"busy or down \(HTTP status 502\)", 4),
        (DROPPED, "", "dropped the connection", 4),
    ],
)
def test_the_cause_is_named(server, reply, login, cause, requests):
    server.replies = [reply] * 9
    with pytest.raises(InputError, match=cause) as refusal:
        measured(TOWN, server.url.replace("//", f"//{login}"))
    assert "secret" not in str(refusal.value)
    assert len(server.requests) == requests


@pytest.mark.parametrize("is_killed", [False, True])
def test_a_second_try_asks_only_for_the_missing_blocks(server, own_cache, monkeypatch, is_killed):
    """Six places in blocks of two are nine requests."""
    monkeypatch.setattr(Server, "block", 2)
    if is_killed:  # all is saved as it comes, so nothing is left to do at the end
        monkeypatch.setattr(tables, "SECONDS_BETWEEN_SAVES", 0)
    server.replies = [None] * 4 + [(403, b"")]
    with pytest.raises(InputError, match="403"):
        measured(STREET, server.url)
    fetched = server.requests[:4]
    server.requests.clear()
    assert measured(STREET, server.url) == [[abs(a - b) for a in range(6)] for b in range(6)]
    assert len(server.requests) == 5
    assert set(fetched).isdisjoint(server.requests)
    assert len(list(own_cache.glob("tables/*"))) == 1


@pytest.mark.parametrize("message", ["Could not find a matching segment for coordinate {}", "No segment"])
@pytest.mark.parametrize(
    ("place", "named"), [("0.030000,0.000000", r"c3, at 0(\.0)?, 0\.03"), ("0.000000,0.000000", "the depot, at 0")]
)
def test_a_place_that_cannot_be_snapped_is_named(server, monkeypatch, message, place, named):
    monkeypatch.setattr(Server, "block", 2)
    server.off_road = place, message
    with pytest.raises(InputError, match=f"no road near {named}"):
        measured(STREET, server.url)


def test_routes_are_straight_for_as_long_as_the_server_wants_rest(server, clock, monkeypatch):
    monkeypatch.setattr(road_map, "time", SimpleNamespace(time=clock.monotonic))
    roads = with_roads(TOWN, on_roads(server.url)).travel.road_map
    server.replies = [(429, b"", {"Retry-After": "300"})]
    with pytest.warns(UserWarning, match="drawn straight.*a wait of 5 min"):
        assert roads.lines(["depot", "B"]) == [[]]
    clock.sleep(299)
    assert roads.lines(["depot", "B"]) == [[]]
    clock.sleep(1)
    assert roads.lines(["depot", "B"]) == [[(0, 0), (0, 0.01)]]


def test_road_lines_are_asked_for_again_and_credit_openstreetmap(server):
    def exported(source):
        problem = Problem(TOWN, with_roads(TOWN, on_roads(source)))
        server.replies = [DROPPED]
        plan = costed(problem, [tour_of(problem, "A", "B")]).plan
        return json.loads(dispatch_file(plan, "plan.geojson")), routes_map(plan).to_json()

    collection, drawn = exported(server.url)
    route = collection["features"][1]
    assert [0.03, 0] in route["geometry"]["coordinates"]  # a street corner
    assert "© OpenStreetMap contributors" in collection["attribution"] == route["properties"]["attribution"]
    assert "OpenStreetMap contributors" in drawn
    assert "OpenStreetMap" not in str(exported(None))
