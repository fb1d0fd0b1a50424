"""The user's own OSRM server."""

import datetime
import json
import ssl
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any
from urllib.parse import unquote, urlsplit

import urllib3

from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Point
from mtjd_core.travel.roads.engine import OffRoadError, OnProgress, RoadTable, TooManyPlacesError
from mtjd_core.travel.roads.replies import MALFORMED, place_off_road, read_road_table, read_route
from mtjd_core.travel.roads.retrying import TransientError, retry_after

CONNECT_SECONDS, REPLY_SECONDS = 5.0, 30.0
_MOST_REPLY_BYTES = 50 * 10**6
_DOWN = (HTTPStatus.BAD_GATEWAY, HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.GATEWAY_TIMEOUT)
_URL_TOO_LONG = 414
_POOL = urllib3.PoolManager()


class Server:
    block = 100  # osrm-routed's default for --max-table-size

    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not parts.query
        except ValueError:
            usable = False
        if not usable:
            raise InputError("A road server's address must look like http://localhost:5000.")
        login, _, host = parts.netloc.rpartition("@")
        self._url = f"{parts.scheme}://{host}{parts.path.rstrip('/')}"  # shown in messages, so without a password
        self._headers = urllib3.make_headers(
            user_agent="mtjd-planner", basic_auth=unquote(login) or None, basic_auth_encoding="utf-8"
        )
        self._was_reached = False

    def fingerprint(self) -> str:
        """A server does not say when its map changes, so its answers are kept for the day."""
        return f"{self._url} {datetime.date.today()}"

    def prepare(self, on_progress: OnProgress) -> None:
        """A server is ready as it is."""

    def table(self, origins: Sequence[Point], destinations: Sequence[Point]) -> RoadTable:
        positions = [str(position) for position in range(len(origins) + len(destinations))]
        ends = f"sources={';'.join(positions[: len(origins)])}&destinations={';'.join(positions[len(origins) :])}"
        reply = self._ask("table", [*origins, *destinations], f"{ends}&annotations=distance,duration")
        if reply["code"] == "NoSegment":
            raise OffRoadError(place_off_road(str(reply.get("message")), [*origins, *destinations]))
        with self._reading():
            return read_road_table(reply, origins, destinations)

    def route(self, points: Sequence[Point]) -> list[list[Point]] | None:
        reply = self._ask("route", points, "steps=true&overview=false&geometries=geojson&continue_straight=false")
        if reply["code"] != "Ok":
            return None
        with self._reading():
            return read_route(reply, len(points) - 1)

    def _ask(self, service: str, points: Sequence[Point], query: str) -> Any:
        places = ";".join(f"{longitude:.6f},{latitude:.6f}" for latitude, longitude in points)
        status, body = self._get(f"{self._url}/{service}/v1/driving/{places}?{query}&generate_hints=false")
        try:
            reply = json.loads(body)
            code = reply["code"]
        except (*MALFORMED, RecursionError) as error:
            # A reply that states no length can be cut short without any other sign.
            if isinstance(error, ValueError) and status == HTTPStatus.OK and body[:1] in (b"", b"{"):
                raise self._passing("dropped the connection") from None
            code = None
        if code == "TooBig" or status == _URL_TOO_LONG:
            raise TooManyPlacesError(f"The road server {self._url} refuses even the smallest request as too large.")
        if code is None:
            raise self._error(f"does not answer as OSRM does (HTTP status {status}). Check the address")
        if code not in ("Ok", "NoRoute", "NoSegment"):
            raise self._error(f"refused the request: {str(reply.get('message', code))[:200].rstrip('.')}")
        return reply

    def _get(self, url: str) -> tuple[int, bytes]:
        """Follows no redirect, so that the customers' places go only to the address that was given."""
        timeout = urllib3.Timeout(connect=CONNECT_SECONDS, read=REPLY_SECONDS)
        try:
            with _POOL.request(
                "GET",
                url,
                headers=self._headers,
                timeout=timeout,
                retries=False,
                redirect=False,
                preload_content=False,
            ) as response:
                self._was_reached = True
                self._require_admitted(response)
                body, deadline = bytearray(), time.monotonic() + REPLY_SECONDS
                while part := response.read1(2**16):
                    body += part
                    if len(body) > _MOST_REPLY_BYTES or time.monotonic() > deadline:
                        raise self._error("sends a reply that does not end")
                return response.status, bytes(body)
        except urllib3.exceptions.ReadTimeoutError:
            raise self._error(f"did not answer within {REPLY_SECONDS:g} s") from None
        except urllib3.exceptions.HTTPError as error:
            raise self._unreachable(error) from None

    def _require_admitted(self, response: urllib3.BaseHTTPResponse) -> None:
        """These come from a proxy in front of OSRM, so their bodies may be anything."""
        status, wait = f"(HTTP status {response.status})", retry_after(response.headers)
        if response.status == HTTPStatus.UNAUTHORIZED:
            if "authorization" in self._headers:
                raise self._error(f"refused the name and password in its address {status}. Check them")
            raise self._error(f"asks for a login {status}. Give it in the address, as in http://name:password@host")
        if response.status == HTTPStatus.FORBIDDEN:
            raise self._error(f"forbids access {status}. Ask whoever runs it for a login that may use it")
        if response.status == HTTPStatus.TOO_MANY_REQUESTS:
            raise self._passing(f"has had too many requests, and limits their rate {status}", wait)
        if response.status in _DOWN:
            raise self._passing(f"is busy or down {status}", wait)

    def _unreachable(self, error: urllib3.exceptions.HTTPError) -> InputError:
        cause = error.args[0] if error.args else None
        if isinstance(error, urllib3.exceptions.ProtocolError) or isinstance(cause, ssl.SSLEOFError):
            self._was_reached = True
            return self._passing("dropped the connection")
        if isinstance(error, urllib3.exceptions.SSLError):
            return self._error("has no secure connection that can be trusted")
        if self._was_reached:  # so the address is right, and the server may be starting again
            return self._passing("cannot be reached any more")
        return self._error("cannot be reached. Check the address, and that the server runs")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except MALFORMED:
            raise self._error("gave a reply that cannot be read. It must be OSRM 5.18 or later") from None

    def _error(self, cause: str) -> InputError:
        return InputError(f"The road server {self._url} {cause}.")

    def _passing(self, cause: str, wait: float | None = None) -> TransientError:
        return TransientError(str(self._error(cause)), wait)
