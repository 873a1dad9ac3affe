"""The view that compares the methods: searches, edge scans and time."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import plotly.graph_objects as go

from ffactor.engine import Effort, Method

from ..story.text import count
from . import drawing
from .families import Case, edge_count
from .plan import ONE_FOREST
from .run import Run
from .view import Chart, Row, View

_LOOKS = {Method.SCALING: 0, ONE_FOREST: 4, Method.BLOWUP: 1, Method.PLAIN: 2}  # far apart in hue


def _series(run: Run) -> dict[int, str]:
    return {look: str(method) for method, look in _LOOKS.items() if run.efforts(method)}


def _draw(quantity: str, run: Run) -> go.Figure:
    plan, traces = run.plan, []
    for look, name in _series(run).items():
        efforts = run.efforts(name)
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


def _pairs(run: Run, rival: str, quantity: str) -> dict[Case, tuple[float, float]]:
    """Scaling's value and the rival's, on each graph that both have finished."""
    theirs = run.efforts(rival)
    return {
        case: (getattr(effort, quantity), getattr(theirs[case], quantity))
        for case, effort in run.efforts(Method.SCALING).items()
        if case in theirs
    }


def _rivals(run: Run) -> list[str]:
    """Those that scaling can be compared with so far, the stronger first."""
    return [rival for rival in (ONE_FOREST, Method.BLOWUP) if _pairs(run, rival, "scans")]


def _lead(run: Run, rival: str, quantity: str) -> str:
    """Where scaling is ahead of the rival, such as "from n = 48"."""
    pairs = _pairs(run, rival, quantity)
    wins = [case for case, (ours, theirs) in pairs.items() if ours < theirs]
    if not wins:
        return "on none of these graphs"
    if len(wins) == len(pairs):
        return "on all of these graphs"
    if len(wins) > 1 and wins == [*pairs][-len(wins) :]:
        return f"from {run.plan.name(wins[0])}"
    return f"only at {run.plan.name(*wins)}"


def _headline(run: Run) -> str:
    leads = [f"beats {rival} **{_lead(run, rival, 'scans')}**." for rival in _rivals(run)]
    if not leads:
        return "A race needs scaling, and one-forest or blowup, on the same graph."
    opening = "In edge scans so far" if run.next_job else "In edge scans"
    advice = "" if ONE_FOREST in run.plan.methods else " For a fair race, add one-forest."
    return f"{opening}, scaling {' It '.join(leads)}{advice}"


def _against_strongest(finding: Callable[[Run, str], str], run: Run) -> str:
    return finding(run, rivals[0]) if (rivals := _rivals(run)) else ""


def _searches(run: Run, rival: str) -> str:
    case, (ours, theirs) = _pairs(run, rival, "searches").popitem()
    scales = count(len(run.efforts(Method.SCALING)[case].scales), "scale")
    return (
        f"Scaling makes fewer {_lead(run, rival, 'searches')}. At {run.plan.name(case)} it makes "
        f"{ours:,} in {scales}. Without scaling it takes {theirs:,}, one for each edge of $F$."
    )


def _scans(run: Run, rival: str) -> str:
    pairs, ratio = _pairs(run, rival, "scans"), _ratio(run, rival, "scans")
    if run.plan.axis != "n" or len(pairs) < 2:
        return ratio
    (small, before), *_, (large, after) = pairs.items()
    ours, theirs = (math.log(after[i] / before[i], large.n / small.n) for i in (0, 1))
    return (
        f"{ratio} Since n = {small.n:,}, scaling's count has grown like $n^({ours:.1f})$ and "
        f"{rival}'s like $n^({theirs:.1f})$."
    )


def _seconds(run: Run, rival: str) -> str:
    return f"Scaling is faster {_lead(run, rival, 'seconds')}. {_ratio(run, rival, 'seconds')}"


def _ratio(run: Run, rival: str, quantity: str) -> str:
    """On the last graph that both have finished."""
    case, (ours, theirs) = _pairs(run, rival, quantity).popitem()
    if not ours or not theirs:  # some systems' processor clocks are coarse
        return f"At {run.plan.name(case)} the clock is too coarse to compare them."
    more, less = ("scaling", rival) if ours > theirs else (rival, "scaling")
    times = f"{max(ours, theirs) / min(ours, theirs):,.1f} times"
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


def _chart(quantity: str, title: str, finding: Callable[[Run, str], str]) -> Chart:
    return Chart(
        quantity, title, (), partial(_draw, quantity), partial(_against_strongest, finding)
    )


WORK = View(
    "Who wins",
    _series,
    _headline,
    (
        _chart("searches", "Searches", _searches),
        _chart("scans", "Edge scans", _scans),
        _chart("seconds", "Seconds of processor time", _seconds),
    ),
    (
        "**The paper's gain is in the worst case.** Without scaling there are $n·f/2$ searches, "
        "and each may scan the whole graph. A scale stops after about $C·n^(2/3)$ whatever $f$ is, "
        "but there are many scales. On the ordinary families (Complete, Bipartite and Sparse) a "
        "search can be far cheaper, and one-forest wins.",
        "**An edge scan** is one look at how soon an edge turns eligible. Plain scans every edge "
        "after every move. Blowup plants a new forest for each search. **One-forest** is blowup "
        "that regrows only the trees that a walk used. That is costly if they are large, "
        "as in Layers with a large $f$.",
    ),
    _rows,
)
