"""Seeded instances to try things on. Each has a perfect f-factor."""

import math
import random
from collections.abc import Callable
from itertools import combinations
from typing import Any

from ffactor.engine import InputError

FEWEST, MOST = 4, 60


def generate(kind: str, n: int, seed: int) -> dict[str, Any]:
    """In the instance JSON format."""
    if kind not in _KINDS:
        raise InputError(f"the generator must be one of {', '.join(_KINDS)}")
    if not FEWEST <= n <= MOST:
        raise InputError(f"a generator makes {FEWEST} to {MOST} vertices, not {n}")
    name, make = _KINDS[kind]
    f, weights, rest = make(random.Random(seed), n)
    labels = [chr(ord("a") + v) if n <= 26 else str(v + 1) for v in range(n)]
    if "positions" in rest:
        rest["positions"] = dict(zip(labels, rest["positions"], strict=True))
    return {
        "name": f"{name}, seed {seed}",
        "f": dict(zip(labels, f, strict=True)),
        "edges": [[labels[u], labels[v], weight] for (u, v), weight in sorted(weights.items())],
        **rest,
    }


_Made = tuple[list[int], dict[tuple[int, int], int], dict[str, Any]]


def _feasible(rng: random.Random, n: int) -> _Made:
    """f is the degrees of a random set of its edges."""
    pairs = {(rng.randrange(max(0, v - 3), v), v) for v in range(1, n)}
    others = [(u, v) for u, v in combinations(range(n), 2) if v - u <= 4 and (u, v) not in pairs]
    pairs.update(rng.sample(others, n // 2))
    f = [0] * n
    for u, v in rng.sample(sorted(pairs), len(pairs)):
        if not (f[u] and f[v]) or rng.random() < 0.15:
            f[u] += 1
            f[v] += 1
    return f, {pair: rng.randint(1, 9) for pair in sorted(pairs)}, {}


def _points(rng: random.Random, n: int) -> _Made:
    """Each point is joined to its three nearest, and a tour round the centre gives a 2-factor."""
    columns = math.ceil(math.sqrt(2 * n))
    cells = rng.sample([(x, y) for x in range(columns) for y in range(2 * n // columns)], n)
    points = [(10 * x + rng.randint(0, 4), 7 * y + rng.randint(0, 2)) for x, y in cells]
    cx, cy = (sum(axis) / n for axis in zip(*points, strict=True))
    points.sort(key=lambda point: math.atan2(point[1] - cy, point[0] - cx))
    pairs = {(v, (v + 1) % n) for v in range(n)}
    for v, point in enumerate(points):
        by_distance = sorted((math.dist(point, other), w) for w, other in enumerate(points))
        pairs.update((v, w) for _, w in by_distance[1:4])
    weights = {(min(p), max(p)): round(math.dist(points[p[0]], points[p[1]])) for p in pairs}
    return [2] * n, weights, {"objective": "min-perfect", "positions": points}


def _blossom_rich(rng: random.Random, n: int) -> _Made:
    """Heavy triangles on a light ring: each triangle is odd, and must use a light edge."""
    weights = {(v, v + 1): rng.randint(1, 3) for v in range(n - 1)} | {(0, n - 1): 1}
    for first in range(0, n - 2, 3):
        weights |= {pair: rng.randint(7, 9) for pair in combinations(range(first, first + 3), 2)}
    return [1] * (n - 1) + [1 + n % 2], weights, {}


_KINDS: dict[str, tuple[str, Callable[[random.Random, int], _Made]]] = {
    "feasible": ("Random graph", _feasible),
    "points": ("Random points", _points),
    "blossoms": ("Blossom-rich graph", _blossom_rich),
}
