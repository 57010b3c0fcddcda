"""The host on a loopback port. Its workers are slow to start, so a module's tests share them."""

from contextlib import ExitStack

import httpx
import pytest

from marker.web.host import app
from marker.workflows.host.workers import Workers
from tests.web.conftest import _running
from tests.web.host.hosting import Class


@pytest.fixture(scope="module")
def workers():
    shared = Workers()
    close, shared.close = shared.close, lambda: None
    yield shared
    close()


@pytest.fixture
def hosting(lecturer, workers, monkeypatch):
    """`hosting()` serves the lecturer's sitting, and gives its class."""
    monkeypatch.setattr(app, "Workers", lambda: workers)
    with ExitStack() as stack:

        def start(*sittings):
            folders = [lecturer.folder / each for each in sittings or ["sitting"]]
            site = stack.enter_context(app.host_site(folders, None, "http://127.0.0.1:8400/"))
            url = stack.enter_context(_running(site))
            web = stack.enter_context(httpx.Client(base_url=url, trust_env=False, timeout=120))
            return Class(lecturer, web, site)

        yield start
