"""What the two views of scaling's own quantities share."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import plotly.graph_objects as go

from ffactor.engine import Method, ScaleEffort

from . import drawing
from .families import Case
from .run import Run

Allowance = Callable[[Case, int], float]  # the paper's value of a quantity in scale t


class Scaled(NamedTuple):
    """Scaling's run on one graph."""

    look: int
    name: str
    case: Case
    scales: list[ScaleEffort]


class Reading(NamedTuple):
    """A quantity at the end of scale t, beside the paper's value."""

    graph: Scaled
    t: int
    value: int
    allowed: float

    @property
    def place(self) -> str:
        return f"scale {self.t} of {self.graph.name}"


def graphs(run: Run) -> list[Scaled]:
    plan = run.plan
    return [
        Scaled(plan.cases.index(case), plan.name(case), case, effort.scales)
        for case, effort in run.efforts(Method.SCALING).items()
    ]


def series(run: Run) -> dict[int, str]:
    return {graph.look: graph.name for graph in graphs(run)}


def readings(run: Run, quantity: str, allowance: Allowance) -> Iterator[Reading]:
    for graph in graphs(run):
        for t, scale in enumerate(graph.scales, 1):
            yield Reading(graph, t, getattr(scale, quantity), allowance(graph.case, t))


def closest(run: Run, quantity: str, allowance: Allowance) -> Reading:
    """The reading that takes the largest share of what is allowed."""
    return max(readings(run, quantity, allowance), key=lambda r: r.value / (r.allowed or 1e-9))


def by_scale(run: Run, quantity: str, name: str, allowance: Allowance) -> list[go.Scatter]:
    every = graphs(run)
    ts = [*range(1, max(len(graph.scales) for graph in every) + 1)]
    allowed = {g.look: (ts, [allowance(g.case, t) for t in ts]) for g in every}
    return drawing.references(name, "dot", allowed) + [
        drawing.measured(
            g.look, g.name, ts[: len(g.scales)], [getattr(s, quantity) for s in g.scales]
        )
        for g in every
    ]


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.1f}".removesuffix(".0")
