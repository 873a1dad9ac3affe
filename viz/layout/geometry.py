"""Measures of a drawing."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
Pair = tuple[int, int]

MOST_PAIRED = 1_500  # points; no table is larger than that of all their pairs


def distances(points: Points, rows: slice = slice(0, None)) -> Points:
    """From the points in `rows` to all, with infinity from each to itself."""
    x, y = points.T
    squares = (x[rows, None] - x) ** 2 + (y[rows, None] - y) ** 2  # hypot takes far longer
    gap: Points = np.maximum(np.sqrt(squares), 1e-9)
    np.fill_diagonal(gap[:, rows.start :], np.inf)
    return gap


def bands(n: int) -> Iterator[slice]:
    """The rows of a table of all pairs: whole if it is small, and else a few at a time."""
    rows = n if n <= MOST_PAIRED else 64
    return (slice(start, start + rows) for start in range(0, n, rows))


def nearest(points: Points) -> Points:
    """The distance from each point to the next."""
    return np.concatenate([distances(points, rows).min(axis=1) for rows in bands(len(points))])


def to_segments(points: Points, starts: Points, ends: Points) -> Points:
    """The distance from each point (rows) to each segment (columns)."""
    along, offset = ends - starts, points[:, None] - starts
    share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-12)
    shortest = offset - np.clip(share, 0, 1)[:, :, None] * along
    gap: Points = np.hypot(shortest[..., 0], shortest[..., 1])
    return gap


def clearances(points: Points, edges: Sequence[Pair]) -> Points:
    """From each vertex to each edge, with infinity for its own edges."""
    u, v = np.array(edges, dtype=int).reshape(-1, 2).T
    gap = to_segments(points, points[u], points[v])
    gap[u, np.arange(len(u))] = gap[v, np.arange(len(v))] = np.inf
    return gap


def crossings(points: Points, edges: Sequence[Pair]) -> int:
    u, v = np.array(edges, dtype=int).reshape(-1, 2).T
    along = points[v] - points[u]

    def side(ends: Points) -> Points:
        offset = ends[None, :] - points[u][:, None]
        area: Points = along[:, None, 0] * offset[..., 1] - along[:, None, 1] * offset[..., 0]
        return area

    straddles = side(points[u]) * side(points[v]) < -1e-12
    return int((straddles & straddles.T).sum()) // 2


def quality(points: Points, edges: Sequence[Pair]) -> float:
    """Higher is better: room around each vertex, for the drawing's size, and few crossings."""
    size = max(float(np.ptp(points, axis=0).max()), 1e-9)
    room = min(distances(points).min(), 1.5 * clearances(points, edges).min(initial=np.inf), size)
    tangle = crossings(points, edges)
    return float(room) / size / (2 + tangle / 4 if tangle else 1)
