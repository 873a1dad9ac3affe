"""The player's page, with a method's pseudocode and glossary set into it."""

import re
from functools import cache

from ..files import ASSETS
from ..methods import LADDER
from ..practice.homework import TOPICS
from ..story.glossary import GLOSSARY
from ..story.guide import Guide
from ..story.text import to_html


@cache
def shell(guide: Guide) -> str:
    parts = {
        "share": template("player/share.html"),
        "workbench": template("player/workbench.html", methods=method_options(), topics=_topics()),
        "switch": _switch(guide),
        "pseudocode": _pseudocode(guide),
        "glossary": _glossary(guide),
    }
    return template("player/player.html", **parts)


def template(path: str, **parts: str) -> str:
    """An HTML file of the assets, with each <!-- name --> replaced by its part."""
    page = (ASSETS / path).read_text(encoding="utf-8")
    return re.sub(r"<!-- (\w+) -->", lambda slot: parts[slot[1]], page)


def method_options() -> str:
    return "".join(f'<option value="{each.method}">{each.title}</option>' for each in LADDER)


def _topics() -> str:
    return "".join(f'<option value="{key}">{topic.title}</option>' for key, topic in TOPICS.items())


def _switch(guide: Guide) -> str:
    return "".join(
        f'<button type="button" data-command="method" data-value="{each.method}" '
        f'aria-pressed="{str(each is guide).lower()}" title="{each.idea}">{each.title}</button>'
        for each in LADDER
    )


def _pseudocode(guide: Guide) -> str:
    return "".join(
        f'<section data-procedure="{name}"><h3>{name}</h3><ol>'
        + "".join(
            f'<li data-line="{id}" data-depth="{depth}">{to_html(text)}</li>'
            for id, depth, text in listing
        )
        + "</ol></section>"
        for name, listing in guide.procedures.items()
    )


def _glossary(guide: Guide) -> str:
    return "".join(
        f'<div data-entry="{key}"><dt>{to_html(heading)}</dt><dd>{to_html(meaning)}</dd></div>'
        for key, (heading, meaning) in {**GLOSSARY, **guide.glossary}.items()
    )
