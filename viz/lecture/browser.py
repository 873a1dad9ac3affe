"""Have a browser draw an exported page's frames, so that they are the stage's own."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from ffactor.engine import InputError

from .binding import Report

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_ON_PATH = (
    "chromium-headless-shell",  # it starts a page in half the time
    *("chromium", "google-chrome", "google-chrome-stable", "chromium-browser"),
)
_INSTEAD = "Share in the page makes the same files"


@contextmanager
def launched() -> "Iterator[Browser]":
    """FFACTOR_CHROMIUM if it is set; else one on PATH, Playwright's own, Chrome or Edge."""
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise InputError(
            "pictures need the extra “lecture”: in the checkout, run "
            f'pip install ".[lecture]". {_INSTEAD}'
        ) from None
    named = os.environ.get("FFACTOR_CHROMIUM")
    paths = [named] if named else [*filter(None, map(shutil.which, _ON_PATH)), None]
    ways: list[dict[str, Any]] = [{"executable_path": path} for path in paths]
    ways += [] if named else [{"channel": "chrome"}, {"channel": "msedge"}]
    with sync_playwright() as playwright:
        browser = None
        for way in ways:
            with suppress(Error):
                browser = browser or playwright.chromium.launch(**way, args=["--disable-gpu"])
        if browser is None:
            raise InputError(
                "pictures need Chrome, Edge or Chromium, and none starts: name one in "
                f"FFACTOR_CHROMIUM, or run playwright install chromium. {_INSTEAD}"
            )
        try:
            yield browser
        finally:
            browser.close()


def draw(browser: "Browser", html: bytes, order: dict[str, Any], theme: Any, report: Report) -> Any:
    """What `draw` of assets/player/standalone.js gives for this order."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "run.html")
        path.write_bytes(html)
        page = browser.new_page(color_scheme=theme)
        page.set_default_timeout(0)
        page.expose_function("report", report)
        page.goto(path.as_uri())
        reply = page.evaluate("(order) => ffactor.draw(order, report)", order)
    if "error" in reply:
        raise InputError(reply["error"][0].lower() + reply["error"][1:].removesuffix("."))
    return reply["drawn"]
