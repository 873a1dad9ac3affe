"""The bound that duals on the user's own graph prove, term by term.

With w negated when minimising, and yz(e) = y(u) + y(v) + Σ z(B) over the blossoms that have e
inside or in their I, no answer weighs more than

    Σ f(v)·y(v) + Σ z(B)·⌊(f(B) + |I|)/2⌋ + Σ u(e),    where u(e) = max(0, w(e) − yz(e)).

That needs z ≥ 0. Where a degree may fall short of f it needs y ≥ 0 too, and where it may exceed f,
y(v) + Σ z(B) ≤ 0 over the blossoms around v.

Under `max-largest` and `min-largest`, w is an edge's worth, and size.py reads a size off the sum.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import NamedTuple

from ..errors import ProofError
from ..exact import Weight, tidy
from ..instance import Instance, Objective
from ..solution import Proof, ProofBlossom
from .problem import Problem, exact
from .size import SizeLimit, checked_bonus, size_limit


class BlossomTerm(NamedTuple):
    """Vertices and edges go by their numbers in the instance."""

    vertices: tuple[int, ...]
    inside: tuple[int, ...]  # γ(B)
    I: tuple[int, ...]
    f: int
    z: Weight

    @property
    def capacity(self) -> int:
        """The most edges that an answer can have inside B or in I."""
        return (self.f + len(self.I)) // 2


@dataclass(frozen=True)
class ProofSum:
    y: tuple[Weight, ...]  # by vertex
    blossoms: tuple[BlossomTerm, ...]
    unit: int
    paid: Sequence[int]  # yz by edge, in multiples of 1/unit
    lacking: Sequence[int]  # u likewise
    subtotals: tuple[Weight, Weight, Weight]  # of the vertices, the blossoms and the edges
    bound: Weight  # on the user's own weights: the total, negated again when minimising
    bonus: int = 0
    size: SizeLimit | None = None  # if edges count first; `bound` is then for answers of this size

    @cached_property
    def yz(self) -> tuple[Weight, ...]:
        return tuple(_fraction(value, self.unit) for value in self.paid)

    @cached_property
    def u(self) -> tuple[Weight, ...]:
        return tuple(_fraction(value, self.unit) for value in self.lacking)

    @property
    def total(self) -> Weight:
        return tidy(sum(self.subtotals))


def _fraction(value: int, unit: int) -> Weight:
    return value // unit if value % unit == 0 else tidy(Fraction(value, unit))


def proof_sum(instance: Instance, proof: Proof) -> ProofSum:
    """Raise ProofError if these duals bound nothing."""
    return add_up(Problem(instance), proof)


def add_up(problem: Problem, proof: Proof) -> ProofSum:
    given = {problem.vertex(label): exact(value, "y") for label, value in proof.y.items()}
    if len(given) < len(problem.f):
        raise ProofError(f"y has {len(given)} values for {len(problem.f)} vertices")
    y = [given[v] for v in range(len(given))]
    blossoms = [_term(problem, b, number) for number, b in enumerate(proof.blossoms, 1)]
    _check_signs(problem, y, blossoms)

    # Whole multiples of 1/unit add up many times faster than fractions.
    unit = math.lcm(problem.grain, *(x.denominator for x in (*y, *(b.z for b in blossoms))))
    sign, bonus = problem.objective.sign, checked_bonus(problem, proof.bonus)

    def up(value: Weight) -> int:
        return value.numerator * (unit // value.denominator)

    down = partial(_fraction, unit=unit)
    price = [*map(up, y)]
    yz = [price[a] + price[b] for a, b, _ in problem.edges]
    for blossom in blossoms:
        z = up(blossom.z)
        for e in (*blossom.inside, *blossom.I):
            yz[e] += z
    per_grain, extra = sign * unit // problem.grain, bonus * unit
    owed = (per_grain * w + extra - paid for w, paid in zip(problem.grains, yz, strict=True))
    u = [lack if lack > 0 else 0 for lack in owed]
    of_y = sum(degree * value for degree, value in zip(problem.f, price, strict=True))
    of_z = sum(up(blossom.z) * blossom.capacity for blossom in blossoms)
    total = down(of_y + of_z + sum(u))
    size = size_limit(problem, bonus, total) if problem.objective.largest else None
    return ProofSum(
        y=tuple(map(tidy, y)),
        blossoms=tuple(blossoms),
        unit=unit,
        paid=yz,
        lacking=u,
        subtotals=(down(of_y), down(of_z), down(sum(u))),
        bound=tidy(sign * (total - (bonus * size.edges if size else 0))),
        bonus=bonus,
        size=size,
    )


def _term(problem: Problem, blossom: ProofBlossom, number: int) -> BlossomTerm:
    vertices = [problem.vertex(label) for label in blossom.vertices]
    members, z = set(vertices), exact(blossom.z, "z")
    listed = [problem.edge(a, b) for a, b in blossom.I]
    if z < 0:
        raise ProofError(f"blossom {number} has negative z")
    if len(members) < len(vertices):
        raise ProofError(f"blossom {number} repeats a vertex")
    leaves = (len(members.intersection(problem.edges[e][:2])) == 1 for e in listed)
    if len(set(listed)) < len(listed) or not all(leaves):
        raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
    inside = (
        e for v in vertices for w, e in problem.neighbours[v].items() if w > v and w in members
    )
    f = sum(problem.f[v] for v in vertices)
    return BlossomTerm(tuple(vertices), tuple(sorted(inside)), tuple(listed), f, tidy(z))


def _check_signs(problem: Problem, y: list[Weight], blossoms: list[BlossomTerm]) -> None:
    if problem.objective.at_most:
        for label, value in zip(problem.labels, y, strict=True):
            if value < 0:
                raise ProofError(f"y({label}) is negative, though its degree may be below f")
    if problem.objective is Objective.MIN_COVER:
        around = list(y)
        for blossom in blossoms:
            for v in blossom.vertices:
                around[v] += blossom.z
        for label, value in zip(problem.labels, around, strict=True):
            if value > 0:
                raise ProofError(f"y + Σz is positive at {label}, though its degree may exceed f")
