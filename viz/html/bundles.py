"""The scripts and styles of a page, each joined into one file."""

import base64
import re
import zlib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from pathlib import Path

from ..files import ASSETS
from .modules import ALL, MODULES, Link, Module, read_module
from .tokens import Refused

PLOTLY_JS = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
_FONT = re.compile(r'url\("\.\./fonts/([\w.-]+)"\)')


def version_of(content: bytes) -> str:
    return f"{zlib.crc32(content):08x}"


def versioned(name: str, content: bytes) -> str:
    """An address that changes with the content, so that a browser may keep it for good."""
    return f"{name}?v={version_of(content)}"


@cache
def styles() -> str:
    return joined_styles(sorted((ASSETS / "styles").glob("*.css")))


def joined_styles(sheets: Iterable[Path]) -> str:
    """With the fonts written into them, so that an export has those too."""

    def embedded(match: re.Match[str]) -> str:
        font = base64.b64encode((ASSETS / "fonts" / match[1]).read_bytes()).decode()
        return f'url("data:font/woff2;base64,{font}")'

    return _FONT.sub(embedded, "\n".join(sheet.read_text("utf-8") for sheet in sheets))


def bundle(entry: Path) -> str:
    """Join our ES modules into one classic script, each in a scope of its own.

    They run in the order that a browser would give them. A construct that would behave otherwise
    in the script raises a ValueError, with its name, file and line.
    """
    linker = _Linker()
    linker.add(entry.resolve())
    scopes = "".join(linker.scopes)
    return f'(function () {{\n"use strict";\nconst {MODULES} = [];\n{scopes}}})();'


class _Linker:
    def __init__(self) -> None:
        self.scopes: list[str] = []
        self._added: dict[Path, tuple[str, list[str]]] = {}  # each one's object, and its names
        self._importers: list[Path] = []  # from the entry down

    def add(self, path: Path) -> tuple[str, list[str]]:
        if path not in self._added:
            source = path.read_text("utf-8")
            self._importers.append(path)
            try:
                scope, names = self._scope(read_module(source))
            except Refused as what:
                line = source.count("\n", 0, what.offset) + 1
                raise ValueError(f"{path}:{line}: cannot bundle {what}") from None
            self._importers.pop()
            self._added[path] = f"{MODULES}[{len(self.scopes)}]", names
            self.scopes.append(scope)
        return self._added[path]

    def _scope(self, module: Module) -> tuple[str, list[str]]:
        imports, exports = [], dict(module.exports)
        starred: list[tuple[str, str, Link]] = []
        for link in module.links:
            other, offered = self.add(self._target(link))
            for there, here in link.names:
                if there != ALL and there not in offered:
                    what = f"an import of {there}, which {link.specifier} does not export"
                    raise Refused(what, link.offset)
                value = other if there == ALL else f"{other}.{there}"
                if here == ALL:
                    starred += ((name, f"{other}.{name}", link) for name in offered)
                elif link.passed_on:
                    exports[here] = value
                else:
                    imports.append(f"const {here} = {value};\n")
        exports |= _unambiguous(each for each in starred if each[0] not in {"default", *exports})
        fields = "".join(f", {name}: {exports[name]}" for name in sorted(exports))
        body = f"{''.join(imports)}{module.code}\nreturn {{ __proto__: null{fields} }};\n"
        return f"{MODULES}.push(Object.freeze((() => {{\n{body}}})()));\n", [*exports]

    def _target(self, link: Link) -> Path:
        if not link.specifier.startswith(("./", "../")):
            raise Refused(f"an import of {link.specifier}, which is no relative path", link.offset)
        path = (self._importers[-1].parent / link.specifier).resolve()
        if not path.is_file():
            raise Refused(f"an import of {link.specifier}, which does not exist", link.offset)
        if path in self._importers:
            cycle = [*self._importers[self._importers.index(path) :], path]
            raise Refused(f"a cycle: {' imports '.join(each.name for each in cycle)}", link.offset)
        return path


def _unambiguous(starred: Iterable[tuple[str, str, Link]]) -> dict[str, str]:
    values: dict[str, str] = {}
    for name, value, link in starred:
        if values.setdefault(name, value) != value:
            raise Refused(f"a second `export *` that gives {name}", link.offset)
    return values
