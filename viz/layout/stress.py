"""Force-directed layout by stress majorization: drawn distances approach graph distances.

networkx's Kamada–Kawai layout aims at the same, but needs scipy.
"""

from __future__ import annotations

import networkx as nx
import numpy as np

from .geometry import Points, distances


def stress_layout(graph: nx.Graph[int], seed: int) -> Points:
    n = len(graph)
    hops = np.zeros((n, n))
    for v, reached in nx.all_pairs_shortest_path_length(graph):
        hops[v, list(reached)] = list(reached.values())
    hops[hops == 0] = hops.max() * 0.6 + 1  # between components
    weight = hops**-2.0
    np.fill_diagonal(weight, 0)
    laplacian = np.diag(weight.sum(axis=1)) - weight
    inverse = np.linalg.inv(laplacian + 1 / n)  # the constant pins the centre
    points = np.random.default_rng(seed).normal(size=(n, 2))
    wanted = weight * hops
    for _ in range(max(15, min(200, 15_000_000 // n**2))):
        pull = wanted / distances(points)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points
