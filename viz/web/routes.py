"""What the page fetches besides Dash's own traffic."""

from functools import cache
from pathlib import PurePosixPath

import flask

from ..backend.frame import parts
from ..html.bundles import version_of
from .delivery import FOR_GOOD, TYPES
from .worker import stream

ENTRY = "app/served.js"
routes = flask.Blueprint("ffactor", __name__)


@routes.get("/<any('app.js', 'app.css', 'plotly.min.js', 'export.txt'):name>")
def part(name: str) -> flask.Response:
    response = flask.Response(parts(ENTRY)[name], mimetype=TYPES[PurePosixPath(name).suffix])
    current = _version(name) == flask.request.args.get("v")
    response.headers["Cache-Control"] = FOR_GOOD if current else "no-cache"
    response.set_etag(_version(name), weak=True)
    response.make_conditional(flask.request)
    return response


@cache
def _version(name: str) -> str:
    return version_of(parts(ENTRY)[name])


@routes.get("/api/page")
def page() -> flask.Response:
    return part("export.txt")


@routes.post("/api/run")
def run() -> flask.Response:
    # Another site's page cannot send this type without asking first, so it cannot start solves.
    if not flask.request.is_json:
        flask.abort(415)
    # Let progress through: a proxy must not gather it, nor a browser wait to guess its type.
    headers = {
        "X-Accel-Buffering": "no",
        "Cache-Control": "no-store",
        "X-Content-Type-Options": "nosniff",
    }
    lines = stream(flask.request.get_data(), told="Tell-Queue" in flask.request.headers)
    return flask.Response(lines, mimetype="text/plain", headers=headers)
