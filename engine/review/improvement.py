"""A short alternating walk that makes an allowed answer better."""

from collections import Counter
from collections.abc import Iterator, Set
from typing import NamedTuple

from ..model.graph import Graph
from ..model.instance import Instance
from ..reductions.reduction import bonus_for

LONGEST_TRIED = 6  # edges; all walks up to this long are tried…
MOST_TRIED = 200_000  # …unless there are more than this


class Walk(NamedTuple):
    vertices: tuple[int, ...]  # one more than the edges
    edges: tuple[int, ...]


class Improver:
    def __init__(self, instance: Instance, scale: int, chosen: Set[int], grow: bool) -> None:
        """`scale` makes the weights whole. To `grow` is to add an edge, whatever that costs."""
        sign, bonus = instance.objective.sign, bonus_for(instance)
        edges = [(u, v, int(scale * (sign * w + bonus))) for u, v, w in instance.edges]
        self.graph, self.objective, self.chosen = (
            Graph(instance.f, edges),
            instance.objective,
            chosen,
        )
        self.worth = [-mu if e in chosen else mu for e, mu in enumerate(self.graph.mu)]
        self.gain = [-1 if e in chosen else 1 for e in range(len(edges))] if grow else self.worth
        self.degree = Counter(v for e in chosen for v in self.graph.ends[e])
        self.perfect = instance.objective.perfect
        self.budget = MOST_TRIED

    def walk_towards(self, best: Set[int]) -> Walk:
        """The difference from a better answer holds such a walk, though maybe not a short one."""
        sure = min(filter(self._improves, self._differences(best)), key=lambda w: len(w.edges))
        sure = self._without_detours(sure)
        for length in range(1, min(LONGEST_TRIED + 1, len(sure.edges))):
            starts = (Walk((v,), ()) for v in range(self.graph.n))
            walks = (walk for start in starts for walk in self._extensions(start, length))
            if found := max(filter(self._improves, walks), key=self._worth_of, default=None):
                return found
        return sure

    def _worth_of(self, walk: Walk) -> int:
        return sum(self.worth[e] for e in walk.edges)

    def _gain_of(self, walk: Walk) -> int:
        return sum(self.gain[e] for e in walk.edges)

    def _improves(self, walk: Walk) -> bool:
        """Flipping an alternating walk changes the degrees of its two ends only."""
        change: Counter[int] = Counter()
        for end in (0, -1):
            change[walk.vertices[end]] += -1 if walk.edges[end] in self.chosen else 1
        allows = self.objective.allows
        fits = all(allows(self.degree[v] + by, self.graph.f[v]) for v, by in change.items())
        return fits and self._gain_of(walk) > 0

    def _extensions(self, walk: Walk, length: int) -> Iterator[Walk]:
        if len(walk.edges) == length:
            yield walk
            return
        v, gained = walk.vertices[-1], self._gain_of(walk)
        for e in self.graph.incident[v]:
            self.budget -= 1
            if self.budget < 0:
                return
            alternates = not walk.edges or (e in self.chosen) != (walk.edges[-1] in self.chosen)
            # A cycle that gains has a start from which it is ahead all the way round.
            if (
                alternates
                and e not in walk.edges
                and (gained + self.gain[e] > 0 or not self.perfect)
            ):
                longer = Walk((*walk.vertices, self.graph.other(e, v)), (*walk.edges, e))
                yield from self._extensions(longer, length)

    def _differences(self, best: Set[int]) -> Iterator[Walk]:
        """Pair each edge to drop with one to take, at every vertex, and follow the pairs."""
        graph, unused = self.graph, set(best ^ self.chosen)
        onward: dict[tuple[int, int], int] = {}
        loose = []
        for v, edges in enumerate(graph.incident):
            drop, take = (
                [e for e in edges if e in unused and e in side] for side in (self.chosen, best)
            )
            for a, b in zip(drop, take, strict=False):
                onward[v, a], onward[v, b] = b, a
            loose += [(v, e) for e in drop + take if (v, e) not in onward]
        for v, first in loose + [(graph.ends[e][0], e) for e in sorted(unused)]:
            vertices, edges = [v], []
            following: int | None = first
            while following is not None and following in unused:
                unused.remove(following)
                edges.append(following)
                vertices.append(graph.other(following, vertices[-1]))
                following = onward.get((vertices[-1], following))
            if edges:
                yield Walk(tuple(vertices), tuple(edges))

    def _without_detours(self, walk: Walk) -> Walk:
        """Where a walk meets itself after an even number of edges, that cycle or the rest gains."""
        vertices, edges = [walk.vertices[0]], list[int]()
        seen = {(walk.vertices[0], 0): 0}
        for v, e in zip(walk.vertices[1:], walk.edges, strict=True):
            vertices.append(v)
            edges.append(e)
            at = seen.setdefault((v, len(edges) % 2), len(edges))
            if at < len(edges):
                cycle = Walk(tuple(vertices[at:]), tuple(edges[at:]))
                if self._gain_of(cycle) > 0:
                    return cycle
                for i in range(at + 1, len(edges)):
                    del seen[vertices[i], i % 2]
                del vertices[at + 1 :], edges[at:]
        return Walk(tuple(vertices), tuple(edges))
