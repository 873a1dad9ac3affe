"""The Dash application: it chooses a run and hands it to the player in the browser."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any
from urllib.parse import parse_qsl

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ffactor.engine import Objective, dumps, limits

from ..examples import DEFAULT, UNNAMED, examples
from ..files import ASSETS
from ..lab.app import mount_lab
from ..lessons import bundled
from ..page.build import build_page
from ..page.presentation import present
from ..page.sheets import front_door, teachers_page
from ..page.shell import method_options, template
from ..run_spec import of_lesson
from ..schema import Page, Sheet
from .opening import FORMATS
from .routes import routes

_OBJECTIVES = {
    Objective.MAX_PERFECT: "max-perfect: heaviest, degree = f",
    Objective.MIN_PERFECT: "min-perfect: lightest, degree = f",
    Objective.MAX: "max: heaviest, degree ≤ f",
    Objective.MIN_COVER: "min-cover: lightest, degree ≥ f",
    Objective.MAX_LARGEST: "max-largest: most edges, then heaviest",
    Objective.MIN_LARGEST: "min-largest: most edges, then lightest",
}


def create_app(page: Page | None = None) -> Dash:
    """The app opens on `page`, from build_page, or else on its front door."""
    dialogs = template(
        "app/dialogs.html",
        objectives=_options(_OBJECTIVES),
        formats=_options(FORMATS),
        methods=method_options(),
        limit=str(limits.FILE_BYTES),
    )
    app = Dash(
        __name__,
        title="ffactor",
        update_title="",
        assets_folder=str(ASSETS),
        assets_ignore=r"^(?!bridge\.js$).*\.js$",  # the rest are ES modules, which it imports
        assets_path_ignore=["^lab$"],  # the laboratory loads its own
        index_string=template("index.html", dialogs=dialogs),
    )
    app.server.config["MAX_CONTENT_LENGTH"] = limits.REQUEST_BYTES
    app.server.register_blueprint(routes, url_prefix=app.config.routes_pathname_prefix)
    mount_lab(app)
    own = dumps(page) if page else None
    app.layout = html.Div(
        [
            dcc.Location(id="address"),
            dcc.Store(id="wanted"),
            dcc.Store(id="presentation"),
            _bar(page["name"] if page else None),
            html.Main(id="player", className="ffactor in-app"),
        ]
    )

    @app.callback(
        Output("presentation", "data"), Input("wanted", "data"), prevent_initial_call=True
    )
    def choose(query: str) -> str:
        asked = dict(parse_qsl(query.lstrip("?"), keep_blank_values=True))
        for key, folder in (("example", "examples"), ("what-if", "what-if")):
            if asked.get(key) in examples(folder):
                return _example(folder, asked[key])
        if asked.get("lesson") in bundled():
            return _lesson(asked["lesson"])
        if "teachers" in asked:
            return _sheet(teachers_page)
        if "welcome" in asked or not (own or asked.keys() & {"unnamed", "example", "what-if"}):
            return _sheet(front_door)
        return own or _example("examples", UNNAMED if "unnamed" in asked else DEFAULT)

    # A share link is read in the browser, so only the choice of an example comes to `choose`.
    in_browser: Any = app.clientside_callback
    in_browser(
        ClientsideFunction("ffactor", "route"), Output("wanted", "data"), Input("address", "href")
    )
    in_browser(ClientsideFunction("ffactor", "show"), Input("presentation", "data"))
    return app


def _options(texts: Mapping[Any, str]) -> str:
    return "".join(f'<option value="{key}">{text}</option>' for key, text in texts.items())


@cache
def _example(folder: str, slug: str) -> str:
    example = examples(folder)[slug]
    return dumps(present(example.record(), example.data["about"], example.data.get("landmark")))


@cache
def _lesson(slug: str) -> str:
    return dumps(build_page(of_lesson(bundled()[slug])))


@cache
def _sheet(build: Callable[[], Sheet]) -> str:
    return dumps(build())


def _bar(own: str | None) -> Component:
    listed = (example for example in examples().values() if example.listed)
    choices = [(f"?example={e.slug}", e.data["name"], e.data["about"]) for e in listed]
    if own is not None:
        choices.insert(0, ("?file", own, "The file that ffactor was started with."))
    links = [
        dcc.Link([html.Strong(name), html.Span(about)], href=href) for href, name, about in choices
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
    return html.Header(
        [html.H1(dcc.Link("ffactor", href="?welcome")), picker, *buttons], className="app-bar"
    )
