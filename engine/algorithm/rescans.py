"""Busy vertices, whose edges a search looks at one at a time.

A vertex can lie on f augmenting walks of one search, and leaves the forest after each. Looking at
all of its edges every time would cost f·deg. So a scan stops when the vertex changes its label, and
goes on from that edge when it has the same label again.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from .blossom import INNER, UNLABELLED
from .run import Run

Incidence = Sequence[Sequence[int]] | Mapping[int, Sequence[int]]


class Rescans:
    def __init__(self, run: Run, incident: Incidence) -> None:
        self.run, self.incident = run, incident
        # How many edges each vertex has yet to look at. None may be left when the duals move.
        self.left: dict[int, int] = {}
        self._place: Counter[tuple[int, int]] = Counter()  # of the next edge, by vertex and label

    def begin(self, v: int) -> None:
        self.left[v] = len(self.incident[v])

    def drop(self, vertices: Iterable[int]) -> None:
        for v in vertices if self.left else ():
            self.left.pop(v, None)

    def next_edges(self) -> list[int]:
        """One of each vertex, so that none gets far ahead with work that a walk will discard."""
        return [e for v in list(self.left) if (e := self._next_edge(v)) is not None]

    def _next_edge(self, v: int) -> int | None:
        """The next that the vertex's label may have brought nearer to eligible."""
        run, edges, label = self.run, self.incident[v], self.run.label[v]
        lone_inner = label == INNER and run.singleton[v].parent is None
        place, left, found = self._place[v, label], self.left[v], None
        while left and found is None:
            e, place, left = edges[place], (place + 1) % len(edges), left - 1
            idle = label == UNLABELLED and run.label[run.graph.ends[e][1]] == UNLABELLED
            if not (idle or (lone_inner and not run.matched[e])):
                found = e
        self._place[v, label], self.left[v] = place, left
        if not left:
            del self.left[v]
        return found
