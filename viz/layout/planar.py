"""A drawing without crossings, relaxed until it is pleasant to read."""

import random
from collections.abc import Sequence

from .geometry import Pair, Points, cross, to_segment
from .hops import neighbours_of


def planar_layout(n: int, edges: Sequence[Pair]) -> Points | None:
    """Start from networkx's cramped grid drawing, and keep each random move that helps."""
    if len(edges) > 3 * n - 6 or not (points := _on_a_grid(n, edges)):
        return None
    neighbours = neighbours_of(n, edges)

    def energy(v: int, z: complex, enough: float = float("inf")) -> float:
        """The part that depends on v, with v at z. The sum stops once it is above `enough`."""
        ends = [points[u] for u in neighbours[v]]
        others = [other for u, other in enumerate(points) if u != v]
        total = sum(abs(z - end) ** 2 for end in ends)
        total += 2 * sum((abs(z - other) + 1e-6) ** -2 for other in others)
        if total > enough:
            return total
        gaps = [to_segment(z, points[a], points[b]) for a, b in edges if v != a and v != b]
        gaps += [to_segment(other, z, end) for end in ends for other in others if other != end]
        return total + 0.5 * sum((gap + 1e-6) ** -2 for gap in gaps)

    rng, moves = random.Random(0), min(200 * n, 4000)
    for move in range(0, moves, 4):
        v = move // 4 % n
        best, reach = energy(v, points[v]), 1.1 - move / moves
        for _ in range(4):
            z = points[v] + complex(rng.gauss(0, reach), rng.gauss(0, reach))
            if (value := energy(v, z, best)) < best and not any(
                cross(z, points[u], points[a], points[b])
                for u in neighbours[v]
                for a, b in edges
                if v != a and v != b
            ):
                points[v], best = z, value
    return points


def _on_a_grid(n: int, edges: Sequence[Pair]) -> Points | None:
    import networkx as nx  # slow to import, and a further download in the browser

    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    planar, embedding = nx.check_planarity(graph)
    if not (planar and isinstance(embedding, nx.PlanarEmbedding)):
        return None
    places = nx.combinatorial_embedding_to_pos(embedding)
    return [complex(*places[v]) * n**0.5 / (n - 2) for v in range(n)]
