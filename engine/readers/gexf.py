"""GEXF, as Gephi and networkx write it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ..model.errors import Doubt, InputError, quote
from ..model.limits import check_size
from .attributes import VERTEX_NAMES, Graph, Link, check_listings, fold, fold_keys
from .numerals import as_float
from .xml_elements import elements, required

_HELD_WEIGHT = "attvalue weight"  # the name of a declared weight, beside the one on the tag
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


class _Item(NamedTuple):
    """A node or an edge as written. Its attributes may be declared further down."""

    own: dict[str, str]  # on the tag
    held: list[tuple[str, str]]  # in attvalues, by the id of the attribute
    position: dict[str, str] | None
    place: str


@dataclass
class _Declared:
    """The attributes of the nodes, or of the edges."""

    titles: dict[str, str] = field(default_factory=dict)  # by id
    defaults: dict[str, object] = field(default_factory=dict)  # by title

    def add(self, attributes: Element, place: str) -> None:
        for attribute in attributes.findall("attribute"):
            key = required(attribute, "id", place)
            title = attribute.get("title", key)
            if self.titles.setdefault(key, title) != title:
                raise InputError(f"{place}: two attributes have the id {quote(key)}")
            if default := attribute.findtext("default", "").strip():
                self.defaults[title] = default

    def values(self, item: _Item) -> dict[str, object]:
        """One that changes with time is a list, and so is refused if it is needed as a number."""
        found: dict[str, dict[str, None]] = {}
        for key, value in item.held:
            if key not in self.titles and key != "weight":  # which Gephi does not declare
                raise InputError(f"{item.place}: the attribute {quote(key)} is not declared")
            if value.strip():
                found.setdefault(self.titles.get(key, key), {})[value] = None
        return {title: [*its] if len(its) > 1 else next(iter(its)) for title, its in found.items()}


def read_gexf(text: str) -> Graph:
    declared = {"node": _Declared(), "edge": _Declared()}
    items: dict[str, list[_Item]] = {"node": [], "edge": []}
    about: dict[str, str] | None = None
    nested = timed = False
    for element, place, parent in elements(text, "GEXF"):
        tag = element.tag
        if tag == "attributes":
            kind = required(element, "class", place).lower()
            declared.get(kind, _Declared()).add(element, place)
        elif tag in items:
            items[tag].append(_item(element, place))
            check_size(vertices=len(items["node"]), place=f"{place}: the graph")
            check_listings(len(items["edge"]), place)
            nested |= element.find("nodes/node") is not None or "pid" in element.attrib
            timed |= not _TIMES.isdisjoint(element.attrib)
            element.clear()
        elif tag in ("spell", "slice"):
            timed = True
        elif tag == "graph":
            if about is not None or parent != "gexf":
                raise InputError(f"{place}: a second graph; a file must hold only one")
            about = element.attrib
    if about is None:
        raise InputError("not valid GEXF (it has no <graph>)")

    graph = Graph(name=about.get("name", ""))
    if nested:
        graph.notes.append("Some nodes are nested in others; all of them are vertices.")
    if timed:
        graph.notes.append(Doubt("Times are ignored: every node and edge counts, whenever it is."))
    _add_vertices(graph, items["node"], declared["node"])
    _add_links(graph, items["edge"], declared["edge"], about.get("defaultedgetype", ""))
    _settle_weights(graph)
    return graph


def _item(element: Element, place: str) -> _Item:
    for name in ("id",) if element.tag == "node" else ("source", "target"):
        required(element, name, place)
    held = [
        (value.get("for", value.get("id", "")), required(value, "value", place))  # id in GEXF 1.0
        for value in element.findall("attvalues/attvalue")
    ]
    position = element.find("position")
    drawn = None if position is None else {axis: position.get(axis, "0") for axis in "xy"}
    return _Item(dict(element.attrib), held, drawn, place)


def _add_vertices(graph: Graph, nodes: list[_Item], declared: _Declared) -> None:
    defaults = fold_keys(declared.defaults)
    defaults = {name: value for name, value in defaults.items() if name in VERTEX_NAMES - {"name"}}
    for node in nodes:
        data = defaults | fold_keys(declared.values(node)) | {"label": node.own.get("label")}
        data.setdefault("pos", node.position)
        if graph.vertices.get(node.own["id"]) != data:  # a mere repetition does no harm
            graph.add_vertex(node.own["id"], data, node.place)


def _add_links(graph: Graph, edges: list[_Item], declared: _Declared, usual_type: str) -> None:
    """They are ordered by their first vertex, as networkx orders them."""
    number: dict[Hashable, int] = {key: k for k, key in enumerate(graph.vertices)}
    for edge in edges:
        ends = [edge.own["source"], edge.own["target"]]
        for end in ends:
            if end not in number:
                raise InputError(f"{edge.place}: {quote(end)} is a node that is not listed")
        if edge.own.get("type", usual_type).lower() == "directed":
            graph.directed = True
        else:
            ends.sort(key=number.__getitem__)
        data = _weight_apart(declared.values(edge))
        data |= {name: edge.own[name] for name in ("id", "weight", "label") if name in edge.own}
        graph.add_link(ends[0], ends[1], data, f"{edge.place}: edge {'–'.join(map(quote, ends))}")
    graph.links.sort(key=lambda link: number[link.u])
    graph.link_defaults = _weight_apart(declared.defaults)


def _weight_apart(data: dict[str, object]) -> dict[str, object]:
    return {_HELD_WEIGHT if fold(name) == "weight" else name: x for name, x in data.items()}


def _settle_weights(graph: Graph) -> None:
    """The weight is on the tag or in attvalues. They are one attribute unless they disagree."""
    if clash := next(filter(_has_two_weights, graph.links), None):
        taken = f"The one on the tag is taken; for the other, use --weight '{_HELD_WEIGHT}'."
        graph.notes.append(Doubt(f"There are two weights at {clash.place}. {taken}"))
    else:
        for k, link in enumerate(graph.links):
            graph.links[k] = link._replace(data=_one_weight(dict(link.data)))
        graph.link_defaults = _one_weight(graph.link_defaults)
    if any("weight" in link.data for link in graph.links):
        graph.link_defaults.setdefault("weight", 1)  # which the format lets a file leave out


def _has_two_weights(link: Link) -> bool:
    if "weight" not in link.data or _HELD_WEIGHT not in link.data:
        return False
    return as_float(link.data["weight"]) != as_float(str(link.data[_HELD_WEIGHT]))


def _one_weight(data: dict[str, object]) -> dict[str, object]:
    if _HELD_WEIGHT in data:
        data.setdefault("weight", data.pop(_HELD_WEIGHT))
    return data
