"""A connected graph along a space-filling curve, at a cost in step with its size.

Vertices follow a depth-first search. So a path keeps its edges short, a subtree stays together,
and the leaves of a star fill an area, where forces would crowd them on a ring.
"""

from __future__ import annotations

import math

import networkx as nx
import numpy as np

from .geometry import Points

_SIDE = 16  # of a tile; a power of two


def curve_layout(graph: nx.Graph[int], aspect: float) -> Points:
    """On a unit grid about `aspect` times as wide as it is tall."""
    *_, (_, far) = nx.bfs_edges(graph, 0)  # on a path, this is an end
    order = list(nx.dfs_preorder_nodes(graph, far))
    tiles = math.ceil(len(order) / _SIDE**2)
    across = math.ceil(tiles / max(1, round(math.sqrt(tiles / aspect))))
    tile, cells = _hilbert(), []
    for k in range(tiles):
        row, place = divmod(k, across)
        column = across - 1 - place if row % 2 else place
        # Rows run to and fro, and each tile is turned so that it ends beside the next.
        turned = tile[:, ::-1] if column == across - 1 else _SIDE - 1 - tile if row % 2 else tile
        cells.append(turned + _SIDE * np.array([column, row]))
    points = np.empty((len(order), 2))
    points[order] = np.vstack(cells)[: len(order)]
    # Off the grid a little, so that no edge runs through a whole row of vertices.
    points += np.random.default_rng(0).uniform(0, 0.3, size=points.shape)
    return points


def _hilbert() -> Points:
    """The cells of a tile, from its top left corner to its top right."""
    cells, side = np.zeros((1, 2)), 1
    while side < _SIDE:
        turned = cells[:, ::-1]
        down, over, last = np.array([(0, side), (side, side), (2 * side - 1, side - 1)])
        cells, side = np.vstack([turned, cells + down, cells + over, last - turned]), 2 * side
    return cells
