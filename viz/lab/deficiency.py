"""The view of the deficiency that k dual adjustments leave, and of where it pays to stop."""

from collections.abc import Iterator

import plotly.graph_objects as go

from ffactor.engine import ScaleEffort

from ..story.text import count
from . import drawing
from .families import Case
from .run import Run
from .scales import Scaled, by_scale, closest, graphs, readings, rounded, series
from .view import Chart, Row, View

_LEMMA = "C·n^(2/3)·t"


def allowed_deficiency(case: Case, t: int) -> float:
    return float(case.C * case.n ** (2 / 3) * t)


def _slowest(graph: Scaled) -> tuple[int, ScaleEffort]:
    """The first of the scales that made the most searches, and its number."""
    return max(enumerate(graph.scales, 1), key=lambda pair: pair[1].searches)


def _left_after(scale: ScaleEffort, k: int) -> int:
    return scale.deficiency[max(at for at in scale.deficiency if at <= k)]


def _corners(scale: ScaleEffort) -> list[int]:
    """Each k ≥ 1 at which the curve turns or ends."""
    return sorted({1, scale.searches - 1, *scale.deficiency} - {0})


def _last_k(run: Run) -> int:
    return max(2, *(_slowest(graph)[1].searches - 1 for graph in graphs(run)))


def _smooth(last: int) -> list[float]:
    return [last ** (i / 60) for i in range(61)]


def _draw_fall(run: Run) -> go.Figure:
    every, ks = graphs(run), _smooth(_last_k(run))
    pigeonhole = {g.look: (ks, [(g.case.n / k) ** 2 for k in ks]) for g in every}
    lemma = {g.look: (ks, [allowed_deficiency(g.case, _slowest(g)[0])] * len(ks)) for g in every}
    traces = drawing.references("(n/k)²", "dash", pigeonhole)
    traces += drawing.references(_LEMMA, "dot", lemma)
    for graph in every:
        t, scale = _slowest(graph)
        left = [_left_after(scale, k) for k in _corners(scale)]
        name = f"{graph.name}, scale {t}"
        traces.append(drawing.measured(graph.look, name, _corners(scale), left, steps=True))
    across = drawing.log_axis(ks, "k, dual adjustments")
    return drawing.figure(traces, across, drawing.with_zero(traces))


def _fall(run: Run) -> str:
    def excess(graph: Scaled) -> float:
        scale = _slowest(graph)[1]
        before_each_fall = {max(0, k - 1) for k in scale.deficiency} | {scale.searches - 1}
        return max(_left_after(scale, k) * (k / graph.case.n) ** 2 for k in before_each_fall)

    graph = max(graphs(run), key=lambda graph: _slowest(graph)[1].searches)
    t, scale = _slowest(graph)
    most = max(map(excess, graphs(run)))
    against = (
        f"The lines reach {rounded(most)} times $(n/k)^2$, which has no constant factor."
        if most > 1
        else "No line rises above $(n/k)^2$."
    )
    return (
        f"Each line is a graph's longest scale. Scale {t} of {graph.name} leaves {scale.left:,} "
        f"after {count(scale.searches, 'search', 'searches')}. {against}"
    )


def _cost(scale: ScaleEffort, k: int) -> int:
    """Of stopping after k adjustments: one more search for each augmentation that is missing."""
    return min(k, scale.searches - 1) + _left_after(scale, k) // 2


def _stops(run: Run) -> list[int]:
    """Between two falls a cost only rises, so these k include its peaks and its troughs."""
    scales = [_slowest(graph)[1] for graph in graphs(run)]
    # Past the end of a scale whose searches ran out, its cost is unknown.
    last = min((scale.searches - 1 for scale in scales if scale.left), default=_last_k(run))
    corners = {k - before for scale in scales for k in _corners(scale) for before in (0, 1)}
    return sorted(k for k in corners | {last} if 1 <= k <= last)


