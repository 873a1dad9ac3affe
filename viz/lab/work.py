"""The view that compares the methods: searches, edge scans and time."""

import math
from collections.abc import Iterator
from functools import partial

import plotly.graph_objects as go

from ffactor.engine import Effort, Method

from ..story.text import count
from . import drawing
from .families import Case, edge_count
from .plan import METHODS
from .run import Run
from .view import Chart, Row, View


def _series(run: Run) -> dict[int, str]:
    return {look: str(method) for look, method in enumerate(METHODS) if run.efforts(method)}


def _draw(quantity: str, run: Run) -> go.Figure:
    plan, traces = run.plan, []
    for look, name in _series(run).items():
        efforts = run.efforts(METHODS[look])
        y = [getattr(effort, quantity) for effort in efforts.values()]
        traces.append(drawing.measured(look, name, [*map(plan.value, efforts)], y))
    values = [*map(plan.value, plan.cases)]
    across = drawing.linear_axis(plan.axis)  # C may be 0, which a log axis cannot show
    if min(values) > 0:
        across = drawing.log_axis(values, plan.axis)
        low, high = across["range"]
        ticks = values[:1]
        for value in values[1:]:
            if math.log10(value / ticks[-1]) > (high - low) / 14:
                ticks.append(value)
        across |= {"tickvals": ticks, "ticktext": [*map(drawing.short, ticks)], "tickangle": 0}
    return drawing.figure(traces, across, drawing.log_axis(y for t in traces for y in t.y))


def _pairs(run: Run, quantity: str) -> dict[Case, tuple[float, float]]:
    """Scaling's value and blowup's, on each graph that both have finished."""
    blowup = run.efforts(Method.BLOWUP)
    return {
        case: (getattr(effort, quantity), getattr(blowup[case], quantity))
        for case, effort in run.efforts(Method.SCALING).items()
        if case in blowup
    }


def _lead(run: Run, quantity: str) -> str:
    """Where scaling is ahead of blowup, such as "from n = 48"."""
    pairs = _pairs(run, quantity)
    wins = [case for case, (scaling, blowup) in pairs.items() if scaling < blowup]
    if not wins:
        return "on none of these graphs"
    if len(wins) == len(pairs):
        return "on all of these graphs"
    if len(wins) > 1 and wins == [*pairs][-len(wins) :]:
        return f"from {run.plan.name(wins[0])}"
    return f"only at {run.plan.name(*wins)}"


def _headline(run: Run) -> str:
    if not _pairs(run, "scans"):
        return "A comparison needs both scaling and blowup on one graph."
    scans, seconds = _lead(run, "scans"), _lead(run, "seconds")
    ahead = f"{'So far, scaling' if run.next_job else 'Scaling'} is ahead of blowup"
    if scans == seconds:
        return f"{ahead} **{scans}**, in edge scans and in time."
    return f"{ahead} **{scans}** in edge scans, and **{seconds}** in time."


def _searches(run: Run) -> str:
    if not (pairs := _pairs(run, "searches")):
        return ""
    case, (scaling, blowup) = [*pairs.items()][-1]
    scales = count(len(run.efforts(Method.SCALING)[case].scales), "scale")
    return (
        f"Scaling makes fewer {_lead(run, 'searches')}. At {run.plan.name(case)} it makes "
        f"{scaling:,} in {scales}. Blowup makes {blowup:,}, one for each edge of $F$."
    )


def _scans(run: Run) -> str:
    pairs = _pairs(run, "scans")
    if run.plan.axis != "n" or len(pairs) < 2:
        return _ratio(run, "scans")
    (small, before), *_, (large, after) = pairs.items()
    scaling, blowup = (math.log(after[i] / before[i], large.n / small.n) for i in (0, 1))
    return (
        f"{_ratio(run, 'scans')} Since n = {small.n:,}, scaling's count has grown like "
        f"$n^({scaling:.1f})$ and blowup's like $n^({blowup:.1f})$."
    )


def _ratio(run: Run, quantity: str) -> str:
    if not (pairs := _pairs(run, quantity)):
        return ""
    case, (scaling, blowup) = [*pairs.items()][-1]
    if not scaling or not blowup:  # some systems' processor clocks are coarse
        return f"At {run.plan.name(case)} the clock is too coarse to compare them."
    more, less = ("scaling", "blowup") if scaling > blowup else ("blowup", "scaling")
    times = f"{max(scaling, blowup) / min(scaling, blowup):,.1f} times"
    does = f"scans {times} as many edges" if quantity == "scans" else f"takes {times} as long"
    return f"At {run.plan.name(case)}, {more} {does} as {less}."


def _rows(run: Run) -> Iterator[Row]:
    for (case, method), outcome in run.results:
        row: Row = {**case._asdict(), "edges": edge_count(case), "method": str(method)}
        if isinstance(outcome, Effort):
            row |= {"searches": outcome.searches, "scans": outcome.scans}
            yield row | {"seconds": round(outcome.seconds, 6), "note": ""}
        else:
            yield row | {"searches": "", "scans": "", "seconds": "", "note": outcome}


WORK = View(
    "Who wins",
    _series,
    _headline,
    (
        Chart("searches", "Searches", (), partial(_draw, "searches"), _searches),
        Chart("scans", "Edge scans", (), partial(_draw, "scans"), _scans),
        Chart(
            "seconds",
            "Seconds of processor time",
            (),
            partial(_draw, "seconds"),
            partial(_ratio, quantity="seconds"),
        ),
    ),
    (
        "**Why $f$ decides.** Blowup and plain search once for each edge of $F$: $n·f/2$ times. "
        "One search of scaling augments along many walks, so a scale can stop after about "
        "$C·n^(2/3)$ searches whatever $f$ is. But there are many scales to pay for. So it gains "
        "where $F$ has many edges, as on dense graphs with a large $f$.",
        "**An edge scan** is one look at how soon an edge turns eligible. Scaling and blowup scan "
        "the blowup graph, which has three edges for each of yours, and queue what they find. "
        "Plain scans all of your graph after every move.",
    ),
    _rows,
)
