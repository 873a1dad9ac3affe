"""Retake docs/screenshot.png from the running app."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from support.chromium import launched  # noqa: E402
from support.page import Tab, serving  # noqa: E402

with serving() as url, launched() as browser:
    tab = Tab(browser, device_scale_factor=1.5).open(f"{url}?example=nested")
    tab.command("landmark")
    tab.press("ArrowRight")
    tab.page.mouse.move(0, 0)
    tab.page.wait_for_selector("[data-chart]")
    tab.page.screenshot(path=ROOT / "docs" / "screenshot.png")
