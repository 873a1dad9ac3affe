"""What `ffactor export` writes for a file name that ends in .pdf, .gif, .svg or .png."""

import base64
from collections.abc import Callable
from typing import NamedTuple

from .binding import BINDERS, Frame, Report
from .browser import draw, launched

STORYBOARDS = ("svg", "png")


class Order(NamedTuple):
    """None leaves the choice to the player."""

    kind: str
    level: str | None = None
    first: int | None = None
    last: int | None = None
    view: str | None = None
    speed: float | None = None


def picture(page: Callable[[], bytes], order: Order, theme: str, report: Report) -> bytes:
    """`page` gives the exported HTML. It is built only once a browser is known to start."""
    with launched() as browser:
        drawn = draw(browser, page(), order._asdict(), theme, report)
    if order.kind in STORYBOARDS:
        return base64.b64decode(drawn)
    return BINDERS[order.kind]([Frame(*frame) for frame in drawn], report)
