"""The bound that duals on the blowup graph prove.

This file numbers the blowup graph for itself, so that a fault in the solver's copy cannot hide.
"""

from fractions import Fraction
from typing import NamedTuple

from ..errors import ProofError
from ..exact import Weight, tidy
from ..instance import Instance, Objective
from ..solution import Certificate
from ..terms import LARGEST_HUB
from .problem import Problem
from .size import checked_bonus


class DualBound(NamedTuple):
    """Weak duality: no answer weighs more than `value` (less, when minimising).

    Under `max-largest` and `min-largest`, no answer is *worth* more: see size.py.
    """

    vertices: int  # Σ f(v)·y(v)
    blossoms: int  # Σ z(B)·⌊(f(B) + |I(B)|)/2⌋
    edges: int  # Σ max(0, K·μ(e) − yz(e))
    divisor: int  # 2K, or 4K for a mirrored graph; negated for a bound from below
    constant: Weight  # for a cover, the weight of all edges: the duals bound what it leaves out

    @property
    def value(self) -> Fraction:
        return self.constant + Fraction(self.vertices + self.blossoms + self.edges, self.divisor)


def dual_bound(instance: Instance, certificate: Certificate) -> DualBound:
    """The bound that these duals prove. Any y and any z ≥ 0 prove one."""
    return bound_of(Problem(instance), certificate)


def bound_of(problem: Problem, certificate: Certificate) -> DualBound:
    k, y = certificate.multiplier, tuple(certificate.y)
    blossoms = [(tuple(b.vertices), tuple(b.I), b.z) for b in certificate.blossoms]
    sign = -1 if problem.objective is Objective.MIN_PERFECT else 1
    from_below = problem.objective.minimises and not problem.objective.largest
    degrees, edges, copies = _perfect_problem(problem, checked_bonus(problem, certificate.bonus))
    f = degrees + [1] * (2 * len(edges))
    listed = (number for vertices, i, z in blossoms for number in (*vertices, *i, z))
    if set(map(type, (k, *y, *listed))) != {int}:
        raise ProofError("a certificate holds integers only")
    if k < 1:
        raise ProofError(f"the multiplier must be positive, not {k}")
    if len(y) != len(f):
        raise ProofError(f"y has {len(y)} values for {len(f)} blowup vertices")
    ends: list[tuple[int, int]] = []
    shortfall: list[int] = []  # K·μ(e) − yz(e)
    edges_from: list[list[int]] = [[] for _ in f]
    for i, (u, v, weight) in enumerate(edges):
        near = len(degrees) + 2 * i
        if k % weight.denominator:
            raise ProofError(f"the multiplier does not make the weight {weight} whole")
        for a, b, mu in ((near, u, weight), (near, near + 1, 0), (near + 1, v, weight)):
            edges_from[a].append(len(ends))
            ends.append((a, b))
            shortfall.append(int(k * sign * mu) - y[a] - y[b])
    blossom_sum = 0
    for number, (vertices, I, z) in enumerate(blossoms, 1):
        inside = set(vertices)
        if z < 0:
            raise ProofError(f"blossom {number} has negative z")
        if len(inside) < len(vertices) or not all(0 <= v < len(f) for v in inside):
            raise ProofError(f"blossom {number} repeats a vertex or names one that does not exist")
        if len(set(I)) < len(I) or not all(
            0 <= e < len(ends) and (ends[e][0] in inside) != (ends[e][1] in inside) for e in I
        ):
            raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
        gamma = [e for v in inside for e in edges_from[v] if ends[e][1] in inside]
        for e in (*gamma, *I):
            shortfall[e] -= z
        blossom_sum += z * ((sum(f[v] for v in inside) + len(I)) // 2)
    total = tidy(sum(weight for _, _, weight in problem.edges))
    return DualBound(
        vertices=sum(degree * value for degree, value in zip(f, y, strict=True)),
        blossoms=blossom_sum,
        edges=sum(value for value in shortfall if value > 0),
        divisor=(-2 if from_below else 2) * k * copies,
        constant=total if problem.objective == Objective.MIN_COVER else 0,
    )


def _perfect_problem(
    problem: Problem, bonus: int
) -> tuple[list[int], list[tuple[int, int, Weight]], int]:
    """The f and the edges that a certificate is written for, and how many copies of the graph they
    hold: see "Other problems" in docs/algorithm.md.
    """
    edges: list[tuple[int, int, Weight]] = [*problem.edges]
    if problem.objective.perfect:
        return [*problem.f], edges, 1
    if problem.objective.largest:
        edges = [(u, v, bonus + problem.objective.sign * weight) for u, v, weight in edges]
    n, room = len(problem.f), []
    for wanted, degree in zip(problem.f, map(len, problem.neighbours), strict=True):
        room.append(min(wanted, degree) if problem.objective.at_most else degree - wanted)
    spare = [v for v in range(n) for _ in range(room[v])]
    if len(spare) > LARGEST_HUB:
        twins = [(n + u, n + v, weight) for u, v, weight in edges]
        return room * 2, [*edges, *twins, *((v, n + v, 0) for v in spare)], 2
    loops = [(n, n, 0)] * (len(spare) // 2)
    return [*room, len(spare)], [*edges, *((v, n, 0) for v in spare), *loops], 1
