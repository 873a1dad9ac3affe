"""The graph that a method runs on."""

from collections.abc import Iterable, Sequence

IntegerEdge = tuple[int, int, int]


class Graph:
    """Vertices and edges keep the numbers that they are given."""

    pieces = 1  # edges here for each edge that was given
    unit = 1  # scaling reads the bits of unit·μ
    scales = 1

    def __init__(self, f: Sequence[int], edges: Iterable[IntegerEdge]) -> None:
        self.n = len(f)  # original vertices; they come first
        self.f = tuple(f)
        self.f_total = sum(f)
        self.ends: list[tuple[int, int]] = []
        self.mu: list[int] = []
        self.incident: list[list[int]] = [[] for _ in f]
        for e, (u, v, weight) in enumerate(edges):
            self.ends.append((u, v))
            self.mu.append(weight)
            self.incident[u].append(e)
            self.incident[v].append(e)

    def other(self, e: int, v: int) -> int:
        """The end of e that is not v."""
        a, b = self.ends[e]
        return b if v == a else a

    def neighbours(self, v: int) -> list[int]:
        return [self.other(e, v) for e in self.incident[v]]
