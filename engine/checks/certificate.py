"""The bound that duals on the blowup graph prove.

This file numbers the blowup graph for itself, so that a fault in the solver's copy cannot hide.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from operator import mul
from typing import NamedTuple

from ..model.columns.choice import column, tally
from ..model.columns.edges import EdgeColumns
from ..model.columns.lists import Column
from ..model.errors import ProofError
from ..model.exact import Weight
from ..model.instance import Instance, Objective
from ..model.solution import Certificate
from ..model.terms import LARGEST_HUB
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
        weights = map(problem.edges.in_units, problem.edges.grains)
        weight = next(w for w in weights if k % w.denominator)
        raise ProofError(f"the multiplier does not make the weight {weight} whole")
    per_grain = k // problem.grain * (-1 if problem.objective is Objective.MIN_PERFECT else 1)
    pieces, original, auxiliary = _Pieces(n, edges), y[:n], column(y[n:])
    shortfall = pieces.unpaid(per_grain, original, auxiliary)  # z ≥ 0, so no others can fall short

    blossom_sum = 0
    for number, (vertices, I, z) in enumerate(blossoms, 1):
        inside = set(vertices)
        if z < 0:
            raise ProofError(f"blossom {number} has negative z")
        if len(inside) < len(vertices) or not all(0 <= v < size for v in inside):
            raise ProofError(f"blossom {number} repeats a vertex or names one that does not exist")
        if len(set(I)) < len(I) or not pieces.all_leave(I, inside):
            raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
        for e in shortfall.keys() & chain(I, pieces.within(inside)):
            shortfall[e] -= z
        blossom_sum += z * ((sum(degrees[v] if v < n else 1 for v in inside) + len(I)) // 2)
    cover = problem.objective == Objective.MIN_COVER
    return DualBound(
        vertices=sum(map(mul, degrees, original)) + auxiliary.total(),
        blossoms=blossom_sum,
        edges=sum([value for value in shortfall.values() if value > 0]),
        divisor=(-2 if from_below else 2) * k * copies,
        constant=problem.edges.in_units(problem.edges.grains.total()) if cover else 0,
    )


class _Pieces:
    """The blowup graph's edges. Edge i from u to v is the path u, x, x + 1, v with x = n + 2i, and
    its pieces are 3i, 3i + 1 and 3i + 2.
    """

    def __init__(self, n: int, edges: EdgeColumns) -> None:
        self.n, self.edges = n, edges

    def unpaid(self, per_grain: int, original: Sequence[int], auxiliary: Column) -> dict[int, int]:
        """K·μ(e) less the y of both ends, for the pieces where that is positive."""
        edges, near, far = self.edges, auxiliary.part(0, step=2), auxiliary.part(1, step=2)
        weights, unpaid = edges.grains * per_grain, dict[int, int]()
        first = weights - edges.u.look_up(original) - near
        last = weights - edges.v.look_up(original) - far
        for piece, rest in enumerate((first, -near - far, last)):
            short = rest.where_positive()
            unpaid.update(zip(short * 3 + piece, rest.at(short), strict=True))
        return unpaid

    def all_leave(self, pieces: Sequence[int], inside: set[int]) -> bool:
        if pieces and not 0 <= min(pieces) <= max(pieces) < 3 * len(self.edges):
            return False
        return all((a in inside) != (b in inside) for _, a, b in self._with_ends(pieces))

    def within(self, inside: set[int]) -> Iterator[int]:
        """γ(B). Every piece has an auxiliary end."""
        touched = {(x - self.n) // 2 for x in inside if x >= self.n}
        pieces = (e for i in touched for e in range(3 * i, 3 * i + 3))
        return (e for e, a, b in self._with_ends(pieces) if a in inside and b in inside)

    def _with_ends(self, pieces: Iterable[int]) -> Iterator[tuple[int, int, int]]:
        u, v = self.edges.u.values, self.edges.v.values
        for e in pieces:
            i, piece = divmod(e, 3)
            x = self.n + 2 * i
            path = u[i], x, x + 1, v[i]
            yield e, path[piece], path[piece + 1]


def _perfect_problem(problem: Problem, bonus: int) -> tuple[list[int], EdgeColumns, int]:
    """The f and the edges that a certificate is written for, and how many copies of the graph they
    hold: see "Other problems" in docs/algorithm.md. Weights count in grains.
    """
    edges = problem.edges.weighing(problem.edges.grains)
    if problem.objective.perfect:
        return [*problem.f], edges, 1
    if problem.objective.largest:
        edges = edges.weighing(edges.grains * problem.objective.sign + bonus * problem.grain)
    n, room = len(problem.f), []
    for wanted, degree in zip(problem.f, problem.degrees, strict=True):
        room.append(min(wanted, degree) if problem.objective.at_most else degree - wanted)
    spare = tally([max(0, its) for its in room])
    if len(spare) > LARGEST_HUB:
        to_twins = EdgeColumns(spare, spare + n, spare * 0)
        return room * 2, edges.followed_by(edges.shifted(n), to_twins), 2
    to_hub = [(v, n, 0) for v in spare] + [(n, n, 0)] * (len(spare) // 2)
    return [*room, len(spare)], edges.followed_by(EdgeColumns.of(to_hub)), 1
