"""The view of the deficiency that k dual adjustments leave, and of where it pays to stop."""

from collections.abc import Iterator

import plotly.graph_objects as go

from ffactor.engine import ScaleEffort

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


def _last_k(run: Run) -> int:
    return max(2, *(_slowest(graph)[1].last_k for graph in graphs(run)))


def _smooth(last: int) -> list[float]:
    """Values of k that are evenly spaced on a log axis."""
    return [last ** (i / 60) for i in range(61)]


def _draw_fall(run: Run) -> go.Figure:
    every, ks = graphs(run), _smooth(_last_k(run))
    pigeonhole = {g.look: (ks, [(g.case.n / k) ** 2 for k in ks]) for g in every}
    lemma = {g.look: (ks, [allowed_deficiency(g.case, _slowest(g)[0])] * len(ks)) for g in every}
    traces = drawing.references("(n/k)²", "dash", pigeonhole)
    traces += drawing.references(_LEMMA, "dot", lemma)
    for graph in every:
        t, scale = _slowest(graph)
        turns = sorted({1, scale.last_k, *scale.deficiency} - {0})
        left = [*map(scale.left_after, turns)]
        name = f"{graph.name}, scale {t}"
        traces.append(drawing.measured(graph.look, name, turns, left, steps=True))
    across = drawing.log_axis(ks, "k, dual adjustments")
    return drawing.figure(traces, across, drawing.with_zero(traces))


def _fall(run: Run) -> str:
    def course(graph: Scaled) -> str:
        scale = _slowest(graph)[1]
        half = scale.last_k // 2
        return (
            f"{graph.name} has {scale.left_after(half):,} left at k = {half:,} and "
            f"{scale.left:,} at k = {scale.last_k:,}"
        )

    by_length = sorted(graphs(run), key=lambda graph: _slowest(graph)[1].searches)
    ends = by_length if len(by_length) == 1 else [by_length[0], by_length[-1]]
    courses = "; ".join(map(course, ends))
    return f"In each graph's longest scale, counting auxiliary vertices: {courses}."


def _cost(scale: ScaleEffort, k: int) -> int:
    """Of stopping after k adjustments: one more search for each augmentation that is missing."""
    return min(k, scale.last_k) + scale.left_after(k) // 2


def _stops(scales: list[ScaleEffort], last: int) -> list[int]:
    """Between two falls a cost only rises, so these k include its peaks and its troughs."""
    falls = {k - before for scale in scales for k in scale.deficiency for before in (0, 1)}
    return sorted(k for k in {*falls, *map(round, _smooth(max(1, last)))} if 1 <= k <= max(1, last))


def _worst_costs(run: Run) -> dict[int, int]:
    """By k, the cost on the graph where it is highest."""
    scales = [_slowest(graph)[1] for graph in graphs(run)]
    # Past the end of a scale whose searches ran out, its cost is unknown.
    last = min((scale.last_k for scale in scales if scale.left), default=_last_k(run))
    return {k: max(_cost(scale, k) for scale in scales) for k in _stops(scales, last)}


def _best_stop(run: Run) -> tuple[int, int]:
    return min(_worst_costs(run).items(), key=lambda pair: pair[1])


def _draw_cost(run: Run) -> go.Figure:
    every, ks, worst = graphs(run), _smooth(_last_k(run)), _worst_costs(run)
    model = {g.look: (ks, [k + (g.case.n / k) ** 2 for k in ks]) for g in every}
    traces = [drawing.band("the worst graph", [*worst], [*worst.values()])]
    traces += drawing.references("k + (n/k)²", "dash", model)
    for graph in every:
        scale = _slowest(graph)[1]
        stops = _stops([scale], scale.last_k)
        line = drawing.measured(graph.look, graph.name, stops, [_cost(scale, k) for k in stops])
        traces.append(line.update(line_width=1.5, marker_size=[0] * (len(stops) - 1) + [7]))
    traces.append(drawing.ring("the best stop", *_best_stop(run)))
    costs = [y for trace in traces for y in trace.y]
    across = drawing.log_axis(ks, "k, dual adjustments")
    return drawing.figure(traces, across, drawing.log_axis(costs))


def _headline(run: Run) -> str:
    n, k = max(graph.case.n for graph in graphs(run)), _best_stop(run)[0]
    return (
        f"Against the worst of these graphs, it is best to stop after **k = {k:,}** adjustments. "
        f"At n = {n:,}, $n^(2/3)$ is {rounded(n ** (2 / 3))}."
    )


def _trade_off(run: Run) -> str:
    k, cost = _best_stop(run)
    return (
        "We pay $k$, then one search for every 2 left. On the worst graph that goes from "
        f"{_worst_costs(run)[1]:,} at k = 1 to its least, {cost:,}, at the ring: k = {k:,}."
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
    beyond = " It is no bound for so small a $C$." if worst.value > worst.allowed else ""
    return (
        f"{short:,} of {len(every):,} scales end with $F$ not perfect. The worst is {worst.place}, "
        f"which leaves {worst.value:,} against the paper's {rounded(worst.allowed)}.{beyond}"
    )


def _rows(run: Run) -> Iterator[Row]:
    for graph in graphs(run):
        case = graph.case
        for t, scale in enumerate(graph.scales, 1):
            for k in sorted({*scale.deficiency, scale.last_k}):
                yield {
                    **case._asdict(),
                    "scale": t,
                    "k": k,
                    "deficiency": scale.left_after(k),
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
            (("dash", "$k + (n/k)^2$"), ("band", "the worst graph")),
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
        "$y$. The levels share $n$ vertices, so some pair has about $n/k$, joined by at most "
        "$(n/k)^2$ edges. Each walk needs its own such edge, so at most that many are missing. The "
        "sum $k + (n/k)^2$ is least near $k = n^(2/3)$.",
        f"**What is proven.** The paper shows that the first $t$ scales leave at most ${_LEMMA}$, "
        "but only for $C ≥ 5·10^6$. A line may pass $(n/k)^2$: with weights and split edges, a "
        "walk climbs faster, which costs a constant factor. With any $C$, the "
        "last phase makes $F$ perfect.",
    ),
    _rows,
)
