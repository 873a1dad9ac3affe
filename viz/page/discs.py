"""What the player needs to draw the duals as discs and moats."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction

from ffactor.engine import Instance, Recording, State, Trace, proof_sum
from ffactor.engine.model.exact import Weight

from ..charts.series import plottable
from ..layout.geometry import rounded
from ..layout.plane import Plane
from ..schema import PlaneView
from .storyboard import taken_edges

# The y of each of the user's vertices, and each blossom with its z, in the input's units.
Duals = tuple[Sequence[Weight], Sequence[tuple[Collection[int], Weight]]]


def plane_view(run: Recording, plane: Plane, ends: dict[int, State]) -> PlaneView:
    """`ends` has the state after each scale, by step. There and in the proof, the discs take in
    their top-ups, which only scaling leaves.
    """
    settled = {step: (_duals(run, state), taken_edges(run, state)) for step, state in ends.items()}
    if ends and isinstance(run, Trace) and run.solution.proof:
        sums = proof_sum(run.instance, run.solution.proof)
        blossoms = [({*blossom.vertices}, blossom.z) for blossom in sums.blossoms]
        settled[len(run)] = (sums.y, blossoms), settled[max(ends)][1]
    places = max(0, 1 - math.floor(math.log10(plane.error or 1)))
    exact = plane.error * plane.per_weight < 0.05
    return {
        "points": rounded(plane.points, 2),
        "perWeight": plane.per_weight,
        "error": None if exact else f"{math.ceil(plane.error * 10**places) / 10**places:g}",
        "topUps": {
            step: [(v, plottable(u * Fraction(plane.per_weight))) for v, u in shares.items()]
            for step, (duals, edges) in settled.items()
            if (shares := _top_ups(run.instance, duals, edges))
        },
    }


def _duals(run: Recording, state: State) -> Duals:
    unit, shift = run.held_per_unit(state), Fraction(run.reduction.shift, 2 * run.reduction.scale)
    y = [(state.y[v] + state.offset[v]) / unit - shift for v in range(len(run.instance.f))]
    return y, [(blossom.vertices, blossom.z / unit) for blossom in state.blossoms]


def _top_ups(instance: Instance, duals: Duals, edges: list[int]) -> dict[int, Fraction]:
    """An end with f = 1 has one edge in F, so its y can take in that edge's u. The bound stays the
    same, and the discs touch where they overlapped.
    """
    y, blossoms = duals

    def radius(v: int, beside: int) -> Fraction:
        """Out to the inner rim of the moats that are around both."""
        return -y[v] - Fraction(sum(z for its, z in blossoms if v in its and beside in its), 2)

    shares: dict[int, Fraction] = {}
    for u, v, weight in (instance.edges[i] for i in edges):
        overlap = radius(u, v) + radius(v, u) - weight
        # In proportion to the discs, so that neither is turned negative without need.
        ends = [end for end in (u, v) if instance.f[end] == 1 and overlap > 0]
        sizes = [max(radius(end, end), overlap / 1000) for end in ends]
        shares |= {end: overlap * size / sum(sizes) for end, size in zip(ends, sizes, strict=True)}
    return shares
