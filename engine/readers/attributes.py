"""From a graph with named attributes to an Instance: which is the weight, f, a label, a place."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Number
from typing import Any, NamedTuple

from .. import limits
from ..errors import InputError, quote
from ..instance import Instance, ListedEdge, Point, build_instance
from .numerals import Numerals, is_numeral
from .text import SURROGATE, printable

NO_F = "The graph gives no f, so f = 1 is assumed at every vertex."
SOME_F = "Some vertices have no f, so f = 1 is assumed for them."
F_NOTES = (NO_F, SOME_F)
DIRECTED = "The graph is directed; it is read as undirected."

WEIGHT_NAMES = ("weight", "value")
_LABEL_NAMES = ("label", "name")
_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))
VERTEX_NAMES = {"f", "pos", *_LABEL_NAMES, *(axis for pair in _AXES for axis in pair)}
_BOOKKEEPING = ("", "id", "key", "index")  # numeric, but never meant as a weight

# A file may list each edge in both directions, with a few lines to spare.
MOST_LISTINGS = 2 * limits.EDGES + 100

Attributes = Mapping[Any, Any]


class Link(NamedTuple):
    u: Hashable
    v: Hashable
    data: Attributes
    place: str


@dataclass
class Graph:
    """What a reader found, before any attribute has a meaning."""

    vertices: dict[Hashable, Attributes] = field(default_factory=dict)  # names in lower case
    links: list[Link] = field(default_factory=list)
    link_defaults: dict[str, object] = field(default_factory=dict)
    name: str = ""
    directed: bool = False
    notes: list[str] = field(default_factory=list)

    def add_vertex(self, key: Hashable, data: Attributes, place: str) -> None:
        if key in self.vertices:
            raise InputError(f"{place}: the vertex {quote(key)} is listed twice")
        self.vertices[key] = fold_keys(data)
        limits.check_size(vertices=len(self.vertices), place=f"{place}: the graph")

    def add_link(self, u: Hashable, v: Hashable, data: Attributes, place: str) -> None:
        self.links.append(Link(u, v, data, place))
        check_listings(len(self.links), place)

    def add_link_and_ends(self, u: Hashable, v: Hashable, data: Attributes, place: str) -> None:
        for end in (u, v):
            if end not in self.vertices:
                self.add_vertex(end, {}, place)
        self.add_link(u, v, data, place)


def check_listings(count: int, place: str) -> None:
    if count > MOST_LISTINGS:
        raise InputError(f"{place}: too many edges; the limit is {limits.EDGES:,}")


def fold(name: object) -> str:
    return str(name).strip().lower()


def fold_keys(data: Attributes) -> dict[str, Any]:
    """Keys in lower case. Given both "f" and "F", the one in lower case counts."""
    if not data:
        return {}
    folded = {fold(key): value for key, value in data.items()}
    return folded | {key: data[key] for key in folded if key in data}


def check_labels(labels: Iterable[object]) -> None:
    for label in labels:
        if SURROGATE.search(str(label)):
            raise InputError(f"the label {quote(str(label))} holds half of a Unicode character")


def refuse_weight_name(weight: str | None, kind: str) -> None:
    """For formats in which an edge has one number and nothing else."""
    if weight is not None and fold(weight) != "weight":
        raise InputError(f"no edge has the attribute {quote(weight)}; {kind} has only 'weight'")


def to_instance(
    graph: Graph, weight: str | None, *, relabel: bool = True, points_may_group: bool = False
) -> Instance:
    notes = graph.notes + [DIRECTED] * graph.directed
    labels = _labels(graph, notes) if relabel else {key: key for key in graph.vertices}
    check_labels(labels.values())
    weights = _weights(graph, weight, points_may_group, notes)
    edges = []
    for (u, v, _, place), value in zip(graph.links, weights, strict=True):
        for end in (u, v):
            if end not in labels:
                raise InputError(f"{place}: {quote(end)} is not a vertex")
        edges.append(ListedEdge(labels[u], labels[v], value, place))
    vertices = {labels[key]: data for key, data in graph.vertices.items()}
    return build_instance(
        _degrees(vertices, notes),
        edges,
        name=printable(graph.name),
        positions=_positions(vertices, notes),
        notes=notes,
    )


def _labels(graph: Graph, notes: list[str]) -> dict[Hashable, Hashable]:
    """Human labels if they tell all the vertices apart, and otherwise the ids."""
    offered = False
    for name in _LABEL_NAMES:
        labels: dict[Hashable, Hashable] = {
            key: str(data[name])
            for key, data in graph.vertices.items()
            if isinstance(data.get(name), str | int) and str(data[name]).strip()
        }
        if len(set(labels.values())) == len(graph.vertices):
            return labels
        offered |= bool(labels)
    if offered:
        notes.append("Some labels are missing or repeated, so the vertices go by their ids.")
    return {key: key for key in graph.vertices}


def _weights(
    graph: Graph, wanted: str | None, points_may_group: bool, notes: list[str]
) -> list[object]:
    if not graph.links:
        return []
    numeric: dict[Any, bool] = {}
    for data in (graph.link_defaults, *(link.data for link in graph.links)):
        for name, value in data.items():
            numeric[name] = numeric.get(name) or _is_number(value)
    key = _find(numeric, WEIGHT_NAMES if wanted is None else (wanted,))
    if wanted is None:
        others = [n for n in numeric if numeric[n] and n != key and fold(n) not in _BOOKKEEPING]
        if key is None:
            notes.append("No edge attribute is named weight or value, so every weight is 1.")
        elif others or fold(key) != "weight":
            notes.append(f"The weights are taken from {quote(key)}.")
        if others:
            notes.append(f"The weight could be set to {_listing(others, ' or ')} instead.")
    elif key is None:
        has = (
            f"the edges have {_listing(list(numeric), ', ')}" if numeric else "the edges have none"
        )
        raise InputError(f"no edge has the attribute {quote(wanted)}; {has}")
    if key is None:
        return [1] * len(graph.links)
    column = [link.data.get(key, graph.link_defaults.get(key)) for link in graph.links]
    numerals = Numerals(column, points_may_group=points_may_group)
    notes += numerals.notes
    weights = []
    for link, value in zip(graph.links, column, strict=True):
        if _is_blank(value):
            raise InputError(f"{link.place} has no {quote(key)}; every edge needs a weight")
        weights.append(numerals.read(value, link.place))
    return weights


def _find(names: Mapping[Any, object], wanted: Iterable[str]) -> Any:
    for name in wanted:
        if name in names:
            return name
        for candidate in names:
            if fold(candidate) == fold(name):
                return candidate
    return None


def _listing(names: list[Any], joint: str) -> str:
    more = f" (and {len(names) - 10} more)" if len(names) > 10 else ""
    return joint.join(map(quote, names[:10])) + more


def _is_number(value: object) -> bool:
    if isinstance(value, str):
        return is_numeral(value)
    return isinstance(value, Number) and not isinstance(value, bool)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _degrees(vertices: Mapping[Hashable, Attributes], notes: list[str]) -> dict[Hashable, object]:
    given = {label: data["f"] for label, data in vertices.items() if not _is_blank(data.get("f"))}
    if len(given) < len(vertices):
        notes.append(SOME_F if given else NO_F)
    numerals, f = Numerals(given.values()), dict.fromkeys(vertices, 1)
    return f | {v: numerals.read(value, f"f of vertex {quote(v)}") for v, value in given.items()}


def _positions(vertices: Mapping[Hashable, Attributes], notes: list[str]) -> dict[Hashable, Point]:
    """Positions only help the drawing, so a bad one does not stop the reading."""
    positions, unusable = {}, []
    for label, data in vertices.items():
        if not data or (pair := _coordinates(data)) is None:
            continue
        try:
            x, y = (float(p.replace(",", ".") if isinstance(p, str) else p) for p in pair)
        except (TypeError, ValueError, OverflowError):
            x = y = math.nan
        if math.isfinite(x) and math.isfinite(y):
            positions[label] = x, y
        else:
            unusable.append(label)
    if unusable:
        notes.append(f"Positions that are not two numbers are ignored, as at {quote(unusable[0])}.")
    return positions


def _coordinates(data: Attributes) -> Any:
    pos = data.get("pos")
    for holder in (data, pos, data.get("graphics")):
        if isinstance(holder, dict):
            for x, y in _AXES:
                if x in holder and y in holder:
                    return holder[x], holder[y]
    return pos.strip("()[]! ").replace(",", " ").split() if isinstance(pos, str) else pos
