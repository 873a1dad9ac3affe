"""The checkers' own copy of an instance.

An Instance can be built by hand, past the readers. Each count in a proof assumes a simple graph,
whole degrees and exact weights, so all of that is checked here first.
"""

import math
from collections.abc import Hashable, Iterable
from fractions import Fraction
from numbers import Integral, Rational

from ..errors import ProofError, quote
from ..exact import DecimalFraction, Weight
from ..instance import Instance, Objective


class Problem:
    def __init__(self, instance: Instance) -> None:
        if instance.objective not in tuple(Objective):
            raise ProofError(f"{quote(instance.objective)} is not an objective")
        self.objective = Objective(instance.objective)
        self.labels = tuple(instance.labels)
        self.f = tuple(whole(degree, "f") for degree in instance.f)
        self._number = {label: v for v, label in enumerate(self.labels)}
        if len(self._number) < len(self.labels):
            raise ProofError("two vertices have the same label")
        if len(self.labels) != len(self.f):
            raise ProofError(f"f has {len(self.f)} values for {len(self.labels)} vertices")
        if min(self.f, default=0) < 0:
            raise ProofError("f must not be negative")
        self.edges: list[tuple[int, int, Weight]] = []
        self.neighbours: list[dict[int, int]] = [{} for _ in self.f]  # each with its edge
        self._add(instance.edges)
        # Any two sums of weights differ by a multiple of 1/grain.
        # `grains` has each weight in that unit.
        ratios = [weight.as_integer_ratio() for _, _, weight in self.edges]
        self.grain = math.lcm(*{bottom for _, bottom in ratios})
        self.grains = [int(top) * (self.grain // int(bottom)) for top, bottom in ratios]

    def _add(self, edges: Iterable[tuple[int, int, Weight]]) -> None:
        n, neighbours = len(self.f), self.neighbours
        for number, (u, v, weight) in enumerate(edges):
            if not (type(u) is type(v) is int and type(weight) in (int, DecimalFraction)):
                u, v, weight = whole(u, "an end"), whole(v, "an end"), exact(weight, "a weight")
            if not (0 <= u < n and 0 <= v < n):
                raise ProofError(f"edge {number} has an end that is not a vertex")
            if u == v or v in neighbours[u]:
                raise ProofError(f"edge {number} is a loop, or repeats an earlier edge")
            neighbours[u][v] = neighbours[v][u] = number
            self.edges.append((u, v, weight))

    def vertex(self, label: Hashable) -> int:
        if label not in self._number:
            raise ProofError(f"{label} is not a vertex of the graph")
        return self._number[label]

    def edge(self, a: Hashable, b: Hashable) -> int:
        number = self.neighbours[self.vertex(a)].get(self.vertex(b))
        if number is None:
            raise ProofError(f"{a}–{b} is not an edge of the graph")
        return number


def whole(value: object, what: str) -> int:
    """As Python's own int, which cannot overflow as numpy's can."""
    if type(value) is int:
        return value
    if not isinstance(value, Integral):
        raise ProofError(f"{what} must be an integer, not {quote(value)}")
    return int(value)


def exact(value: object, what: str) -> Weight:
    if type(value) is int:
        return value
    if not isinstance(value, Rational):
        raise ProofError(f"{what} must be an integer or a fraction, not {quote(value)}")
    top, bottom = int(value.numerator), int(value.denominator)
    return top if bottom == 1 else Fraction(top, bottom)
