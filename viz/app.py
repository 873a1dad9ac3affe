"""The Dash application: it chooses a run and hands it to the player in the browser."""

from functools import cache
from importlib.resources import files
from urllib.parse import parse_qs

import flask
from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ffactor.engine import Trace

from .examples import DEFAULT, examples
from .presentation import present, to_json
from .shell import ASSETS


def create_app(trace: Trace | None = None) -> Dash:
    """The app opens on `trace`, or else on the default example."""
    app = Dash(
        __name__,
        title="ffactor",
        update_title="",
        assets_folder=str(ASSETS),
        assets_path_ignore=["player"],  # ES modules, which bridge.js imports
        index_string=(ASSETS / "index.html").read_text(encoding="utf-8"),
    )
    own = to_json(present(trace)) if trace else None
    own_name = (trace.instance.name or "Your graph") if trace else None
    app.layout = html.Div(
        [
            dcc.Location(id="address"),
            dcc.Store(id="presentation"),
            html.Header([html.H1("ffactor"), _picker(own_name)], className="app-bar"),
            html.Main(id="player", className="ffactor in-app"),
        ]
    )

    @app.callback(
        Output("presentation", "data"), Output("chosen", "children"), Input("address", "search")
    )
    def choose(search: str | None) -> tuple[str, str]:
        slug = parse_qs((search or "").lstrip("?")).get("example", [""])[0]
        if slug not in examples() and own and own_name:
            return own, own_name
        slug = slug if slug in examples() else DEFAULT
        return _presented(slug), examples()[slug].data["name"]

    app.clientside_callback(  # type: ignore[no-untyped-call]
        ClientsideFunction("ffactor", "show"), Input("presentation", "data")
    )

    @app.server.route(app.config.routes_pathname_prefix + "plotly.min.js")  # type: ignore[untyped-decorator]
    def plotly_js() -> flask.Response:
        return flask.send_file(str(files("plotly") / "package_data" / "plotly.min.js"))

    return app


@cache
def _presented(slug: str) -> str:
    example = examples()[slug]
    return to_json(present(example.record(), example.data["about"], example.data["landmark"]))


def _picker(own_name: str | None) -> Component:
    choices = [(f"?example={e.slug}", e.data["name"], e.data["about"]) for e in examples().values()]
    if own_name:
        choices.insert(0, ("?", own_name, "The file that ffactor was started with."))
    links = [
        dcc.Link([html.Strong(name), html.Span(about)], href=href) for href, name, about in choices
    ]
    return html.Details(
        [
            html.Summary([html.Span("Graph", className="quiet"), html.Span(id="chosen")]),
            html.Nav(links, **{"aria-label": "Examples"}),  # type: ignore[arg-type]
        ],
        id="examples",
        className="menu",
    )
