"""What the page fetches besides Dash's own traffic."""

import flask

from ..page.export import PLOTLY_JS, page_template
from .worker import stream

routes = flask.Blueprint("ffactor", __name__)


@routes.get("/plotly.min.js")
def plotly_js() -> flask.Response:
    return flask.send_file(PLOTLY_JS)


@routes.get("/api/page")
def page() -> flask.Response:
    return flask.Response(page_template(), mimetype="text/plain")


@routes.post("/api/run")
def run() -> flask.Response:
    # Another site's page cannot send this type without asking first, so it cannot start solves.
    if not flask.request.is_json:
        flask.abort(415)
    headers = {"X-Accel-Buffering": "no", "Cache-Control": "no-store"}  # let progress through
    return flask.Response(stream(flask.request.get_data()), mimetype="text/plain", headers=headers)
