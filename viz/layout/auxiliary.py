"""Thread the two auxiliary vertices onto each edge, clear of everything else."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .geometry import Pair, Points, to_segments

# Beyond this many edges the picture is read by zooming in, and the search is not worth its time.
MOST_EDGES = 400
_SHARES = ((1 / 3, 2 / 3), (0.27, 0.73), (0.4, 0.72), (0.28, 0.6), (0.4, 0.6), (0.2, 0.8))
_BENDS = (0.0, 1.0, -1.0, 1.8, -1.8)


class Bead(NamedTuple):
    """An auxiliary vertex: this share of the way along its edge, and then moved by (dx, dy).

    Relative, so that it follows when an end is dragged.
    """

    share: float
    dx: float
    dy: float


def place_auxiliaries(points: Points, edges: Sequence[Pair], spacing: float) -> list[Bead]:
    if len(edges) > MOST_EDGES:
        return [Bead(round(share, 3), 0, 0) for _ in edges for share in _SHARES[0]]
    room = min(30.0, spacing / 4)
    ends = np.array(edges, dtype=int).reshape(-1, 2)
    beads: list[Bead] = []
    taken = points
    for i, (u, v) in enumerate(edges):
        along = points[v] - points[u]
        across = along[::-1] * (1, -1) / max(float(np.hypot(*along)), 1e-9)
        bystanders, others = np.delete(points, [u, v], axis=0), np.delete(ends, i, axis=0)
        best: tuple[float, list[Bead], Points] | None = None
        for bend in _BENDS:
            for rank, shares in enumerate(_SHARES):
                shift = across * bend * 1.6 * room
                pair = points[u] + np.outer(shares, along) + shift
                path = np.array([points[u], *pair, points[v]])
                near_vertex = np.hypot(*(pair[:, None] - taken).T)
                near_edge = to_segments(pair, points[others[:, 0]], points[others[:, 1]])
                cost = (
                    0.02 * rank
                    + 0.4 * abs(bend)
                    + _overlap(near_vertex, room)
                    + _overlap(near_edge, room / 2) * min(1, 20 / len(edges)) ** 2
                    + 2 * _overlap(to_segments(bystanders, path[:-1], path[1:]).min(axis=1), room)
                )
                if best is None or cost < best[0]:
                    dx, dy = shift.round(1).tolist()
                    best = cost, [Bead(round(share, 3), dx, dy) for share in shares], pair
            assert best is not None
            if best[0] < 0.4:  # no bend can do better
                break
        assert best is not None
        beads += best[1]
        taken = np.vstack([taken, best[2]])
    return beads


def _overlap(gaps: Points, room: float) -> float:
    return float(np.maximum(0, 1 - gaps / room).sum())
