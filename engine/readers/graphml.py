"""GraphML. networkx's reader rounds decimals, leaves out key defaults and knows no lines."""

from xml.etree.ElementTree import Element

from ..model.errors import InputError, quote
from .attributes import VERTEX_NAMES, Graph, fold, fold_keys
from .xml_elements import elements, required

_LONGEST_KEY = 1000  # its name and default, which are handled again for each node or edge
_EDGE_ATTRIBUTES = ("id", "source", "target", "directed", "sourceport", "targetport")

_Names = dict[tuple[str, str], str]  # by the kind of element and the id of the key


def read_graphml(text: str) -> Graph:
    graph, found = Graph(), False
    names: _Names = {}
    defaults: dict[str, str] = {}  # of the vertices
    groups: set[str] = set()
    for element, place, parent in elements(text, "GraphML"):
        tag, given, data = element.tag, element.attrib, _data(element, names, place)
        match parent, tag:
            case "graphml", "key":
                name = _declare(element, names, place)
                default, scope = element.findtext("default", "").strip(), given.get("for", "all")
                if found or graph.vertices or len(name) + len(default) > _LONGEST_KEY:
                    raise InputError(f"{place}: a key must be short, and come before the graph")
                if default and scope in ("edge", "all"):
                    graph.link_defaults[name] = default
                if default and scope in ("node", "all") and fold(name) in VERTEX_NAMES:
                    defaults[fold(name)] = default
            case "graph", "node" if element.find("graph") is not None:  # as yEd writes a group
                groups.add(required(element, "id", place))
            case "graph", "node":
                graph.add_vertex(required(element, "id", place), defaults | fold_keys(data), place)
            case "graph", "edge":
                u, v = required(element, "source", place), required(element, "target", place)
                # Some programs write a weight on the tag itself.
                extra = {key: x for key, x in given.items() if key not in _EDGE_ATTRIBUTES}
                graph.add_link(u, v, extra | data, place)
            case "graphml", "graph":
                if found:
                    raise InputError(f"{place}: a second graph; a file must hold only one")
                found, graph.name = True, data.get("name", "")
            case _, "node" | "edge":
                raise InputError(f"{place}: this {tag} is not directly inside the graph")
            case _, "hyperedge":
                raise InputError(f"{place}: a hyperedge; an edge needs exactly two ends")
            case "graph" | "node", "locator":
                raise InputError(f"{place}: a locator; the whole graph must be in this file")
        graph.directed |= given.get("edgedefault") == "directed"
        graph.directed |= given.get("directed") in ("true", "1")
        if tag in ("node", "edge"):
            element.clear()
    leave_out_groups(graph, groups)
    return graph


def leave_out_groups(graph: Graph, groups: set[str]) -> None:
    """Say that they are left out, which must cost no edge."""
    if not groups:
        return
    graph.notes.append("Groups are not vertices; the nodes inside them are.")
    for link in graph.links:
        for end in (link.u, link.v):
            if end in groups:
                cause = f"{quote(end)} is not a vertex, but a group of nested nodes"
                raise InputError(f"{link.place}: {cause}")


def _declare(key: Element, names: _Names, place: str) -> str:
    """Some programs number the keys of nodes and those of edges separately."""
    its_id = required(key, "id", place)
    name, scope = key.get("attr.name", its_id), key.get("for", "all")
    if names.setdefault((scope, its_id), name) != name:
        raise InputError(f"{place}: two keys have the id {quote(its_id)}")
    names.setdefault(("", its_id), name)  # for an element of any other kind
    return name


def _data(element: Element, names: _Names, place: str) -> dict[str, str]:
    """Its attributes, after the label and the position that yEd draws."""
    drawn, data = dict[str, str](), dict[str, str]()
    for datum in element.findall("data"):
        for part in datum.iter():
            if part.tag in ("NodeLabel", "EdgeLabel") and (label := (part.text or "").strip()):
                drawn["label"] = label
            drawn |= {axis: part.get(axis, "") for axis in "xy" if part.tag == "Geometry"}
        key, value = datum.get("key", ""), (datum.text or "").strip()
        name = names.get((element.tag, key)) or names.get(("", key), key)
        if value and data.setdefault(name, value) != value:
            raise InputError(f"{place}: a second, different value for {quote(name)}")
    return drawn | data
