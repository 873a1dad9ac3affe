"""A run as the page shows it, and as CSV."""

import csv
import io
from collections.abc import Iterable
from typing import Any
from xml.etree import ElementTree

from dash import html
from dash.development.base_component import Component

from ffactor.engine import Method, limits

from ..story.text import count, to_html
from . import drawing
from .blossoms import BLOSSOMS
from .deficiency import DEFICIENCY
from .families import FAMILIES
from .run import Run
from .view import Row, View
from .work import WORK

VIEWS = {"work": WORK, "deficiency": DEFICIENCY, "blossoms": BLOSSOMS}
TABLE = "table"  # one more tab, with the numbers of the first view
_COLUMNS = ("n", "edges", "f", "W", "C", "method", "searches", "scans", "seconds", "note")

# What each part of the page gets, by its id and property.
Updates = dict[tuple[str, str], Any]


def rich(markup: str) -> list[Component | str]:
    """Components for a sentence in the markup of story.text."""

    def children(node: ElementTree.Element) -> list[Component | str]:
        found: list[Component | str] = [node.text or ""]
        for child in node:
            kind = getattr(html, child.tag.capitalize())
            found += (kind(children(child), className=child.get("class")), child.tail or "")
        return [part for part in found if not isinstance(part, str) or part]

    unbroken = markup.replace(" = ", "\u00a0=\u00a0")
    return children(ElementTree.fromstring(f"<p>{to_html(unbroken)}</p>"))


def updates(run: Run | None) -> Updates:
    """The same keys for any run, and for none."""
    jobs = len(run.plan.jobs) if run else 0
    parts: Updates = {
        ("subject", "children"): _subject(run) if run else "",
        ("status", "children"): _status(run) if run else "",
        ("progress", "value"): str(len(run.outcomes) if run else 0),
        ("progress", "max"): str(max(jobs, 1)),
        ("cancel", "disabled"): not (run and run.next_job),
        ("download", "disabled"): not (run and run.outcomes),
        ("gaps", "children"): " ".join(_gaps(run)) if run else "",
        (TABLE, "children"): _table([*WORK.rows(run)] if run else []),
    }
    for name, view in VIEWS.items():
        parts |= _view(name, view, run)
    return parts


def as_csv(run: Run, view: str) -> str:
    """Empty if the view has nothing to show."""
    rows, text = [*VIEWS.get(view, WORK).rows(run)], io.StringIO()
    if rows:
        writer = csv.DictWriter(text, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    return text.getvalue()


def csv_file(run: Run, view: str) -> dict[str, str]:
    """A view with nothing in it gives the table of all measurements."""
    view = view if view in VIEWS and VIEWS[view].series(run) else "work"
    name = f"ffactor-{run.order.form.family}-{view}.csv"
    return {"content": as_csv(run, view), "filename": name, "type": "text/csv"}


def _view(name: str, view: View, run: Run | None) -> Updates:
    series = view.series(run) if run else {}
    shown = run if series else None
    legend = [
        html.Li([html.Span(look.glyph, style={"color": look.colour}), label])
        for look, label in ((drawing.LOOKS[number], label) for number, label in series.items())
    ]
    headline = view.headline(shown) if shown else _why_empty(run, view)
    parts: Updates = {
        (f"{name}-headline", "children"): rich(headline),
        (f"{name}-legend", "children"): legend,
    }
    for chart in view.charts:
        parts[chart.name, "figure"] = chart.draw(shown) if shown else drawing.blank()
        parts[f"{chart.name}-finding", "children"] = rich(chart.finding(shown) if shown else "")
    return parts


def _why_empty(run: Run | None, view: View) -> str:
    if run is None:
        return "Choose a question, or set the fields and press Run."
    if view is not WORK and Method.SCALING not in run.plan.methods:
        return "Only scaling has scales. Add it to the methods, and run again."
    return "Results appear as they are measured." if run.next_job else "Nothing was measured."


def _subject(run: Run) -> str:
    """The fields may have been edited since, so the results say what they are of."""
    form = run.order.form
    fields = "; ".join(f"{field} = {getattr(form, field).strip()}" for field in "nfWC")
    return f"{FAMILIES[form.family].title}: {fields}; seed {form.seed.strip()}."


def _status(run: Run) -> str:
    done, jobs, job = len(run.outcomes), len(run.plan.jobs), run.next_job
    if job is None:
        return f"Cancelled after {done} of {jobs}" if done < jobs else f"Done: {_measured(run)}"
    if run.waiting:
        return f"The server is busy; waiting to measure {done + 1} of {jobs}"
    return f"Measuring {done + 1} of {jobs}: {job.method}, {run.plan.name(job.case)}"


def _measured(run: Run) -> str:
    return count(sum(not isinstance(outcome, str) for outcome in run.outcomes), "measurement")


def _gaps(run: Run) -> Iterable[str]:
    """Why a point is missing."""
    plan = run.plan
    if plan.too_big_for_plain:
        yield (
            f"Plain is left out at {plan.name(*plan.too_big_for_plain)}: it takes at most "
            f"{limits.PLAIN_EDGES:,} edges and {limits.PLAIN_VERTICES:,} vertices."
        )
    for (case, method), outcome in run.results:
        if isinstance(outcome, str):
            yield f"{method.capitalize()} at {plan.name(case)} {outcome}."


def _table(rows: list[Row]) -> list[Component]:
    def cell(column: str, value: object) -> Component:
        if isinstance(value, str):
            return html.Td(value, className=column)
        return html.Td(f"{value:.3f}" if column == "seconds" else f"{value:,}")

    return [
        html.Thead(html.Tr([html.Th(column, className=column) for column in _COLUMNS])),
        html.Tbody([html.Tr([cell(column, row[column]) for column in _COLUMNS]) for row in rows]),
    ]
