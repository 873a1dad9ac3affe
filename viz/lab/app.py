"""The laboratory's Dash app, on the server of the main one, and its callbacks.

The server keeps nothing about a run. `start` turns the fields into an order. `step` takes one
measurement, hands the run back to the browser, and lets the interval tick once more.
"""

import secrets
from typing import Any, TypeVar

import msgspec
from dash import Dash, Input, Output, State, ctx, no_update
from dash.exceptions import PreventUpdate

from ffactor.engine import InputError, dumps, limits

from ..files import ASSETS
from ..html.shell import template
from .families import FAMILIES
from .layout import FIELDS, PAUSE, layout
from .plan import METHODS, FieldError, Form, make_plan
from .presets import PRESETS, address_of, preset_of, read_address
from .report import TABLE, VIEWS, csv_file, updates
from .run import Order, Run, advance

T = TypeVar("T")
_TABS = (*VIEWS, TABLE)
_FORM = Form.__struct_fields__
_MARKED = (*FIELDS, "methods")
_BUSY_PAUSE = 1_000  # milliseconds
_SLACK = 30  # seconds past a measurement's limit, before the page stops waiting for a reply


def mount_lab(main: Dash) -> Dash:
    """Serve the laboratory at `lab/`, under whatever prefix the main app has."""
    patience = limits.LAB_SECONDS + _SLACK
    script = f'<script type="module" src="assets/lab.js" data-patience="{patience}"></script>'
    lab = Dash(
        __name__,
        server=False,
        title="Laboratory · ffactor",
        update_title="",
        assets_folder=str(ASSETS / "lab"),
        assets_ignore=r"\.js$",  # a module, which the page loads itself
        external_stylesheets=[
            main.get_asset_url(f"styles/{sheet}.css") for sheet in ("1-theme", "2-controls")
        ],
        index_string=template("lab/index.html", script=script),
    )
    lab.layout = layout()
    for connect in (_connect_form, _connect_run, _connect_views):
        connect(lab)
    # The constructor would take these from the environment, where they are the main app's.
    lab.init_app(
        main.server,
        url_base_pathname=None,
        routes_pathname_prefix=f"{main.config.routes_pathname_prefix}lab/",
        requests_pathname_prefix=f"{main.config.requests_pathname_prefix}lab/",
    )
    return lab


def _connect_form(lab: Dash) -> None:
    @lab.callback(
        output={
            "order": Output("order", "data"),
            "query": Output("address", "search"),
            "view": Output("view", "value"),
            "error": Output("error", "children"),
            "typed": {name: Output(name, "value") for name in _FORM},
            "marks": [Output(f"{name}-field", "className") for name in _MARKED],
        },
        inputs={
            "query": Input("address", "search"),
            "_presses": [
                Input("run", "n_clicks"),
                *(Input(name, "n_submit") for name in FIELDS),
                *(Input(f"preset-{name}", "n_clicks") for name in PRESETS),
            ],
            "typed": {name: State(name, "value") for name in _FORM},
            "view": State("view", "value"),
            "cancels": State("cancel", "n_clicks"),
        },
    )
    def start(
        query: str | None, _presses: object, typed: dict[str, Any], view: str, cancels: int
    ) -> dict[str, Any]:
        """Bad input leaves the fields, the address and the results as they are."""
        trigger = ctx.triggered_id or "address"
        reply: dict[str, Any] = dict.fromkeys(("order", "query", "view"), no_update)
        reply |= {"error": "", "typed": dict.fromkeys(_FORM, no_update)}
        wrong: tuple[str, ...] = ()
        try:
            if trigger == "run" or trigger in FIELDS:
                form = _read(Form, typed | {name: typed[name] or "" for name in FIELDS})
            else:
                if trigger != "address":
                    query = f"preset={trigger.removeprefix('preset-')}"
                _, view, form = read_address(query or "")
                # A method with no box could never be unticked.
                known = [method for method in form.methods if method in METHODS]
                reply["typed"] = msgspec.to_builtins(form) | {"methods": known}
                reply["view"] = view if view in _TABS else no_update
            make_plan(form)
            reply["order"] = msgspec.to_builtins(Order(secrets.token_hex(8), form, cancels))
            if trigger != "address":
                reply["query"] = address_of(form, view)
        except FieldError as error:
            reply["error"], wrong = str(error), error.fields
        return reply | {"marks": ["invalid" if name in wrong else "" for name in _MARKED]}

    # On a narrow screen the form is below the results.
    in_browser: Any = lab.clientside_callback
    in_browser("() => { scrollTo(0, 0); }", Input("order", "data"), prevent_initial_call=True)

    @lab.callback(Output("about", "children"), Input("family", "value"))
    def describe(family: str) -> str:
        return FAMILIES[family].about if family in FAMILIES else ""

    @lab.callback(
        [Output(f"preset-{name}", "aria-pressed") for name in PRESETS], Input("order", "data")
    )
    def press_preset(order: object) -> list[str]:
        chosen = preset_of(_read(Order, order).form) if order else None
        return [str(name == chosen).lower() for name in PRESETS]


def _connect_run(lab: Dash) -> None:
    parts = [*updates(None)]

    @lab.callback(
        Output("results", "data"),
        Output("tick", "max_intervals"),
        Output("tick", "interval"),
        *(Output(*part) for part in parts),
        Input("order", "data"),
        Input("tick", "n_intervals"),
        Input("cancel", "n_clicks"),
        State("results", "data"),
        prevent_initial_call=True,
    )
    def step(order: object, ticks: int, cancels: int, results: object) -> list[object]:
        before = _read(Run, results) if results else None
        waited = before is not None and before.waiting
        try:
            run = advance(_read(Order, order), before, cancels)
            # While a class waits for its turn, there is nothing new to draw.
            shown = dict.fromkeys(parts, no_update) if waited and run.waiting else updates(run)
        except InputError:  # `start` gives no such order
            raise PreventUpdate from None
        pace = [ticks + bool(run.next_job), _BUSY_PAUSE if run.waiting else PAUSE]
        return [msgspec.to_builtins(run, str_keys=True), *pace, *(shown[part] for part in parts)]


def _connect_views(lab: Dash) -> None:
    # In the browser, so that results can be read while the server is out of reach.
    in_browser: Any = lab.clientside_callback
    in_browser(
        f"(view) => {dumps(_TABS)}.map((name) => name !== view)",
        [Output(f"{name}-view", "hidden") for name in _TABS],
        Input("view", "value"),
    )

    @lab.callback(
        Output("file", "data"),
        Input("download", "n_clicks"),
        State("results", "data"),
        State("view", "value"),
        prevent_initial_call=True,
    )
    def download(_presses: int, results: object, view: str) -> dict[str, str]:
        return csv_file(_read(Run, results), view)


def _read(kind: type[T], data: object) -> T:
    """What the browser holds for us. Our own page never sends anything else."""
    try:
        return msgspec.convert(data, kind, str_keys=True)
    except msgspec.ValidationError:
        raise PreventUpdate from None
