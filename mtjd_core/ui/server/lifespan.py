"""What the server does before its first visitor and after its last."""

import asyncio
import signal
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from ipaddress import ip_address

from streamlit import config
from streamlit.web.server import server_util

from mtjd_core.solver.compiling import compile_in_background
from mtjd_core.ui.state.background import LONGEST_WAIT_SECONDS, closing, stop_threads

LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "::1"]


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    _fit_allowed_hosts()
    config.on_config_parsed(_fit_allowed_hosts, force_connect=True)  # Streamlit reads a changed file again
    _end_normally_on_signals()
    compile_in_background()
    if not config.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(_own_url(),), daemon=True).start()
    yield
    await asyncio.to_thread(stop_threads)


def allowed_hosts(address: str, configured: list[str]) -> list[str]:
    """Our default list is for the loopback address. A shared server has names that we cannot know, so it takes any."""
    if configured != LOOPBACK_HOSTS or address.lower() in LOOPBACK_HOSTS:
        return configured
    try:
        return [*configured, address] if ip_address(address).is_loopback else []
    except ValueError:
        return []


def _fit_allowed_hosts() -> None:
    address, configured = config.get_option("server.address") or "", list(config.get_option("server.allowedHosts"))
    config.set_option("server.allowedHosts", allowed_hosts(address, configured))


def _end_normally_on_signals() -> None:
    """Left to itself, uvicorn raises the signal again once it has stopped, and the process ends as if it had failed."""
    uvicorn = getattr(signal.getsignal(signal.SIGTERM), "__self__", None)
    if uvicorn is None or not hasattr(uvicorn, "should_exit"):
        return

    def stop(*_: object) -> None:
        closing.set()
        uvicorn.should_exit = True

    uvicorn.config.timeout_graceful_shutdown = LONGEST_WAIT_SECONDS  # for a download that has stalled
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)


def _own_url() -> str:
    """Streamlit does not open the browser itself for an app that has a lifespan."""
    named = config.is_manually_set("browser.serverAddress")
    address = config.get_option("browser.serverAddress" if named else "server.address") or "localhost"
    return server_util.get_url(server_util.get_display_address(address))
