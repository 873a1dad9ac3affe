"""Distances in a graph, counted in edges."""

from ffactor.engine.model.components import Neighbours as Neighbours
from ffactor.engine.model.components import components
from ffactor.engine.model.components import neighbours_of as neighbours_of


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
    found = components(range(len(neighbours)), neighbours.__getitem__)
    return sorted(map(sorted, found), key=len, reverse=True)
