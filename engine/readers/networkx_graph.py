"""networkx graphs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..errors import InputError, quote
from ..instance import Instance, ListedEdge, build_instance

if TYPE_CHECKING:
    import networkx as nx


def read_networkx(graph: nx.Graph[Any], weight: str | None) -> Instance:
    """f is the vertex attribute `f`, else 1. A position is the vertex attribute `pos`."""
    rows = list(graph.edges(data=True))
    present = {key for _, _, data in rows for key in data}
    if weight is not None and rows and weight not in present:
        raise InputError(f"no edge has the attribute {quote(weight)}")
    key = weight or "weight"
    edges = []
    for u, v, data in rows:
        place = f"edge {quote(u)}–{quote(v)}"
        if key in present and key not in data:
            raise InputError(f"{place} has no {quote(key)}, though other edges do")
        edges.append(ListedEdge(u, v, data.get(key, 1), place))
    return build_instance(
        {v: data.get("f", 1) for v, data in graph.nodes(data=True)},
        edges,
        name=str(graph.name),
        positions={v: data["pos"] for v, data in graph.nodes(data=True) if "pos" in data},
        notes=["The graph is directed; it is read as undirected."] if graph.is_directed() else [],
    )
