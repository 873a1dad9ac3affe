"""An instance as the editor holds it. Numbers are text, so that the browser keeps them exact."""

from collections.abc import Sequence
from typing import Any

from ffactor.engine import Instance

from ..layout import place_vertices

MOST_PLACED = 1500  # vertices; beyond this the editor offers the text view alone


def draft_of(instance: Instance, points: Sequence[Sequence[float]] | None = None) -> dict[str, Any]:
    """`points` are stage coordinates, if the graph is already laid out."""
    n = len(instance.f)
    if (
        points is None
        and instance.positions
        and all(instance.positions)
        and _on_stage_scale(instance)
    ):
        points = [(x, -y) for x, y in filter(None, instance.positions)]
    if points is None and n <= MOST_PLACED:
        pairs = [(u, v) for u, v, _ in instance.edges]
        points = place_vertices(n, pairs, instance.positions).tolist()
    return {
        "name": instance.name,
        "objective": instance.objective,
        "vertices": [
            {
                "label": str(label),
                "f": str(f),
                "at": [round(c) for c in points[v]] if points else None,
            }
            for v, (label, f) in enumerate(zip(instance.labels, instance.f, strict=True))
        ],
        "edges": [{"u": u, "v": v, "weight": str(weight)} for u, v, weight in instance.edges],
    }


def _on_stage_scale(instance: Instance) -> bool:
    """Positions that the editor wrote come back as they are, so typing moves no vertex."""
    values = [value for point in instance.positions if point for value in point]
    return all(value == int(value) for value in values) and 100 < max(map(abs, values)) < 5000
