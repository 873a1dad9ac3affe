"""For points in the plane: a drawing in which the weights are the lengths."""

from collections import Counter
from typing import NamedTuple

from ffactor.engine import Instance, Objective

from .geometry import Points

# How far lengths may be from the weights, as a share of the longest: in the given positions,
# which may be latitudes and longitudes, and once those have been fitted.
GIVEN_ERROR, FITTED_ERROR = 0.15, 0.02
MOST_FITTED = 400  # vertices


class Plane(NamedTuple):
    points: Points
    per_weight: float  # the length of an edge of weight 1
    error: float  # the most that any length is off, in the input's units


def draw_to_scale(instance: Instance, given: Points) -> Plane | None:
    """None unless the problem is to minimise, and its weights are distances between `given`."""
    weights = [weight for _, _, weight in instance.edges]
    if instance.objective is not Objective.MIN_PERFECT or not weights or min(weights) < 0:
        return None
    if not 1e-100 < max(weights) < 1e100:
        return None
    edges = [(u, v, float(weight)) for u, v, weight in instance.edges]
    longest = float(max(weights))
    per_weight = sum(abs(given[u] - given[v]) * w for u, v, w in edges)
    per_weight /= sum(w * w for _, _, w in edges)
    if not per_weight:
        return None

    def error(points: Points) -> float:
        return max(abs(abs(points[u] - points[v]) / per_weight - w) for u, v, w in edges)

    if error(given) > GIVEN_ERROR * longest:
        return None
    points = given
    if len(given) <= MOST_FITTED:
        lengths = [(u, v, per_weight * w) for u, v, w in edges]
        points = min(given, _fitted(given, lengths), key=error)
    if error(points) > FITTED_ERROR * longest:
        return None
    return Plane(points, per_weight, error(points))


def _fitted(points: Points, lengths: list[tuple[int, int, float]]) -> Points:
    """Weights are often rounded. Moving the points a little lets tight edges touch all the same."""
    degree = Counter(end for u, v, _ in lengths for end in (u, v))
    for _ in range(300):
        pulls = [0j] * len(points)
        for u, v, length in lengths:
            apart = points[u] - points[v]
            pull = apart * (length / (abs(apart) or 1) - 1)
            pulls[u] += pull
            pulls[v] -= pull
        points = [z + pulls[v] / (1 + degree[v]) for v, z in enumerate(points)]
        if max(map(abs, pulls)) < 1e-3:
            break
    return points
