"""Thread the two auxiliary vertices onto each edge, clear of everything else."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from .geometry import Pair, Points, to_segments

# Beyond this many edges the picture is read by zooming in, and the search is not worth its time.
MOST_EDGES = 150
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
    taken, shares, ranks = points, np.array(_SHARES), range(len(_SHARES))
    for i, (u, v) in enumerate(edges):
        along = points[v] - points[u]
        across = along[::-1] * (1, -1) / max(float(np.hypot(*along)), 1e-9)
        bystanders, others = np.delete(points, [u, v], axis=0), np.delete(ends, i, axis=0)
        options: list[tuple[float, list[Bead], Points]] = []
        for bends in (_BENDS[:1], _BENDS[1:]):
            bend, rank = (np.array(its) for its in zip(*product(bends, ranks), strict=True))
            shifts = np.outer(bend, across) * 1.6 * room
            pairs = points[u] + shares[rank, :, None] * along + shifts[:, None]
            tips = np.broadcast_to(points[[u, v]], pairs.shape)
            paths = np.concatenate([tips[:, :1], pairs, tips[:, 1:]], axis=1)
            flat, count = pairs.reshape(-1, 2), len(pairs)
            near_vertex = np.linalg.norm(flat[:, None] - taken, axis=2)
            near_edge = to_segments(flat, points[others[:, 0]], points[others[:, 1]])
            passed = to_segments(
                bystanders, paths[:, :-1].reshape(-1, 2), paths[:, 1:].reshape(-1, 2)
            )
            costs = (
                0.02 * rank
                + 0.4 * abs(bend)
                + _overlap(near_vertex, count, room)
                + _overlap(near_edge, count, room / 2) * min(1, 20 / len(edges)) ** 2
                + 2 * _overlap(passed.reshape(-1, count, 3).min(axis=2).T, count, room)
            )
            k = int(costs.argmin())
            dx, dy = shifts[k].round(1).tolist()
            placed = [Bead(round(share, 3), dx, dy) for share in _SHARES[rank[k]]]
            options.append((costs[k], placed, pairs[k]))
            if costs[k] < 0.4:  # no bend can do better
                break
        _, placed, pair = min(options, key=lambda option: option[0])
        beads += placed
        taken = np.vstack([taken, pair])
    return beads


def _overlap(gaps: Points, count: int, room: float) -> Points:
    """For each of `count` options, which share the rows evenly."""
    total: Points = np.maximum(0, 1 - gaps / room).reshape(count, gaps.size // count).sum(axis=1)
    return total
