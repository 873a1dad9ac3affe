"""Force-directed layout: drawn distances approach graph distances.

The stress is lowered one pair at a time, in steps that shrink. In a large graph each round takes
the edges, and a sample of the other pairs.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import combinations

from .geometry import Points
from .hops import Neighbours, hops_from

_ALL_PAIRS = 100  # vertices, at most
_SAMPLED = 15  # pairs in a round, for each vertex

_Term = tuple[int, int, float]  # two vertices, and how much their pair counts


def stress_layout(neighbours: Neighbours, seed: int) -> Points:
    n, rng = len(neighbours), random.Random(seed)
    points = [complex(rng.random(), rng.random()) for _ in neighbours]
    table, rounds = _distances(neighbours), _rounds(neighbours, rng)
    first, last = max(map(max, table)) ** 2 or 1, 0.02 if n <= _ALL_PAIRS else 0.1
    count = max(40, min(200, 20_000 // n**2))  # a small drawing is worth settling into symmetry
    for done in range(count):
        step = first * (last / first) ** (done / (count - 1))
        for u, v, weight in next(rounds):
            distance, apart = table[u][v], points[u] - points[v]
            share = weight * step / (distance * distance)
            move = apart * (0.5 if share > 1 else 0.5 * share) * (1 - distance / (abs(apart) or 1))
            points[u] -= move
            points[v] += move
    return points


def _distances(neighbours: Neighbours) -> Sequence[Sequence[float]]:
    vertices = range(len(neighbours))
    rows = (hops_from(u, neighbours) for u in vertices)
    table = [[hops.get(v, -1) for v in vertices] for hops in rows]
    if min(table[0]) >= 0:
        return table
    apart = 0.6 * max(map(max, table)) + 1  # between components
    return [[apart if hops < 0 else hops for hops in row] for row in table]


def _rounds(neighbours: Neighbours, rng: random.Random) -> Iterator[list[_Term]]:
    n = len(neighbours)
    terms: list[_Term]
    if n <= _ALL_PAIRS:
        terms = [(u, v, 1) for u, v in combinations(range(n), 2)]
        while True:
            rng.shuffle(terms)
            yield from [terms] * 4  # shuffling costs as much as a round
    # Every edge comes in every round, so it counts for less than a pair that stands for many.
    edges = [(u, v, 2 * _SAMPLED / n) for u in range(n) for v in neighbours[u] if u < v]
    edges, order = rng.sample(edges, min(len(edges), _SAMPLED * n)), [*range(n)]
    while True:
        rng.shuffle(order)
        terms = [(v, order[i - k - 1], 1) for k in range(_SAMPLED) for i, v in enumerate(order)]
        yield terms + edges
