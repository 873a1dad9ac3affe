"""Restate an instance as the paper's problem: a perfect maximum with positive integer weights."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .instance import Instance, Objective
from .solution import BlossomDual, Certificate
from .terms import LARGEST_HUB

IntegerEdge = tuple[int, int, int]


@dataclass(frozen=True)
class Reduction:
    """The graph that the algorithm sees. The user's vertices and edges come first.

    Each weight w became sign·scale·w + shift. All perfect f-factors have equally many edges, so
    the shift changes no comparison between them.
    """

    f: tuple[int, ...]
    edges: tuple[IntegerEdge, ...]
    sign: int
    scale: int
    shift: int
    complement: bool  # F holds the edges that the answer leaves out
    mirrored: bool  # the graph is there twice


def reduce_instance(instance: Instance) -> Reduction:
    sign = -1 if instance.objective is Objective.MIN_PERFECT else 1
    scale = math.lcm(*(edge.weight.denominator for edge in instance.edges))
    edges = [(u, v, int(sign * scale * weight)) for u, v, weight in instance.edges]
    f, pairs = instance.f, list(zip(instance.f, instance.degrees, strict=True))
    # A cover with f(v) > deg(v) has no complement. The run on the graph as it is finds no factor.
    complement = instance.objective is Objective.MIN_COVER and not instance.overdrawn
    mirrored = False
    if complement or instance.objective is Objective.MAX:
        most = [degree - wanted if complement else min(wanted, degree) for wanted, degree in pairs]
        mirrored = sum(most) > LARGEST_HUB
        f = (_add_mirror if mirrored else _add_hub)(most, edges)
    shift = max(0, 1 - min((weight for _, _, weight in edges), default=1))
    shifted = tuple((u, v, weight + shift) for u, v, weight in edges)
    return Reduction(f, shifted, sign, scale, shift, complement, mirrored)


def _add_hub(most: Sequence[int], edges: list[IntegerEdge]) -> tuple[int, ...]:
    """Turn "degree ≤ most" into "degree = most": free edges to a hub take up what is unused,
    and free loops take up what the hub then lacks.
    """
    hub, total = len(most), sum(most)
    edges += [(v, hub, 0) for v, spare in enumerate(most) for _ in range(spare)]
    edges += [(hub, hub, 0)] * (total // 2)
    return (*most, total)


def _add_mirror(most: Sequence[int], edges: list[IntegerEdge]) -> tuple[int, ...]:
    """The same with a copy of the graph: free edges to its twin take up what a vertex leaves."""
    n = len(most)
    edges += [(u + n, v + n, weight) for u, v, weight in edges]
    edges += [(v, v + n, 0) for v, spare in enumerate(most) for _ in range(spare)]
    return (*most, *most)


def restate_duals(
    reduction: Reduction, multiplier: int, y: Sequence[int], blossoms: Iterable[BlossomDual]
) -> Certificate:
    """Duals for the reduced weights as a certificate for the user's: y absorbs the shift."""
    n, shift = len(reduction.f), multiplier * reduction.shift
    absorbed = (*(value - shift for value in y[:n]), *y[n:])
    return Certificate(multiplier * reduction.scale, absorbed, tuple(blossoms))
