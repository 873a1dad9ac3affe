"""The laboratory's components, before any result."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from .families import FAMILIES
from .plan import METHODS
from .presets import DEFAULT, PRESETS
from .report import TABLE, VIEWS, rich, updates
from .run import Run
from .view import Chart, View

FIELDS = {
    "n": "vertices",
    "f": "degree",
    "W": "top weight",
    "C": "constant",
    "seed": "",
}
PAUSE = 60  # milliseconds from one measurement to the request for the next
_CONFIG: Any = {"displayModeBar": False, "doubleClick": False, "showTips": False}


def layout() -> Component:
    page = html.Div(
        [
            dcc.Location(id="address", refresh=False),
            dcc.Store(id="order"),
            dcc.Store(id="results"),
            dcc.Interval(id="tick", interval=PAUSE, max_intervals=0, n_intervals=0),
            dcc.Download(id="file"),
            questions(),
            _form(),
            results(),
        ],
        className="lab",
    )
    return filled(page, None)


def filled(page: Component, run: Run | None) -> Component:
    """`page`, with this run's results set into it."""
    for (name, attribute), value in updates(run).items():
        setattr(page[name], attribute, value)
    return page


def _aria(**attributes: str) -> dict[str, Any]:
    return {f"aria-{name}": value for name, value in attributes.items()}


def questions() -> Component:
    buttons = [
        html.Button(html.Span(rich(preset.question)), id=f"preset-{name}")
        for name, preset in PRESETS.items()
    ]
    return html.Nav(buttons, className="questions", **_aria(label="Prepared questions"))


def _form() -> Component:
    form = PRESETS[DEFAULT].form
    families: Any = {name: family.title for name, family in FAMILIES.items()}
    fields = [
        html.Label(
            [
                html.Span([*rich(f"${name}$" if meaning else name), " ", html.Small(meaning)]),
                dcc.Input(
                    getattr(form, name), id=name, type="text", autoComplete="off", spellCheck=False
                ),
            ],
            id=f"{name}-field",
        )
        for name, meaning in FIELDS.items()
    ]
    hint = (
        "List several values in one field to compare them. $f$ may be a share, such as n/2. "
        "For the proof's $C$, type “paper”."
    )
    return html.Aside(
        [
            html.Fieldset(
                [
                    html.Legend("Family of graphs"),
                    dcc.RadioItems(families, form.family, id="family"),
                    html.P(id="about", className="quiet"),
                ]
            ),
            html.Div([*fields, html.P(rich(hint), className="quiet")], className="fields"),
            html.Fieldset(
                [
                    html.Legend("Methods"),
                    dcc.Checklist([*map(str, METHODS)], [*form.methods], id="methods"),
                ],
                id="methods-field",
            ),
            html.Button("Run", id="run", className="primary"),
            html.P(id="error", className="error", role="alert"),
        ],
        **_aria(label="What to measure"),
    )


def results() -> Component:
    tabs: Any = {name: view.title for name, view in VIEWS.items()} | {TABLE: "Table"}
    table = html.Section(
        html.Table(id=TABLE), id=f"{TABLE}-view", tabIndex=0, **_aria(label="Measurements")
    )
    return html.Main(
        [
            html.Div(
                [
                    dcc.RadioItems(tabs, PRESETS[DEFAULT].view, id="view"),
                    html.Span(id="status", role="status", className="quiet"),
                    html.Button("Cancel", id="cancel", n_clicks=0),
                    html.Button("Download CSV", id="download"),
                ],
                className="strip",
            ),
            html.Progress(id="progress", **_aria(label="Measurements taken")),
            *(_view(name, view) for name, view in VIEWS.items()),
            table,
            html.P([html.Span(id="subject"), " ", html.Span(id="gaps")], className="small-print"),
        ]
    )


def _view(name: str, view: View) -> Component:
    return html.Section(
        [
            html.H2(id=f"{name}-headline"),
            html.Ul(id=f"{name}-legend", className="legend"),
            html.Div([*map(_chart, view.charts)], className="plots"),
            html.Div([html.P(rich(note)) for note in view.notes], className="notes"),
        ],
        id=f"{name}-view",
        className="view",
        hidden=name != PRESETS[DEFAULT].view,
    )


def _chart(chart: Chart) -> Component:
    key = [html.Li(rich(name), className=dash) for dash, name in chart.references]
    return html.Figure(
        [
            html.H3(rich(chart.title)),
            html.Ul(key, className="references"),
            dcc.Graph(id=chart.name, config=_CONFIG, responsive=True, className="plot"),
            html.Figcaption(id=f"{chart.name}-finding"),
        ]
    )
