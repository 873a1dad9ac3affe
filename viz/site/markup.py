"""Dash's components and page templates as plain HTML."""

import re
from html import escape
from typing import Any

from dash import dcc
from plotly.io.json import to_json_plotly

_RENAMED = {"className": "class", "tabIndex": "tabindex"}
_METAS = """<meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">"""


def without_dash(index: str, **slots: str) -> bytes:
    """An index template with these slots filled, and the others left empty."""
    slots = {"metas": _METAS, **slots}
    return re.sub(r"\{%(\w+)%\}", lambda slot: slots.get(slot[1], ""), index).encode()


def markup(node: Any) -> str:
    if node is None or isinstance(node, str):
        return escape(node or "")
    if isinstance(node, list):
        return "".join(map(markup, node))
    props = {key: value for key, value in node.to_plotly_json()["props"].items() if value}
    if isinstance(node, dcc.Graph):
        figure = to_json_plotly({**props["figure"].to_dict(), "config": props["config"]})
        return _tag(
            "div", "", id=props["id"], className=props["className"], **{"data-figure": figure}
        )
    if isinstance(node, dcc.RadioItems):
        radios = (
            f'<label><input type="radio" name="{props["id"]}" value="{value}">{label}</label>'
            for value, label in props["options"].items()
        )
        return _tag("div", "".join(radios), id=props["id"])
    if "style" in props:
        props["style"] = ";".join(f"{name}:{value}" for name, value in props["style"].items())
    if getattr(node, "tabIndex", None) == 0:
        props["tabIndex"] = 0
    return _tag(type(node).__name__.lower(), markup(props.pop("children", None)), **props)


def _tag(name: str, inner: str, /, **props: object) -> str:
    attributes = "".join(f' {_RENAMED.get(k, k)}="{escape(str(x))}"' for k, x in props.items())
    return f"<{name}{attributes}>{inner}</{name}>"
