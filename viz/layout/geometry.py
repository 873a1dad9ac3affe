"""Measures of a drawing. A point is a complex number."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

Points = list[complex]
Pair = tuple[int, int]

_ASKEW = cmath.rect(1, 0.4)  # a direction that no row or column of a grid has


def corners(points: Iterable[complex]) -> tuple[complex, complex]:
    """Of the box around them: the least x and y, and the greatest."""
    xs, ys = zip(*((z.real, z.imag) for z in points), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def size_of(points: Points) -> complex:
    low, high = corners(points)
    return high - low


def rounded(points: Iterable[complex], places: int = 1) -> list[list[float]]:
    return [[round(z.real, places), round(z.imag, places)] for z in points]


def lying(points: Points) -> Points:
    """Centred, and turned so that the longest axis is level."""
    centre = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((z - centre) ** 2 for z in points)) / 2)
    return [(z - centre) * turn for z in points]


def nearest(points: Points) -> list[float]:
    """The distances from each point to the next, in no order."""
    swept = sorted((z * _ASKEW for z in points), key=lambda z: z.real)
    found = []
    for i, z in enumerate(swept):
        best = math.inf
        for others in (range(i + 1, len(swept)), range(i - 1, -1, -1)):
            for j in others:
                if abs(swept[j].real - z.real) >= best:
                    break
                best = min(best, abs(swept[j] - z))
        found.append(max(best, 1e-9))
    return found


def close_pairs(points: Points, reach: float) -> Iterator[Pair]:
    """Every pair that is within `reach`, and some that are not."""
    cells: defaultdict[Pair, list[int]] = defaultdict(list)
    for v, z in enumerate(points):
        cells[int(z.real // reach), int(z.imag // reach)].append(v)
    for (x, y), members in cells.items():
        yield from combinations(members, 2)
        for beside in ((x + 1, y - 1), (x + 1, y), (x + 1, y + 1), (x, y + 1)):
            yield from ((u, v) for v in cells.get(beside, ()) for u in members)


def to_segment(point: complex, start: complex, end: complex) -> float:
    if start == end:
        return abs(point - start)
    seen = (point - start) / (end - start)  # as if the segment ran from 0 to 1
    if seen.real < 0:
        return abs(point - start)
    return abs(point - end) if seen.real > 1 else abs(seen.imag) * abs(end - start)


def cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the segments ab and cd do, away from their ends."""
    ab, cd = (b - a).conjugate(), (d - c).conjugate()
    return (ab * (c - a)).imag * (ab * (d - a)).imag < -1e-12 and (
        (cd * (a - c)).imag * (cd * (b - c)).imag < -1e-12
    )


def crossings(points: Points, edges: Sequence[Pair]) -> int:
    segments = [(points[u], points[v]) for u, v in edges]
    return sum(cross(*one, *other) for one, other in combinations(segments, 2))


def quality(points: Points, edges: Sequence[Pair]) -> float:
    """Higher is better: room around each vertex, for the drawing's size, and few crossings."""
    size = max([1e-9, *(abs(a - b) for a, b in combinations(points, 2))])
    clearances = (
        1.5 * to_segment(z, points[u], points[v])
        for u, v in edges
        for w, z in enumerate(points)
        if w not in (u, v)
    )
    tangle = crossings(points, edges)
    return min(size, *nearest(points), *clearances) / size / (2 + tangle / 4 if tangle else 1)
