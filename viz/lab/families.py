"""Seeded families of graphs. Each graph has a perfect f-factor, with one f for all vertices."""

import random
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import combinations, islice, product
from typing import NamedTuple

from ffactor.engine import Instance, Options, limits
from ffactor.engine.model.instance import Edge


class Case(NamedTuple):
    """One graph, and the constant that scaling runs with on it."""

    family: str
    n: int
    f: int
    W: int
    C: float
    seed: int

    def instance(self) -> Instance:
        return Instance(tuple(range(self.n)), (self.f,) * self.n, tuple(_edges(self)))

    def options(self, method: str = "scaling") -> Options:
        return Options.choose(self.n, self.C, method=method)


class Family(NamedTuple):
    title: str
    about: str
    edges: Callable[[Case, random.Random], Iterator[Edge]]
    objection: Callable[[int, int], str | None]  # why it has no graph with this n and f


@lru_cache(maxsize=256)
def edge_count(case: Case) -> int:
    """It stops counting just past the limit, so that an oversized graph is never built."""
    return sum(1 for _ in islice(_edges(case), limits.LAB_EDGES + 1))


def _edges(case: Case) -> Iterator[Edge]:
    return FAMILIES[case.family].edges(case, random.Random(case.seed))


def _complete(case: Case, rng: random.Random) -> Iterator[Edge]:
    for u, v in combinations(range(case.n), 2):
        yield Edge(u, v, rng.randint(1, case.W))


def _bipartite(case: Case, rng: random.Random) -> Iterator[Edge]:
    for u, v in product(range(case.n // 2), range(case.n // 2, case.n)):
        yield Edge(u, v, rng.randint(1, case.W))


def _sparse(case: Case, rng: random.Random) -> Iterator[Edge]:
    n, taken = case.n, set()
    for pair in _regular(n, case.f):
        taken.add(pair)
        yield Edge(*pair, rng.randint(1, case.W))
    wanted = min(len(taken) + 2 * n, n * (n - 1) // 2)
    while len(taken) < wanted:
        u, v = sorted(rng.sample(range(n), 2))
        if (u, v) not in taken:
            taken.add((u, v))
            yield Edge(u, v, rng.randint(1, case.W))


def _layers(case: Case, rng: random.Random) -> Iterator[Edge]:
    """The first layer needs all its edges to the second, the third all to the fourth, and so on.
    The heavy edges are the others, and undoing them takes f² walks along the whole row.
    """
    f, half = case.f, max(1, case.W // 2)
    for layer, a, b in product(range(case.n // f - 1), range(f), range(f)):
        weight = rng.randint(min(half + 1, case.W), case.W) if layer % 2 else rng.randint(1, half)
        yield Edge(layer * f + a, (layer + 1) * f + b, weight)


def _cliques(case: Case, rng: random.Random) -> Iterator[Edge]:
    """Each clique is just big enough to be a large blossom. With an odd f it is short of an edge,
    so its z rises until a light edge turns eligible.
    """
    n, quarter = case.n, max(1, case.W // 4)
    size = max(3, case.f + 1, case.options().large_from) | 1
    for first in range(0, n, size):
        for u, v in combinations(range(first, min(first + size, n)), 2):
            yield Edge(u, v, case.W + 1 - rng.randint(1, quarter))
    for u, v in _regular(n, case.f):
        if u // size != v // size:
            yield Edge(u, v, rng.randint(1, quarter))


def _regular(n: int, f: int) -> Iterator[tuple[int, int]]:
    """A graph with every degree f: on a circle, the nearest vertices and perhaps the opposite."""
    for step, u in product(range(1, f // 2 + 1), range(n)):
        v = (u + step) % n
        yield min(u, v), max(u, v)
    if f % 2:
        yield from ((u, u + n // 2) for u in range(n // 2))


def _not_regular(n: int, f: int) -> str | None:
    if f >= n:
        return "f must be less than n"
    return "n·f must be even, as each edge has two ends" if n * f % 2 else None


def _not_bipartite(n: int, f: int) -> str | None:
    if n % 2:
        return "n must be even, to give two equal sides"
    return "f must be at most n/2, the size of a side" if 2 * f > n else None


def _not_layered(n: int, f: int) -> str | None:
    return "n must be a multiple of 2f, to give pairs of layers" if n % (2 * f) else None


FAMILIES = {
    "complete": Family(
        "Complete", "Every pair is an edge, with a random weight.", _complete, _not_regular
    ),
    "bipartite": Family(
        "Bipartite",
        "Two equal sides, fully joined, with random weights.",
        _bipartite,
        _not_bipartite,
    ),
    "sparse": Family(
        "Sparse",
        "An f-factor and 2n more edges at random, with random weights.",
        _sparse,
        _not_regular,
    ),
    "layers": Family(
        "Layers",
        "A row of layers of f vertices, each fully joined to the next. "
        "The heavy edges are the wrong ones.",
        _layers,
        _not_layered,
    ),
    "cliques": Family(
        "Odd cliques",
        "Heavy odd cliques, each the size of a large blossom, joined by light edges.",
        _cliques,
        _not_regular,
    ),
}
