"""One HTML file with the whole player in it, which needs no network."""

import io
import re
from collections.abc import Iterator, Mapping
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

from ffactor.engine.exact import dump_bytes

from ..files import ASSETS
from ..schema import Page

PLOTLY_JS = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
# The app's export button fills this same slot, in the browser.
DATA_SLOT = "{{presentation}}"
_BATCH = 500  # items of a list that are encoded at once

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.+?)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE)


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
    sheets = sorted((ASSETS / "styles").glob("*.css"))
    parts = {
        "styles": "\n".join(sheet.read_text("utf-8") for sheet in sheets),
        "plotly": PLOTLY_JS.read_text("utf-8"),
        "player": bundle(ASSETS / "player" / "standalone.js"),
    }
    page = (ASSETS / "player" / "standalone.html").read_text("utf-8")
    return re.sub(r"/\* (\w+) \*/", lambda slot: parts[slot[1]], page)


def bundle(entry: Path) -> str:
    """Join our ES modules into one classic script, each in a scope of its own.

    They use named imports and exports only, which is all that this handles.
    """
    sources: dict[Path, str] = {}
    needs: dict[Path, list[Path]] = {}
    pending = [entry.resolve()]
    while pending:
        if (path := pending.pop()) not in sources:
            sources[path] = path.read_text("utf-8")
            needs[path] = [(path.parent / m[2]).resolve() for m in _IMPORT.finditer(sources[path])]
            pending += needs[path]
    order = list(TopologicalSorter(needs).static_order())

    def scoped(path: Path) -> str:
        places = iter(needs[path])
        body = _IMPORT.sub(
            lambda m: f"const {m[1]} = modules[{order.index(next(places))}];", sources[path]
        )
        names = ", ".join(m[2] for m in _EXPORT.finditer(body))
        body = _EXPORT.sub(r"\1", body)
        return f"modules.push((() => {{\n{body}return {{ {names} }};\n}})());\n"

    return '(() => {\n"use strict";\nconst modules = [];\n' + "".join(map(scoped, order)) + "})();"
