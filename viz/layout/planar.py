"""A drawing without crossings, relaxed until it is pleasant to read."""

from __future__ import annotations

import networkx as nx
import numpy as np

from .geometry import Points, clearances, crossings, distances


def planar_layout(graph: nx.Graph[int]) -> Points:
    """Start from networkx's cramped grid drawing, and keep each random move that helps."""
    n, edges = len(graph), list(graph.edges)
    u, v = np.array(edges).T
    start = nx.planar_layout(graph, scale=n**0.5)
    points = np.array([start[w] for w in range(n)], dtype=float)

    def energy(trial: Points) -> float:
        gap, clearance = distances(trial), np.maximum(clearances(trial, edges), 1e-6)
        return float((gap[u, v] ** 2).sum() + (gap**-2).sum() + 0.5 * (clearance**-2).sum())

    rng, best, moves = np.random.default_rng(0), energy(points), min(200 * n, 4000)
    for move in range(moves):
        trial = points.copy()
        trial[move % n] += rng.normal(scale=1.1 - move / moves, size=2)
        if (value := energy(trial)) < best and not crossings(trial, edges):
            points, best = trial, value
    return points
