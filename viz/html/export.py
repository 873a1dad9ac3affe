"""One HTML file with the whole player in it, which needs no network."""

import io
import re
from collections.abc import Iterator, Mapping
from functools import cache

from ffactor.engine.model.exact import dump_bytes

from ..files import ASSETS
from ..schema import Page
from .bundles import PLOTLY_JS, bundle, styles

# The app's export button fills this same slot, in the browser.
DATA_SLOT = "{{presentation}}"
_BATCH = 500  # items of a list that are encoded at once


def export_page(page: Page, *, panels: bool = True) -> str:
    return export_bytes(page, panels=panels).decode()


def export_bytes(page: Page, *, panels: bool = True) -> bytes:
    head, _, tail = page_template().encode().partition(DATA_SLOT.encode())
    file = io.BytesIO()
    file.write(head)
    for piece in _pieces({**page, "panels": panels}):
        # Inside a script element, only "<" can end it or start a comment.
        file.write(piece.replace(b"<", b"\\u003c"))
    file.write(tail)
    return file.getvalue()


def _pieces(data: Mapping[str, object]) -> Iterator[bytes]:
    """Its JSON a little at a time, so that only the finished page holds all of it."""
    for k, (key, value) in enumerate(data.items()):
        yield (b"," if k else b"{") + dump_bytes(key) + b":"
        if isinstance(value, list) and value:
            for start in range(0, len(value), _BATCH):
                yield (b"," if start else b"[") + dump_bytes(value[start : start + _BATCH])[1:-1]
            yield b"]"
        else:
            yield dump_bytes(value)
    yield b"}"


@cache
def page_template() -> str:
    parts = {
        "styles": styles(),
        "plotly": PLOTLY_JS.read_text("utf-8"),
        "player": bundle(ASSETS / "player" / "standalone.js"),
    }
    page = (ASSETS / "player" / "standalone.html").read_text("utf-8")
    return re.sub(r"/\* (\w+) \*/", lambda slot: parts[slot[1]], page)
