"""Gather the files of a site."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ffactor.engine import limits

from ..lecture.binding import Report
from ..page.bundles import versioned
from ..page.shelf import Shelf
from ..schema import Page
from ..web import frame
from .laboratory import laboratory
from .markup import markup, without_dash
from .runtime import Files


def keys_for(paths: Sequence[str]) -> list[str]:
    """What each of the teacher's files is called in an address."""
    keys: list[str] = []
    for path in paths:
        plain = unicodedata.normalize("NFKD", Path(path).stem).encode("ascii", "ignore").decode()
        key = first = "file=" + ("-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60] or "graph")
        number = 1
        while key in keys:
            key = f"{first}-{(number := number + 1)}"
        keys.append(key)
    return keys


def site_files(own: dict[str, Page], runtime: Files, report: Report) -> Files:
    shelf, parts = Shelf(own), frame.parts("site/static.js")
    files: Files = {".nojekyll": b"", **parts, **laboratory(parts["plotly.min.js"])}

    def add(name: str, content: bytes) -> str:
        files[name] = content
        return versioned(name, content)

    pages = {}
    for number, key in enumerate(shelf.keys, 1):
        report(f"Computing page {number} of {len(shelf.keys)}")
        pages[key] = add(f"pages/{key.replace('=', '-')}.json", shelf.text(key).encode())
    python = {
        name: {"address": add(f"python/{name}", content), "size": len(content)}
        for name, content in runtime.items()
    }
    index = frame.index(shelf, parts, "", pages=pages, python=python, seconds=limits.SOLVE_SECONDS)
    # The page comes last, so that a visitor during an update is not sent to files yet to come.
    page = without_dash(index, title="ffactor", app_entry=markup(frame.body(shelf)))
    return files | {"index.html": page}
