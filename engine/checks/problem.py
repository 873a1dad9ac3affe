"""The checkers' own copy of an instance.

An Instance can be built by hand, past the readers. Each count in a proof assumes a simple graph,
whole degrees and exact weights, so all of that is checked here first.
"""

from bisect import bisect_left
from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import cached_property
from numbers import Integral, Rational

from ..model.columns.edges import EdgeColumns
from ..model.errors import ProofError, quote
from ..model.exact import DecimalFraction, Weight
from ..model.instance import Instance, Objective, held_edges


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
        edges = held_edges(instance)
        self.edges = edges if isinstance(edges, EdgeColumns) else EdgeColumns.of(_exact(edges))
        self.grain = self.edges.grain  # any two sums of weights differ by a multiple of 1/grain
        self._index_pairs()

    def _index_pairs(self) -> None:
        """Sort the edges by their pairs of ends, which shows repeats and lets `edge` bisect."""
        n, u, v = len(self.f), self.edges.u, self.edges.v
        low = u.minimum(v)
        high = u + v - low
        if strays := [*(-low).where_positive(), *(high - (n - 1)).where_positive()]:
            raise ProofError(f"edge {min(strays)} has an end that is not a vertex")
        pairs = low * n + high
        self._by_pair = pairs.order()
        self._pairs = pairs.at(self._by_pair)
        loops = (low - high + 1).where_positive()
        repeats = (self._pairs.part(0, -1) - self._pairs.part(1) + 1).where_positive()
        if faulty := [*loops, *self._by_pair.at(repeats + 1)]:
            raise ProofError(f"edge {min(faulty)} is a loop, or repeats an earlier edge")

    @cached_property
    def degrees(self) -> list[int]:
        return self.edges.degrees(len(self.f))

    @cached_property
    def neighbours(self) -> list[dict[int, int]]:
        """Each with its edge. On a dense graph this costs more than checking a proof."""
        neighbours: list[dict[int, int]] = [{} for _ in self.f]
        for number, (u, v, _) in enumerate(self.edges):
            neighbours[u][v] = neighbours[v][u] = number
        return neighbours

    def vertex(self, label: Hashable) -> int:
        if label not in self._number:
            raise ProofError(f"{label} is not a vertex of the graph")
        return self._number[label]

    def edge(self, a: Hashable, b: Hashable) -> int:
        low, high = sorted((self.vertex(a), self.vertex(b)))
        pair = low * len(self.f) + high
        place = bisect_left(self._pairs, pair)
        if place == len(self._pairs) or self._pairs[place] != pair:
            raise ProofError(f"{a}–{b} is not an edge of the graph")
        return self._by_pair[place]


def _exact(edges: Iterable[tuple[int, int, Weight]]) -> list[tuple[int, int, Weight]]:
    return [
        (u, v, weight)
        if type(u) is type(v) is int and type(weight) in (int, DecimalFraction)
        else (whole(u, "an end"), whole(v, "an end"), exact(weight, "a weight"))
        for u, v, weight in edges
    ]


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
