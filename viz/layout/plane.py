"""For points in the plane: a drawing in which the weights are the lengths."""

from typing import NamedTuple

import numpy as np

from ffactor.engine import Instance, Objective

from .geometry import Points, distances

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
    u, v = np.array([edge[:2] for edge in instance.edges]).T
    w = np.array([*map(float, weights)])

    def lengths(points: Points) -> Points:
        return np.asarray(np.hypot(*(points[u] - points[v]).T))

    per_weight = float(lengths(given) @ w / (w @ w))
    if not per_weight:
        return None

    def error(points: Points) -> float:
        return float(np.abs(lengths(points) / per_weight - w).max())

    if error(given) > GIVEN_ERROR * w.max():
        return None
    target = np.full((len(given),) * 2, np.nan) if len(given) <= MOST_FITTED else None
    points = given
    if target is not None:
        target[u, v] = target[v, u] = per_weight * w
        points = min(given, _fitted(given, target), key=error)
    if error(points) > FITTED_ERROR * w.max():
        return None
    return Plane(points, per_weight, error(points))


def _fitted(points: Points, target: Points) -> Points:
    """Weights are often rounded. Moving the points a little lets tight edges touch all the same."""
    joined = ~np.isnan(target)
    degree = 1 + joined.sum(axis=1, keepdims=True)
    for _ in range(300):
        pull = np.where(joined, np.nan_to_num(target) / distances(points) - 1, 0)
        points = points + (pull.sum(axis=1)[:, None] * points - pull @ points) / degree
    return points
