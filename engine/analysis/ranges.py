"""How far one edge's weight can move before the answer must change."""

from collections.abc import Callable
from typing import NamedTuple

from ..model.exact import Weight, tidy
from ..model.instance import Instance, Objective, amended
from ..model.solution import Solution


class WeightRange(NamedTuple):
    """Both ends belong to it. None is unbounded."""

    low: Weight | None
    high: Weight | None


def range_of(
    instance: Instance, solution: Solution, e: int, solve: Callable[[Instance], Solution]
) -> WeightRange:
    """The solution stays optimal until the best answer that reverses its choice of the edge ties
    with it. In the other direction, its lead only grows.
    """
    assert solution.weight is not None
    u, v, weight = instance.edges[e]
    ends = {instance.labels[u], instance.labels[v]}
    chosen = any({*pair} == ends for pair in solution.edges)
    rest = _without(instance, e) if chosen else _after_taking(instance, e)
    rival = None if rest is None else solve(rest)
    if rival is None or rival.weight is None:
        return WeightRange(None, None)
    # No weight makes up for an edge too few.
    if instance.objective.largest and len(rival.edges) + (not chosen) < len(solution.edges):
        return WeightRange(None, None)
    # A rival that takes the edge has its weight on top, so this is where the two weigh the same.
    if chosen:
        tie = tidy(rival.weight - (solution.weight - weight))
    else:
        tie = tidy(solution.weight - rival.weight)
    return (
        WeightRange(tie, None) if chosen != instance.objective.minimises else WeightRange(None, tie)
    )


def _without(instance: Instance, e: int) -> Instance:
    return amended(instance, edges=instance.edges[:e] + instance.edges[e + 1 :])


def _after_taking(instance: Instance, e: int) -> Instance | None:
    """What is left to choose. None if an end has no room for the edge."""
    ends, f = instance.edges[e][:2], instance.f
    if instance.objective is not Objective.MIN_COVER and not all(f[v] for v in ends):
        return None
    left = (max(0, degree - (v in ends)) for v, degree in enumerate(f))
    return amended(_without(instance, e), f=(*left,))
