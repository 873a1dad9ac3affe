"""A large graph, component by component."""

import math
from collections.abc import Sequence

from .curve import curve_layout
from .geometry import Pair, Points, corners, lying
from .hops import Neighbours, components_of, neighbours_of
from .stress import stress_layout

MOST_RELAXED = 1_500  # vertices that forces place together
_LEAST_SHARE = 0.2  # of the height for the edges, however many vertices have none


def packed_layout(neighbours: Neighbours, width: float, height: float) -> Points:
    """The components on shelves, the largest first, and below them the isolated vertices."""
    n, components = len(neighbours), components_of(neighbours)
    joined = [members for members in components if len(members) > 1]
    alone = [members[0] for members in components if len(members) == 1]
    places: dict[int, complex] = {}
    top = max(_LEAST_SHARE, 1 - len(alone) / n) * height if joined else 0
    if joined:
        shelved = _shelve(_drawings(neighbours, joined, width / top), width, top)
        places.update(zip((v for members in joined for v in members), shelved, strict=True))
    if alone:
        gap = math.sqrt(width * min(height / n, (height - top) / len(alone)))
        for k, v in enumerate(alone):
            row, column = divmod(k, int(width / gap))
            places[v] = complex(column + 0.5, row + 0.5) * gap + top * 1j
    return [places[v] for v in range(n)]


def _drawings(graph: Neighbours, components: Sequence[list[int]], aspect: float) -> list[Points]:
    """Each with about a unit of area for a vertex. A shape that recurs is drawn once."""
    known: dict[tuple[Pair, ...], Points] = {}
    drawings = []
    for members in components:
        index = {v: i for i, v in enumerate(members)}
        shape = tuple(sorted((index[u], index[v]) for u in members for v in graph[u] if u < v))
        if shape not in known:
            component = neighbours_of(len(members), shape)
            large = len(members) > MOST_RELAXED
            known[shape] = curve_layout(component, aspect) if large else _relaxed(component)
        drawings.append(known[shape])
    return drawings


def _relaxed(component: Neighbours) -> Points:
    """Lying on its long side, as shelves are wider than they are tall."""
    points = lying(stress_layout(component, seed=0))
    low, high = corners(points)
    scale = math.sqrt(len(points) / 2) / max((high - low).real, (high - low).imag)
    return [(z - low) * scale for z in points]


def _shelve(drawings: Sequence[Points], width: float, height: float) -> Points:
    """All their points in order, as large as fits, in the middle of the box."""
    sizes = [corners(drawing)[1] + 1 + 1j for drawing in drawings]
    area = sum(size.real * size.imag for size in sizes)
    room = max(math.sqrt(area * width / height), *(size.real for size in sizes))
    points, x, y, bottom = Points(), 0.0, 0.0, 0.0
    for drawing, size in zip(drawings, sizes, strict=True):
        if x + size.real > room:
            x, y = 0.0, bottom
        points += (z + complex(x + 0.5, y + 0.5) for z in drawing)
        x, bottom = x + size.real, max(bottom, y + size.imag)
    size = corners(points)[1] + 0.5 + 0.5j
    scale = min(width / size.real, height / size.imag)
    return [(z - size / 2) * scale + complex(width, height) / 2 for z in points]
