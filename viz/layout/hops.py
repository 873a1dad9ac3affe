"""Distances in a graph, counted in edges."""

from collections.abc import Iterable

from .geometry import Pair

Neighbours = list[list[int]]


def neighbours_of(n: int, edges: Iterable[Pair]) -> Neighbours:
    neighbours: Neighbours = [[] for _ in range(n)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def hops_from(source: int, neighbours: Neighbours) -> dict[int, int]:
    """To each vertex of its component, the nearest first."""
    hops, reached = {source: 0}, [source]
    for u in reached:
        if len(reached) == len(neighbours):  # soon, in a dense graph
            break
        for v in neighbours[u]:
            if v not in hops:
                hops[v] = hops[u] + 1
                reached.append(v)
    return hops


def components_of(neighbours: Neighbours) -> list[list[int]]:
    """The largest first."""
    components, seen = [], set[int]()
    for v in range(len(neighbours)):
        if v not in seen:
            components.append(sorted(hops_from(v, neighbours)))
            seen.update(components[-1])
    return sorted(components, key=len, reverse=True)
