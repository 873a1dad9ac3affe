"""The laboratory of a site: its prepared questions, with their stored results."""

from collections.abc import Mapping
from typing import Any

from dash import html

from ffactor.engine import dumps

from ..files import ASSETS
from ..html.bundles import bundle, joined_styles, versioned
from ..html.shell import template
from ..lab.layout import filled, questions, results
from ..lab.presets import DEFAULT, PRESETS
from ..lab.report import TABLE, VIEWS, csv_file
from ..lab.run import Run
from ..lab.stored import stored_runs
from .markup import markup, without_dash


def laboratory(plotly: bytes) -> Mapping[str, bytes]:
    sheets = ("styles/1-theme.css", "styles/2-controls.css", "lab/lab.css")
    files = {
        f"{name}.json": dumps(_preset(name, run)).encode() for name, run in stored_runs().items()
    }
    files["lab.css"] = joined_styles(ASSETS / sheet for sheet in sheets).encode()
    files["lab.js"] = bundle(ASSETS / "site" / "lab.js").encode()
    css, script = (versioned(name, files[name]) for name in ("lab.css", "lab.js"))
    presets = {name: versioned(f"{name}.json", files[f"{name}.json"]) for name in PRESETS}
    files["index.html"] = without_dash(
        template("lab/index.html", script=""),
        title="Laboratory · ffactor",
        css=f'<link rel="stylesheet" href="{css}">',
        app_entry=template("site/lab.html", questions=markup(questions())),
        scripts=markup(
            [
                html.Script(src=f"../{versioned('plotly.min.js', plotly)}"),
                html.Script(src=script, **_data(presets=dumps(presets), first=DEFAULT)),
            ]
        ),
    )
    return {f"lab/{name}": content for name, content in files.items()}


def _data(**values: str) -> dict[str, Any]:
    return {f"data-{name}": value for name, value in values.items()}


def _preset(name: str, run: Run) -> dict[str, object]:
    return {
        "markup": markup(filled(results(), run)),
        "view": PRESETS[name].view,
        "files": {view: csv_file(run, view) for view in (*VIEWS, TABLE)},
    }
