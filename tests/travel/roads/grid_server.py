"""A stand-in for an OSRM server, in a town of square blocks.

Streets run along every hundredth of a degree, and a block is 1 km and 2 minutes. Driving north takes a block more.
Nothing lies north of 1°, and nothing crosses the river at 0.5° east.
"""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

from mtjd_core import Customer, Depot, Orders, Scenario, Travel
from tests.support import truck

DROPPED = "dropped"


def town(**points):
    customers = [Customer(name, point, (0, 1, 0)) for name, point in points.items()]
    return Orders(customers, Depot((0, 0), geographic=True), geographic=True)


def on_roads(source, **travel):
    return Scenario([truck()], travel=Travel(roads=source, **travel))


def blocks(origin, destination):
    if (origin[0] > 0.5) != (destination[0] > 0.5):
        return None
    east, north = (round(100 * (b - a)) for a, b in zip(origin, destination, strict=True))
    return abs(east) + abs(north) + (north > 0)


def reply_to(path, table_limit, off_road=None):
    url = urlsplit(path)
    service, places = url.path.split("/")[1], url.path.split("/")[4]
    if off_road and off_road[0] in places.split(";"):
        return 400, {"code": "NoSegment", "message": off_road[1].format(places.split(";").index(off_road[0]))}
    corners = [[min(1, round(float(part), 2)) for part in place.split(",")] for place in places.split(";")]
    if service == "route":
        if any(blocks(*leg) is None for leg in pairwise(corners)):
            return 400, {"code": "NoRoute"}
        turns = [([a, [b[0], a[1]]], [[b[0], a[1]], b]) for a, b in pairwise(corners)]  # east or west first
        legs = [{"steps": [{"geometry": {"coordinates": step}} for step in steps]} for steps in turns]
        return 200, {"code": "Ok", "routes": [{"legs": legs}]}
    query = parse_qs(url.query)
    sources, ends = ([corners[int(at)] for at in query[key][0].split(";")] for key in ("sources", "destinations"))
    if len(sources) * len(ends) > table_limit**2:
        return 400, {"code": "TooBig"}
    counts = [[blocks(source, end) for end in ends] for source in sources]
    return 200, {
        "code": "Ok",
        "distances": [[count and 1000 * count for count in row] for row in counts],
        "durations": [[count and 120 * count for count in row] for row in counts],
        "sources": [{"location": source} for source in sources],
    }


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append(self.path)
        server.login = self.headers["Authorization"]
        server.may_answer.wait(20)
        reply = server.replies.pop(0) if server.replies else None
        if reply == DROPPED:
            return
        status, body, *headers = reply or reply_to(self.path, server.table_limit, server.off_road)
        self.send_response_only(status)
        for header in dict(*headers, Location="/moved").items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    def log_message(self, *_):
        pass


@contextmanager
def grid_server():
    """Its `replies` are sent first, None standing for a true one. Clearing `may_answer` makes it hang.

    `off_road` is a place, as a request spells it, and what the server says of it.
    """
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.url, server.table_limit = f"http://127.0.0.1:{server.server_port}", 100
    server.requests, server.replies, server.may_answer = [], [], threading.Event()
    server.may_answer.set()
    server.off_road = None
    server.handle_error = lambda *_: None  # a client that gave up
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield server
    finally:
        server.may_answer.set()
        server.shutdown()
        server.server_close()
