"""What the player needs to draw the duals as discs and moats."""

import math
from fractions import Fraction

from ffactor.engine import Recording, State

from ..charts.series import plottable
from ..layout.geometry import rounded
from ..layout.plane import Plane
from ..schema import PlaneView


def plane_view(run: Recording, plane: Plane, settled: dict[int, State]) -> PlaneView:
    """`settled` has the states, by step, whose discs take in their top-ups."""
    places = max(0, 1 - math.floor(math.log10(plane.error or 1)))
    exact = plane.error * plane.per_weight < 0.05
    return {
        "points": rounded(plane.points, 2),
        "perWeight": plane.per_weight,
        "error": None if exact else f"{math.ceil(plane.error * 10**places) / 10**places:g}",
        "topUps": {
            step: [(v, plottable(u * Fraction(plane.per_weight))) for v, u in shares.items()]
            for step, state in settled.items()
            if (shares := _top_ups(run, state))
        },
    }


def _top_ups(run: Recording, state: State) -> dict[int, Fraction]:
    """An end with f = 1 has one edge in F, so its y can take in that edge's u. The bound stays the
    same, and the discs touch where they overlapped. Only scaling leaves such a u.
    """
    if run.graph.scales == 1:
        return {}
    unit, shift = run.held_per_unit(state), Fraction(run.reduction.shift, 2 * run.reduction.scale)

    def radius(v: int, moats: set[int]) -> Fraction:
        """Out to the inner rim of these blossoms' moats."""
        held = state.y[v] + state.offset[v] + sum(state.omega[id].z // 2 for id in moats)
        return shift - held / unit

    def around(v: int) -> set[int]:
        return {b.id for b in state.blossoms if v in b.vertices}

    shares: dict[int, Fraction] = {}
    for i, (u, v, weight) in enumerate(run.instance.edges):
        if 3 * i in state.matched and 3 * i + 2 in state.matched:
            overlap = sum(radius(end, around(u) & around(v)) for end in (u, v)) - weight
            # In proportion to the discs, so that neither is turned negative without need.
            ends = [end for end in (u, v) if run.instance.f[end] == 1 and overlap > 0]
            sizes = [max(radius(end, around(end)), Fraction(1) / unit) for end in ends]
            shares |= {
                end: overlap * size / sum(sizes) for end, size in zip(ends, sizes, strict=True)
            }
    return shares
