"""Graphs in JSON: our own instance format, and node-link as networkx and D3 write it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import Any

from ..model.errors import InputError, quote
from ..model.instance import Instance, ListedEdge, Objective, build_instance
from ..model.limits import EDGES, VERTICES
from .attributes import (
    MOST_LISTINGS,
    Attributes,
    Choices,
    Graph,
    fold,
    fold_keys,
    refuse_weight_name,
)
from .text import printable

_ENDS = (("source", "target"), ("from", "to"))
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[][{},]')
_HOLDERS = ("data", "attributes", "properties")  # of attributes, one level down


def read_instance_json(data: object, choices: Choices) -> Instance:
    refuse_weight_name(choices.weight, "instance JSON")
    if not isinstance(data, Mapping):
        raise InputError('an instance is a JSON object with the keys "f" and "edges"')
    data = fold_keys(data)
    f, edges, positions = data.get("f"), data.get("edges"), data.get("positions") or {}
    if not isinstance(f, Mapping):
        raise InputError('"f" must be an object that gives each vertex its degree, like {"a": 1}')
    if not isinstance(edges, list | tuple):
        raise InputError('"edges" must be a list like [["a", "b", 6]]')
    if not isinstance(positions, Mapping):
        raise InputError('"positions" must be an object like {"a": [0, 0]}')
    listed = (_edge(entry, f"edge {number}", f) for number, entry in enumerate(edges, 1))
    kept = (edge._replace(weight=1) for edge in listed) if choices.unweighted else listed
    goal = fold(data.get("objective") or Objective.MAX_PERFECT)
    built = build_instance(f, kept, objective=goal, positions=positions, parallel=choices.parallel)
    return replace(built, name=printable(str(data.get("name") or "")), read_as="instance JSON")


def _edge(entry: object, place: str, f: Mapping[object, object]) -> ListedEdge:
    if not isinstance(entry, (list, tuple)) or len(entry) != 3:
        raise InputError(f"{place} must be [vertex, vertex, weight], not {quote(entry)}")
    u, v, weight = entry
    for end in () if type(u) is type(v) is str else (u, v):
        if isinstance(end, bool) or not isinstance(end, str | int):
            raise InputError(f"{place}: {quote(end)} is not a vertex label")
    # JSON keys are always text, so the edge [1, 2, 5] means the vertices "1" and "2".
    return ListedEdge(u if u in f else str(u), v if v in f else str(v), weight, place)


def check_lists(text: str) -> None:
    """Count the nodes and the links in the text, before a parser builds them all."""
    for start in islice(re.finditer(r'"(nodes|links|edges)"\s*+:\s*+\[', text, re.IGNORECASE), 4):
        nodes, depth, count = start[1].lower() == "nodes", 0, 1
        for token in _TOKEN.finditer(text, start.end()):
            depth += (token[0] in "[{") - (token[0] in "]}")
            count += token[0] == "," and not depth
            if count > (VERTICES if nodes else MOST_LISTINGS):
                limit = VERTICES if nodes else EDGES
                raise InputError(f'too many "{start[1]}"; the limit is {limit:,}')
            if depth < 0:
                break


def read_node_link(data: Attributes) -> Graph:
    """The keys of `data` are in lower case."""
    if ("links" in data) == ("edges" in data):
        raise InputError('node-link JSON needs one list of edges, named "links" or "edges"')
    about = data.get("graph")
    name = about.get("name") if isinstance(about, Mapping) else data.get("name")
    graph = Graph(name=str(name or ""), directed=data.get("directed") is True)
    listed = _list(data, "links" if "links" in data else "edges")
    links = [_link(entry, f"edge {number}") for number, entry in enumerate(listed, 1)]
    ends = [end for link in links for end in link[:2]]
    keys = _add_nodes(graph, _list(data, "nodes"), ends) if "nodes" in data else {}
    add = graph.add_link if "nodes" in data else graph.add_link_and_ends
    for u, v, rest, place in links:
        add(keys.get(_key(u), _key(u)), keys.get(_key(v), _key(v)), rest, place)
    return graph


def _list(data: Attributes, name: str) -> Sequence[object]:
    if not isinstance(value := data[name], list | tuple):
        raise InputError(f'"{name}" must be a list, not {quote(value)}')
    return value


def _link(entry: object, place: str) -> tuple[Any, Any, Attributes, str]:
    if isinstance(entry, Mapping):
        folded = fold_keys(entry := _flat(entry))
        for names in _ENDS:
            # A running D3 simulation replaces each end by its node.
            ends = (folded.get(name) for name in names)
            u, v = (e.get("id", e.get("index")) if isinstance(e, Mapping) else e for e in ends)
            if u is not None and v is not None:
                return u, v, {k: x for k, x in entry.items() if fold(k) not in names}, place
    raise InputError(f'{place} must be an object with "source" and "target", not {quote(entry)}')


def _flat(entry: Attributes) -> Attributes:
    held = [key for key in _HOLDERS if isinstance(entry.get(key), Mapping)]
    inner = {key: value for holder in held for key, value in entry[holder].items()}
    return inner | {key: value for key, value in entry.items() if key not in held}


def _key(value: object) -> str:
    """An id as text. networkx writes the tuple (0, 1) as a list."""
    if isinstance(value, list):
        return f"({', '.join(map(_key, value))})"
    return str(value).removesuffix(".0") if isinstance(value, Decimal) else str(value)


def _add_nodes(graph: Graph, entries: Sequence[object], ends: list[object]) -> dict[str, str]:
    """Add the vertices. If the links count nodes from 0, return the vertex at each index."""
    nodes = [fold_keys(_flat(e)) if isinstance(e, Mapping) else {"id": e} for e in entries]
    numbered = not any(isinstance(end, str | list) for end in ends)
    name = "id"
    if all(node.get("id") is None for node in nodes):
        name = "name" if any("name" in node for node in nodes) else "label"
        names, keys = {_key(node.get(name)) for node in nodes}, {*map(_key, ends)}
        if numbered or (not keys <= names and all(map(str.isdigit, keys))):
            nodes, name = [node | {"id": index} for index, node in enumerate(nodes)], "id"
    for number, node in enumerate(nodes, 1):
        if node.get(name) is None:
            raise InputError(f'node {number} has no "id"')
        graph.add_vertex(_key(node[name]), node, f"node {number}")
    if ends and numbered and all(_key(end) not in graph.vertices for end in ends):
        graph.notes.append("The links name no ids, so they are read as counting nodes from 0.")
        return {str(index): str(key) for index, key in enumerate(graph.vertices)}
    return {}
