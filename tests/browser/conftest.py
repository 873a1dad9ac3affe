"""A missing Chromium is an error here, never a reason to skip."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from ffactor.engine import dumps
from ffactor.viz.cli import main
from ffactor.viz.files import ASSETS
from ffactor.viz.lecture.browser import launched
from support.graphs import HOSTILE
from support.page import Tab, serving
from support.programs import program
from support.servers import file_server

expect.set_options(timeout=30_000)  # a busy machine is no failure


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def browser():
    with launched() as browser:
        yield browser


@pytest.fixture(scope="session")
def site():
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def static_site(tmp_path_factory):
    """Built with a teacher's graph and lesson, and served as plain files under a sub-path."""
    program("npm")
    home = tmp_path_factory.mktemp("teacher")
    (home / "Übung 1.json").write_text(dumps(HOSTILE), "utf-8")
    lesson = ASSETS / "lessons" / "earlier" / "4-blossoms.toml"
    assert main(["site", str(home / "Übung 1.json"), str(lesson), "-o", str(home / "site")]) == 0
    with file_server(home / "site") as url:
        yield url


@pytest.fixture
def visit(browser, site):
    """Opens an example by its slug, an address or a trace. Any error in the page fails the test."""
    tabs = []
    with ExitStack() as stack:

        def visit(what="first-blossom", **settings):
            if not isinstance(what, str):
                url = stack.enter_context(serving(what))
            else:
                url = what if ":" in what else f"{site}?example={what}"
            tabs.append(Tab(browser, **settings))
            stack.callback(tabs[-1].context.close)
            return tabs[-1].open(url)

        yield visit
        assert [error for tab in tabs for error in tab.errors] == []


@pytest.fixture
def tab(visit):
    return visit()
