"""Check an answer against the instance alone.

This file numbers the blowup graph for itself, so that a fault in the solver's copy cannot hide.
"""

import math
import operator
from collections import Counter
from collections.abc import Hashable
from fractions import Fraction
from typing import NamedTuple

from ..errors import ProofError
from ..exact import Weight, tidy
from ..instance import Instance, Objective
from ..solution import Barrier, Certificate, Solution
from ..terms import LARGEST_HUB, Status


class DualBound(NamedTuple):
    """Weak duality: no answer weighs more than `value` (less, when minimising)."""

    vertices: int  # Σ f(v)·y(v)
    blossoms: int  # Σ z(B)·⌊(f(B) + |I(B)|)/2⌋
    edges: int  # Σ max(0, K·μ(e) − yz(e))
    divisor: int  # 2K, or 4K for a mirrored graph; negated when minimising
    constant: Weight  # for a cover, the weight of all edges: the duals bound what it leaves out

    @property
    def value(self) -> Fraction:
        return self.constant + Fraction(self.vertices + self.blossoms + self.edges, self.divisor)


class BarrierCount(NamedTuple):
    """The terms of Tutte's inequality. A perfect f-factor needs `surplus` ≥ 0."""

    f_s: int
    f_t: int
    degrees: int  # Σ deg(v) in G − S, over v in T
    odd_components: tuple[tuple[int, ...], ...]  # by vertex number

    @property
    def surplus(self) -> int:
        return self.f_s - self.f_t + self.degrees - len(self.odd_components)


def verify(instance: Instance, solution: Solution) -> None:
    """Raise ProofError unless the solution's proof shows that it is right."""
    if solution.status == Status.INFEASIBLE:
        if solution.barrier is None:
            raise ProofError("an infeasible answer needs a barrier")
        if solution.edges or solution.weight is not None:
            raise ProofError("an infeasible answer has no edges and no weight")
        if instance.objective == Objective.MAX:
            raise ProofError("degree ≤ f is never infeasible")
        if instance.objective == Objective.MIN_COVER and solution.barrier.S:
            raise ProofError("a cover has no upper limit, so S must be empty")
        surplus = barrier_count(instance, solution.barrier).surplus
        if surplus >= 0:
            raise ProofError(f"Tutte's inequality holds for this barrier: {surplus} ≥ 0")
        return
    weight = _factor_weight(instance, solution)
    if weight != solution.weight:
        raise ProofError(f"the edges weigh {weight}, not {solution.weight}")
    if solution.certificate is None:
        raise ProofError("an optimal answer needs a certificate")
    bound = dual_bound(instance, solution.certificate).value
    # Any two sums of weights differ by a multiple of 1/grain.
    grain = math.lcm(*(edge.weight.denominator for edge in instance.edges))
    if abs(bound - weight) * grain >= 1:
        raise ProofError(f"the dual bound {bound} leaves room for a better weight than {weight}")


