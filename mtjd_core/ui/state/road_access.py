"""Which roads a visitor may use. Typing a path or an address makes the server open it, which is for its owner alone."""

import os
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from urllib.parse import urlsplit

from mtjd_core.model.travel import is_server

ROADS_VARIABLE = "MTJD_ROADS"
SEPARATOR = "|"  # a URL has colons
_THIS_COMPUTER = ("127.0.0.1", "localhost", "::1")
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip", "via")


def offer_roads(sources: Sequence[str]) -> None:
    """In the environment, where it can also be set for an app that Streamlit starts."""
    os.environ[ROADS_VARIABLE] = SEPARATOR.join(sources) or SEPARATOR  # Windows drops an empty variable


def offered_roads() -> list[str]:
    """The sources that whoever started the app has named."""
    return [source.strip() for source in os.environ.get(ROADS_VARIABLE, "").split(SEPARATOR) if source.strip()]


def may_type_roads(listening_on: str | None, headers: Mapping[str, str]) -> bool:
    """Only where the app is reached directly from its own computer, and was given no list."""
    headers = {name.lower(): value for name, value in headers.items()}
    if ROADS_VARIABLE in os.environ or listening_on not in _THIS_COMPUTER:
        return False
    page = _host(headers.get("origin", "http://localhost"))
    return page in _THIS_COMPUTER and headers.keys().isdisjoint(_PROXY_HEADERS)


def road_name(source: str) -> str:
    """Without the folder or a password."""
    if not is_server(source):
        return PurePath(source).name
    scheme, _, rest = source.partition("://")
    return f"{scheme}://{rest.rpartition('@')[2]}"


def _host(url: str) -> str | None:
    try:
        return urlsplit(url).hostname
    except ValueError:
        return None
