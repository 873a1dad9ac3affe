"""A sparse core of a dense graph, and the edges outside it that a proof for the core misses."""

import math
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import count as count_from

from .graph import IntegerEdge
from .restate import OwnDuals

# Edges that a vertex takes into the first core, beyond its f. The page steps through cores, so a
# change to which edges they get needs a new order of events.
SPARE = 5


def is_dense(f: Sequence[int], edges: int) -> bool:
    """Whether a core would be well under all of the graph."""
    return edges > sum(f) + SPARE * len(f)


class Core:
    """Edges go by their numbers in the whole graph. A heavier one is a better one."""

    def __init__(self, f: Sequence[int], edges: Sequence[IntegerEdge]) -> None:
        self.f, self.edges, self.spare = f, edges, SPARE
        self.numbers: set[int] = set()
        if is_dense(f, len(edges)):
            self.add_best(range(len(edges)))
        else:
            self.numbers.update(range(len(edges)))

    def add_best(self, candidates: Sequence[int], worth: Sequence[int] | None = None) -> None:
        """Each vertex takes its best few. Its neighbours' may all end at the same few vertices, so
        it also takes a few whose other ends still have room. Each call is more generous.
        """
        edges, count = self.edges, len(candidates)
        worth = [edges[e][2] for e in candidates] if worth is None else worth
        # Ties in the order given would all go to the first vertices.
        stride = next(k for k in count_from(count * 5 // 8 + 1) if math.gcd(k, count) == 1)
        scattered = [k * stride % count for k in range(count)]
        own, shared = [f + self.spare for f in self.f], [f + self.spare // 3 for f in self.f]
        for k in sorted(scattered, key=worth.__getitem__, reverse=True):
            u, v, _ = edges[e := candidates[k]]
            if own[u] > 0 or own[v] > 0 or (shared[u] > 0 and shared[v] > 0):
                self.numbers.add(e)
                own[u] -= 1
                own[v] -= 1
                if shared[u] > 0 and shared[v] > 0:
                    shared[u] -= 1
                    shared[v] -= 1
        self.spare += self.spare // 2

    def price(self, duals: OwnDuals) -> bool:
        """Add edges that these duals underpay, the worst first. Says whether there were any."""
        y, unit, numbers = duals.y, duals.denominator, self.numbers
        blossoms = [(inside, z) for (inside, _), z in duals.z.items()]
        around = _around(len(y), [inside for inside, _ in blossoms])

        @cache
        def shared_z(a: frozenset[int], b: frozenset[int]) -> int:
            return sum(blossoms[k][1] for k in a & b)

        lacking = {
            e: lack
            for e, (u, v, weight) in enumerate(self.edges)
            if (lack := unit * weight - y[u] - y[v]) > 0
            and e not in numbers
            and (lack := lack - shared_z(around[u], around[v])) > 0
        }
        if lacking:
            self.add_best([*lacking], [*lacking.values()])
        return bool(lacking)

    def break_barrier(self, s: Collection[int], t: Collection[int]) -> None:
        """Add edges that Tutte's inequality would count: between parts of the core without S."""
        part = list(range(len(self.f)))  # each vertex of T is a part of its own

        def find(v: int) -> int:
            while part[v] != v:
                part[v] = part[part[v]]
                v = part[v]
            return v

        for u, v, _ in map(self.edges.__getitem__, self.numbers):
            if not (u in s or v in s or u in t or v in t):
                part[find(u)] = find(v)
        part = [*map(find, range(len(part)))]
        self.add_best(
            [
                e
                for e, (u, v, _) in enumerate(self.edges)
                if part[u] != part[v] and not (u in s or v in s or e in self.numbers)
            ]
        )


def _around(n: int, blossoms: Iterable[frozenset[int]]) -> list[frozenset[int]]:
    """For each vertex, the numbers of the blossoms that hold it."""
    holding: list[list[int]] = [[] for _ in range(n)]
    for k, inside in enumerate(blossoms):
        for v in inside:
            holding[v].append(k)
    return [*map(frozenset, holding)]
