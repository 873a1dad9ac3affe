"""Restate an instance as the paper's problem: a maximum with positive integer weights."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .instance import Edge, Instance, Objective
from .solution import BlossomDual, Certificate


@dataclass(frozen=True)
class Reduction:
    """The graph that the algorithm sees. Each weight w became sign·w + shift.

    All perfect f-factors have f(V)/2 edges, so the shift changes no comparison between them.
    """

    f: tuple[int, ...]
    edges: tuple[Edge, ...]
    sign: int
    shift: int


def reduce_instance(instance: Instance) -> Reduction:
    sign = -1 if instance.objective is Objective.MIN_PERFECT else 1
    shift = max(0, 1 - min((sign * edge.weight for edge in instance.edges), default=1))
    edges = tuple(Edge(u, v, sign * weight + shift) for u, v, weight in instance.edges)
    return Reduction(instance.f, edges, sign, shift)


def restate_duals(
    reduction: Reduction, multiplier: int, y: Sequence[int], blossoms: Iterable[BlossomDual]
) -> Certificate:
    """Duals for the reduced weights as a certificate for the user's: y absorbs the shift."""
    n, shift = len(reduction.f), multiplier * reduction.shift
    return Certificate(multiplier, (*(value - shift for value in y[:n]), *y[n:]), tuple(blossoms))
