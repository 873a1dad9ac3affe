"""Gather the files of a site."""

import json
import re

from ffactor.engine import limits

from ..backend import frame
from ..backend.shelf import Shelf
from ..html.bundles import versioned
from ..lecture.binding import Report
from ..schema import Page
from .laboratory import laboratory
from .markup import markup, without_dash
from .runtime import Files

_LINK_END = 16  # characters by which a link to a stored page is known; they hold its checksum


def site_files(own: dict[str, Page], runtime: Files, report: Report) -> Files:
    shelf, parts = Shelf(own), frame.parts("site/static.js")
    files: Files = {".nojekyll": b"", **parts, **laboratory(parts["plotly.min.js"])}

    def add(name: str, content: bytes) -> str:
        files[name] = content
        return versioned(name, content)

    pages, links = {}, {}
    for number, key in enumerate(shelf.keys, 1):
        report(f"Computing page {number} of {len(shelf.keys)}")
        pages[key] = add(f"pages/{re.sub('[=&]', '-', key)}.json", shelf.text(key).encode())
        if link := json.loads(shelf.text(key)).get("link"):
            links[link[-_LINK_END:]] = key
    python = {
        name: {"address": add(f"python/{name}", content), "size": len(content)}
        for name, content in runtime.items()
    }
    settings = {"pages": pages, "links": links, "python": python, "seconds": limits.SOLVE_SECONDS}
    index = frame.index(shelf, parts, "", **settings)
    # The page comes last, so that a visitor during an update is not sent to files yet to come.
    page = without_dash(index, title="ffactor", app_entry=markup(frame.body(shelf)))
    return files | {"index.html": page}
