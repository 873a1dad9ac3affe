"""Tutte's inequality for two sets of vertices."""

from typing import NamedTuple

from ..model.components import components
from ..model.errors import ProofError
from ..model.instance import Instance, Objective
from ..model.solution import Barrier
from .problem import Problem


class BarrierCount(NamedTuple):
    """The terms of Tutte's inequality. A perfect f-factor needs `surplus` ≥ 0."""

    f_s: int
    f_t: int
    degrees: int  # Σ deg(v) in G − S, over v in T
    odd_components: tuple[tuple[int, ...], ...]  # by vertex number

    @property
    def surplus(self) -> int:
        return self.f_s - self.f_t + self.degrees - len(self.odd_components)


def barrier_count(instance: Instance, barrier: Barrier) -> BarrierCount:
    return count_barrier(Problem(instance), barrier)


def count_barrier(problem: Problem, barrier: Barrier) -> BarrierCount:
    s, t = ({problem.vertex(label) for label in side} for side in (barrier.S, barrier.T))
    if s & t:
        raise ProofError("S and T share a vertex")
    if s and problem.objective is Objective.MIN_COVER:
        raise ProofError("a cover has no upper limit, so S must be empty")
    f, neighbours = problem.f, problem.neighbours
    odd = [
        tuple(sorted(component))
        for component in components({*range(len(f))} - s - t, neighbours.__getitem__)
        if sum(f[v] + sum(w in t for w in neighbours[v]) for v in component) % 2
    ]
    return BarrierCount(
        f_s=sum(f[v] for v in s),
        f_t=sum(f[v] for v in t),
        degrees=sum(w not in s for v in t for w in neighbours[v]),
        # Parity is no obstacle to a cover, which can always take one more edge.
        odd_components=() if problem.objective is Objective.MIN_COVER else tuple(odd),
    )
