"""The real app, in real Chromium that can reach nothing but 127.0.0.1."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from mtjd_core.solver.compiling import load_kernels
from tests.browser.planner import Planner
from tests.servers import free_port, running
from tests.support import ROOT

OFFLINE = ["--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update"]
# Maps still get WebGL, but the rest of the page is not painted through its slow emulation.
WITHOUT_GPU = ["--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"]
ELSEWHERE = re.compile(r"^(?!http://127\.0\.0\.1:\d+/|blob:|data:)")


@pytest.fixture(scope="session")
def server():
    with serving() as address:
        yield address


def serving():
    load_kernels()
    port = free_port()
    command = [sys.executable, "-m", "mtjd_core", "app", "--port", str(port)]
    return running(command, port, cwd=ROOT, env=os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"})


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
        path = next(filter(None, found), playwright.chromium.executable_path)
        if not Path(path).exists() and not os.environ.get("CI"):
            pytest.skip("needs Chromium: install it, or run `playwright install chromium`")
        browser = playwright.chromium.launch(executable_path=path, args=[*OFFLINE, "--disable-sync", *WITHOUT_GPU])
        yield browser
        browser.close()


@pytest.fixture
def visit(browser, server):
    """Opens the app as a new visitor."""
    contexts = []

    def open_app(path="/"):
        context = browser.new_context(viewport={"width": 1280, "height": 1000}, reduced_motion="reduce")
        context.route(ELSEWHERE, lambda route: route.abort())
        context.set_default_timeout(60_000)
        contexts.append(context)
        page = context.new_page()
        page.goto(server + path)
        return Planner(page)

    yield open_app
    for context in contexts:
        context.close()
