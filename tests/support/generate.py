"""Seeded random instances that reach the algorithm's rare paths."""

import math
import random
from itertools import combinations


def random_case(seed):
    """An instance in JSON form, and the options to run it with."""
    rng = random.Random(seed)
    n, edges = (_cliques if rng.random() < 0.6 else _uniform)(rng)
    rng.shuffle(edges)
    objective = rng.choice(["max-perfect", "max-perfect", "min-perfect"])
    sign, shift = -1 if objective == "min-perfect" else 1, rng.choice([0, 0, 0, -7, 20])
    data = {
        "objective": objective,
        "f": {str(v): degree for v, degree in enumerate(_degrees(rng, n, edges))},
        "edges": [[*map(str, rng.sample((u, v), 2)), sign * w + shift] for u, v, w in edges],
    }
    options = {
        "c": rng.choice([0, 0.5, 1, 1, 2, 3, 4, 4, 5, 6, 7, 8, 9, 10]),
        "large_from": rng.choice([None, 1, 4, 4, 5, 6, 100, 100]),
    }
    return data, options


def any_objective(seed):
    """The four objectives in turn, some with negative and decimal weights."""
    data, rng = random_case(seed)[0], random.Random(seed)
    objective = ("max-perfect", "min-perfect", "max", "min-cover")[seed % 4]
    if objective.startswith("min") != data["objective"].startswith("min"):
        data["edges"] = [[u, v, 13 - w] for u, v, w in data["edges"]]
    if seed % 4 > 1 and rng.random() < 0.7:
        data["f"] = {
            v: rng.choice([0, 1, 1, 1, 1, 1, 2, 3][: rng.choice([6, 8])]) for v in data["f"]
        }
    if rng.random() < 0.25:
        data["edges"] = [[u, v, (w - 4) / 4] for u, v, w in data["edges"]]
    return data | {"objective": objective}


def largest_case(seed):
    """`max-largest` and `min-largest` in turn, mostly with no perfect factor."""
    rng = random.Random(f"largest {seed}")
    n, edges = (_cliques if rng.random() < 0.5 else _uniform)(rng)
    sign, shift = rng.choice([1, -1]), rng.choice([0, 0, -6, 20])
    weights = [sign * w + shift for _, _, w in edges]
    if rng.random() < 0.3:
        weights = [w / 4 for w in weights]
    choices = rng.choice([[1], [1], [1, 1, 2], [0, 1, 1, 2, 3, 9]])
    return {
        "objective": ("max-largest", "min-largest")[seed % 2],
        "f": {str(v): rng.choice(choices) for v in range(n)},
        "edges": [[str(u), str(v), w] for (u, v, _), w in zip(edges, weights, strict=True)],
    }


def random_points(seed, n, f, nearest=None):
    """The shortest f-factor. Each point is joined to all the others, or to its `nearest`."""
    rng = random.Random(seed)
    cells = rng.sample([(x, y) for x in range(28) for y in range(16)], n)
    points = [(25 * x + rng.randint(0, 12), 25 * y + rng.randint(0, 12)) for x, y in cells]
    lengths = [sorted((math.dist(p, q), v) for v, q in enumerate(points))[1:] for p in points]
    pairs = {(min(u, v), max(u, v), d) for u, row in enumerate(lengths) for d, v in row[:nearest]}
    return {
        "objective": "min-perfect",
        "f": {str(v): f for v in range(n)},
        "edges": [[str(u), str(v), round(d, 1)] for u, v, d in sorted(pairs)],
        "positions": {str(v): point for v, point in enumerate(points)},
    }


def _uniform(rng):
    n, density, top = rng.randint(2, 9), rng.uniform(0.3, 0.8), rng.choice([1, 2, 3, 9, 100])
    pairs = [pair for pair in combinations(range(n), 2) if rng.random() < density]
    return n, [(u, v, rng.randint(1, top)) for u, v in pairs]


def _cliques(rng):
    """Odd cliques of heavy edges, joined by light ones: these force blossoms."""
    n, weights, spread = 0, {}, rng.choice([0, 1, 4])
    for size in rng.choices([1, 3, 3, 3, 3, 4, 5], k=rng.randint(2, 3)):
        heavy = rng.randint(5, 12)
        for pair in combinations(range(n, n + size), 2):
            if size < 5 or rng.random() < 0.7:
                weights[pair] = heavy + rng.randint(0, spread)
        n += size
    for _ in range(rng.randint(2, 6)):
        weights.setdefault(tuple(sorted(rng.sample(range(n), 2))), rng.randint(1, 4))
    return n, [(u, v, w) for (u, v), w in weights.items()]


def _degrees(rng, n, edges):
    """Mostly the degrees of a random subgraph, so that a perfect f-factor exists."""
    if rng.random() < 0.2:
        return [rng.choice([1, 1, 2, 2, 3]) for _ in range(n)]
    f, share = [0] * n, rng.choice([0.1, 0.3, 0.5])
    for u, v, _ in edges:
        if not (f[u] or f[v]) or rng.random() < share:
            f[u] += 1
            f[v] += 1
    return f
