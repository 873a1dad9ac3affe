"""Make the pictures in docs/ again: two by `ffactor export`, and one from the running app."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
sys.path.insert(0, str(ROOT / "tests"))

from ffactor.viz.cli import main  # noqa: E402
from ffactor.viz.lecture.browser import launched  # noqa: E402
from support.page import Tab, serving  # noqa: E402

for name, options in (
    ("moats.gif", "--method plain --view discs --steps 7- --speed 6"),
    ("storyboard.png", "-C paper --steps 1-12"),
):
    if main(["export", str(DOCS / "points.json"), "-o", str(DOCS / name), *options.split()]):
        sys.exit(1)

with serving() as url, launched() as browser:
    tab = Tab(browser, device_scale_factor=1.5).open(f"{url}?example=nested")
    tab.command("landmark")
    tab.press("ArrowRight")
    tab.page.mouse.move(0, 0)
    tab.page.screenshot(path=DOCS / "screenshot.png")
