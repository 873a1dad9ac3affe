"""The player's page, with the pseudocode and the glossary set into it."""

import re
from functools import cache
from pathlib import Path

import ffactor.assets

from ..story.glossary import GLOSSARY
from ..story.pseudocode import PROCEDURES
from ..story.text import to_html

ASSETS = Path(ffactor.assets.__file__).parent


@cache
def shell() -> str:
    parts = {name: template(f"player/{name}.html") for name in ("share", "workbench")}
    return template("player/player.html", pseudocode=_pseudocode(), glossary=_glossary(), **parts)


def template(path: str, **parts: str) -> str:
    """An HTML file of the assets, with each <!-- name --> replaced by its part."""
    page = (ASSETS / path).read_text(encoding="utf-8")
    return re.sub(r"<!-- (\w+) -->", lambda slot: parts[slot[1]], page)


def _pseudocode() -> str:
    return "".join(
        f'<section data-procedure="{name}"><h3>{name}</h3><ol>'
        + "".join(
            f'<li data-line="{id}" data-depth="{depth}">{to_html(text)}</li>'
            for id, depth, text in listing
        )
        + "</ol></section>"
        for name, listing in PROCEDURES.items()
    )


def _glossary() -> str:
    return "".join(
        f'<div data-entry="{key}"><dt>{to_html(heading)}</dt><dd>{to_html(meaning)}</dd></div>'
        for key, (heading, meaning) in GLOSSARY.items()
    )
