"""Where each vertex is drawn. Coordinates fit a stage of WIDTH × HEIGHT, with y pointing down.

This uses no numpy, so that the static site runs the same code in the browser.
"""

import random
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ffactor.engine import Instance, Recording

from .auxiliary import Bead, place_auxiliaries
from .gadget import place_hub, place_mirror
from .geometry import (
    Pair,
    Points,
    close_pairs,
    corners,
    crossings,
    lying,
    nearest,
    quality,
    rounded,
    size_of,
)
from .hops import Neighbours, components_of, neighbours_of
from .packing import MOST_RELAXED, packed_layout
from .planar import planar_layout
from .plane import Plane, draw_to_scale
from .stress import stress_layout

WIDTH, HEIGHT = 760, 420
SMALL = 40  # up to this many vertices, several layouts are compared
NAMED = 100  # up to this many vertices, each gets room for its name
DENSE = 30  # with more edges than this, the idle ones fade

Positions = Sequence[tuple[float, float] | None]


class Layout(NamedTuple):
    points: list[list[float]]  # of the original vertices
    beads: list[Bead]  # of the auxiliary vertices
    spacing: float  # the usual distance from a vertex to its nearest neighbour
    dense: bool  # too many edges or vertices to draw them all at full strength


def lay_out(trace: Recording) -> Layout:
    """For the graph that the algorithm sees: the user's, and whatever was added to it."""
    instance = trace.instance
    pairs = [(u, v) for u, v, _ in trace.reduction.edges]
    own, added = pairs[: len(instance.edges)], pairs[len(instance.edges) :]
    layout = lay_out_graph(len(instance.f), own, instance.positions)
    if len(trace.reduction.f) > len(instance.f):
        place = place_mirror if trace.reduction.mirrored else place_hub
        points, beads = place([complex(x, y) for x, y in layout.points], added, layout.spacing)
        layout.points.extend(points)
        layout.beads.extend(beads)
    return layout


def lay_out_plane(instance: Instance) -> Plane | None:
    """Turned as `lay_out` turns it, but with no vertex pushed aside."""
    if not instance.positions or not all(instance.positions):
        return None
    pairs = [(u, v) for u, v, _ in instance.edges]
    return draw_to_scale(instance, _fit(_as_given(instance.positions, pairs)))


def lay_out_graph(n: int, edges: Sequence[Pair], given: Positions = ()) -> Layout:
    points = place_vertices(n, edges, given)
    spacing = median(nearest(points)) if n > 1 else HEIGHT
    beads = place_auxiliaries(points, edges, spacing)
    dense = len(edges) > DENSE or n > MOST_RELAXED
    return Layout(rounded(points), beads, round(spacing, 1), dense)


def place_vertices(n: int, edges: Sequence[Pair], given: Positions = ()) -> Points:
    """Given positions if there are any, else planar where that looks well, else force-directed."""
    if any(given):
        return _fit(_separate(_fit(_as_given(given, edges)), 0.42))
    neighbours = neighbours_of(n, edges)
    if n > MOST_RELAXED or (n > NAMED and 2 * len(components_of(neighbours)[0]) < n):
        return _fit(_separate(packed_layout(neighbours, WIDTH, HEIGHT), 0.42))
    points = _fit(_widened(lying(_automatic(neighbours, edges))))
    if SMALL < n <= NAMED:  # spread over the whole stage, so that each name has room
        size = size_of(points)
        x, y = min(WIDTH / max(size.real, 1), 1.5), min(HEIGHT / max(size.imag, 1), 1.5)
        return _fit(_separate([complex(x * z.real, y * z.imag) for z in points], 0.75, boxed=True))
    return _fit(_separate(points, 0.6 if n <= SMALL else 0.42))


def _as_given(given: Positions, edges: Sequence[Pair]) -> Points:
    """A quarter turn keeps all distances, and lets a tall crowded map use a wide stage."""
    points = _complete(given, edges)
    size = size_of(points)
    turning = len(edges) > DENSE and size.imag > 1.4 * size.real
    return [z * 1j for z in points] if turning else points


def _automatic(neighbours: Neighbours, edges: Sequence[Pair]) -> Points:
    n = len(neighbours)
    if n > SMALL or len(edges) > 3 * SMALL:
        return stress_layout(neighbours, seed=0)
    candidates = [stress_layout(neighbours, seed) for seed in range(12 if n <= 12 else 6)]
    if all(crossings(points, edges) for points in candidates):
        candidates += filter(None, [planar_layout(n, edges)])
    return max(candidates, key=lambda points: quality(points, edges))


def _complete(given: Positions, edges: Sequence[Pair]) -> Points:
    """Vertices without a position settle among their neighbours."""
    # Scaled down, so that huge coordinates can be squared.
    scale = max(1e-300, *(abs(c) for point in given for c in point or ()))
    known = {v: complex(at[0] / scale, -at[1] / scale) for v, at in enumerate(given) if at}
    centre = sum(known.values()) / len(known)
    points = [known.get(v, centre) for v in range(len(given))]
    if len(known) < len(given):
        around = [[v, *its] for v, its in enumerate(neighbours_of(len(given), edges))]
        for _ in range(30):
            points = [
                known[v] if v in known else sum(points[u] for u in its) / len(its)
                for v, its in enumerate(around)
            ]
    return points


def _widened(points: Points) -> Points:
    size = size_of(points)
    stretch = max(1, min(1.4, WIDTH / HEIGHT * size.imag / max(size.real, 1e-9)))
    return [complex(stretch * z.real, z.imag) for z in points]


def _fit(points: Points) -> Points:
    low, high = corners(points)
    scale = min(WIDTH / max((high - low).real, 1e-12), HEIGHT / max((high - low).imag, 1e-12))
    return [(z - low) * scale for z in points]


def _separate(points: Points, share: float, boxed: bool = False) -> Points:
    """Push the vertices apart, to this share of the distance that an even spread would give."""
    n = len(points)
    least = min(70.0, share * (WIDTH * HEIGHT / n) ** 0.5)
    if min(nearest(points)) >= least:
        return points
    rng = random.Random(0)
    points = [z + complex(rng.gauss(0, 0.01), rng.gauss(0, 0.01)) for z in points]
    for _ in range(max(3, min(80, 20_000 // n))):
        moved = [*points]
        for u, v in close_pairs(points, least):
            apart = points[u] - points[v]
            if 0 < (gap := abs(apart)) < least:
                push = apart * (least - gap) / gap / 2
                moved[u] += push
                moved[v] -= push
        points = [*map(_boxed, moved)] if boxed else moved
    return points


def _boxed(z: complex) -> complex:
    return complex(max(0, min(WIDTH, z.real)), max(0, min(HEIGHT, z.imag)))
