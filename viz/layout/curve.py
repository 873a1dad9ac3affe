"""A connected graph along a space-filling curve, at a cost in step with its size.

Vertices follow a depth-first search. So a path keeps its edges short, a subtree stays together,
and the leaves of a star fill an area, where forces would crowd them on a ring.
"""

import math
import random

from .geometry import Points
from .hops import Neighbours, hops_from

_SIDE = 16  # of a tile; a power of two


def curve_layout(neighbours: Neighbours, aspect: float) -> Points:
    """On a unit grid about `aspect` times as wide as it is tall."""
    *_, far = hops_from(0, neighbours)  # on a path, this is an end
    rank: dict[int, int] = {}
    pending = [far]
    while pending:
        if (v := pending.pop()) not in rank:
            rank[v] = len(rank)
            pending += reversed(neighbours[v])
    tiles = math.ceil(len(rank) / _SIDE**2)
    across = math.ceil(tiles / max(1, round(math.sqrt(tiles / aspect))))
    tile, cells = _hilbert(), Points()
    for k in range(tiles):
        row, place = divmod(k, across)
        column = across - 1 - place if row % 2 else place
        # Rows run to and fro, and each tile is turned so that it ends beside the next.
        turned = [(_SIDE - 1) * (1 + 1j) - z for z in tile] if row % 2 else tile
        turned = _transposed(tile) if column == across - 1 else turned
        cells += (z + _SIDE * complex(column, row) for z in turned)
    # Off the grid a little, so that no edge runs through a whole row of vertices.
    rng = random.Random(0)
    return [cells[rank[v]] + 0.3 * complex(rng.random(), rng.random()) for v in range(len(rank))]


def _transposed(cells: Points) -> Points:
    return [complex(z.imag, z.real) for z in cells]


def _hilbert() -> Points:
    """The cells of a tile, from its top left corner to its top right."""
    cells, side = [0j], 1
    while side < _SIDE:
        turned, last = _transposed(cells), complex(2 * side - 1, side - 1)
        lower = [z + complex(x, side) for x in (0, side) for z in cells]
        cells, side = [*turned, *lower, *(last - z for z in turned)], 2 * side
    return cells
