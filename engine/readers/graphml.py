"""GraphML. networkx's reader rounds decimals, leaves out key defaults and knows no lines."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..errors import InputError, quote
from .attributes import VERTEX_NAMES, Graph, fold, fold_keys
from .text import check_nesting, safe_xml

_CHUNK = 1 << 20
_LONGEST_KEY = 1000  # its name and default, which are handled again for each node or edge
_EDGE_ATTRIBUTES = ("id", "source", "target", "directed", "sourceport", "targetport")


def read_graphml(text: str) -> Graph:
    graph, found, names, defaults = Graph(), False, dict[str, str](), dict[str, str]()
    for element, place, parent in _elements(safe_xml(text)):
        tag, given, data = element.tag, element.attrib, _data(element, names, place)
        for name in {"key": ["id"], "node": ["id"], "edge": ["source", "target"]}.get(tag, ()):
            if name not in given:
                raise InputError(f"{place}: this {tag} has no {name}")
        match parent, tag:
            case "graphml", "key":
                name = names[given["id"]] = given.get("attr.name", given["id"])
                default, scope = element.findtext("default", "").strip(), given.get("for", "all")
                if found or graph.vertices or len(name) + len(default) > _LONGEST_KEY:
                    raise InputError(f"{place}: a key must be short, and come before the graph")
                if default and scope in ("edge", "all"):
                    graph.link_defaults[name] = default
                if default and scope in ("node", "all") and fold(name) in VERTEX_NAMES:
                    defaults[fold(name)] = default
            case "graph", "node" if element.find("graph") is not None:  # as yEd writes a group
                graph.notes[:] = ["Groups are not vertices; the nodes inside them are."]
            case "graph", "node":
                graph.add_vertex(given["id"], defaults | fold_keys(data), place)
            case "graph", "edge":
                # Some programs write a weight on the tag itself.
                extra = {key: x for key, x in given.items() if key not in _EDGE_ATTRIBUTES}
                graph.add_link(given["source"], given["target"], extra | data, place)
            case "graphml", "graph":
                if found:
                    raise InputError(f"{place}: a second graph; a file must hold only one")
                found, graph.name = True, data.get("name", "")
            case _, "node" | "edge":
                raise InputError(f"{place}: this {tag} is not directly inside the graph")
            case _, "hyperedge":
                raise InputError(f"{place}: a hyperedge; an edge needs exactly two ends")
        graph.directed |= given.get("edgedefault") == "directed" or given.get("directed") == "true"
        if tag in ("node", "edge"):
            element.clear()
    return graph


def _data(element: Element, names: dict[str, str], place: str) -> dict[str, str]:
    """Its attributes, after the label and the position that yEd draws."""
    drawn, data = dict[str, str](), dict[str, str]()
    for datum in element.findall("data"):
        for part in datum.iter():
            if part.tag in ("NodeLabel", "EdgeLabel") and (label := (part.text or "").strip()):
                drawn["label"] = label
            drawn |= {axis: part.get(axis, "") for axis in "xy" if part.tag == "Geometry"}
        name, value = names.get(key := datum.get("key", ""), key), (datum.text or "").strip()
        if value and data.setdefault(name, value) != value:
            raise InputError(f"{place}: a second, different value for {quote(name)}")
    return drawn | data


def _elements(text: str) -> Iterator[tuple[Element, str, str]]:
    """Each as it closes, with its place and its parent's tag, so that limits apply early."""
    parser, tree, stack = expat.ParserCreate(), TreeBuilder(), [("", "")]
    closed: list[tuple[Element, str, str]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, place = name.rpartition(":")[2], f"line {parser.CurrentLineNumber}"
        if len(stack) == 1 and tag != "graphml":
            raise InputError(f"{place}: the XML is {quote(tag)}, not GraphML")
        check_nesting(len(stack), parser.CurrentLineNumber)
        stack.append((tree.start(tag, attributes).tag, place))

    def end(_: str) -> None:
        closed.append((tree.end(stack[-1][0]), stack.pop()[1], stack[-1][0]))

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = tree.data
    try:
        for at in range(0, len(text) + 1, _CHUNK):
            parser.Parse(text[at : at + _CHUNK], at + _CHUNK > len(text))
            yield from closed
            closed.clear()
    except expat.ExpatError as e:
        raise InputError(f"line {e.lineno}: not valid XML ({expat.ErrorString(e.code)})") from None
