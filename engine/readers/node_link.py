"""Node-link JSON, as networkx and D3 write it."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ..errors import InputError, quote
from ..instance import Instance
from .attributes import Attributes, Graph, fold, fold_keys, to_instance

_ENDS = (("source", "target"), ("from", "to"))


def looks_like_node_link(data: Attributes) -> bool:
    data = fold_keys(data)
    edges = data.get("edges")
    objects = isinstance(edges, list) and bool(edges) and isinstance(edges[0], Mapping)
    return "f" not in data and ("nodes" in data or "links" in data or objects)


def read_node_link(data: Attributes, weight: str | None) -> Instance:
    data = fold_keys(data)
    if ("links" in data) == ("edges" in data):
        raise InputError('node-link JSON needs one list of edges, named "links" or "edges"')
    about = data.get("graph")
    name = about.get("name") if isinstance(about, Mapping) else data.get("name")
    graph = Graph(name=str(name or ""), directed=data.get("directed") is True)
    listed = _list(data, "links" if "links" in data else "edges")
    links = [_link(entry, f"edge {number}") for number, entry in enumerate(listed, 1)]
    if "nodes" in data:
        ends = [end for link in links for end in link[:2]]
        keys = _add_nodes(graph, _list(data, "nodes"), ends)
        for u, v, rest, place in links:
            graph.add_link(keys.get(_key(u), _key(u)), keys.get(_key(v), _key(v)), rest, place)
    else:
        for u, v, rest, place in links:
            graph.add_link_and_ends(_key(u), _key(v), rest, place)
    return to_instance(graph, weight)


def _list(data: Attributes, name: str) -> Sequence[object]:
    value = data[name]
    if not isinstance(value, list | tuple):
        raise InputError(f'"{name}" must be a list, not {quote(value)}')
    return value


def _link(entry: object, place: str) -> tuple[Any, Any, Attributes, str]:
    if isinstance(entry, Mapping):
        folded = fold_keys(entry)
        for names in _ENDS:
            u, v = (_end(folded.get(name)) for name in names)
            if u is not None and v is not None:
                return u, v, {k: x for k, x in entry.items() if fold(k) not in names}, place
    raise InputError(f'{place} must be an object with "source" and "target", not {quote(entry)}')


def _end(value: object) -> object:
    """A running D3 simulation replaces each end by its node."""
    return value.get("id", value.get("index")) if isinstance(value, Mapping) else value


def _key(value: object) -> str:
    """An id as text. networkx writes the tuple (0, 1) as a list."""
    if isinstance(value, list):
        return f"({', '.join(map(_key, value))})"
    return str(value).removesuffix(".0") if isinstance(value, Decimal) else str(value)


def _add_nodes(graph: Graph, entries: Sequence[object], ends: list[object]) -> dict[str, str]:
    """Add the vertices. If the links count nodes from 0, return the vertex at each index."""
    nodes = [fold_keys(e) if isinstance(e, Mapping) else {"id": e} for e in entries]
    numbered = not any(isinstance(end, str | list) for end in ends)
    name = "id"
    if all(node.get("id") is None for node in nodes):
        name = "name" if any("name" in node for node in nodes) else "label"
        if numbered or all(_key(end).isdigit() for end in ends):
            nodes, name = [node | {"id": index} for index, node in enumerate(nodes)], "id"
    for number, node in enumerate(nodes, 1):
        if node.get(name) is None:
            raise InputError(f'node {number} has no "id"')
        graph.add_vertex(_key(node[name]), node, f"node {number}")
    if ends and numbered and all(_key(end) not in graph.vertices for end in ends):
        graph.notes.append("The links name no ids, so they are read as counting nodes from 0.")
        return {str(index): str(key) for index, key in enumerate(graph.vertices)}
    return {}
