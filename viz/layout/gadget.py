"""Put what a reduction adds out of the way of the user's graph."""

import cmath
from collections import Counter, defaultdict
from collections.abc import Sequence

from .auxiliary import Bead
from .geometry import Pair, Points, corners, rounded


def place_hub(
    points: Points, edges: Sequence[Pair], spacing: float
) -> tuple[list[list[float]], list[Bead]]:
    """The hub goes to the right. A spoke has one bead close to each of its ends, so that it
    shows at the user's vertex as a short stub; the loops fan out on the hub's far side.
    """
    hub = len(points)
    spokes = sorted(
        (i for i, (v, _) in enumerate(edges) if v != hub), key=lambda i: points[edges[i][0]].imag
    )
    loops = [i for i, (v, _) in enumerate(edges) if v == hub]
    radius = min(90, 50 + 2 * len(spokes))
    centre = sum(points) / hub
    home = complex(max(z.real for z in points) + 70 + radius, centre.imag)
    own: defaultdict[int, list[int]] = defaultdict(list)
    for i in spokes:
        own[edges[i][0]].append(i)
    offsets: dict[int, tuple[complex, complex]] = {}
    for rank, i in enumerate(spokes):
        v = edges[i][0]
        outward = cmath.phase(points[v] - centre) + 0.6
        turn = min(0.5, 2.5 / len(own[v])) * own[v].index(i)
        near = cmath.rect(min(52, spacing / 3), outward + turn)
        offsets[i] = near, cmath.rect(radius, cmath.pi * (1.45 - 0.9 * (rank + 0.5) / len(spokes)))
    for rank, i in enumerate(loops):
        a, b = (cmath.pi * (0.9 * (rank + part) / len(loops) - 0.45) for part in (0.25, 0.75))
        offsets[i] = cmath.rect(radius, a), cmath.rect(radius, b)
    beads = [
        Bead(share, round(offset.real, 1), round(offset.imag, 1))
        for i in range(len(edges))
        for share, offset in enumerate(offsets[i])
    ]
    return rounded([home]), beads


def place_mirror(
    points: Points, edges: Sequence[Pair], spacing: float
) -> tuple[list[list[float]], list[Bead]]:
    """The copy is a miniature to the right. An edge to a twin keeps a bead near each end."""
    low, high = corners(points)
    axis = complex(high.real, (low + high).imag / 2)
    twins = [axis + spacing - 0.22 * (z - axis).conjugate() for z in points]
    beads: list[Bead] = []
    seen: Counter[int] = Counter()
    for u, _ in edges:
        if u >= len(points):
            beads += Bead(0.333, 0, 0), Bead(0.667, 0, 0)
            continue
        stub = cmath.rect(spacing / 3, 0.5 * seen[u])
        seen[u] += 1
        beads += Bead(0, round(stub.real, 1), round(stub.imag, 1)), Bead(0.98, 0, seen[u])
    return rounded(twins), beads
