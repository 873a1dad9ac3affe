"""The graph as the player gets it."""

from fractions import Fraction

from ffactor.engine import Recording, State

from ..layout import Layout
from ..schema import GraphView, MethodView
from ..story.catalogue import vertex_labels
from ..story.scene import amount
from ..story.text import decimals, signed
from .packing.changes import ratio

MOST_MEASURED = 400  # vertices; in a larger graph, the room that each y needs is only guessed


class DualWidths:
    """Follows a replay for the most characters that each y takes, so that none has to move."""

    def __init__(self, run: Recording, method: MethodView) -> None:
        self.run = run
        self.held = method["units"][0] == "held"
        self.measured = len(run.graph.f) <= MOST_MEASURED
        self.by_vertex = [2 if self.measured else 4] * len(run.graph.f)
        self.largest = Fraction(0)  # in the input's units

    def follow(self, before: State, after: State) -> None:
        if not self.measured or after.y is before.y:
            return
        shown = after.y if self.held else [amount(self.run, y) for y in after.y]
        self.by_vertex = [max(w, len(str(y))) for w, y in zip(self.by_vertex, shown, strict=True)]
        top = max(abs(y + offset) for y, offset in zip(after.y, after.offset, strict=True))
        self.largest = max(self.largest, top / self.run.held_per_unit(after))


def _worths(run: Recording) -> list[str]:
    shift, scale = run.reduction.shift, run.reduction.scale
    return [signed(Fraction(mu - shift, scale)) for _, _, mu in run.reduction.edges]


def graph_view(run: Recording, layout: Layout, widths: DualWidths) -> GraphView:
    instance, graph, reduction = run.instance, run.graph, run.reduction
    weights = [str(edge.weight) for edge in instance.edges] * (2 if reduction.mirrored else 1)
    weights += ["0"] * (len(reduction.edges) - len(weights))
    shift = Fraction(reduction.shift, 2 * reduction.scale)
    # Enough for a quarter of the weights' unit, so that methods with no scales are exact.
    places = 2 + decimals(reduction.scale)
    return {
        "labels": vertex_labels(run),
        "f": [*map(str, graph.f)],
        "ends": graph.ends,
        "pieces": graph.pieces,
        "mu": [str(mu if graph.pieces > 1 else amount(run, 2 * mu)) for mu in graph.mu],
        "ownEdges": len(instance.edges),
        "askedF": [*map(str, instance.f)],
        "weights": weights,
        "worths": _worths(run) if reduction.bonus else None,
        "objective": instance.objective,
        "mirrored": reduction.mirrored,
        "unit": str(graph.unit),
        "scales": graph.scales,
        "shift": ratio(shift),
        "places": places,
        "points": layout.points,
        "beads": layout.beads,
        "spacing": layout.spacing,
        "dense": layout.dense,
        "yWidth": widths.by_vertex,
        "inputWidth": len(str(int(widths.largest + shift))) + places + 1,
    }
