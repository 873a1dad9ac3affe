"""`auto` beside rustworkx, both from one numpy array. Ours also checks its proof."""

import statistics

import numpy as np
import rustworkx

from ffactor.engine import Objective, solve

from .solver import timed

SEEDS = 3
GRAIN = 10**6  # rustworkx takes whole weights, so it gets floats to 6 decimals


def _distances(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


# Each from the points. Whole distances are rounded up, since a 0 would be no edge.
ARRAYS = {
    "integers": lambda points: np.ceil(_distances(points)).astype(int),
    "floats to 2 decimals": lambda points: _distances(points).round(2),
    "full-precision floats": _distances,
    "600×2 points": lambda points: points,
}
CASES = [
    *((name, f, Objective.MIN_PERFECT) for name in ARRAYS for f in (1, 2)),
    *(("integers", f, o) for o in Objective if o != Objective.MIN_PERFECT for f in (1, 2)),
]


def _rustworkx(array, objective):
    """For f = 1. The least perfect matching is the largest one, heaviest in top − w."""
    weights = _distances(array) if array.shape[1] == 2 else array
    whole = np.rint(weights * GRAIN) if weights.dtype == float else weights.astype(float)
    if objective.minimises:
        whole = whole.max() + 1 - whole
        np.fill_diagonal(whole, 0)
    graph = rustworkx.PyGraph.from_adjacency_matrix(whole)
    pairs = rustworkx.max_weight_matching(graph, objective != Objective.MAX, weight_fn=int)
    return sum(weights[pair] for pair in pairs)


def _side_by_side(array, f, objective):
    ours, weight = timed(lambda: solve(array, f, objective, method="auto").weight)
    theirs, its_weight = timed(lambda: _rustworkx(array, objective))
    if f == 1 and objective != Objective.MIN_COVER:
        assert abs(weight - its_weight) < len(array) / GRAIN
    return ours, theirs


def dense():
    yield f"600 points; median seconds of {SEEDS} seeds, and auto as a multiple of rustworkx"
    yield "target: 1.5x for f = 1; for f = 2 and covers, rustworkx still solves a matching"
    seeds = [np.random.default_rng(seed).uniform(0, 1000, (600, 2)) for seed in range(SEEDS)]
    for name, f, objective in CASES:
        times = [_side_by_side(ARRAYS[name](points), f, objective) for points in seeds]
        ours, theirs = map(statistics.median, zip(*times, strict=True))
        ratios = sorted(a / b for a, b in times)
        yield (
            f"{name}, f = {f}, {objective}: auto {ours:.2f}, rustworkx {theirs:.2f}; "
            f"{statistics.median(ratios):.2f}x ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        )
