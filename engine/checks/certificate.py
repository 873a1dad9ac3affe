"""The bound that duals on the blowup graph prove.

This file numbers the blowup graph for itself, so that a fault in the solver's copy cannot hide.
"""

from fractions import Fraction
from operator import mul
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
    from_below = problem.objective.minimises and not problem.objective.largest
    degrees, edges, copies = _perfect_problem(problem, checked_bonus(problem, certificate.bonus))
    n, size = len(degrees), len(degrees) + 2 * len(edges)
    types = {type(k), *map(type, y)}
    if types.union(*(map(type, (*vertices, *i, z)) for vertices, i, z in blossoms)) != {int}:
        raise ProofError("a certificate holds integers only")
    if k < 1:
        raise ProofError(f"the multiplier must be positive, not {k}")
    if len(y) != size:
        raise ProofError(f"y has {len(y)} values for {size} blowup vertices")
    if k % problem.grain:
        weight = next(tidy(w) for _, _, w in problem.edges if k % w.denominator)
        raise ProofError(f"the multiplier does not make the weight {weight} whole")
    per_grain = k // problem.grain * (-1 if problem.objective is Objective.MIN_PERFECT else 1)
    near, far = y[n::2], y[n + 1 :: 2]
    shortfall = [0] * (3 * len(edges))  # K·μ(e) − yz(e), for the three pieces of each edge
    shortfall[0::3] = [per_grain * w - y[u] - x for (u, _, w), x in zip(edges, near, strict=True)]
    shortfall[1::3] = [-a - b for a, b in zip(near, far, strict=True)]
    shortfall[2::3] = [per_grain * w - y[v] - x for (_, v, w), x in zip(edges, far, strict=True)]

    def ends(e: int) -> tuple[int, int]:
        (u, v, _), x = edges[e // 3], n + 2 * (e // 3)
        return ((u, x), (x, x + 1), (x + 1, v))[e % 3]

    blossom_sum = 0
    for number, (vertices, I, z) in enumerate(blossoms, 1):
        inside = set(vertices)
        if z < 0:
            raise ProofError(f"blossom {number} has negative z")
        if len(inside) < len(vertices) or not all(0 <= v < size for v in inside):
            raise ProofError(f"blossom {number} repeats a vertex or names one that does not exist")
        if len(set(I)) < len(I) or not all(
            0 <= e < len(shortfall) and len(inside.intersection(ends(e))) == 1 for e in I
        ):
            raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
        for e in I:
            shortfall[e] -= z
        for x in inside:  # γ(B): every piece has an auxiliary end
            if x >= n:
                i, side = divmod(x - n, 2)
                shortfall[3 * i + 2 * side] -= z * (edges[i][side] in inside)
                shortfall[3 * i + 1] -= z * (not side and x + 1 in inside)
        blossom_sum += z * ((sum(degrees[v] if v < n else 1 for v in inside) + len(I)) // 2)
    cover = problem.objective == Objective.MIN_COVER
    return DualBound(
        vertices=sum(map(mul, degrees, y)) + sum(near) + sum(far),
        blossoms=blossom_sum,
        edges=sum([value for value in shortfall if value > 0]),
        divisor=(-2 if from_below else 2) * k * copies,
        constant=tidy(Fraction(sum(problem.grains), problem.grain)) if cover else 0,
    )


def _perfect_problem(
    problem: Problem, bonus: int
) -> tuple[list[int], list[tuple[int, int, int]], int]:
    """The f and the edges that a certificate is written for, and how many copies of the graph they
    hold: see "Other problems" in docs/algorithm.md. Weights count in grains.
    """
    edges = [(u, v, w) for (u, v, _), w in zip(problem.edges, problem.grains, strict=True)]
    if problem.objective.perfect:
        return [*problem.f], edges, 1
    if problem.objective.largest:
        sign = problem.objective.sign
        edges = [(u, v, bonus * problem.grain + sign * weight) for u, v, weight in edges]
    n, room = len(problem.f), []
    for wanted, degree in zip(problem.f, map(len, problem.neighbours), strict=True):
        room.append(min(wanted, degree) if problem.objective.at_most else degree - wanted)
    spare = [v for v in range(n) for _ in range(room[v])]
    if len(spare) > LARGEST_HUB:
        twins = [(n + u, n + v, weight) for u, v, weight in edges]
        return room * 2, [*edges, *twins, *((v, n + v, 0) for v in spare)], 2
    loops = [(n, n, 0)] * (len(spare) // 2)
    return [*room, len(spare)], [*edges, *((v, n, 0) for v in spare), *loops], 1
