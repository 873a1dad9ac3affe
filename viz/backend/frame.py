"""What surrounds the player, in the Dash app and on the static site alike."""

from collections.abc import Mapping
from functools import cache
from html import escape
from typing import Any

from dash import html
from dash.development.base_component import Component

from ffactor.engine import Objective, dumps, limits

from ..files import ASSETS
from ..html.bundles import PLOTLY_JS, bundle, styles, versioned
from ..html.export import page_template
from ..html.shell import method_options, template
from .opening import FORMATS
from .shelf import Shelf

_OBJECTIVES = {
    Objective.MAX_PERFECT: "max-perfect: heaviest, degree = f",
    Objective.MIN_PERFECT: "min-perfect: lightest, degree = f",
    Objective.MAX: "max: heaviest, degree ≤ f",
    Objective.MIN_COVER: "min-cover: lightest, degree ≥ f",
    Objective.MAX_LARGEST: "max-largest: most edges, then heaviest",
    Objective.MIN_LARGEST: "min-largest: most edges, then lightest",
}


@cache
def parts(entry: str) -> dict[str, bytes]:
    """The files that the page loads, by name. `entry` is the module that starts it."""
    return {
        "app.js": bundle(ASSETS / entry).encode(),
        "app.css": styles().encode(),
        "plotly.min.js": PLOTLY_JS.read_bytes(),
        "export.txt": page_template().encode(),
    }


def index(shelf: Shelf, files: Mapping[str, bytes], prefix: str, **settings: object) -> str:
    """The page, with Dash's slots still open. `settings` go to the module that starts it."""
    addresses = {name: prefix + versioned(name, content) for name, content in files.items()}
    dialogs = template(
        "app/dialogs.html",
        objectives=_options(_OBJECTIVES),
        formats=_options(FORMATS),
        methods=method_options(),
        limit=str(limits.FILE_BYTES),
    )
    settings |= {"routes": shelf.routes(), "variants": shelf.variants, "lessons": shelf.lessons}
    settings["files"] = addresses
    return template(
        "index.html",
        dialogs=dialogs,
        styles=escape(addresses["app.css"]),
        script=escape(addresses["app.js"]),
        # A title is the user's text, and must not be taken for one of Dash's {%slots%}.
        settings=escape(dumps(settings)).replace("%", "&#37;"),
    )


def _options(texts: Mapping[Any, str]) -> str:
    return "".join(f'<option value="{key}">{text}</option>' for key, text in texts.items())


def body(shelf: Shelf) -> list[Component]:
    links = [
        html.A([html.Strong(name), html.Span(about)], href=f"?{key}")
        for key, name, about in shelf.menu()
    ]
    label: dict[str, Any] = {"aria-label": "Examples"}
    picker = html.Details(
        [
            html.Summary([html.Span("Graph", className="quiet"), html.Span(id="chosen")]),
            html.Nav(links, **label),
        ],
        id="examples",
        className="menu",
    )
    buttons = [html.Button("Edit", id="edit-graph"), html.Button("Open…", id="open-graph")]
    home = html.H1(html.A("ffactor", href="?welcome"))
    return [
        html.Header([home, picker, *buttons], className="app-bar"),
        html.Main(id="player", className="ffactor in-app"),
    ]
