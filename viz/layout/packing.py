"""A large graph, component by component, so that no table of all pairs is needed."""

from __future__ import annotations

import math
from collections.abc import Sequence

import networkx as nx
import numpy as np

from .curve import curve_layout
from .geometry import MOST_PAIRED, Pair, Points
from .stress import stress_layout

_LEAST_SHARE = 0.2  # of the height for the edges, however many vertices have none


def packed_layout(graph: nx.Graph[int], width: float, height: float) -> Points:
    """The components on shelves, the largest first, and below them the isolated vertices."""
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    joined = [members for members in components if len(members) > 1]
    alone = [members[0] for members in components if len(members) == 1]
    points, top = np.zeros((len(graph), 2)), 0.0
    if joined:
        share = max(_LEAST_SHARE, 1 - len(alone) / len(graph))
        shelved = _shelve(_drawings(graph, joined, width / (share * height)), width, share * height)
        points[[v for members in joined for v in members]] = shelved
        top = share * height
    if alone:
        gap = math.sqrt(width * height / len(graph))
        gap = min(gap, math.sqrt(width * (height - top) / len(alone)))
        rows, columns = np.divmod(np.arange(len(alone)), int(width / gap))
        points[alone] = (np.column_stack([columns, rows]) + 0.5) * gap + (0, top)
    return points


def _drawings(graph: nx.Graph[int], components: Sequence[list[int]], aspect: float) -> list[Points]:
    """Each with about a unit of area for a vertex. A shape that recurs is drawn once."""
    known: dict[tuple[Pair, ...], Points] = {}
    drawings = []
    for members in components:
        index = {v: i for i, v in enumerate(members)}
        shape = tuple(sorted((index[u], index[v]) for u in members for v in graph[u] if u < v))
        if shape not in known:
            component: nx.Graph[int] = nx.empty_graph(len(members))
            component.add_edges_from(shape)
            large = len(members) > MOST_PAIRED
            known[shape] = curve_layout(component, aspect) if large else _relaxed(component)
        drawings.append(known[shape])
    return drawings


def _relaxed(component: nx.Graph[int]) -> Points:
    """Lying on its long side, as shelves are wider than they are tall."""
    points = stress_layout(component, seed=0)
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    scale = math.sqrt(len(points) / 2) / np.ptp(points, axis=0).max()
    scaled: Points = (points - points.min(axis=0)) * scale
    return scaled


def _shelve(drawings: Sequence[Points], width: float, height: float) -> Points:
    """All their points in order, as large as fits, in the middle of the box."""
    sizes = np.array([drawing.max(axis=0) + 1 for drawing in drawings])
    room = max(sizes[:, 0].max(), math.sqrt(sizes.prod(axis=1).sum() * width / height))
    corners, x, y, bottom = [], 0.0, 0.0, 0.0
    for wide, tall in sizes:
        if x + wide > room:
            x, y = 0.0, bottom
        corners.append((x + 0.5, y + 0.5))
        x, bottom = x + wide, max(bottom, y + tall)
    points = np.vstack([drawing + at for drawing, at in zip(drawings, corners, strict=True)])
    size = points.max(axis=0) + 0.5
    placed: Points = (points - size / 2) * min((width, height) / size) + (width / 2, height / 2)
    return placed
