"""networkx graphs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..errors import quote
from ..instance import Instance
from ..limits import check_size
from .attributes import Graph, to_instance

if TYPE_CHECKING:
    import networkx as nx


def read_networkx(source: nx.Graph[Any], weight: str | None) -> Instance:
    """The labels are the graph's own nodes, so that the answer can be used with the graph."""
    check_size(vertices=len(source))
    graph = Graph(name=str(source.name), directed=source.is_directed())
    for v, data in source.nodes(data=True):
        graph.add_vertex(v, data, "the graph")
    for u, v, data in source.edges(data=True):
        graph.add_link(u, v, data, f"edge {quote(u)}–{quote(v)}")
    return to_instance(graph, weight, relabel=False)
