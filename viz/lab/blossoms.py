"""The view of the large blossoms: their total z, and how many there are."""

from collections.abc import Iterator

import plotly.graph_objects as go

from ..story.text import count
from . import drawing
from .families import Case
from .run import Run
from .scales import by_scale, closest, graphs, readings, rounded, series
from .view import Chart, Row, View

_LEMMA = "2C·n^(4/3) + 14·n^(2/3)"


def allowed_z(case: Case, t: int) -> float:
    return float(2 * case.C * case.n ** (4 / 3) + 14 * case.n ** (2 / 3))


def allowed_roots(case: Case, t: int) -> float:
    return float(case.n ** (2 / 3))


def _headline(run: Run) -> str:
    most = closest(run, "large_z", allowed_z)
    if not most.value:
        return "**No large blossom** has $z > 0$ at the end of any scale."
    share = most.value / most.allowed
    percent = f"{share:.0%}" if share >= 0.01 else "less than 1%"
    return f"The total $z$ of large blossoms reaches **{percent}** of the paper's ${_LEMMA}$."


def _draw_z(run: Run) -> go.Figure:
    traces = by_scale(run, "large_z", _LEMMA, allowed_z)
    peaks = [peak for trace in traces if (peak := max(trace.y, default=0))]
    flattened = max(peaks) > 30 * min(peaks)  # as by the paper's C, on a linear axis
    up = drawing.with_zero(traces) if flattened else drawing.linear_axis()
    return drawing.figure(traces, drawing.linear_axis("t, the scale"), up)


def _z(run: Run) -> str:
    most = closest(run, "large_z", allowed_z)
    if not most.value:
        return "The family Odd cliques, with an odd $f$, is made to have them."
    every = [*readings(run, "large_z", allowed_z)]
    searches = most.graph.scales[most.t - 1].searches
    return (
        f"It comes nearest in {most.place}: {most.value:,} of {rounded(most.allowed)}, after "
        f"{searches:,} of the {most.graph.case.options().searches:,} searches that a scale may "
        f"make. It is above 0 in {sum(r.value > 0 for r in every):,} of {len(every):,} scales."
    )


def _draw_roots(run: Run) -> go.Figure:
    traces = by_scale(run, "large_roots", "n^(2/3)", allowed_roots)
    return drawing.figure(traces, drawing.linear_axis("t, the scale"), drawing.linear_axis())


def _roots(run: Run) -> str:
    most = closest(run, "large_roots", allowed_roots)
    large = f"A blossom is large there from {most.graph.case.options().large_from} vertices."
    if not most.value:
        return "No scale ends with one."
    return (
        f"It comes nearest in {most.place}, which ends with {count(most.value, 'such blossom')} "
        f"where $n^(2/3)$ is {rounded(most.allowed)}. {large}"
    )


def _rows(run: Run) -> Iterator[Row]:
    for graph in graphs(run):
        for t, scale in enumerate(graph.scales, 1):
            yield {
                **graph.case._asdict(),
                "scale": t,
                "searches": scale.searches,
                "deficiency": scale.left,
                "large_roots": scale.large_roots,
                "large_z": scale.large_z,
                "paper_z": round(allowed_z(graph.case, t), 3),
            }


BLOSSOMS = View(
    "Large blossoms",
    series,
    _headline,
    (
        Chart(
            "large-z",
            "Total $z$ of large blossoms at the end of scale $t$",
            (("dot", f"${_LEMMA}$"),),
            _draw_z,
            _z,
        ),
        Chart(
            "large-roots",
            "Outermost large blossoms at the end of scale $t$",
            (("dot", "$n^(2/3)$"),),
            _draw_roots,
            _roots,
        ),
    ),
    (
        "**Where the formula comes from.** A large blossom has at least $n^(1/3)$ original "
        "vertices, so at most $n^(2/3)$ fit side by side. An adjustment adds at most 2 to the $z$ "
        "of each. A scale starts with none, and makes at most $⌈C·n^(2/3)⌉ + 6$ adjustments.",
        "**What is proven.** The paper proves its bounds only for $C ≥ 5·10^6$, though this count "
        "works for any $C$. It matters because dissolving a large blossom moves its $z$ into $y$, "
        "which blurs the levels that the pigeonhole argument counts.",
    ),
    _rows,
)
