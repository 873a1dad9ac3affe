"""The bound that duals on the user's own graph prove, term by term.

With w negated when minimising, and yz(e) = y(u) + y(v) + Σ z(B) over the blossoms that have e
inside or in their I, no answer weighs more than

    Σ f(v)·y(v) + Σ z(B)·⌊(f(B) + |I|)/2⌋ + Σ u(e),    where u(e) = max(0, w(e) − yz(e)).

That needs z ≥ 0. Where a degree may fall short of f it needs y ≥ 0 too, and where it may exceed f,
y(v) + Σ z(B) ≤ 0 over the blossoms around v.

Under `max-largest` and `min-largest`, w is an edge's worth, and size.py reads a size off the sum.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from operator import mul
from typing import NamedTuple

from ..model.columns.lists import Column
from ..model.errors import ProofError
from ..model.exact import Weight, tidy
from ..model.instance import Instance, Objective
from ..model.solution import Proof, ProofBlossom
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
        return _capacity(self.f, self.I)


def _capacity(f: int, I: Sequence[int]) -> int:
    return (f + len(I)) // 2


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


def _whole(value: Weight, unit: int) -> int:
    return value.numerator * (unit // value.denominator)


def proof_sum(instance: Instance, proof: Proof) -> ProofSum:
    """Raise ProofError if these duals bound nothing."""
    return ProofBound(Problem(instance), proof).term_by_term()


class _Blossom(NamedTuple):
    vertices: tuple[int, ...]
    I: tuple[int, ...]
    f: int
    z: Weight


class ProofBound:
    """The sum alone, which on a dense graph is far quicker than its terms. Raises ProofError if
    these duals bound nothing.
    """

    def __init__(self, problem: Problem, proof: Proof) -> None:
        given = {problem.vertex(label): exact(value, "y") for label, value in proof.y.items()}
        if len(given) < len(problem.f):
            raise ProofError(f"y has {len(given)} values for {len(problem.f)} vertices")
        y = [given[v] for v in range(len(given))]
        blossoms = [_numbered(problem, b, number) for number, b in enumerate(proof.blossoms, 1)]
        _check_signs(problem, y, blossoms)
        self.problem, self.y, self.blossoms = problem, y, blossoms
        self.bonus = checked_bonus(problem, proof.bonus)

        # Whole multiples of 1/unit add up many times faster than fractions.
        z = [blossom.z for blossom in blossoms]
        self.unit = unit = math.lcm(problem.grain, *(x.denominator for x in (*y, *z)))
        price, self.z = [_whole(x, unit) for x in y], [_whole(x, unit) for x in z]
        edges, sign = problem.edges, problem.objective.sign
        self.by_y = edges.u.look_up(price) + edges.v.look_up(price)
        owed = edges.grains * (sign * unit // edges.grain) + self.bonus * unit - self.by_y
        short = owed.where_positive()  # z ≥ 0, so u = 0 on all the other edges
        rest = zip(short, owed.at(short), self._by_z(short), strict=True)
        self.u = {e: lack - paid for e, lack, paid in rest if lack > paid}

        of_y = sum(map(mul, problem.f, price))
        of_z = sum(map(mul, self.z, (_capacity(blossom.f, blossom.I) for blossom in blossoms)))
        of_u = sum(self.u.values())
        self.subtotals = _fraction(of_y, unit), _fraction(of_z, unit), _fraction(of_u, unit)
        self.total = total = _fraction(of_y + of_z + of_u, unit)
        self.size = size_limit(problem, self.bonus, total) if problem.objective.largest else None
        self.bound = tidy(sign * (total - (self.bonus * self.size.edges if self.size else 0)))

    def _by_z(self, edges: Column) -> list[int]:
        """For each of these edges, Σ z(B) over the blossoms that have it inside or in their I."""
        holding: list[list[int]] = [[] for _ in self.y]
        in_i: Counter[int] = Counter()
        for k, blossom in enumerate(self.blossoms):
            for v in blossom.vertices:
                holding[v].append(k)
            for e in blossom.I:
                in_i[e] += self.z[k]
        around = [*map(frozenset, holding)]

        @cache
        def inside(a: frozenset[int], b: frozenset[int]) -> int:
            return sum(self.z[k] for k in a & b)

        numbered = zip(edges, self.problem.edges.at(edges), strict=True)
        return [inside(around[u], around[v]) + in_i[e] for e, (u, v, _) in numbered]

    def term_by_term(self) -> ProofSum:
        terms = tuple(_term(self.problem, blossom) for blossom in self.blossoms)
        yz = list(self.by_y)
        for term, z in zip(terms, self.z, strict=True):
            for e in (*term.inside, *term.I):
                yz[e] += z
        return ProofSum(
            y=tuple(map(tidy, self.y)),
            blossoms=terms,
            unit=self.unit,
            paid=yz,
            lacking=[self.u.get(e, 0) for e in range(len(yz))],
            subtotals=self.subtotals,
            bound=self.bound,
            bonus=self.bonus,
            size=self.size,
        )


def _numbered(problem: Problem, blossom: ProofBlossom, number: int) -> _Blossom:
    vertices = [problem.vertex(label) for label in blossom.vertices]
    members, z = set(vertices), exact(blossom.z, "z")
    listed = [problem.edge(a, b) for a, b in blossom.I]
    if z < 0:
        raise ProofError(f"blossom {number} has negative z")
    if len(members) < len(vertices):
        raise ProofError(f"blossom {number} repeats a vertex")
    leaves = (len(members.intersection(problem.edges.ends(e))) == 1 for e in listed)
    if len(set(listed)) < len(listed) or not all(leaves):
        raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
    return _Blossom(tuple(vertices), tuple(listed), sum(problem.f[v] for v in vertices), tidy(z))


def _term(problem: Problem, blossom: _Blossom) -> BlossomTerm:
    members = set(blossom.vertices)
    inside = (
        e for v in members for w, e in problem.neighbours[v].items() if w > v and w in members
    )
    return BlossomTerm(blossom.vertices, tuple(sorted(inside)), blossom.I, blossom.f, blossom.z)


def _check_signs(problem: Problem, y: list[Weight], blossoms: list[_Blossom]) -> None:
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
