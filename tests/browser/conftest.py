"""A missing Chromium is an error here, never a reason to skip."""

from contextlib import ExitStack
from itertools import chain, repeat

import pytest
from playwright.sync_api import expect

from ffactor.engine import dumps
from ffactor.viz.cli import main
from ffactor.viz.files import ASSETS
from ffactor.viz.lecture.browser import launched
from support.graphs import HOSTILE
from support.page import Tab, application, hosting, serving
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


@pytest.fixture(scope="session")
def one_run():
    """Serves the run that it was last given, always at one address, so that the cache helps."""
    apps = []
    with hosting(lambda *request: apps[-1](*request)) as url:

        def show(run):
            apps[:] = [application(run)]
            return url

        yield show


@pytest.fixture(scope="session")
def spare_tabs():
    return []


@pytest.fixture
def new_tab(browser, spare_tabs):
    """Any error in a page fails the test."""
    usual, others = [], []

    def new_tab(**settings):
        tab = spare_tabs.pop() if spare_tabs and not settings else Tab(browser, **settings)
        (others if settings else usual).append(tab)
        return tab

    yield new_tab
    errors = [error for tab in (*usual, *others) for error in tab.errors]
    for tab in (*usual, *others):
        if tab in usual and not spare_tabs and tab.wiped():
            spare_tabs.append(tab)
        else:
            tab.context.close()
    assert errors == []


@pytest.fixture
def visit(site, one_run, new_tab):
    """Opens an example by its slug, an address or a trace."""
    servers = chain([one_run], repeat(lambda run: stack.enter_context(serving(run))))

    def visit(what="first-blossom", **settings):
        if not isinstance(what, str):
            return new_tab(**settings).open(next(servers)(what))
        return new_tab(**settings).open(what if ":" in what else f"{site}?example={what}")

    with ExitStack() as stack:
        yield visit


@pytest.fixture
def tab(visit):
    return visit()
