"""Carry duals between the blowup graph and the user's own graph.

docs/algorithm.md, under "Proofs", says why each step keeps the bound.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ..checks.answer import settles
from ..checks.problem import Problem
from ..checks.proof import ProofBound
from ..model.columns.choice import column, counting
from ..model.components import components
from ..model.errors import ProofError
from ..model.exact import Weight, tidy
from ..model.graph import Graph
from ..model.instance import Instance, Objective, held_edges
from ..model.solution import BlossomDual, Certificate, Proof, ProofBlossom
from .reduction import Reduction

OddSet = tuple[frozenset[int], frozenset[int]]  # a blossom's vertices, and its I


class OwnDuals(NamedTuple):
    """Duals on the user's graph, in multiples of 1/denominator of the input's unit. For a cover,
    they are those of the edges that it leaves out.
    """

    denominator: int
    y: list[int]
    z: dict[OddSet, int]


def rounded_proof(
    problem: Problem, duals: OwnDuals, weight: Weight, size: int = 0, bonus: int = 0
) -> Proof:
    """The duals on the coarsest grid that still proves `weight`: 1, ½, 0.1, 0.01 and so on.

    If they are for weights with a `bonus`, the answer collects it `size` times.
    """
    worth = problem.objective.sign * weight + bonus * size
    # At this fineness, all rounding errors together are below the duals' own precision.
    terms = sum(problem.f) + len(problem.edges)
    finest = 10 * duals.denominator * (terms + 1) * (len(duals.z) + 2)
    steps = 1
    while steps <= 10 * finest:
        proof = exact_proof(problem, _rounded(duals, steps), bonus)
        if settles(problem, ProofBound(problem, proof).total, worth):
            return proof
        steps = {1: 2, 2: 10}.get(steps, 10 * steps)
    raise ProofError(f"the duals leave room for a better weight than {weight}")


def _rounded(duals: OwnDuals, steps: int) -> OwnDuals:
    def near(value: int) -> int:
        return (2 * value * steps + duals.denominator) // (2 * duals.denominator)

    z = {blossom: near(value) for blossom, value in duals.z.items()}
    return OwnDuals(steps, [*map(near, duals.y)], {b: value for b, value in z.items() if value})


def exact_proof(problem: Problem, duals: OwnDuals, bonus: int) -> Proof:
    """For duals that are finite decimals."""
    y, labels, blossoms = list(duals.y), problem.labels, []
    cover = problem.objective is Objective.MIN_COVER
    for (vertices, listed), z in duals.z.items():
        if cover:  # what the left-out edges have in I, the chosen ones have outside it
            around = (pair for v in vertices for pair in problem.neighbours[v].items())
            listed = frozenset(e for w, e in around if w not in vertices) - listed
            for v in vertices:
                y[v] += z
        ends = map(problem.edges.ends, sorted(listed))
        blossoms.append(
            ProofBlossom(
                vertices=tuple(labels[v] for v in sorted(vertices)),
                I=tuple((labels[u], labels[v]) for u, v in ends),
                z=tidy(Fraction(z, duals.denominator)),
            )
        )
    values = (tidy(Fraction(-value if cover else value, duals.denominator)) for value in y)
    return Proof(dict(zip(labels, values, strict=True)), tuple(blossoms), bonus)


def from_blowup(instance: Instance, reduction: Reduction, certificate: Certificate) -> OwnDuals:
    """Drop the auxiliary vertices, and then the hub or the mirrored copy."""
    n, size = len(instance.f), len(reduction.f)
    # A vertex's level, y + Σ z/2, stays the same when a blossom is dropped, merged with its twin
    # or turned inside out. Levels, and `half` for each z/2, count in 1/4K.
    level = [2 * y for y in certificate.y[:size]]
    halves: list[tuple[OddSet, int]] = []
    for blossom in certificate.blossoms:
        inside = frozenset(v for v in blossom.vertices if v < size)
        ends = {e // 3: reduction.edges[e // 3] for e in blossom.I}
        listed = frozenset(i for i, (u, v, _) in ends.items() if (u in inside) != (v in inside))
        for v in inside:
            level[v] += blossom.z
        if (sum(reduction.f[v] for v in inside) + len(listed)) % 2:  # or it rules nothing out
            halves.append(((inside, listed), blossom.z))

    graph = Graph(reduction.f[:n], reduction.edges[: len(instance.edges)])
    if size > n:
        # Such a vertex never runs out of degree, so its price must be 0.
        roomy = {v for v in range(n) if instance.f[v] > instance.degrees[v]}
        level, halves = _Projection(graph, reduction, roomy).of(level, halves)
    z: Counter[OddSet] = Counter()
    for (inside, listed), half in halves:
        for v in inside:
            level[v] -= half
        z[inside, listed] += 2 * half
    if size > n:
        level = [0 if v in roomy else max(0, y) for v, y in enumerate(level)]
    denominator = 4 * certificate.multiplier * (2 if reduction.mirrored else 1)
    return _without_idle_blossoms(graph, OwnDuals(denominator, level, z))


class _Projection:
    """From duals for "degree = f" with a hub or a mirrored copy, to duals for "degree ≤ f".

    A blossom says: Σ x(e) over the edges that leave it outside I, plus Σ (1 − x(e)) over I, is at
    least 1. With the added edges written in terms of the user's, that implies the same of one set
    of the user's vertices, or else holds for any x at all.
    """

    def __init__(self, graph: Graph, reduction: Reduction, roomy: set[int]) -> None:
        self.graph, self.reduction, self.roomy = graph, reduction, roomy

    def of(
        self, level: list[int], halves: list[tuple[OddSet, int]]
    ) -> tuple[list[int], list[tuple[OddSet, int]]]:
        n, everything = self.graph.n, frozenset(range(len(level)))
        if self.reduction.mirrored:
            self.level = [level[v] + level[v + n] for v in range(n)]
        else:
            self.level = [value + max(0, level[n]) for value in level[:n]]
            halves = [((everything - b if n in b else b, i), half) for (b, i), half in halves]
            if level[n] < 0:  # the hub's loops run out: they say that F has at most f(V)/2 edges
                halves.append(((everything - {n}, frozenset()), -level[n]))
        found = ((self._blossom(*blossom, half), half) for blossom, half in halves)
        return self.level, [(blossom, half) for blossom, half in found if blossom]

    def _blossom(self, inside: frozenset[int], listed: frozenset[int], half: int) -> OddSet | None:
        graph, n, m = self.graph, self.graph.n, len(self.graph.ends)
        in_i: defaultdict[int, set[bool]] = defaultdict(set)  # for each term of an edge
        vertices: set[int] = set()  # those of which just one copy is inside
        for copy, v in (divmod(each, n) for each in inside):
            vertices ^= {v}
            for e in graph.incident[v]:
                if copy * n + graph.other(e, v) not in inside:
                    in_i[e].add(copy * m + e in listed)
        first_spoke = 2 * m if self.reduction.mirrored else m
        spokes = Counter(self.reduction.edges[i][0] for i in listed if i >= first_spoke)
        if any(count < graph.f[v] for v, count in spokes.items()):
            return None
        # With all its spokes in I, a vertex counts its edges in F. With f above its degree, it
        # counts those outside F. Either way its edges can speak for it.
        for v in vertices & (spokes.keys() | self.roomy):
            vertices.remove(v)
            self.level[v] += half
            for e in graph.incident[v]:
                in_i[e].add(v not in spokes)
        if any(len(kinds) > 1 for kinds in in_i.values()):
            return None
        for part in map(frozenset, components(vertices, graph.neighbours)):
            leaving = (e for v in part for e in graph.incident[v] if graph.other(e, v) not in part)
            i = frozenset(e for e in leaving if True in in_i[e])
            if (sum(graph.f[v] for v in part) + len(i)) % 2:
                return part, i
        return None


def _without_idle_blossoms(graph: Graph, duals: OwnDuals) -> OwnDuals:
    """Where u or y can say the same, a reader is spared the blossom."""
    y, kept = list(duals.y), {}
    for (inside, listed), z in duals.z.items():
        ends = (graph.other(e, v) for v in inside for e in graph.incident[v])
        edges = sum(w in inside for w in ends) // 2 + len(listed)
        if (sum(graph.f[v] for v in inside) + len(listed)) // 2 >= edges:
            continue
        if len(inside) > 1:
            kept[inside, listed] = z
        else:
            y[min(inside)] += z
    return OwnDuals(duals.denominator, y, kept)


def to_blowup(
    instance: Instance, reduction: Reduction, duals: OwnDuals, *, compact: bool = False
) -> Certificate:
    """The same bound in the certificate's format, with the duals' denominator as its multiplier.

    If it is `compact`, an edge that y alone pays for stays out of the blossoms around its ends.
    """
    unit, rest = divmod(duals.denominator, reduction.scale)
    assert not rest
    n, m, size = len(instance.f), len(held_edges(instance)), len(reduction.f)
    copies, edges = 2 if reduction.mirrored else 1, reduction.columns
    y = ([2 * value for value in duals.y] * copies + [0])[:size]  # a hub is free
    # Each auxiliary vertex makes its end piece tight.
    weights = (edges.grains - reduction.shift) * unit
    near, far = weights - edges.u.look_up(y), weights - edges.v.look_up(y)
    y += near.interleaved(far)
    # At each vertex, the edges that start there, with their other ends.
    payable: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    if duals.z:
        numbers = (near.part(0, m) + far.part(0, m)).where_positive() if compact else counting(m)
        for i, (u, v, _) in zip(numbers, edges.at(numbers), strict=True):
            payable[u].append((i, v))
    blossoms = []
    for copy, ((inside, listed), z) in product(range(copies), duals.z.items()):
        inner = sorted(copy * m + i for u in inside for i, v in payable[u] if v in inside)
        auxiliaries = [size + 2 * i + side for i in inner for side in (0, 1)]
        leaving = column(sorted(listed))
        sides = column([int(v in inside) for v in edges.v.at(leaving)])
        leaving += copy * m
        for x in (*auxiliaries, *(leaving * 2 + sides + size)):
            y[x] -= 2 * z
        vertices = (*(copy * n + v for v in sorted(inside)), *auxiliaries)
        blossoms.append(BlossomDual(vertices, tuple(leaving * 3 + sides * 2), 2 * z))
    return Certificate(duals.denominator, tuple(y), tuple(blossoms), reduction.bonus)
