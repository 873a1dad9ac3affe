"""The connected components of a graph."""

from collections.abc import Callable, Iterable, Iterator

Neighbours = list[list[int]]


def neighbours_of(n: int, edges: Iterable[tuple[int, int]]) -> Neighbours:
    neighbours: Neighbours = [[] for _ in range(n)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def components(
    vertices: Iterable[int], neighbours: Callable[[int], Iterable[int]]
) -> Iterator[list[int]]:
    """Of the subgraph on `vertices`, in the order of their least vertices.

    Each starts at that vertex, and lists every other one after a neighbour of it.
    """
    unseen = set(vertices)
    for start in sorted(unseen):
        if start in unseen:
            unseen.remove(start)
            component = [start]
            for v in component:
                if not unseen:  # soon, in a dense graph
                    break
                if fresh := unseen.intersection(neighbours(v)):
                    unseen -= fresh
                    component += fresh
            yield component


def joining(edges: Iterable[tuple[int, int]]) -> Iterator[bool]:
    """Whether each edge joins two components of those before it, as Kruskal's algorithm asks."""
    parent: dict[int, int] = {}

    def root(v: int) -> int:
        while (above := parent.setdefault(v, v)) != v:
            parent[v] = parent[above]
            v = parent[v]
        return v

    for u, v in edges:
        a, b = root(u), root(v)
        parent[a] = b
        yield a != b
