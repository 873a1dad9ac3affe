"""Where each vertex is drawn. Coordinates fit a stage of WIDTH × HEIGHT, with y pointing down."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import networkx as nx
import numpy as np

from ffactor.engine import Instance, Recording

from .auxiliary import Bead, place_auxiliaries
from .gadget import place_hub, place_mirror
from .geometry import MOST_PAIRED, Pair, Points, bands, crossings, distances, nearest, quality
from .packing import packed_layout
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
        points, beads = place(np.array(layout.points), added, layout.spacing)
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
    spacing = float(np.median(nearest(points))) if n > 1 else HEIGHT
    beads = place_auxiliaries(points, edges, spacing)
    dense = len(edges) > DENSE or n > MOST_PAIRED
    return Layout(points.round(1).tolist(), beads, round(spacing, 1), dense)


def place_vertices(n: int, edges: Sequence[Pair], given: Positions = ()) -> Points:
    """Given positions if there are any, else planar where that looks well, else force-directed."""
    if any(given):
        return _fit(_separate(_fit(_as_given(given, edges)), 0.42))
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    if n > MOST_PAIRED:
        return _fit(_separate(packed_layout(graph, WIDTH, HEIGHT), 0.42))
    points = _fit(_widest_way_round(_automatic(graph, edges)))
    if SMALL < n <= NAMED:  # spread over the whole stage, so that each name has room
        points *= np.minimum((WIDTH, HEIGHT) / np.maximum(points.max(axis=0), 1), 1.5)
        return _fit(_separate(points, 0.75, boxed=True))
    return _fit(_separate(points, 0.6 if n <= SMALL else 0.42))


def _as_given(given: Positions, edges: Sequence[Pair]) -> Points:
    points = _complete(given, edges)
    return points[:, ::-1] * (-1, 1) if len(edges) > DENSE and _turning_helps(points) else points


def _automatic(graph: nx.Graph[int], edges: Sequence[Pair]) -> Points:
    if len(graph) > SMALL or len(edges) > 3 * SMALL:
        return stress_layout(graph, seed=0)
    candidates = [stress_layout(graph, seed) for seed in range(6)]
    if all(crossings(points, edges) for points in candidates) and nx.is_planar(graph):
        candidates.append(planar_layout(graph))
    return max(candidates, key=lambda points: quality(points, edges))


def _complete(given: Positions, edges: Sequence[Pair]) -> Points:
    """Vertices without a position settle among their neighbours."""
    known = np.array([point is not None for point in given])
    points: Points = np.array([point or (0.0, 0.0) for point in given], float)
    points[:, 1] *= -1
    points /= max(np.abs(points).max(), 1e-300)  # so that huge coordinates can be squared
    points[~known] = points[known].mean(axis=0)
    if not known.all():
        pairs = np.array([*edges, *(pair[::-1] for pair in edges)], dtype=int).reshape(-1, 2)
        for _ in range(30):
            total = points.copy()
            np.add.at(total, pairs[:, 0], points[pairs[:, 1]])
            degree = 1 + np.bincount(pairs[:, 0], minlength=len(points))
            points[~known] = (total / degree[:, None])[~known]
    return points


def _turning_helps(points: Points) -> bool:
    """A quarter turn keeps all distances, and lets a tall crowded map use a wide stage."""
    width, height = np.ptp(points, axis=0)
    return bool(height > 1.4 * width)


def _widest_way_round(points: Points) -> Points:
    centred = points - points.mean(axis=0)
    _, axes = np.linalg.eigh(centred.T @ centred)
    turned: Points = centred @ axes[:, ::-1]
    width, height = np.maximum(np.ptp(turned, axis=0), 1e-9)
    turned[:, 0] *= np.clip(WIDTH / HEIGHT * height / width, 1, 1.4)
    return turned


def _fit(points: Points) -> Points:
    low, size = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-12)
    fitted: Points = (points - low) * min(WIDTH / size[0], HEIGHT / size[1])
    return fitted


def _separate(points: Points, share: float, boxed: bool = False) -> Points:
    """Push the vertices apart, to this share of the distance that an even spread would give."""
    n = len(points)
    least = min(70.0, share * (WIDTH * HEIGHT / n) ** 0.5)
    if nearest(points).min() >= least:
        return points
    points = points + np.random.default_rng(0).normal(scale=0.01, size=points.shape)
    for _ in range(max(3, min(80, 20_000_000 // n**2))):
        points = np.vstack([_pushed(points, rows, least) for rows in bands(n)])
        points = np.clip(points, 0, (WIDTH, HEIGHT)) if boxed else points
    return points


def _pushed(points: Points, rows: slice, least: float) -> Points:
    gap = distances(points, rows)
    push = np.maximum(0, least - gap) / gap / 2
    moved: Points = points[rows] + push.sum(axis=1)[:, None] * points[rows] - push @ points
    return moved
