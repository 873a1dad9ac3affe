"""Thread the two auxiliary vertices onto each edge, clear of everything else."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from .geometry import Pair, Points, to_segment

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
    beads: list[Bead] = []
    taken = [*points]
    for i, (u, v) in enumerate(edges):
        start, end = points[u], points[v]
        across = (end - start) * -1j / max(abs(end - start), 1e-9) * 1.6 * room
        reach = room + max(_BENDS) * abs(across)
        near = [z for z in taken if to_segment(z, start, end) < reach]
        bystanders = [
            z for w, z in enumerate(points) if w not in (u, v) and to_segment(z, start, end) < reach
        ]
        others = [(points[a], points[b]) for j, (a, b) in enumerate(edges) if j != i]
        least, best = math.inf, (0.0, _SHARES[0])
        for bend, (rank, shares) in product(_BENDS, enumerate(_SHARES)):
            pair = [start + share * (end - start) + bend * across for share in shares]
            legs = [*pairwise([start, *pair, end])]
            # The dearer terms are added only while this can still be the best.
            cost = 0.02 * rank + 0.4 * abs(bend)
            if cost < least:
                cost += _overlap((abs(bead - z) for bead in pair for z in near), room)
            if cost < least:
                passed = (min(to_segment(z, *leg) for leg in legs) for z in bystanders)
                cost += 2 * _overlap(passed, room)
            if cost < least:
                gaps = (to_segment(bead, a, b) for bead in pair for a, b in others)
                cost += _overlap(gaps, room / 2) * min(1, 20 / len(edges)) ** 2
            if cost < least:
                least, best = cost, (bend, shares)
        shift = best[0] * across
        for share in best[1]:
            beads.append(Bead(round(share, 3), round(shift.real, 1), round(shift.imag, 1)))
            taken.append(start + share * (end - start) + shift)
    return beads


def _overlap(gaps: Iterable[float], room: float) -> float:
    return sum(1 - gap / room for gap in gaps if gap < room)
