"""A sparse core of a dense graph, and the edges outside it that a proof for the core misses."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import count as count_from

from ..model.columns.choice import column, counting
from ..model.columns.edges import EdgeColumns
from ..model.columns.lists import Column
from ..model.components import components, neighbours_of
from ..reductions.restate import OwnDuals

# Edges that a vertex takes into the first core, beyond its f. The page steps through cores, so a
# change to which edges they get needs a new order of events.
SPARE = 5


def is_dense(f: Sequence[int], edges: int) -> bool:
    """Whether a core would be well under all of the graph."""
    return edges > sum(f) + SPARE * len(f)


class Core:
    """Edges go by their numbers in the whole graph. A heavier one is a better one."""

    def __init__(self, f: Sequence[int], edges: EdgeColumns) -> None:
        self.f, self.edges, self.spare = f, edges, SPARE
        self.numbers: set[int] = set()
        if is_dense(f, len(edges)):
            self.add_best(counting(len(edges)), edges.grains)
        else:
            self.numbers.update(range(len(edges)))

    def add_best(self, candidates: Column, worth: Column) -> None:
        """Each vertex takes its best few. Its neighbours' may all end at the same few vertices, so
        it also takes a few whose other ends still have room. Each call is more generous.
        """
        own, shared = [f + self.spare for f in self.f], [f + self.spare // 3 for f in self.f]
        for batch in _best_first(worth, sum(own)):
            for e, u, v in self._with_room(candidates.at(batch), own, shared):
                if own[u] > 0 or own[v] > 0 or (shared[u] > 0 and shared[v] > 0):
                    self.numbers.add(e)
                    own[u] -= 1
                    own[v] -= 1
                    if shared[u] > 0 and shared[v] > 0:
                        shared[u] -= 1
                        shared[v] -= 1
            if max(own) <= 0 and sum(room > 0 for room in shared) < 2:
                break
        self.spare += self.spare // 2

    def _with_room(
        self, batch: Column, own: list[int], shared: list[int]
    ) -> Iterable[tuple[int, int, int]]:
        """The edges that could be taken now, with their ends. Room only shrinks, so the others
        need no second look.
        """
        # An edge needs two votes: both from one end's own room, or one from each end's shared room.
        votes = [2 if mine > 0 else int(ours > 0) for mine, ours in zip(own, shared, strict=True)]
        u, v = self.edges.u.at(batch), self.edges.v.at(batch)
        kept = (u.look_up(votes) + v.look_up(votes) - 1).where_positive()
        return zip(batch.at(kept), u.at(kept), v.at(kept), strict=True)

    def price(self, duals: OwnDuals) -> bool:
        """Add edges that these duals underpay, the worst first. Says whether there were any."""
        y, unit, numbers = duals.y, duals.denominator, self.numbers
        blossoms = [(inside, z) for (inside, _), z in duals.z.items()]
        around = _around(len(y), [inside for inside, _ in blossoms])

        @cache
        def shared_z(a: frozenset[int], b: frozenset[int]) -> int:
            return sum(blossoms[k][1] for k in a & b)

        edges = self.edges
        unpaid = edges.weighing(edges.grains * unit - edges.u.look_up(y) - edges.v.look_up(y))
        suspects = unpaid.grains.where_positive()  # z ≥ 0, so y alone settles all the others
        lacking = {
            e: lack
            for e, (u, v, beyond_y) in zip(suspects, unpaid.at(suspects), strict=True)
            if e not in numbers and (lack := beyond_y - shared_z(around[u], around[v])) > 0
        }
        if lacking:
            self.add_best(column(lacking.keys()), column(lacking.values()))
        return bool(lacking)

    def break_barrier(self, s: Collection[int], t: Collection[int]) -> None:
        """Add edges that Tutte's inequality would count: between parts of the core without S."""
        n = len(self.f)
        neighbours = neighbours_of(n, ((u, v) for u, v, _ in self.edges.at([*self.numbers])))
        part = list(range(n))  # each vertex of T is a part of its own
        for component in components({*range(n)}.difference(s, t), neighbours.__getitem__):
            for v in component:
                part[v] = component[0]
        between = [
            e
            for e, (u, v, _) in enumerate(self.edges)
            if part[u] != part[v] and not (u in s or v in s or e in self.numbers)
        ]
        self.add_best(column(between), self.edges.grains.at(between))


def _best_first(worth: Column, size: int) -> Iterator[Column]:
    """Positions by falling worth, in batches that start at this size and double."""
    count = len(worth)
    # Ties in the order given would all go to the first vertices.
    stride = next(k for k in count_from(count * 5 // 8 + 1) if math.gcd(k, count) == 1)
    scattered = counting(count) * stride % count
    order, start = (-worth).at(scattered).order(), 0
    while start < count:
        yield scattered.at(order.part(start, start + size))
        start, size = start + size, 2 * size


def _around(n: int, blossoms: Iterable[frozenset[int]]) -> list[frozenset[int]]:
    """For each vertex, the numbers of the blossoms that hold it."""
    holding: list[list[int]] = [[] for _ in range(n)]
    for k, inside in enumerate(blossoms):
        for v in inside:
            holding[v].append(k)
    return [*map(frozenset, holding)]
