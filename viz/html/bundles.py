"""The scripts and styles of a page, each joined into one file."""

import re
import zlib
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files
from pathlib import Path

from ..files import ASSETS

PLOTLY_JS = Path(str(files("plotly") / "package_data" / "plotly.min.js"))

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.+?)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE)


def version_of(content: bytes) -> str:
    return f"{zlib.crc32(content):08x}"


def versioned(name: str, content: bytes) -> str:
    """An address that changes with the content, so that a browser may keep it for good."""
    return f"{name}?v={version_of(content)}"


@cache
def styles() -> str:
    sheets = sorted((ASSETS / "styles").glob("*.css"))
    return "\n".join(sheet.read_text("utf-8") for sheet in sheets)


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