def _draw_cost(run: Run) -> go.Figure:
    every, ks = graphs(run), _smooth(_last_k(run))
    model = {g.look: (ks, [k + (g.case.n / k) ** 2 for k in ks]) for g in every}
    traces = drawing.references("k + (n/k)²", "dash", model)
    for graph in every:
        scale = _slowest(graph)[1]
        stops = sorted({k - before for k in _corners(scale) for before in (0, 1)} - {0})
        line = drawing.measured(graph.look, graph.name, stops, [_cost(scale, k) for k in stops])
        traces.append(line.update(marker_size=4))
    costs = [y for trace in traces for y in trace.y]
    across = drawing.log_axis(ks, "k, dual adjustments")
    return drawing.figure(traces, across, drawing.log_axis(costs))


def _best_stop(run: Run) -> tuple[int, int]:
    """The k at which the dearest graph costs least, and that cost."""
    scales = [_slowest(graph)[1] for graph in graphs(run)]
    worst = {k: max(_cost(scale, k) for scale in scales) for k in _stops(run)}
    return min(worst.items(), key=lambda pair: pair[1])


def _headline(run: Run) -> str:
    n = max(graph.case.n for graph in graphs(run))
    return (
        f"For the worst of these graphs it is cheapest to stop after **k = {_best_stop(run)[0]:,}**"
        f" adjustments. At n = {n:,}, $n^(2/3)$ is {rounded(n ** (2 / 3))}."
    )


def _trade_off(run: Run) -> str:
    k, cost = _best_stop(run)
    at_once = max(_cost(_slowest(graph)[1], 1) for graph in graphs(run))
    return (
        "The total is $k$, and then one search for every 2 of deficiency. "
        f"The highest line is at {at_once:,} for k = 1, and is lowest at {cost:,} for k = {k:,}."
    )


def _draw_left(run: Run) -> go.Figure:
    traces = by_scale(run, "left", _LEMMA, allowed_deficiency)
    return drawing.figure(traces, drawing.linear_axis("t, the scale"), drawing.with_zero(traces))


def _left(run: Run) -> str:
    every = [*readings(run, "left", allowed_deficiency)]
    short = sum(reading.value > 0 for reading in every)
    if not short:
        return f"All {len(every):,} scales end with $F$ perfect."
    worst = closest(run, "left", allowed_deficiency)
    verdict = (
        "more than the paper's {}, which is no bound for so small a $C$"
        if worst.value > worst.allowed
        else "the nearest to the paper's value, there {}"
    )
    return (
        f"$F$ is not perfect after {short:,} of {len(every):,} scales. In {worst.place}, "
        f"{worst.value:,} is left: {verdict.format(rounded(worst.allowed))}."
    )


def _rows(run: Run) -> Iterator[Row]:
    for graph in graphs(run):
        case = graph.case
        for t, scale in enumerate(graph.scales, 1):
            for k in sorted({*scale.deficiency, scale.searches - 1}):
                yield {
                    **case._asdict(),
                    "scale": t,
                    "k": k,
                    "deficiency": _left_after(scale, k),
                    "pigeonhole": round((case.n / k) ** 2, 3) if k else "",
                    "paper_deficiency": round(allowed_deficiency(case, t), 3),
                }


DEFICIENCY = View(
    "Deficiency",
    series,
    _headline,
    (
        Chart(
            "fall",
            "Deficiency left after $k$ adjustments",
            (("dash", "$(n/k)^2$"), ("dot", f"${_LEMMA}$")),
            _draw_fall,
            _fall,
        ),
        Chart(
            "cost",
            "Searches in all, if we stop at $k$",
            (("dash", "$k + (n/k)^2$"),),
            _draw_cost,
            _trade_off,
        ),
        Chart(
            "left",
            "Deficiency at the end of scale $t$",
            (("dot", f"${_LEMMA}$"),),
            _draw_left,
            _left,
        ),
    ),
    (
        "**Why $n^(2/3)$.** After $k$ adjustments, each missing walk crosses about $k$ levels of "
        "$y$. The levels share $n$ vertices, so some two neighbours hold about $n/k$, and only "
        "$(n/k)^2$ edges join them. So about that many walks are missing, and $k + (n/k)^2$ is "
        "least near $k = n^(2/3)$.",
        f"**What is proven.** The paper shows that scale $t$ leaves at most ${_LEMMA}$, but only "
        "for $C ≥ 5·10^6$; below that it is no bound. $(n/k)^2$ is never one: it is the shape of "
        "the argument, without constants or blossoms. With any $C$ the last phase finishes $F$.",
    ),
    _rows,
)
