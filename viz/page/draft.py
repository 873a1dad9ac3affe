"""An instance as the editor holds it. Numbers are text, so that the browser keeps them exact."""

import math
from collections.abc import Sequence
from typing import Any

from ffactor.engine import Instance

from ..layout import place_vertices

MOST_PLACED = 1500  # vertices; beyond this the editor offers the text view alone
MOST_POINTS = 55  # in its points mode, where every two are joined


def draft_of(instance: Instance, points: Sequence[Sequence[float]] | None = None) -> dict[str, Any]:
    """`points` are stage coordinates, if the graph is already laid out."""
    n = len(instance.f)
    given = [(x, -y) for x, y in filter(None, instance.positions)]
    drawn_here = len(given) == n and _on_stage_scale(given)
    distances = drawn_here and _weighs_distances(instance, given)
    if distances or (drawn_here and points is None):
        points = given
    if points is None and n <= MOST_PLACED:
        pairs = [(u, v) for u, v, _ in instance.edges]
        points = [(z.real, z.imag) for z in place_vertices(n, pairs, instance.positions)]
    return {
        "name": instance.name,
        "objective": instance.objective,
        "points": distances,
        "vertices": [
            {
                "label": str(label),
                "f": str(f),
                "at": [round(c, 1 if distances else None) for c in points[v]] if points else None,
            }
            for v, (label, f) in enumerate(zip(instance.labels, instance.f, strict=True))
        ],
        "edges": [{"u": u, "v": v, "weight": str(weight)} for u, v, weight in instance.edges],
    }


def _on_stage_scale(points: Sequence[Sequence[float]]) -> bool:
    """Positions that the editor wrote come back as they are, so typing moves no vertex."""
    values = [value for point in points for value in point]
    return all(value == round(value, 1) for value in values) and 100 < max(map(abs, values)) < 5000


def _weighs_distances(instance: Instance, points: Sequence[Sequence[float]]) -> bool:
    """Whether the editor's points mode would give just these edges and weights."""
    n = len(points)
    if not 2 < n <= MOST_POINTS or len(instance.edges) != n * (n - 1) // 2:
        return False
    return all(w == int(math.dist(points[u], points[v]) + 0.5) for u, v, w in instance.edges)
