"""A dict of dicts or of lists, as networkx takes it: {u: {v: 3}}, {u: {v: {…}}} or {u: [v]}."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Set
from decimal import Decimal
from numbers import Integral, Number
from typing import Any

from ..model.errors import Doubt, InputError, quote
from ..model.limits import check_size
from .attributes import Attributes, Choices, Graph, check_listings, fold, fold_keys

# The keys of instances, of node-link JSON, and of what people wrap around a graph.
_RESERVED = {"f", "edges", "nodes", "links", "positions", "vertices", "graph", "adjacency"}
_RESERVED |= {"elements", "data", "costs", "weights"}
_END_COLUMNS = ({"source", "target"}, {"from", "to"}, {"u", "v"})
_LISTS = (list, tuple, Set)

_Rows = Mapping[Any, Any]


def lists_neighbours(data: object) -> bool:
    """Whether the keys are vertices. One may be named f or edges, so the values must tell."""
    if not isinstance(data, Mapping) or not data:
        return False
    if not all(isinstance(row, (Mapping, *_LISTS)) for row in data.values()):
        return False
    reserved = [key for key in data if fold(key) in _RESERVED]
    if not reserved:
        return True
    # An instance mixes an object with a list, and node-link JSON has lists of objects.
    kinds = {_kind(row, entry) for row in data.values() for entry in row}
    shapes = {isinstance(row, Mapping) for row in data.values()}
    if len(kinds) != 1 or len(shapes) != 1 or kinds == {"nested"}:
        return False
    if not _unmentioned(data, reserved):
        return True
    named = fold_keys(data)
    edgeless = "nodes" in named and [] in (named.get("edges"), named.get("links"))
    return len(reserved) < len(data) and not edgeless


def _kind(row: Any, entry: object) -> str:
    if not isinstance(row, Mapping):
        return "vertex" if isinstance(entry, str | Number) else "nested"
    if isinstance(row[entry], Mapping):
        return "attributes"
    return "nested" if isinstance(row[entry], _LISTS) else "weight"


def _unmentioned(data: _Rows, keys: list[Any]) -> list[Any]:
    """Those of the keys that are nobody's neighbour."""
    mentioned = {str(entry) for row in data.values() for entry in row}
    return [key for key in keys if str(key) not in mentioned]


def read_neighbours(data: _Rows, choices: Choices) -> Graph:
    check_size(vertices=len(data))
    check_listings(sum(map(len, data.values())) - len(data), "the graph")
    _refuse_tables(data)
    graph = Graph(own_labels=True)
    for key in _unmentioned(data, [key for key in data if fold(key) in _RESERVED]):
        graph.notes.append(Doubt(f"The key {quote(key)} is read as a vertex, like the others."))
    arcs = {(u, v): edges for u, row in data.items() for v, edges in _neighbours(data, u, row)}
    tails = [*data]
    if choices.format == "costs" and any(v in data for _, v in arcs):
        tails = [f"r{u}" for u in data]
        arcs = {(f"r{u}", f"c{v}"): edges for (u, v), edges in arcs.items()}
    for u in tails:
        graph.add_vertex(u, {}, "the graph")
    _drop_zeros_of_a_matrix(arcs, choices.zero_is_edge, graph.notes)
    added = set()
    for (u, v), edges in arcs.items():
        if (v, u) in added and _same(arcs[v, u], edges):  # each edge is listed at both its ends
            continue
        added.add((u, v))
        for attributes in edges:
            graph.add_link_and_ends(u, v, attributes, f"edge {quote(u)}–{quote(v)}")
    return graph


def _neighbours(data: _Rows, u: Hashable, row: Any) -> Iterator[tuple[Hashable, list[Attributes]]]:
    """Each with the attributes of the edges that lead to it."""
    if isinstance(row, Mapping):
        for v, value in row.items():
            yield _vertex(data, v), _edges(value)
        return
    # A set has no order of its own, and the answer should not change from run to run.
    for v in sorted(row, key=str) if isinstance(row, Set) else row:
        if not _is_vertex(data, v):
            advice = 'give weights as in {"a": {"b": 3}}'
            raise InputError(f"the list of {quote(u)} has {quote(v)}, not a vertex; {advice}")
        yield _vertex(data, v), [{}]


def _is_vertex(data: _Rows, entry: object) -> bool:
    """A pair or a decimal is more likely to hold a weight, unless it is a key as well."""
    try:
        if entry in data and not isinstance(entry, bool):
            return True
    except TypeError:  # it cannot be a key
        return False
    return entry is not None and not isinstance(entry, bool | float | Decimal | tuple)


def _vertex(data: _Rows, entry: Hashable) -> Hashable:
    """JSON's keys are always text, so in {"1": [2]} the 2 means "2"."""
    if isinstance(entry, Integral) and entry not in data:
        first = next(iter(data))
        if str(entry) in data or (isinstance(first, str) and first.isdigit()):
            return str(entry)
    return entry


def _edges(value: object) -> list[Attributes]:
    if not isinstance(value, Mapping):
        return [{"weight": value}]
    # A multigraph has one more level: {key: attributes} for each of the parallel edges.
    if value and all(isinstance(inner, Mapping) for inner in value.values()):
        return [*value.values()]
    return [value]


def _same(these: list[Attributes], those: list[Attributes]) -> bool:
    try:
        return these == those
    except ValueError:  # an attribute is an array; the repetition is then merged by its weight
        return False


def _drop_zeros_of_a_matrix(
    arcs: dict[tuple[Any, Any], list[Attributes]], zero_is_edge: bool, notes: list[str]
) -> None:
    """With 0 from a vertex to itself, this is an adjacency matrix, where 0 is no edge."""
    zeros = [pair for pair, edges in arcs.items() if _same(edges, [{"weight": 0}])]
    if not any(u == v for u, v in zeros):
        return
    dropped = [(u, v) for u, v in zeros if u == v or not zero_is_edge]
    for pair in dropped:
        del arcs[pair]
    if any(u != v for u, v in dropped):
        advice = "If it is an edge of weight 0, use --zero-is-edge."
        notes.append(Doubt(f"A 0 is taken as no edge, as on the diagonal. {advice}"))


def _refuse_tables(data: _Rows) -> None:
    """pandas writes a table in these same shapes, whose keys are columns or row numbers."""
    rows = [*data.values()]
    if len(rows) < 2 or len({*map(len, rows)}) > 1 or not rows[0]:
        return
    if len(_unmentioned(data, [*data])) < len(data):
        return
    by_rows = _names_ends(rows[0]) and all(str(key).isdigit() for key in data)
    indexed = not isinstance(rows[0], Mapping) or all(str(key).isdigit() for key in rows[0])
    if by_rows or (_names_ends(data) and indexed):
        advice = "save it as CSV, or give it as a DataFrame"
        raise InputError(f"this is a table of edges, not each vertex's neighbours; {advice}")
    listed = all(isinstance(row, list | tuple) for row in rows) and len(rows[0]) > 1
    named = not any(str(key).isdigit() for key in data)
    if listed and named and all(isinstance(entry, Number) for row in rows for entry in row):
        raise InputError(
            f"the numbers of {quote(next(iter(data)))} could be neighbours, costs or coordinates; "
            'put neighbours in quotes, or give costs as in {"a": {"b": 3}}'
        )


def _names_ends(names: Collection[object]) -> bool:
    folded = {*map(fold, names)}
    return any(pair <= folded for pair in _END_COLUMNS)