def dual_bound(instance: Instance, certificate: Certificate) -> DualBound:
    """The bound that these duals prove. Any y and any z ≥ 0 prove one."""
    k, y = certificate.multiplier, certificate.y
    sign = -1 if instance.objective == Objective.MIN_PERFECT else 1
    degrees, edges, copies = _perfect_problem(instance)
    f = degrees + [1] * (2 * len(edges))
    if set(map(type, (k, *y, *(b.z for b in certificate.blossoms)))) != {int}:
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
    for number, blossom in enumerate(certificate.blossoms, 1):
        inside = set(blossom.vertices)
        if blossom.z < 0:
            raise ProofError(f"blossom {number} has negative z")
        if len(inside) < len(blossom.vertices) or not all(0 <= v < len(f) for v in inside):
            raise ProofError(f"blossom {number} repeats a vertex or names one that does not exist")
        if len(set(blossom.I)) < len(blossom.I) or not all(
            0 <= e < len(ends) and (ends[e][0] in inside) != (ends[e][1] in inside)
            for e in blossom.I
        ):
            raise ProofError(f"I of blossom {number} is not a set of edges that leave it")
        gamma = [e for v in inside for e in edges_from[v] if ends[e][1] in inside]
        for e in (*gamma, *blossom.I):
            shortfall[e] -= blossom.z
        blossom_sum += blossom.z * ((sum(f[v] for v in inside) + len(blossom.I)) // 2)
    total = tidy(sum(edge.weight for edge in instance.edges))
    return DualBound(
        vertices=sum(degree * value for degree, value in zip(f, y, strict=True)),
        blossoms=blossom_sum,
        edges=sum(value for value in shortfall if value > 0),
        divisor=(-2 if instance.objective.minimises else 2) * k * copies,
        constant=total if instance.objective == Objective.MIN_COVER else 0,
    )


def _perfect_problem(instance: Instance) -> tuple[list[int], list[tuple[int, int, Weight]], int]:
    """The f and the edges that a certificate is written for, and how many copies of the graph they
    hold: see "Other problems" in docs/algorithm.md.
    """
    edges: list[tuple[int, int, Weight]] = [*instance.edges]
    if instance.objective in (Objective.MAX_PERFECT, Objective.MIN_PERFECT):
        return [*instance.f], edges, 1
    n, room = len(instance.f), []
    for wanted, degree in zip(instance.f, instance.degrees, strict=True):
        room.append(degree - wanted if instance.objective.minimises else min(wanted, degree))
    spare = [v for v in range(n) for _ in range(room[v])]
    if len(spare) > LARGEST_HUB:
        twins = [(n + u, n + v, weight) for u, v, weight in edges]
        return room * 2, [*edges, *twins, *((v, n + v, 0) for v in spare)], 2
    loops = [(n, n, 0)] * (len(spare) // 2)
    return [*room, len(spare)], [*edges, *((v, n, 0) for v in spare), *loops], 1


def barrier_count(instance: Instance, barrier: Barrier) -> BarrierCount:
    s, t = ({_vertex(instance, label) for label in side} for side in (barrier.S, barrier.T))
    if s & t:
        raise ProofError("S and T share a vertex")
    neighbours: list[list[int]] = [[] for _ in instance.f]
    for u, v, _ in instance.edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    odd = []
    seen = s | t
    for start in range(len(instance.f)):
        if start in seen:
            continue
        seen.add(start)
        component = [start]
        for v in component:
            fresh = [w for w in neighbours[v] if w not in seen]
            seen.update(fresh)
            component += fresh
        if sum(instance.f[v] + sum(w in t for w in neighbours[v]) for v in component) % 2:
            odd.append(tuple(sorted(component)))
    return BarrierCount(
        f_s=sum(instance.f[v] for v in s),
        f_t=sum(instance.f[v] for v in t),
        degrees=sum(w not in s for v in t for w in neighbours[v]),
        # Parity is no obstacle to a cover, which can always take one more edge.
        odd_components=() if instance.objective == Objective.MIN_COVER else tuple(odd),
    )


def _factor_weight(instance: Instance, solution: Solution) -> Weight:
    unused = {frozenset((u, v)): weight for u, v, weight in instance.edges}
    degree: Counter[int] = Counter()
    total: Weight = 0
    for a, b in solution.edges:
        pair = frozenset((_vertex(instance, a), _vertex(instance, b)))
        if pair not in unused:
            raise ProofError(f"{a}–{b} is not an edge of the graph, or is used twice")
        total += unused.pop(pair)
        degree.update(pair)
    allowed = {"max": operator.le, "min-cover": operator.ge}.get(instance.objective, operator.eq)
    for v, wanted in enumerate(instance.f):
        if not allowed(degree[v], wanted):
            raise ProofError(f"vertex {instance.labels[v]} has degree {degree[v]}, not {wanted}")
    return tidy(total)


def _vertex(instance: Instance, label: Hashable) -> int:
    if label not in instance.index:
        raise ProofError(f"{label} is not a vertex of the graph")
    return instance.index[label]
