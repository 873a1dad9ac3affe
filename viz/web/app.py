"""The Dash application: it hands a page to the player in the browser, and answers its requests."""

from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.exceptions import PreventUpdate

from ffactor.engine import limits

from ..backend import frame
from ..backend.shelf import OWN, Shelf
from ..files import ASSETS
from ..lab.app import mount_lab
from ..schema import Page
from .delivery import deliver, same_for_all
from .routes import ENTRY, routes


def create_app(page: Page | None = None) -> Dash:
    """The app opens on `page`, from build_page, or else on its front door."""
    shelf = Shelf({OWN: page} if page else {})
    app = Dash(
        __name__,
        title="ffactor",
        update_title="",
        assets_folder=str(ASSETS),
        include_assets_files=False,  # the page loads them joined
    )
    app.index_string = frame.index(shelf, frame.parts(ENTRY), app.config.requests_pathname_prefix)
    app.server.config["MAX_CONTENT_LENGTH"] = limits.REQUEST_BYTES
    app.server.register_blueprint(routes, url_prefix=app.config.routes_pathname_prefix)
    app.server.after_request(deliver)
    mount_lab(app)
    stores = [dcc.Store(id="wanted"), dcc.Store(id="presentation")]
    app.layout = html.Div([*stores, *frame.body(shelf)])

    @app.callback(
        Output("presentation", "data"), Input("wanted", "data"), prevent_initial_call=True
    )
    def choose(wanted: dict[str, Any]) -> dict[str, Any]:
        if wanted.get("key") not in shelf.keys:
            raise PreventUpdate
        same_for_all()
        return {"key": wanted["key"], "page": shelf.text(wanted["key"])}

    in_browser: Any = app.clientside_callback
    in_browser(ClientsideFunction("ffactor", "receive"), Input("presentation", "data"))
    return app
